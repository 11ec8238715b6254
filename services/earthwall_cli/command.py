"""The command line's grammar."""

import argparse
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    from earthwall_cli import serve

    parser = argparse.ArgumentParser(prog="earthwall", description="Designs retaining walls.")
    serve.register(parser.add_subparsers(required=True, metavar="COMMAND"))
    args = parser.parse_args(argv)
    status: int = args.run(args)
    return status
