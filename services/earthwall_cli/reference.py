"""`earthwall example`, `sections` and `schema`: what one needs to write a request."""

import re
from argparse import Namespace

import msgspec
from rich.table import Table

from earthwall.examples import examples, starter
from earthwall.members.catalogue import Entry, listing
from earthwall.schema.documents import request_schema
from earthwall_cli.statuses import Refusal
from earthwall_cli.terminal import plain, print_json, print_out, table_of

_ROLLED = {
    "depth": "depth mm",
    "width": "width mm",
    "area": "A cm²",
    "inertia_x": "Ix cm⁴",
    "section_modulus_x": "Zx cm³",
    "mass": "kg/m",
}
_SHELVES = {
    "sheet_piles": (
        "sheet pile",
        {"width": "width mm", "depth": "depth mm", "inertia": "I cm⁴/m", "section_modulus": "Z cm³/m", "mass": "kg/m²"},
    ),
    "h_shapes": ("H shape", _ROLLED),
    "channels": ("channel", _ROLLED),
    "bars": ("bar", {"diameter": "diameter mm", "area": "A cm²", "mass": "kg/m"}),
}


def example(args: Namespace) -> int:
    named = examples()
    if args.type is None:
        table = table_of("type", "example", "name")
        for stem, request in sorted(named.items(), key=lambda item: item[1]["type"]):
            table.add_row(request["type"], stem, plain(request.get("name", "")))
        print_out(table)
        return 0
    types = sorted({request["type"] for request in named.values()})
    wall_type = args.type.lower().replace("-", "_")
    if wall_type not in types and args.type not in named:
        raise Refusal(f"{args.type!r} is not a wall type: choose from {', '.join(types)}")
    print_json(_indented(starter(wall_type) if wall_type in types else named[args.type]))
    return 0


def sections(args: Namespace) -> int:
    found = {shelf: [entry for entry in getattr(listing(), shelf) if _goes_by(entry, args.word)] for shelf in _SHELVES}
    if not any(found.values()):
        raise Refusal(f"no entry has {args.word!r} in its name: `earthwall sections` lists them all")
    if args.json:
        print_json(_indented(found))
        return 0
    for shelf, entries in found.items():
        if entries:
            print_out(_shelf(entries, *_SHELVES[shelf]), "")
    print_out("? marks properties that were not read in a published table. Confirm any entry with the supplier.")
    return 0


def schema(_: Namespace) -> int:
    print_json(_indented(request_schema()))
    return 0


def _goes_by(entry: Entry, word: str) -> bool:
    def bare(name: str) -> str:
        return re.sub(r"[\s-]", "", re.sub("[×*]", "x", name.casefold()))

    return any(bare(word) in bare(name) for name in (entry.name, *entry.aliases))


def _shelf(entries: list[Entry], kind: str, columns: dict[str, str]) -> Table:
    table = table_of(kind, *columns.values(), "also called", numeric=columns.values())
    for entry in entries:
        values = (f"{getattr(entry, field):g}" for field in columns)
        table.add_row(entry.name if entry.verified else f"{entry.name} ?", *values, ", ".join(entry.aliases))
    return table


def _indented(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value))
