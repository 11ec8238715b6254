"""Writes figures as SVG, in plotted mm. It holds live text, and no script, style sheet or link."""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import PITCH, clean
from earthwall_export.drawing.pens import LINETYPES
from earthwall_export.drawing.primitives import Box, Dimension, Hatch, Item, Line, Point, Symbol, Text

FONTS = "Sarabun, 'BIZ UDPGothic', 'DejaVu Sans', Tahoma, Arial, sans-serif"
CAPITAL = 0.72  # a capital's height in ems
MARGIN = 1.5
ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def write_svg(figures: Sequence[Figure], title: str, zoom: float = 1.0, least_width: float = 0.0) -> str:
    """The figures one below another, each centred."""
    width = max(least_width, *(figure.box.width + 2 * MARGIN for figure in figures))
    groups, height = [], MARGIN
    for figure in figures:
        shift = f"{width / 2 - figure.box.centre[0]:.2f} {height + figure.box.top:.2f}"
        groups.append(f'<g transform="translate({shift})">\n' + "\n".join(map(_element, figure.items)) + "\n</g>")
        height += figure.box.height + 3 * MARGIN
    height -= 2 * MARGIN
    hatches = {item.pattern: item for figure in figures for item in figure.items if isinstance(item, Hatch)}
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * zoom:.2f}mm" height="{height * zoom:.2f}mm" '
            f'viewBox="0 0 {width:.2f} {height:.2f}" role="img" font-family="{FONTS}" '
            'stroke-linecap="round" stroke-linejoin="round">',
            f"<title>{escape(clean(title))}</title>",
            "<defs>" + "".join(_tile(hatch) for pattern, hatch in hatches.items() if pattern.value.tile) + "</defs>",
            f'<path d="{_path(Box(0, -height, width, 0).corners)}Z" fill="#fff"/>',
            *groups,
            "</svg>\n",
        ]
    )


def _element(item: Item) -> str:
    match item:
        case Line():
            return _line(item)
        case Symbol():
            return _line(item.line)
        case Hatch():
            return _hatch(item)
        case Text():
            return _text(item)
        case Dimension():
            return "".join(map(_line, item.lines)) + _text(item.text)


def _path(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.2f},{0.0 - y:.2f}" for x, y in points)


def _line(line: Line) -> str:
    pen = line.layer.value
    dashes = " ".join(map(str, LINETYPES[pen.linetype]))
    return (
        f'<path d="{_path(line.points)}{"Z" * line.closed}" fill="{pen.fill if line.closed else "none"}" '
        f'stroke="{pen.colour}" stroke-width="{pen.weight}"' + (f' stroke-dasharray="{dashes}"/>' if dashes else "/>")
    )


def _hatch(hatch: Hatch) -> str:
    fill, rings = hatch.pattern.value, "".join(f"{_path(ring)}Z" for ring in (hatch.points, *hatch.holes))
    paints = (fill.wash, f"url(#{_tile_id(hatch)})") if fill.tile else (fill.wash,)
    return "".join(f'<path d="{rings}" fill="{paint}" fill-rule="evenodd"/>' for paint in paints)


def _text(text: Text) -> str:
    x, y = text.at[0], -text.at[1]
    turn = f' transform="rotate({-text.angle:.2f} {x:.2f} {y:.2f})"' if text.angle else ""
    size, colour = text.height / CAPITAL, text.layer.value.colour
    style = f'font-size="{size:.2f}" text-anchor="{ANCHORS[text.align]}" fill="{colour}"'
    first = y + text.height * (1 - PITCH * (len(text.lines) - 1)) / 2
    return "".join(
        f'<text x="{x:.2f}" y="{first + row * PITCH * text.height:.2f}" {style}{turn}>{escape(line)}</text>'
        for row, line in enumerate(text.lines)
    )


def _tile_id(hatch: Hatch) -> str:
    return f"earthwall-{hatch.pattern.name.lower()}"


def _tile(hatch: Hatch) -> str:
    pen = hatch.layer.value
    return (
        f'<pattern id="{_tile_id(hatch)}" width="4" height="4" patternUnits="userSpaceOnUse">'
        f'<path d="{hatch.pattern.value.tile}" fill="none" stroke="{pen.colour}" stroke-width="0.18"/></pattern>'
    )
