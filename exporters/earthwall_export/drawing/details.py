"""The cross-sections of the piles, wales and struts, at a large scale."""

from earthwall_export.drawing.dimensions import ACROSS, STANDOFF, UPRIGHT, dimension
from earthwall_export.drawing.figure import Figure, Room, scales_for
from earthwall_export.drawing.pens import Pattern
from earthwall_export.drawing.primitives import Box, bearing, seen_from
from earthwall_export.drawing.subject import Subject, layer_of
from earthwall_export.geometry.shapes import Member, Profile

PILES_SHOWN = 3
PILE_ROOM, MEMBER_ROOM = Room(150, 50), Room(45, 45)


def details(subject: Subject) -> list[Figure]:
    """One for each section whose shape is known, all to one scale."""
    alike: dict[tuple[str, Profile], list[Member]] = {}
    for member in subject.geometry.members.values():
        if member.role in ("sheet_pile", "wale", "strut", "anchor_pile") and not member.stock.schematic:
            alike.setdefault((member.stock.section, member.stock.profile), []).append(member)
    figures = []
    scale = max((_scale(members[0]) for members in alike.values()), default=1)
    for (name, _), members in alike.items():
        figure = Figure(scale)
        (_piles if members[0].role == "sheet_pile" else _profile)(figure, subject, members[0])
        figures.append(figure.captioned(name or members[0].mark, ", ".join(member.mark for member in members), 70))
    return figures


def _scale(member: Member) -> int:
    box = Box(*member.stock.profile.bounds)
    count, room = (PILES_SHOWN, PILE_ROOM) if member.role == "sheet_pile" else (1, MEMBER_ROOM)
    return max(next(scales_for((count * box.width, box.height), room)), 10)


def _pattern(member: Member) -> Pattern:
    return Pattern.CONCRETE if member.stock.material == "concrete" else Pattern.STEEL


def _profile(figure: Figure, subject: Subject, member: Member) -> None:
    outlines = [figure.plotted(outline) for outline in member.stock.profile.outlines]
    for outline in outlines:
        figure.solid(layer_of(member.role), outline, _pattern(member))
    box = Box.around(outlines[0])
    dimension(figure, subject.notation, box.corners[2:], (0, box.top + STANDOFF), ACROSS)
    dimension(figure, subject.notation, box.corners[::3], (figure.box.left - STANDOFF, 0), UPRIGHT)


def _piles(figure: Figure, subject: Subject, member: Member) -> None:
    """The first few piles as they interlock, with the length of wall that each covers."""
    geometry = subject.geometry
    piles = [part for part in geometry.plan.parts if part.mark == member.mark][:PILES_SHOWN]
    first, width = piles[0], member.spacing or 0.0
    direction = bearing((0, 0), first.across[:2])
    joints = [-width / 2]
    for pile in piles:
        along, off = seen_from(first.origin[:2], direction, [pile.origin[:2]])[0]
        if abs(off) < 1e-6 and abs(along - joints[-1]) < width:
            outline = figure.plotted(seen_from(first.origin[:2], direction, geometry.footprint(pile)))
            figure.solid(layer_of(member.role), outline, _pattern(member))
            joints.append(along + width / 2)
    box = figure.box
    dimension(figure, subject.notation, figure.plotted((x, 0) for x in joints), (0, box.top + STANDOFF), ACROSS)
    dimension(figure, subject.notation, box.corners[::3], (box.left - STANDOFF, 0), UPRIGHT)
