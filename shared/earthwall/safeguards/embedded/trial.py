"""A wall of one length in its ground, and the safeguards that need no stiffness."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from earthwall.safeguards.embedded.floor import floor_checks, front_heave
from earthwall.safeguards.embedded.situations import Embedded, situations
from earthwall.safeguards.slip import slip_safeguard
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.embedded_result import EmbeddedResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.staged import StagedFactors
from earthwall.soil.profile import Profile
from earthwall.walls.slip import Outcome
from earthwall.walls.staged.method import STABILITY, stability_check
from earthwall.walls.staged.model import Loading, Model

EQUILIBRIUM = replace(STABILITY, id="equilibrium")


class Trial:
    """Each part is worked when it is first asked for, since most trial lengths fail on their first check.

    The pressures are the plain limits, with hydrostatic water and no least pressure in clay.
    """

    def __init__(self, request: Embedded, result: EmbeddedResult, profile: Profile, length: float) -> None:
        self.request, self.profile, self.length = request, profile, length
        self.top, self.toe = result.wall.top, result.wall.top - length
        self.situations = situations(request, result, profile, self.toe)
        self._loadings: dict[int, Loading] = {}
        self._checks: dict[int, list[Check]] = {}

    def loading(self, index: int) -> Loading:
        """The stages of a braced excavation share one model; a load case has its own."""
        if index not in self._loadings:
            step = self.situations[index].step
            staged = isinstance(self.request, BracedExcavation)
            model = self._all_stages if staged else Model(self.profile, self.top, self.toe, 0.0, [step])
            self._loadings[index] = model.loading(step)
        return self._loadings[index]

    @cached_property
    def _all_stages(self) -> Model:
        return Model(self.profile, self.top, self.toe, 0.0, [situation.step for situation in self.situations])

    def checks(self, index: int) -> list[Check]:
        """The equilibrium and the floor in one situation, as far as the method does not check them itself."""
        if index not in self._checks:
            self._checks[index] = list(self._work_checks(index))
        return self._checks[index]

    def _work_checks(self, index: int) -> Iterator[Check]:
        situation = self.situations[index]
        if not isinstance(situation.required, StagedFactors):
            required, found = filled(situation.required.equilibrium), self.loading(index).stability
            yield stability_check(EQUILIBRIUM, situation.step.name, required, found)
        if not isinstance(self.request, BracedExcavation):
            yield from floor_checks(situation, self.profile, self.toe)
        elif situation.step.name == "final":
            yield from front_heave(self.request, self.profile, self.toe)

    @cached_property
    def slip(self) -> Outcome:
        return slip_safeguard(self.request, self.toe)
