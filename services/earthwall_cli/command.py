"""The command line's grammar. A command's module is imported only when it runs, so that `earthwall` starts fast."""

import argparse
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from textwrap import indent

from earthwall_cli import serve
from earthwall_cli.statuses import status_of

FORMATS = ("dxf", "ifc", "pdf", "svg")
USUAL_FORMATS = ["dxf", "ifc", "pdf"]
LOCAL_URL = "http://127.0.0.1:8000"

_EXAMPLES = {
    "earthwall": """\
earthwall example concrete_wall > wall.json
earthwall design wall.json --out out
earthwall serve
earthwall submit wall.json table.csv --out out""",
    "design": """\
earthwall design wall.json                 the result as JSON
earthwall design wall.json --summary       the verdict and the checks
earthwall design wall.json --out out       result.json, drawing.dxf, model.ifc and report.pdf
earthwall design wall.json --out out --formats pdf,svg""",
    "submit": """\
earthwall submit a.json b.json --out out          a job for each file
earthwall submit river.ndjson --out out           a batch: a JSON array, or one request to a line
earthwall submit base.json table.xlsx --out out   a batch: the base, changed by each row
earthwall submit --resume ID --out out            pick up a job or a batch by its id""",
    "sections": """\
earthwall sections
earthwall sections "H-400"
earthwall sections --json""",
    "example": """\
earthwall example                                 the types and the examples' names
earthwall example braced_excavation > wall.json""",
    "schema": "earthwall schema > earthwall.schema.json",
}
_STATUSES = "exit status:\n  0 pass, 1 fail, 2 the input was refused, 3 review, 4 the command could not finish"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the `earthwall` command, and return its exit status."""
    args = grammar().parse_args(argv)
    return status_of(partial(args.run, args))


def grammar() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="earthwall",
        description="Designs retaining walls, and makes their drawings, models and calculation reports.",
        epilog=f"{_examples('earthwall')}\n\n{_STATUSES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(required=True, title="commands", metavar="COMMAND")

    def command(name: str, module: str, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"{_examples(name)}\n\n{_STATUSES}" if name == module else _examples(name),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        added.set_defaults(run=lambda args: getattr(import_module(f"earthwall_cli.{module}"), name)(args))
        return added

    _design_arguments(command("design", "design", "design one wall here, with no service"))
    _submit_arguments(command("submit", "submit", "send jobs and batches to a service, and fetch what comes of them"))
    example = command("example", "reference", "print a request to start from")
    example.add_argument("type", nargs="?", metavar="TYPE", help="a wall type, or an example's name")
    sections = command("sections", "reference", "list the catalogue of sheet piles, steel shapes and bars")
    sections.add_argument("word", nargs="?", default="", metavar="WORD", help="only entries with this in a name")
    sections.add_argument("--json", action="store_true", help="print every property, as JSON")
    command("schema", "reference", "print the JSON Schema of a request, for editors")
    serve.register(commands)
    return parser


def _design_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a request as JSON; - reads standard input")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write the result and its files here; print a summary")
    parser.add_argument("--summary", action="store_true", help="print the summary in place of JSON")
    _file_arguments(parser, ",".join(USUAL_FORMATS))


def _submit_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="a request, a JSON array or NDJSON; or a CSV or XLSX table of changes to the request before it",
    )
    parser.add_argument("--url", help=f"the service (default: EARTHWALL_URL, or {LOCAL_URL})")
    parser.add_argument("--api-key", metavar="KEY", help="default: EARTHWALL_API_KEY, which other users cannot see")
    parser.add_argument("--out", type=Path, metavar="DIR", help="save each FILE's outcome in a folder of its name here")
    parser.add_argument("--resume", metavar="ID", help="wait for a job or batch that was submitted earlier")
    _file_arguments(parser, f"{','.join(USUAL_FORMATS)} for a job with --out, otherwise none")


def _file_arguments(parser: argparse.ArgumentParser, usual: str) -> None:
    choices = ",".join(FORMATS)
    parser.add_argument("--formats", type=_formats, metavar="LIST", help=f"of {choices}, or none (default: {usual})")
    parser.add_argument(
        "--ifc-schema", type=str.upper, choices=("IFC4", "IFC4X3"), default="IFC4", help="default: IFC4"
    )
    parser.add_argument("--encoding", metavar="NAME", help="such as cp932, for a file whose code page cannot be told")


def _formats(text: str) -> list[str]:
    words = text.lower().replace(",", " ").split()
    if words != ["none"] and not (words and set(words) <= set(FORMATS)):
        raise argparse.ArgumentTypeError(f"{text!r} is neither a list of {', '.join(FORMATS)}, nor none")
    return [name for name in FORMATS if name in words]


def _examples(name: str) -> str:
    return f"examples:\n{indent(_EXAMPLES[name], '  ')}"


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("earthwall", import_module("importlib.metadata").version("earthwall"))
        parser.exit()
