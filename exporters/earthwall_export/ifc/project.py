"""What surrounds the elements: the header, the units, the map grid and the spatial tree."""

from dataclasses import dataclass
from datetime import date
from math import cos, radians, sin

from earthwall.schema.request import Crs
from earthwall.schema.units import FOOT, LENGTH, MM, Units
from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.ifc.writer import Entity, Writer

SI_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", None, "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("FORCEUNIT", "KILO", "NEWTON"),
    ("PRESSUREUNIT", "MEGA", "PASCAL"),
)
DERIVED_UNITS = {"LINEARFORCEUNIT": (-1,), "TORQUEUNIT": (1,), "LINEARMOMENTUNIT": (1, -1)}  # kN by these powers of m
VIEWS = {"IFC4": "DesignTransferView_V1.0", "IFC4X3": "ReferenceView"}


@dataclass(frozen=True)
class Setting:
    project: Entity
    building: Entity
    storey: Entity
    body: Entity  # the context of every solid


def set_up(ifc: Writer, result: Result) -> Setting:
    _header(ifc, result)
    given, shared, title = result.input.project, identity.project_id(result), identity.title(result)
    context = ifc.new(
        "IfcGeometricRepresentationContext",
        ContextType="Model",
        CoordinateSpaceDimension=3,
        Precision=1e-3,
        WorldCoordinateSystem=ifc.origin,
    )
    body = ifc.new(
        "IfcGeometricRepresentationSubContext", "Body", "Model", ParentContext=context, TargetView="MODEL_VIEW"
    )
    project = ifc.new(
        "IfcProject",
        ifc.global_id("project", shared),
        Name=given.name or given.number or title,
        LongName=given.name or None,
        RepresentationContexts=[context],
        UnitsInContext=_units(ifc),
    )
    site = ifc.new("IfcSite", ifc.global_id("site", shared), Name="Site", ObjectPlacement=ifc.placement(None))
    building = ifc.rooted(
        "IfcBuilding",
        "building",
        title,
        Description=identity.stamp(result),
        ObjectPlacement=ifc.placement(site.ObjectPlacement),
    )
    storey = ifc.rooted(
        "IfcBuildingStorey", "storey", "Datum", ObjectPlacement=ifc.placement(building.ObjectPlacement), Elevation=0.0
    )
    for key, whole, part in (("project", project, site), ("site", site, building), ("building", building, storey)):
        ifc.aggregate(key, whole, [part])
    if crs := result.input.layout.crs:
        _georeference(ifc, context, crs, result.units)
    return Setting(project, building, storey, body)


def _header(ifc: Writer, result: Result) -> None:
    given, header = result.input.project, ifc.file.header
    verdict = f"Comment [{identity.stamp(result)}, design {identity.design_id(result)}]"
    header.file_description.description = (f"ViewDefinition [{VIEWS[ifc.schema]}]", verdict)
    name = header.file_name
    name.name, name.author, name.organization, name.authorization = "model.ifc", (given.designer,), ("",), ""
    name.originating_system = f"earthwall - earthwall - {result.engine}"
    name.time_stamp = f"{_day(given.date)}T00:00:00"


def _day(typed: str) -> date:
    """The date of issue, if it reads as one. Never the clock's, so that a design always gives the same bytes."""
    try:
        return date.fromisoformat(typed)
    except ValueError:
        return date(1970, 1, 1)


def _metre(ifc: Writer) -> Entity:
    return ifc.new("IfcSIUnit", None, "LENGTHUNIT", None, "METRE")


def _units(ifc: Writer) -> Entity:
    units = {kind: ifc.new("IfcSIUnit", None, kind, prefix, name) for kind, prefix, name in SI_UNITS}
    metre, force = _metre(ifc), ifc.new("IfcDerivedUnitElement", units["FORCEUNIT"], 1)
    for kind, powers in DERIVED_UNITS.items():
        lengths = [ifc.new("IfcDerivedUnitElement", metre, power) for power in powers]
        units[kind] = ifc.new("IfcDerivedUnit", [force, *lengths], kind)
    return ifc.new("IfcUnitAssignment", list(units.values()))


def _georeference(ifc: Writer, context: Entity, crs: Crs, units: Units) -> None:
    """The grid's coordinates stay as they were typed, in the request's unit of length."""
    unit = _metre(ifc)
    if units == "US":
        size = ifc.new("IfcMeasureWithUnit", ifc.new("IfcLengthMeasure", FOOT), unit)
        length = ifc.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        unit = ifc.new("IfcConversionBasedUnit", length, "LENGTHUNIT", "foot", size)
    ifc.new(
        "IfcMapConversion",
        SourceCRS=context,
        TargetCRS=ifc.new("IfcProjectedCRS", Name=f"EPSG:{crs.epsg}", MapUnit=unit),
        Eastings=crs.easting,
        Northings=crs.northing,
        OrthogonalHeight=crs.height,
        XAxisAbscissa=cos(radians(crs.rotation)),
        XAxisOrdinate=sin(radians(crs.rotation)),
        Scale=MM / LENGTH.factor[units],
    )
