"""Sizing the wales and struts. Their checks are closed forms of a reaction, so one analysis serves every candidate."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from msgspec.structs import replace

from earthwall.members.anchorage import design_tie_wale, pull_of
from earthwall.members.catalogue import CHANNELS, H_SHAPES, is_auto
from earthwall.members.props import design_strut, design_wale
from earthwall.members.sections import h_section, wale_section
from earthwall.safeguards.embedded.members import near_yield
from earthwall.safeguards.embedded.situations import NEAR_YIELD
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import BracedResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Choice
from earthwall.schema.sheet_pile import AnchoredSheetPile
from earthwall.schema.sheet_pile_result import AnchoredResult
from earthwall.sizing.choice import choice, rejection, worst_failure

_H_SHAPES = [shape.name for shape in sorted(H_SHAPES.entries, key=lambda shape: shape.mass)]
_PAIRS = [channel.name for channel in sorted(CHANNELS.entries, key=lambda channel: channel.mass)]
# An anchored wall's wale is a pair of channels, with the rod between them, unless no pair is strong enough.
_TIE_WALES = _PAIRS + [
    name for name in _H_SHAPES if wale_section(name).section_modulus > wale_section(_PAIRS[-1]).section_modulus
]


class Slot(NamedTuple):
    """A member whose section is to be chosen. `checks` are those of a section under the reactions of a result."""

    field: str
    what: str
    candidates: Sequence[Any]
    name_of: Callable[[Any], str]
    put: Callable[[Any, Any], Any]
    checks: Callable[[Any, Any], list[Check]]

    def lightest(self, result: Any, start: int = 0) -> int:
        """The first from `start` on that meets its checks, or else the one that comes nearest."""
        uses = {}
        for index in range(start, len(self.candidates)):
            if (failure := worst_failure(self.checks(self.candidates[index], result))) is None:
                return index
            uses[index] = filled(failure.utilisation)
        return min(reversed(uses), key=uses.__getitem__)

    def choice(self, index: int, result: Any, judged_by: Any) -> Choice:
        """`judged_by` is the result under which the next lighter candidate was ruled out."""
        chosen, lighter = self.candidates[index], None
        if index:
            before = self.candidates[index - 1]
            lighter = rejection(self.name_of(before), worst_failure(self.checks(before, judged_by)))
        return choice(self.field, self.what, self.name_of(chosen), worst_failure(self.checks(chosen, result)), lighter)


def lightest_first(offered: Sequence[Any], weight: Callable[[Any], float | None]) -> list[Any]:
    """If a candidate's weight is not known, the order given stands."""
    weights = [weight(candidate) for candidate in offered]
    if None in weights:
        return list(offered)
    return [offered[index] for index in sorted(range(len(offered)), key=lambda index: filled(weights[index]))]


def slots_of(request: object) -> list[Slot]:
    if isinstance(request, BracedExcavation):
        return list(_prop_slots(request))
    if isinstance(request, AnchoredSheetPile) and request.wale:
        section = request.wale.section
        if isinstance(section, list) or is_auto(section):
            offered = lightest_first(section, _tie_wale_area) if isinstance(section, list) else _TIE_WALES
            checks = partial(_tie_wale_checks, request)
            return [Slot("wale.section", "wale", offered, _name(wale_section), _put_tie_wale, checks)]
    return []


def _name(resolve: Callable[[Any], Any]) -> Callable[[Any], str]:
    return lambda section: str(resolve(section).name or "an unnamed section")


def _prop_slots(request: BracedExcavation) -> Iterator[Slot]:
    for row, prop in enumerate(request.props):
        for kind, member in (("wale", prop.wale), ("strut", prop.strut)):
            if member and (isinstance(member.section, list) or is_auto(member.section)):
                offered = lightest_first(member.section, _h_area) if isinstance(member.section, list) else _H_SHAPES
                put, checks = partial(_put_prop, row, kind), partial(_prop_checks, row, kind, member)
                yield Slot(f"props.{row}.{kind}.section", kind, offered, _name(h_section), put, checks)


def _h_area(section: Any) -> float:
    """The gross area: the catalogue's is net of bolt holes."""
    shape = H_SHAPES.get(section) if isinstance(section, str) else None
    return shape.mass / 7850 if shape else h_section(section).area


def _tie_wale_area(section: Any) -> float | None:
    return wale_section(section).area


def _put_prop(row: int, kind: str, request: BracedExcavation, section: Any) -> BracedExcavation:
    props = list(request.props)
    props[row] = replace(props[row], **{kind: replace(getattr(props[row], kind), section=section)})
    return replace(request, props=props)


def _put_tie_wale(request: AnchoredSheetPile, section: Any) -> AnchoredSheetPile:
    return replace(request, wale=replace(filled(request.wale), section=section))


def _on_springs(checks: list[Check]) -> list[Check]:
    return [replace(check, id=f"spring_{check.id}", safeguard=True) for check in checks]


def _prop_checks(row: int, kind: str, member: Any, section: Any, result: BracedResult) -> list[Check]:
    design: Callable[..., tuple[Any, list[Check]]] = design_wale if kind == "wale" else design_strut
    prop, member = result.props[row], replace(member, section=section)
    checks = design(prop.name, member, prop.reaction)[1]
    for support in result.cross_check.supports if result.cross_check else ():
        if support.name == prop.name and support.reaction is not None:
            checks += _on_springs(design(prop.name, near_yield(member), support.reaction)[1])
    return checks


def _tie_wale_checks(request: AnchoredSheetPile, section: Any, result: AnchoredResult) -> list[Check]:
    wale, tie = replace(filled(request.wale), section=section), request.tie
    checks = []
    for index, case in enumerate(request.cases):
        factor = filled(case.stress_factor)
        checks.append(design_tie_wale(case.name, wale, tie, pull_of(tie, result.cases[index].tie_reaction), factor)[1])
        for support in result.cross_check.stages[index].supports if result.cross_check else ():
            pull = pull_of(tie, support.reaction)
            checks += _on_springs([design_tie_wale(case.name, wale, tie, pull, max(factor, NEAR_YIELD))[1]])
    return checks
