"""All the benchmarks, as one Markdown table: `python -m tests.benchmarks [--peers FOLDER] [PART ...]`. Needs Linux."""

import argparse
import os
import tempfile
from pathlib import Path

os.environ |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}  # before numpy loads, here and in the peers

from tests.benchmarks import core, service

WITH_PEERS = {"peers": core.against_peers, "safeguards": core.with_safeguards}
ALONE = {"sizing": core.with_sizing, "scaling": core.growth}
PARTS = [*WITH_PEERS, *ALONE, *service.BENCHMARKS]


def rows(part, peers):
    if part in ALONE:
        yield from ALONE[part]()
    elif part in service.BENCHMARKS:
        yield from service.BENCHMARKS[part](1)
    else:
        if not (peers / "bin").exists():
            core.install_peers(peers)
        with core.peers_in(peers) as ask:
            yield from WITH_PEERS[part](ask)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--peers", type=Path, metavar="FOLDER", help="keep the peers' environment here")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    print("| work | measured | target | met |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for part in args.parts or PARTS:
            for work, measured, target, met in rows(part, args.peers or Path(scratch)):
                print(f"| {work} | {measured} | {target} | {'yes' if met else 'no'} |", flush=True)


main()
