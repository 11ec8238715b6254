"""Reads a drawing back, as the receiving side would."""

from functools import cache
from io import StringIO

import ezdxf

from earthwall_export import drawing
from tests.export.drawn_walls import designed
from tests.export.lettering import outline

SHARE_LEFT = {4: 0, 5: 0.5, 6: 1}  # by attachment point


def read(content):
    return ezdxf.read(StringIO(content.decode("utf-8")))


@cache
def written(name):
    return drawing.dxf(designed(name))


@cache
def opened(name):
    return read(written(name))


def sheets(doc):
    return [doc.layouts.get(name) for name in doc.layouts.names_in_taborder()[1:]]


def sheet_of(doc, content):
    return next(sheet for sheet in sheets(doc) if title_block(sheet)["CONTENT"] == content)


def title_block(sheet):
    return {attribute.dxf.tag: attribute.plain_text() for attribute in sheet.query("INSERT").first.attribs}


def viewports(sheet):
    return [viewport for viewport in sheet.viewports() if viewport.dxf.id != 1]


def scale_of(viewport):
    return round(viewport.dxf.view_height / viewport.dxf.height, 6)


def texts(layout):
    """Every visible piece of text, with that in blocks and dimensions."""
    for entity in layout:
        if entity.dxftype() == "MTEXT":
            yield entity
        elif entity.dxftype() == "DIMENSION":
            yield from entity.get_geometry_block().query("MTEXT")
        elif entity.dxftype() == "INSERT" and entity.attribs:
            yield from (part for part in entity.virtual_entities() if part.dxftype() == "MTEXT")
            yield from (attribute for attribute in entity.attribs if attribute.dxf.text and not attribute.is_invisible)


def words(layout):
    return [text.plain_text() for text in texts(layout)]


def labels(layout):
    """(words, outline, height) of every line of text."""
    found = []
    for text in texts(layout):
        if text.dxftype() == "ATTRIB":
            line, height = text.plain_text(), text.dxf.height
            found.append((line, outline(line, height, text.dxf.align_point.vec2, 0), height))
            continue
        lines, height = text.plain_text(split=True), text.dxf.char_height
        pitch, share = height * 5 / 3 * text.dxf.line_spacing_factor, SHARE_LEFT[text.dxf.attachment_point]
        for row, line in enumerate(lines):
            rise = pitch * ((len(lines) - 1) / 2 - row)
            found.append((line, outline(line, height, text.dxf.insert.vec2, share, text.get_rotation(), rise), height))
    return found


def seen(doc, viewport, query):
    """The entities of model space that a viewport shows, by a point of each."""
    left, bottom, right, top = viewport.get_modelspace_limits()

    def anchor(entity):
        if entity.dxftype() == "LWPOLYLINE":
            return entity.get_points("xy")[0]
        return entity.dxf.defpoint if entity.dxftype() == "DIMENSION" else entity.dxf.insert

    return [e for e in doc.modelspace().query(query) if left < anchor(e)[0] < right and bottom < anchor(e)[1] < top]
