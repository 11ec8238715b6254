"""`earthwall design`: one wall, worked in this process."""

import sys
from argparse import Namespace
from io import BytesIO
from pathlib import Path

import msgspec

import earthwall
from earthwall_cli.command import USUAL_FORMATS
from earthwall_cli.display import digest_of, summary
from earthwall_cli.statuses import STATUSES, Refusal, open_input, printable
from earthwall_cli.terminal import print_json, print_out
from earthwall_jobs.intake import decode_json, holds_many


def design(args: Namespace) -> int:
    if args.formats and not args.out:
        raise Refusal("--formats needs --out DIR, the folder for the files")
    result = _designed(args.file, args.encoding)
    document = msgspec.json.encode(result)
    if args.out:
        files = {"result.json": msgspec.json.format(document) + b"\n", **_exports(result, args)}
        args.out.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (args.out / name).write_bytes(content)
        print_out(summary(digest_of(document)))
        print("\n" + printable(f"Wrote {', '.join(files)} in {args.out}"))
    elif args.summary:
        print_out(summary(digest_of(document)))
    else:
        print_json(msgspec.json.format(document))
    return STATUSES[result.verdict]


def _designed(path: Path, encoding: str | None) -> earthwall.Result:
    piped = str(path) == "-"
    with sys.stdin.buffer if piped else open_input(path) as file:
        request = file.read()
    try:
        return earthwall.design(decode_json(request, encoding))
    except earthwall.InputError as error:
        many = holds_many(BytesIO(request), encoding)
        cause = "it holds a batch: `design` takes one request, and `submit` any number" if many else error
        raise Refusal(f"{'standard input' if piped else path}: {cause}") from None


def _exports(result: earthwall.Result, args: Namespace) -> dict[str, bytes]:
    from earthwall_export import export

    try:
        return export(result, USUAL_FORMATS if args.formats is None else args.formats, ifc_schema=args.ifc_schema)
    except earthwall.InputError as error:  # such as a layout that cannot be built
        raise Refusal(f"{args.file}: {error}") from None
