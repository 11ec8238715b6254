"""Draws the README's pictures from the files that earthwall writes for one example. Run it with `make pictures`."""

from io import BytesIO, StringIO
from pathlib import Path

import ezdxf
import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ezdxf.addons.drawing import Frontend, RenderContext, config
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.figure import Figure
from PIL import Image

import earthwall
from earthwall_export import export

DOCS = Path(__file__).parent
EXAMPLE = DOCS.parent / "examples" / "braced-pit.json"
HEIGHT = 1100  # pixels
TURN, TILT = np.radians([-32, 38])  # of the model's view
LIGHT = np.array([-0.35, 0.45, 0.82])  # in the view's frame


def first_sheet(dxf: bytes) -> Image.Image:
    document = ezdxf.read(StringIO(dxf.decode()))
    sheet = document.layouts.get(document.layouts.names_in_taborder()[1])
    figure, picture = Figure(), BytesIO()
    style = config.Configuration(background_policy=config.BackgroundPolicy.WHITE, lineweight_scaling=2)
    Frontend(RenderContext(document), MatplotlibBackend(figure.add_axes((0, 0, 1, 1))), style).draw_layout(sheet)
    figure.set_size_inches(420 / 25.4, 297 / 25.4)
    figure.savefig(picture, dpi=200)
    return Image.open(picture)


def faces(ifc: bytes) -> tuple[np.ndarray, np.ndarray]:
    """Every triangle of the model, and the colour that the model gives it."""
    model, settings = ifcopenshell.file.from_string(ifc.decode()), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    triangles, colours = [], []
    for element in model.by_type("IfcElement"):
        if element.Representation and not element.is_a("IfcOpeningElement"):
            shape = ifcopenshell.geom.create_shape(settings, element)
            mesh, colour = shape.geometry, shape.geometry.materials[0].diffuse
            triangles.append(np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3))])
            colours += [(colour.r(), colour.g(), colour.b())] * len(triangles[-1])
    return np.concatenate(triangles), np.array(colours)


def model_view(ifc: bytes) -> Image.Image:
    """An orthographic view from above, at twice the final size."""
    triangles, colours = faces(ifc)
    right = np.array([np.cos(TURN), np.sin(TURN), 0])
    toward = np.array([np.sin(TURN) * np.cos(TILT), -np.cos(TURN) * np.cos(TILT), np.sin(TILT)])
    seen = triangles @ np.array([right, np.cross(toward, right), toward]).T
    seen -= seen.min(axis=(0, 1))
    seen = seen * 1.9 * HEIGHT / seen[..., 1].max() + 0.05 * HEIGHT
    pixels = np.ones((2 * HEIGHT, int(seen[..., 0].max() + 0.05 * HEIGHT), 3))
    nearest = np.zeros(pixels.shape[:2])
    for corners, colour in zip(seen, colours, strict=True):
        paint(corners, colour, pixels, nearest)
    return Image.fromarray((255 * pixels[::-1].clip(0, 1)).astype(np.uint8))


def paint(corners: np.ndarray, colour: np.ndarray, pixels: np.ndarray, nearest: np.ndarray) -> None:
    """Paint one triangle wherever it faces the eye and is nearer than what is there."""
    normal = np.cross(corners[1] - corners[0], corners[2] - corners[0])
    if normal[2] < 0.01:
        return
    (left, bottom, _), (right, top, _) = corners.min(axis=0).astype(int), corners.max(axis=0).astype(int) + 1
    window = np.s_[bottom:top, left:right]
    y, x = np.mgrid[window]
    weights = np.stack([x, y, np.ones_like(x)], axis=-1) @ np.linalg.inv(np.column_stack([corners[:, :2], np.ones(3)]))
    depth = weights @ corners[:, 2]
    shown = (weights >= 0).all(axis=-1) & (depth > nearest[window])
    nearest[window][shown] = depth[shown]
    pixels[window][shown] = colour * (0.5 + 0.85 * max(normal @ LIGHT / np.linalg.norm(normal), 0))


def save(picture: Image.Image, name: str) -> None:
    size = (round(picture.width * HEIGHT / picture.height), HEIGHT)
    small = picture.convert("RGB").resize(size, Image.Resampling.LANCZOS).quantize(64, Image.Quantize.FASTOCTREE)
    small.save(DOCS / "images" / name, optimize=True)


if __name__ == "__main__":
    files = export(earthwall.design(EXAMPLE.read_bytes()), ["dxf", "ifc"])
    save(first_sheet(files["drawing.dxf"]), "drawing.png")
    save(model_view(files["model.ifc"]), "model.png")
