"""The tables: members, bars, strata, stages, setting out, and the notes."""

from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.units import POUND, PRESSURE, TONNE_FORCE, UNIT_WEIGHT, VOLUME
from earthwall_export import identity
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.notation import plain
from earthwall_export.drawing.plan import corner_name
from earthwall_export.drawing.subject import ROLES, Subject
from earthwall_export.drawing.tables import table
from earthwall_export.drawing.verdict import reasons
from earthwall_export.geometry.shapes import Member, Side, Stage

KG_PER_POUND = 1000 * POUND / TONNE_FORCE
NUMBER_COLUMN = 13.0  # with the padding of the column beside it


def member_schedule(subject: Subject) -> list[Figure]:
    members = [member for member in subject.geometry.members.values() if member.role != "bar"]
    rows = [
        (m.mark, ROLES[m.role][0], m.row, _section(m), m.stock.grade, *_amounts(subject, m), _volume(subject, m))
        for m in members
    ]
    volume = f">Volume, all\n{subject.notation.unit(VOLUME)}"
    return table(
        "Member schedule",
        ("Mark", "Member", "Row", "Section", "Grade", *_amount_headings(subject), volume),
        rows,
        widest=60,
        most_lines=2,
    )


def bar_schedule(subject: Subject, result: ConcreteResult) -> list[Figure]:
    covers = {str(bars.member): subject.notation.length(bars.cover_to_centre) for bars in result.wall.bars}
    bars = [member for member in subject.geometry.members.values() if member.role == "bar"]
    rows = [(m.mark, m.row, m.stock.section, m.stock.grade, covers.get(m.row, ""), *_amounts(subject, m)) for m in bars]
    return table(
        "Bar schedule", ("Mark", "Member", "Bar", "Grade", ">Cover to\ncentre", *_amount_headings(subject)), rows
    )


def _section(member: Member) -> str:
    return f"{member.stock.section} (shape schematic)".strip() if member.stock.schematic else member.stock.section


def _amount_headings(subject: Subject) -> tuple[str, ...]:
    length, mass = ("ft-in", "lb") if subject.notation.imperial else ("mm", "kg")
    return f">Length\n{length}", f">Spacing\n{length}", ">No.", f">Mass, each\n{mass}", f">Mass, all\n{mass}"


def _amounts(subject: Subject, member: Member) -> tuple[str, ...]:
    notation = subject.notation
    spacing = notation.length(member.spacing) if member.spacing else ""
    if not subject.has_length(member):
        return "not designed", spacing, str(member.count), "", ""
    mass = member.mass and member.mass / (KG_PER_POUND if notation.imperial else 1)
    masses = (plain(mass), plain(mass * member.count)) if mass else ("", "")
    return notation.length(member.length), spacing, str(member.count), *masses


def _volume(subject: Subject, member: Member) -> str:
    known = member.stock.material == "concrete" and not member.stock.schematic
    return subject.notation.number(member.volume * member.count, VOLUME) if known else ""


def strata_tables(subject: Subject) -> list[Figure]:
    """The soil log in full: a crowded section may leave out a part of it."""
    if isinstance(subject.core, ConcreteResult):
        return []
    notation, ground = subject.notation, subject.core.input.ground
    weight, pressure = notation.unit(UNIT_WEIGHT), notation.unit(PRESSURE)
    headings = ("Stratum", ">Bottom", f">γ\n{weight}", ">φ\n°", f">c\n{pressure}", ">N")
    figures = []
    for title, layers in (("Strata", ground.layers), ("Strata in front", ground.front_layers or [])):
        rows = [
            (
                layer.name,
                notation.level(layer.bottom),
                notation.number(layer.unit_weight, UNIT_WEIGHT),
                plain(layer.friction_angle),
                notation.number(layer.cohesion, PRESSURE),
                "" if layer.spt_n is None else plain(layer.spt_n),
            )
            for layer in layers
        ]
        figures += table(title, headings, rows)
    return figures


def stage_table(subject: Subject, title: str) -> list[Figure]:
    level = subject.notation.level

    def water(stage: Stage, side: Side) -> str:
        return "".join(level(found.level) for found in stage.water if found.side == side)

    rows = [
        (
            str(number),
            stage.name,
            level(stage.excavation_level),
            water(stage, "behind"),
            water(stage, "front"),
            ", ".join(stage.rows),
            "; ".join(map(subject.load_words, stage.loads)),
        )
        for number, stage in enumerate(subject.geometry.section.stages, 1)
    ]
    headings = (">No.", "Name", ">Ground\nin front", ">Water\nbehind", ">Water\nin front", "Supports", "Loads")
    return table(title, headings, rows, most_lines=12)


def setting_out(subject: Subject) -> list[Figure]:
    """The corners of an alignment that the request gives, in its own coordinates."""
    corners = subject.geometry.plan.alignments[0] if subject.result.input.layout.alignment else ()
    rows = [(corner_name(number), *map(subject.notation.level, corner)) for number, corner in enumerate(corners, 1)]
    return table("Setting-out points", ("Point", ">x", ">y"), rows)


def notes(subject: Subject, width: float) -> list[Figure]:
    """The reasons for the verdict first, then the warnings, then how to read the drawing."""
    result = subject.result
    units = (
        "Dimensions and levels are in feet and inches, with millimetres in brackets. Model space is in millimetres."
        if subject.notation.imperial
        else "Dimensions are in millimetres and levels in metres."
    )
    general = [
        f"{units} Work to the figures; do not scale.",
        f"{identity.kind_of_wall(result)}, designed by earthwall {result.engine}. Read with the calculation whose "
        f"design id is {identity.design_id(result)}.",
        *subject.geometry.notes,
    ]
    groups = (
        (f"Reasons for {result.verdict.upper()}", reasons(result)),
        ("Warnings", [notice.message for notice in result.warnings]),
        ("Notes", general),
    )
    return [
        figure
        for title, entries in groups
        for figure in table(
            title, (">", ""), [(str(at), words) for at, words in enumerate(entries, 1)], width - NUMBER_COLUMN
        )
    ]
