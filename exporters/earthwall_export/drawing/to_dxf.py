"""Writes sheets as a DXF: every view at full size in model space, in mm, and an A3 layout for each sheet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from io import StringIO
from math import ceil
from typing import Any

import ezdxf
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.layouts.layout import Paperspace
from ezdxf.lldxf import const

from earthwall.schema.units import INCH, MM
from earthwall_export.drawing import dxf_text
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import LABEL, PITCH, clean
from earthwall_export.drawing.pens import LINETYPES, Layer
from earthwall_export.drawing.primitives import (
    GAP,
    OVERSHOOT,
    TICK,
    Box,
    Dimension,
    Hatch,
    Item,
    Line,
    Point,
    Symbol,
    Text,
)
from earthwall_export.drawing.sheets import CELLS, FRAME, GUTTER, PAPER, STAMP_BOX, TITLE_BLOCK, Sheet, Window

TITLE_BLOCK_NAME = "EW-TITLE-BLOCK"
MTEXT_PITCH = 5 / 3  # in heights, at a line spacing factor of 1
VIEW_MARGIN = GUTTER / 2 - 0.5
ATTACHMENTS = {
    "left": MTextEntityAlignment.MIDDLE_LEFT,
    "centre": MTextEntityAlignment.MIDDLE_CENTER,
    "right": MTextEntityAlignment.MIDDLE_RIGHT,
}
DIMENSION_STYLE: dict[str, Any] = {
    "dimtxsty": dxf_text.LATIN_STYLE,
    "dimtxt": LABEL,
    "dimtsz": TICK / 2,
    "dimasz": TICK,
    "dimexo": GAP,
    "dimexe": OVERSHOOT,
    "dimgap": (PITCH - 1) * LABEL / 2,
    "dimtad": 1,
    "dimtih": 0,
    "dimtoh": 0,
    "dimtofl": 1,
    "dimtmove": 2,
    "dimlfac": 1,
    "dimdec": 0,
    "dimdsep": ord("."),
}
FEET_AND_INCHES: dict[str, Any] = {  # architectural units to a sixteenth, over the millimetres as alternate units
    "dimlunit": 4,
    "dimlfac": MM / INCH,
    "dimdec": 4,
    "dimfrac": 2,
    "dimzin": 3,
    "dimpost": "<>\\X",
    "dimalt": 1,
    "dimaltf": INCH / MM,
    "dimaltd": 0,
    "dimaltu": 2,
}


@dataclass(frozen=True)
class Placement:
    """Takes a figure's plotted mm to a space of the file."""

    scale: int = 1
    origin: Point = (0.0, 0.0)

    def __call__(self, point: Point) -> Point:
        return round(self.origin[0] + point[0] * self.scale, 4), round(self.origin[1] + point[1] * self.scale, 4)


def write_dxf(sheets: Sequence[Sheet], entries: Sequence[dict[str, str]], stamp: Figure, imperial: bool) -> bytes:
    """The first figure keeps its own coordinates. The others stand in a row to its right, at their own levels."""
    writer = _Writer(imperial)
    for number, (sheet, values) in enumerate(zip(sheets, entries, strict=True), 1):
        layout = writer.new_sheet(f"{number:02} {sheet.content}", values)
        writer.draw(layout, stamp.items, Placement(origin=(STAMP_BOX.left, STAMP_BOX.top)))
        for window in sheet.windows:
            writer.show(layout, window, window.figure.scale or sheet.scales[0])
    writer.open_on(sheets[0].windows[0].figure, stamp)
    stream = StringIO()
    writer.doc.write(stream)
    return stream.getvalue().encode()


