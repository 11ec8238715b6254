"""What every request has, whatever its wall type."""

from typing import Annotated, TypeVar

from msgspec import Meta, Struct

from earthwall.schema.units import ANGLE, LENGTH, LEVEL, RATIO, Units, text

T = TypeVar("T")


class Input(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A part of a request. A field whose default depends on the units or on other fields is None until completed."""


def filled(value: T | None) -> T:
    """A field that completing the request has given its default."""
    assert value is not None
    return value


def default(value: T | None, otherwise: T) -> T:
    return otherwise if value is None else value


def words(meaning: str, shortest: int = 0) -> Meta:
    """Annotates a user's own text. IFC allows 255 characters in a label, and no NUL."""
    return text(meaning, min_length=shortest, max_length=200, pattern=r"^[^\x00]*$")


def safety_factor(meaning: str) -> Meta:
    return RATIO.given(meaning, 1)


SlipFactor = Annotated[float, safety_factor("On a slip circle. Giving it makes that check a part of the method.")]
Coordinate = Annotated[float, LEVEL.given("A coordinate.")]
Point = tuple[Coordinate, Coordinate]


class Project(Input, frozen=True, kw_only=True):
    """What the title block, the model and the report say about the job."""

    name: Annotated[str, words("The project's name.")] = ""
    number: Annotated[str, words("The project's or the drawing's number.")] = ""
    revision: Annotated[str, words("The revision mark.")] = ""
    date: Annotated[str, words("The date of issue, printed as typed.")] = ""
    designer: Annotated[str, words("Who designed the wall.")] = ""
    checker: Annotated[str, words("Who checks it.")] = ""


class Crs(Input, frozen=True, kw_only=True):
    """Where the plan's origin lies on a map grid."""

    epsg: Annotated[int, text("The EPSG code of the projected grid.", ge=1024, le=999_999)]
    easting: Annotated[float, LENGTH.given("The origin's easting.", -1e9, 1e9)]
    northing: Annotated[float, LENGTH.given("The origin's northing.", -1e9, 1e9)]
    height: Annotated[float, LEVEL.given("The height of level 0 above the grid's datum.")] = 0.0
    rotation: Annotated[float, ANGLE.given("From grid east to the plan's x axis, anticlockwise.")] = 0.0


class Layout(Input, frozen=True, kw_only=True):
    """The wall in plan, for the drawing and the model alone."""

    length: (
        Annotated[float, LENGTH.positive("A straight run. Default, without an alignment: 12 m or 40 ft.")] | None
    ) = None
    alignment: (
        Annotated[
            list[Point],
            text("The corners as [x, y], with the retained side on the left.", min_length=2, max_length=200),
        ]
        | None
    ) = None
    closed: Annotated[bool, text("Whether the alignment returns to its first corner.")] = False
    crs: Annotated[Crs, text("Georeferences the model.")] | None = None


class SlipSearch(Input, frozen=True, kw_only=True):
    """The ground line for the slip circle, or one circle to check. x is 0 at the wall and positive behind it."""

    surface: (
        Annotated[
            list[Point], text("The ground line as [x, level]; a repeated x is a step.", min_length=2, max_length=100)
        ]
        | None
    ) = None
    centre: Annotated[Point, text("[x, level] of the one circle to check. Default: search.")] | None = None
    radius: Annotated[float, LENGTH.positive("That circle's radius.")] | None = None


class BaseRequest(Input, frozen=True, kw_only=True, tag_field="type"):
    units: Annotated[Units, text("The unit system of the request and its result.")]
    name: Annotated[str, words("The design's name.")] = ""
    safeguards: Annotated[bool, text("Whether independent checks give a second opinion on the method.")] = True
    slip_circle: Annotated[SlipSearch, text("Needs safety_factors.slip_circle.")] | None = None
    layout: Annotated[Layout, text("The wall in plan.")] = Layout()
    project: Annotated[Project, text("The title block's entries.")] = Project()
