"""Reads IFC models back, as another program would."""

import atexit
from functools import cache

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util.element import get_pset

import earthwall
from earthwall_export import export
from tests.export.samples import result_of


def kept(function):
    """A cache that is emptied before Python ends: IfcOpenShell cannot close a file after that."""
    cached = cache(function)
    atexit.register(cached.cache_clear)
    return cached


@kept
def file_of(sample, schema="IFC4"):
    return export(result_of(sample), ["ifc"], schema)["model.ifc"]


def opened(data):
    return ifcopenshell.file.from_string(data.decode("ascii"))


@kept
def model_of(sample, schema="IFC4"):
    return opened(file_of(sample, schema))


def model_for(request):
    return opened(export(earthwall.design(request), ["ifc"])["model.ifc"])


def parts(model, role=None):
    """The elements that have a solid."""
    solid = [e for e in model.by_type("IfcElement") if e.Representation and not e.is_a("IfcOpeningElement")]
    return [element for element in solid if role in (None, role_of(element))]


def role_of(element):
    return get_pset(element, "Earthwall_Member", "Role")


def triangles(element):
    """In metres, in the model's own coordinates."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return np.array(shape.geometry.verts).reshape(-1, 3)[np.array(shape.geometry.faces).reshape(-1, 3)]


@kept
def meshes_of(sample):
    return {element: triangles(element) for element in parts(model_of(sample))}


def box(mesh):
    return np.concatenate([mesh.min(axis=(0, 1)), mesh.max(axis=(0, 1))])


def volume(mesh):
    return np.linalg.det(mesh - mesh[0, 0]).sum() / 6


def surface(mesh):
    return np.linalg.norm(np.cross(mesh[:, 1] - mesh[:, 0], mesh[:, 2] - mesh[:, 0]), axis=1).sum() / 2