class _Writer:
    def __init__(self, imperial: bool) -> None:
        self.doc = new("R2013", units=ezdxf.units.MM)
        self.model = self.doc.modelspace()
        self.imperial = imperial
        self.taken: Box | None = None  # of model space, with a margin
        self.doc.header["$LWDISPLAY"] = 1
        self.doc.header["$PSLTSCALE"] = 1  # dashes plot at one size in every viewport
        for name, dashes in LINETYPES.items():
            if dashes:
                self.doc.linetypes.add(name, [sum(dashes), *(dash * (-1) ** at for at, dash in enumerate(dashes))])
        for name, (file, family) in dxf_text.FONTS.items():
            self.doc.styles.add(name, font=file).set_extended_font_data(family)
        for layer in Layer:
            pen = layer.value
            weight, plotted = round(pen.weight * 100), layer is not Layer.VIEWPORT
            self.doc.layers.add(pen.name, color=pen.index, linetype=pen.linetype, lineweight=weight, plot=plotted)
        self._define_title_block()

    def _define_title_block(self) -> None:
        block = self.doc.blocks.new(TITLE_BLOCK_NAME)
        for cell in CELLS:
            self.draw(block, [Line(Layer.TITLE, cell.box.corners, closed=True), cell.heading], Placement())
            entry = cell.entry("")
            definition = block.add_attdef(cell.tag, dxfattribs={"prompt": cell.caption, **_lettering(entry, "")})
            definition.set_placement(entry.at, align=TextEntityAlignment.MIDDLE_LEFT)

    def new_sheet(self, name: str, values: dict[str, str]) -> Paperspace:
        if "Layout1" in self.doc.layouts:
            self.doc.layouts.rename("Layout1", name)
        else:
            self.doc.layouts.new(name)
        layout = self.doc.paperspace(name)
        layout.page_setup(size=PAPER, margins=(0, 0, 0, 0), units="mm", name="ISO_full_bleed_A3")
        for own_view in layout.viewports():
            own_view.dxf.layer = Layer.VIEWPORT.value.name
        self.draw(layout, [Line(Layer.FRAME, FRAME.corners, closed=True)], Placement())
        place = Placement(origin=(TITLE_BLOCK.left, TITLE_BLOCK.bottom))
        insert = layout.add_blockref(TITLE_BLOCK_NAME, place.origin, {"layer": Layer.TITLE.value.name})
        for cell in CELLS:
            value = clean(values[cell.tag]).strip()
            entry = cell.entry(value)
            attribute = insert.add_attrib(cell.tag, dxf_text.attribute(value), dxfattribs=_lettering(entry, value))
            attribute.set_placement(place(entry.at), align=TextEntityAlignment.MIDDLE_LEFT)
            if len(entry.lines) > 1 or not dxf_text.suits_attribute(value):
                attribute.is_invisible = True
                self.draw(layout, [entry], place)
        return layout

    def show(self, layout: Paperspace, window: Window, scale: int) -> None:
        """Draw a figure in model space, and open a locked viewport on it."""
        reach = window.figure.box.grown(3 * GUTTER)
        shift = 0 if self.taken is None else ceil((self.taken.right - reach.left * scale) * MM) / MM
        place = Placement(scale, (shift, 0))
        covered = Box.around(map(place, reach.corners))
        self.taken = covered.joined(self.taken or covered)
        self.draw(self.model, window.figure.items, place)
        box = window.box.grown(VIEW_MARGIN)
        viewport = layout.add_viewport(
            box.centre,
            (box.width, box.height),
            place(reach.centre),
            box.height * scale,
            status=len(layout.viewports()) + 1,
            dxfattribs={"layer": Layer.VIEWPORT.value.name},
        )
        viewport.dxf.flags |= const.VSF_LOCK_ZOOM

    def open_on(self, section: Figure, stamp: Figure) -> None:
        """Repeat the stamp over the section, for readers that know only model space, and start the view there.

        The section's dimension style becomes the current one: some programs redraw every dimension with that.
        """
        assert self.taken and section.scale
        self.doc.dimstyles.get(self._dimension_style(section.scale)).copy_to_header(self.doc)
        self.doc.header["$TEXTSTYLE"] = dxf_text.LATIN_STYLE
        place = Placement(section.scale)
        corner = min(section.box.left, section.box.right - stamp.box.width), section.box.top + 10 + stamp.box.height
        self.draw(self.model, stamp.items, Placement(section.scale, place(corner)))
        view = Box.around(map(place, (corner, (section.box.right, section.box.bottom))))
        self.doc.set_modelspace_vport(1.1 * max(view.height, view.width / 1.5), view.centre)
        extents = self.taken.joined(view)
        self.model.reset_extents((*extents[:2], 0), (*extents[2:], 0))

    def draw(self, space: BaseLayout, items: Iterable[Item], place: Placement) -> None:
        for item in items:
            match item:
                case Line():
                    _polyline(space, item, place)
                case Hatch():
                    _hatch(space, item, place)
                case Text():
                    _mtext(space, item, place)
                case Symbol():
                    self._insert(space, item, place)
                case Dimension():
                    self._dimension(space, item, place)

    def _insert(self, space: BaseLayout, symbol: Symbol, place: Placement) -> None:
        name = f"EW-{symbol.name}"
        if name not in self.doc.blocks:
            self.doc.blocks.new(name).add_lwpolyline(map(Placement(), symbol.outline), close=True)
        size = round(symbol.size * place.scale, 9)
        attributes = {"layer": symbol.layer.value.name, "rotation": symbol.angle}
        space.add_blockref(name, place(symbol.at), attributes | dict.fromkeys(("xscale", "yscale", "zscale"), size))

    def _dimension_style(self, scale: int) -> str:
        name = f"EW-{'FT-IN' if self.imperial else 'MM'}-{scale}"
        if name not in self.doc.dimstyles:
            settings = DIMENSION_STYLE | (FEET_AND_INCHES if self.imperial else {}) | {"dimscale": scale}
            self.doc.dimstyles.add(name, dxfattribs=settings)
        return name

    def _dimension(self, space: BaseLayout, dimension: Dimension, place: Placement) -> None:
        """A DIMENSION that measures itself. Its block is the picture that SVG gets, as ezdxf renders no feet."""
        block = self.doc.blocks.new_anonymous_block("D")
        self.draw(block, [*dimension.lines, dimension.text], place)
        attributes = {
            "layer": Layer.DIMENSION.value.name,
            "dimstyle": self._dimension_style(place.scale),
            "geometry": block.name,
            "dimtype": const.DIM_BLOCK_EXCLUSIVE | (const.DIM_USER_LOCATION_OVERRIDE if dimension.moved else 0),
            "text": "<>",
            "angle": dimension.angle,
            "defpoint": place(dimension.foot),
            "defpoint2": place(dimension.start),
            "defpoint3": place(dimension.end),
            "text_midpoint": place(dimension.text.at),
        }
        space.new_entity("DIMENSION", attributes)


