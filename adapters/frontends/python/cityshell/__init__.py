"""Converts IFC to valid CityGML and CityJSON, and gives the model as data, in NumPy arrays."""

from ._commands import Plateau, attribute_table, compare, convert, validate
from ._core import version as _version
from ._errors import Error, InputError, OutputError, UsageError
from ._model import Model, Written
from ._values import (
    Beyond,
    Bridge,
    BridgeElement,
    Building,
    BuildingMeasures,
    Diagnostic,
    Element,
    ElementShape,
    MaterialLayer,
    Opening,
    Room,
    RoomMeasures,
    SiteObject,
    Solid,
    Storey,
    Surface,
    Tunnel,
    WayThrough,
    Zone,
)

__version__ = _version

__all__ = [
    "Beyond",
    "Bridge",
    "BridgeElement",
    "Building",
    "BuildingMeasures",
    "Diagnostic",
    "Element",
    "ElementShape",
    "Error",
    "InputError",
    "MaterialLayer",
    "Model",
    "Opening",
    "OutputError",
    "Plateau",
    "Room",
    "RoomMeasures",
    "SiteObject",
    "Solid",
    "Storey",
    "Surface",
    "Tunnel",
    "UsageError",
    "WayThrough",
    "Written",
    "Zone",
    "attribute_table",
    "compare",
    "convert",
    "validate",
]
