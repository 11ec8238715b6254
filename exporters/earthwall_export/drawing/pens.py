"""The layers and the hatch patterns: the one place where the drawing's names, colours and line weights are set."""

from dataclasses import dataclass
from enum import Enum

LINETYPES = {"Continuous": (), "DASHED": (2.5, 1.25), "CENTER": (7.0, 1.25, 1.25, 1.25)}  # dash, gap... in plotted mm


@dataclass(frozen=True)
class Pen:
    """How a layer plots: `index` is its colour in CAD, `colour` and `fill` are those in SVG."""

    name: str
    index: int
    weight: float
    colour: str = "#1a1a1a"
    linetype: str = "Continuous"
    fill: str = "none"


class Layer(Enum):
    PILE = Pen("EW-PILE", 7, 0.5, fill="#8b98a8")
    WALE = Pen("EW-WALE", 24, 0.35, "#8a3b12", fill="#e9b999")
    STRUT = Pen("EW-STRUT", 32, 0.35, "#8a5a12", fill="#f3dfb5")
    TIE = Pen("EW-TIE", 14, 0.35, "#8c1d18", fill="#8c1d18")
    ANCHOR = Pen("EW-ANCHOR", 7, 0.35, fill="#c4ccd6")
    CONCRETE = Pen("EW-CONCRETE", 7, 0.5, fill="#e6e6e3")
    CUT_HATCH = Pen("EW-CUT-HATCH", 8, 0.13, "#808080")
    REBAR = Pen("EW-REBAR", 12, 0.35, "#b3261e", fill="#b3261e")
    GROUND = Pen("EW-GROUND", 36, 0.5, "#5c4326")
    STRATA = Pen("EW-STRATA", 36, 0.25, "#5c4326")
    SOIL_HATCH = Pen("EW-SOIL-HATCH", 33, 0.13, "#a08c6e")
    WATER = Pen("EW-WATER", 150, 0.25, "#1668b8")
    LOAD = Pen("EW-LOAD", 204, 0.25, "#6b2d8f")
    SLIP = Pen("EW-SLIP-CIRCLE", 12, 0.35, "#b3261e", "DASHED")
    CENTRE = Pen("EW-CENTRELINE", 8, 0.13, "#666666", "CENTER")
    DIMENSION = Pen("EW-DIMENSION", 7, 0.18)
    LEVEL = Pen("EW-LEVEL", 7, 0.18, fill="#1a1a1a")
    LEADER = Pen("EW-LEADER", 8, 0.13, "#666666")
    TEXT = Pen("EW-TEXT", 7, 0.25)
    TABLE = Pen("EW-TABLE", 7, 0.18)
    AXIS = Pen("EW-DIAGRAM-AXIS", 8, 0.13, "#666666")
    CURVE = Pen("EW-DIAGRAM", 162, 0.35, "#17407c")
    CURVE_HATCH = Pen("EW-DIAGRAM-HATCH", 151, 0.13, "#9db8dc")
    LIMIT = Pen("EW-DIAGRAM-LIMIT", 35, 0.18, "#8a7355")
    SPRINGS = Pen("EW-DIAGRAM-SPRINGS", 22, 0.35, "#c2410c", "DASHED")
    STAMP = Pen("EW-VERDICT", 1, 0.5, "#b3261e")
    FRAME = Pen("EW-FRAME", 7, 0.7)
    TITLE = Pen("EW-TITLE-BLOCK", 7, 0.25)
    VIEWPORT = Pen("EW-VIEWPORT", 9, 0.13)


@dataclass(frozen=True)
class Fill:
    """A pattern that CAD programs ship, at `scale` on paper; in SVG, a wash under a path that repeats every 4 mm."""

    name: str
    scale: float
    wash: str
    tile: str = ""


class Pattern(Enum):
    SAND = Fill("AR-SAND", 0.06, "#faf3dc", "M.6 .7h.2M2.7 1.3h.2M1.4 2.4h.2M3.3 3.2h.2M.4 3.5h.2")
    CLAY = Fill("ANSI31", 0.9, "#ece4da", "M-1 3l4 -4M1 5l4 -4")
    MIXED = Fill("SACNCR", 1.2, "#f1eedd", "M-1 3l4 -4M1 5l4 -4M.9 3h.2M2.9 1h.2")
    BACKFILL = Fill("EARTH", 0.7, "#f3f1ec", "M.3 .5h1.4M.3 1.5h1.4M2.5 2.3v1.4M3.5 2.3v1.4")
    CONCRETE = Fill("AR-CONC", 0.03, "#e6e6e3", "M.6 1.4l.5 -.8l.4 .8zM2.9 .9h.2M2.4 3h.2M.9 3.2h.2")
    STEEL = Fill("ANSI31", 0.15, "#8b98a8")
    DIAGRAM = Fill("LINE", 0.5, "#dfe9f6")