def _lettering(text: Text, words: str) -> dict[str, Any]:
    return {"layer": text.layer.value.name, "style": dxf_text.style_for(words), "height": text.height}


def _polyline(space: BaseLayout, line: Line, place: Placement) -> None:
    points, attributes = [place(point) for point in line.points], {"layer": line.layer.value.name}
    if len(points) == 2:
        space.add_line(points[0], points[1], attributes)
    else:
        polyline = space.add_lwpolyline([], close=line.closed, dxfattribs=attributes)
        polyline.dxf.flags |= const.LWPOLYLINE_PLINEGEN  # dashes run on through a curve's many corners
        polyline.lwpoints.extend([(x, y, 0, 0, 0) for x, y in points])  # in one go: appending copies the array


def _hatch(space: BaseLayout, hatch: Hatch, place: Placement) -> None:
    fill = hatch.pattern.value
    entity = space.add_hatch(dxfattribs={"layer": hatch.layer.value.name})
    entity.set_pattern_fill(fill.name, color=const.BYLAYER, scale=fill.scale * place.scale)
    entity.paths.add_polyline_path([place(point) for point in hatch.points])
    for hole in hatch.holes:
        entity.paths.add_polyline_path([place(point) for point in hole], flags=const.BOUNDARY_PATH_OUTERMOST)


def _mtext(space: BaseLayout, text: Text, place: Placement) -> None:
    attributes = {
        "layer": text.layer.value.name,
        "style": dxf_text.style_for("".join(text.lines)),
        "insert": place(text.at),
        "char_height": text.height * place.scale,
        "attachment_point": ATTACHMENTS[text.align],
        "rotation": text.angle,
        "line_spacing_style": const.MTEXT_EXACT,
        "line_spacing_factor": PITCH / MTEXT_PITCH,
    }
    space.add_mtext(dxf_text.mtext(text.lines), attributes)
