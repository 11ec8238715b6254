"""The drawings of a result, as DXF and SVG.

The views reduce the geometry description to a few primitives, and two thin back ends write those.
"""

from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.drawing.diagrams import diagram_figures
from earthwall_export.drawing.drawing_set import drawing_set
from earthwall_export.drawing.figure import Room
from earthwall_export.drawing.section import brief_section, section_figure
from earthwall_export.drawing.sheets import STAMP_BOX, STAMP_LINES, title_entries
from earthwall_export.drawing.subject import Subject
from earthwall_export.drawing.to_dxf import write_dxf
from earthwall_export.drawing.to_svg import MARGIN, write_svg
from earthwall_export.drawing.verdict import stamp

__all__ = ["diagram_svgs", "dxf", "section_svg", "svgs"]

_PAGE_WIDTH = 180.0  # mm, of the report's text
_REDUCTION = 0.8  # brings the section's lettering down to 2 mm in the report
_REPORT_SECTION = Room(_PAGE_WIDTH / _REDUCTION - 2 * MARGIN, 200 / _REDUCTION - 2 * MARGIN)
_SCREEN_SECTION = Room(330, 240)
_DIAGRAMS = Room(_PAGE_WIDTH - 2 * MARGIN, 95)
_SVG_STAMP_LINES = 14


def dxf(result: Result) -> bytes:
    """The drawing set: A3 sheets over a model space at full size."""
    subject = Subject(result, for_cad=True)
    sheets = drawing_set(subject)
    mark = stamp(result, STAMP_BOX.width, STAMP_LINES, STAMP_BOX.height)
    return write_dxf(sheets, title_entries(result, sheets), mark, subject.notation.imperial)


def svgs(result: Result) -> dict[str, bytes]:
    """section.svg and diagrams.svg, each under the verdict's stamp."""
    subject, title = Subject(result), identity.title(result)
    views = {
        "section": [section_figure(subject, _SCREEN_SECTION).headed(title)],
        "diagrams": [figure.headed(name) for name, figure in diagram_figures(subject, _DIAGRAMS).items()],
    }
    files = {}
    for name, figures in views.items():
        width = max([_DIAGRAMS.width, *(figure.box.width for figure in figures)])
        svg = write_svg([stamp(result, width, _SVG_STAMP_LINES), *figures], f"{title}: {name}")
        files[f"{name}.svg"] = svg.encode()
    return files


def section_svg(result: Result) -> str:
    """The section alone, for a page: at most 180 mm wide and 200 mm high."""
    return write_svg([brief_section(Subject(result), _REPORT_SECTION)], "Section", _REDUCTION)


def diagram_svgs(result: Result) -> dict[str, str]:
    """The diagrams of each stage or load case that has any, by its name, 180 mm wide."""
    figures = diagram_figures(Subject(result), _DIAGRAMS)
    return {name: write_svg([figure], name, least_width=_PAGE_WIDTH) for name, figure in figures.items()}
