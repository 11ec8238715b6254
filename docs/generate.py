"""Writes the pages that must not drift from the code: `python -m docs.generate`. A test holds them to it."""

import json
import re
from pathlib import Path

import msgspec

import earthwall
from earthwall.schema.documents import json_schema
from earthwall.schema.result import BaseResult
from earthwall.schema.units import DIMENSIONS, SMALLEST
from tests.acceptance import CASES, load, value_at

DOCS = Path(__file__).parent
GENERATED = "<!-- Written by `make docs`. Change docs/generate.py, the schema or the cases, not this page. -->"
KINDS = {"number": "number", "integer": "whole number", "string": "text", "boolean": "true or false"}
BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def kind_of(field):
    """What a field holds, in words, with its dimension and any bound that an engineer could meet."""
    if "$ref" in field:
        name = field["$ref"].rsplit("/", 1)[1]
        return f"[{name}](#{name.lower()})"
    if options := field.get("anyOf"):
        return " or ".join(dict.fromkeys(kind_of(option) for option in options if option.get("type") != "null"))
    if "enum" in field:
        return ", ".join(f"`{choice}`" for choice in field["enum"])
    if field.get("type") == "array":
        parts = field.get("prefixItems")
        return f"{len(parts)} × {kind_of(parts[0])}" if parts else f"list of {kind_of(field['items'])}"
    if field.get("type") == "object":
        return f"{kind_of(field['additionalProperties'])} by name"
    bounds = [
        "> 0" if field[key] == SMALLEST else f"{sign} {field[key]:g}"
        for key, sign in BOUNDS.items()
        if abs(field.get(key, 100)) < 100
    ]
    return " ".join([KINDS[field["type"]], ", ".join(bounds)]).strip()


def field_row(name, field, required, with_defaults):
    dimension = field.get("x-dimension", "").replace("_", " ")
    row = [f"`{name}`", kind_of(field), dimension]
    if with_defaults:
        default = field.get("default")
        row.append(
            "**required**"
            if required
            else ""
            if default in (None, "") or isinstance(default, list | dict)
            else f"`{json.dumps(default)}`"
        )
    return [*row, re.sub(r" Unit: .*", "", field.get("description", ""))]


def struct_tables(kind, with_defaults):
    headings = ["field", "holds", "dimension", *(["default"] if with_defaults else []), "meaning"]
    (schema,), structs = json_schema(kind)
    first = [option["$ref"].rsplit("/", 1)[1] for option in schema.get("anyOf", [schema])]
    for name in dict.fromkeys([*first, *sorted(structs)]):
        struct = structs[name]
        fields = [(key, field) for key, field in struct["properties"].items() if field.get("enum") != [name]]
        rows = [field_row(key, field, key in struct["required"], with_defaults) for key, field in fields]
        yield f"### {name}\n\n{' '.join(struct.get('description', '').split())}\n\n{table(headings, rows)}"


def fields_page():
    units = [[name.replace("_", " "), *each.label.values()] for name, each in DIMENSIONS.items() if each.label["SI"]]
    return [
        "# Fields",
        "Every field of the requests. `earthwall schema` prints them as JSON Schema, and the "
        "service has them in `/openapi.json`. An unknown field is refused. Where a default depends on the units or on "
        "other fields, the meaning gives it, and a result's `input` shows the value that was used.",
        "## Units",
        "A result is in its request's `units`. A level is an elevation, positive upward. *Behind* is the retained side "
        "and *front* the open one. 1 tf = 9.80665 kN.",
        table(["dimension", "`SI`", "`tf`", "`US`"], units),
        "## Requests",
        *struct_tables(earthwall.Request, True),
        "## Results",
        "Every result has these. The service's `/docs` describes the rest, which each wall type adds: its `wall`, and "
        "its `stages` or `cases` with their diagrams. A value that is unknown, or does not apply, is null.",
        *struct_tables(BaseResult, False),
    ]


HEADLINES = [  # in order of interest
    r"required_length|theoretical_embedment",
    r"(wall|\])\.moment",
    r"tie_reaction|\]\.reaction|supports.*force",
    r"\.deflection",
    r"sliding_factor|\.factor",
    r"wale\.interaction_buckling|steel_stress|tie_stress",
    r"toe_pressure|apparent_pressure|loads",
    r"overturning_factor|thrust|\]\.shear",
]
GROUPS = {
    "The three calculation sheets": r"braced/seed-tf|concrete/seed-s|revetment/seed-wf\d+$",
    "Textbooks and manuals": r"(braced|concrete|equilibrium)/published|staged/published-hetenyi",
    "Deltares D-Sheet Piling 24.1": r"staged/published-dsheet(?!.*-(tf|us)$)",
}
SHOWN = 4


def compared(name):
    """A few of a case's published values beside ours: one of each kind that a designer looks at first."""
    case = load(name)
    result = msgspec.to_builtins(earthwall.design(case["request"]))
    published = {path: value[0] for path, value in case["expect"].items() if isinstance(value, list)}
    by_size = sorted(published, key=lambda path: -abs(published[path]))
    found = (next((path for path in by_size if re.search(f"({kind})$", path)), None) for kind in HEADLINES)
    shown = [path for path in found if path] or list(published)
    label = f"[{name.split('/')[1].removeprefix('published-')}](../tests/cases/{name}.json), {result['units']}"
    for index, path in enumerate(shown[: 2 * SHOWN if "seed" in name else SHOWN]):
        theirs, ours = published[path], value_at(result, path)
        apart = f"{round(100 * (ours / theirs - 1), 1) + 0:+.1f}%" if theirs else ""
        yield [
            "" if index else label,
            f"`{path}`",
            f"{theirs:g}",
            f"{float(f'{ours:.4g}'):g}",
            apart,
        ]


def validation_page():
    """The prose of the page stays as it is; the table under each group's heading is written anew."""
    page = (DOCS / "validation.md").read_text(encoding="utf-8")
    for title, pattern in GROUPS.items():
        rows = [row for name in CASES if re.match(pattern, name) and "expect" in load(name) for row in compared(name)]
        found = table(["case", "value", "published", "earthwall", "apart"], rows)
        old = re.compile(rf"(## {re.escape(title)}\n.*?)\| case \|[^\n]*\n(?:\|[^\n]*\n)*", re.S)
        page = old.sub(lambda match, found=found: f"{match[1]}{found}\n", page, count=1)
    return page


def pages():
    return {"fields.md": "\n\n".join([GENERATED, *fields_page()]) + "\n", "validation.md": validation_page()}


if __name__ == "__main__":
    for file_name, text in pages().items():
        (DOCS / file_name).write_text(text, encoding="utf-8")
