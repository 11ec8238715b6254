"""Drawings, models and reports of a result. Each format's libraries are loaded when it is first asked for."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from earthwall.schema.wall_types import Result

__all__ = ["FORMATS", "IfcSchema", "export", "preload"]

FORMATS = ("dxf", "ifc", "pdf", "svg")
IfcSchema = Literal["IFC4", "IFC4X3"]


def export(result: Result, formats: Iterable[str], ifc_schema: str = "IFC4") -> dict[str, bytes]:
    """The files of a result, by name: drawing.dxf, model.ifc, report.pdf, and section.svg with diagrams.svg.

    Raises `earthwall.InputError` if the request's layout cannot be built.
    """
    wanted = set(formats)
    if unknown := wanted.difference(FORMATS):
        raise ValueError(f"unknown format {min(unknown)!r}; the formats are {', '.join(FORMATS)}")
    files: dict[str, bytes] = {}
    if "dxf" in wanted:
        from earthwall_export.drawing import dxf

        files["drawing.dxf"] = dxf(result)
    if "ifc" in wanted:
        from earthwall_export.ifc import model

        files["model.ifc"] = model(result, ifc_schema)
    if "pdf" in wanted:
        from earthwall_export.report import pdf

        files["report.pdf"] = pdf(result)
    if "svg" in wanted:
        from earthwall_export.drawing import svgs

        files |= svgs(result)
    return files


def preload() -> None:
    """Load every format now, so that forked workers share the memory and no job waits for an import."""
    for package in ("drawing", "ifc", "report"):
        import_module(f"{__name__}.{package}")
