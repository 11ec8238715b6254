"""Designs that between them have every kind of part and of layout."""

from functools import cache

import earthwall
from earthwall_export.geometry import describe
from tests.acceptance import CASES, load, request_of

DESIGNED = [name for name in CASES if "refused" not in load(name)]
PIT = {"alignment": [[0, 0], [0, 6], [10, 6], [10, 0]], "closed": True}
SKEW_PIT = {"alignment": [[0, 0], [-1, 7], [7, 9], [8, 5], [12, 4.5], [11, -1]], "closed": True}
BENT = {"alignment": [[0, 0], [9, 0], [9, 8], [14, 12]]}
SHORT = {"length": 4}


def edited(case, **changes):
    """A case's request with fields replaced; `wall__section` stands for wall.section."""
    request = request_of(case)
    for path, value in changes.items():
        *parents, last = (int(step) if step.isdigit() else step for step in path.split("__"))
        holder = request
        for step in parents:
            holder = holder[step]
        holder[last] = value
    return request


SAMPLES = {
    "pit": edited("braced/seed-si", layout=PIT),
    "skew pit of Z piles": edited("braced/seed-si", layout=SKEW_PIT, wall__section="AZ 26"),
    "trench of hat piles": edited("braced/seed-us", layout={"length": 20}, excavation_width=16, wall__section="SP-45H"),
    "bare props": edited("braced/seed-si", layout=SHORT, props__0__wale=None, props__0__strut=None),
    "concrete piles": edited("revetment/seed-wf37", layout=BENT),
    "no section": edited("equilibrium/published-das-14-1-cantilever-sand", layout=SHORT),
    "tied corner": edited("revetment/seed-wf117", layout=BENT),
    "tied to an H wale": edited("revetment/seed-wf117", layout=SHORT, wall__section="FSP-3", wale__section="H200*200"),
    "anchors": edited("staged/derived-inclined-anchors-us", layout={"length": 16}),
    "struts and a slab": edited("staged/derived-two-struts-removed", layout=PIT, supports__1__kind="spring"),
    "L wall": edited("concrete/seed-sections", layout={"alignment": [[0, 0], [4.5, 0], [4.5, 3], [6, 4.5]]}),
    "T wall": edited("concrete/derived-inverted-t-seismic", layout={"length": 3}),
    "bars at both faces": edited("concrete/derived-light-fill-reversed-heel", layout={"length": 2}),
}
ONE_OF_EACH_TYPE = ["pit", "concrete piles", "tied corner", "anchors", "L wall"]


@cache
def result_of(sample):
    return earthwall.design(SAMPLES[sample])


@cache
def geometry_of(sample):
    return describe(result_of(sample))
