"""Converts IFC to valid CityGML and CityJSON, and gives its shells and rooms as NumPy arrays."""

from ._commands import Plateau, attribute_table, compare, convert, validate
from ._core import version as _version
from ._errors import Error, InputError, OutputError, UsageError
from ._model import Model, Written
from ._values import Building, Diagnostic, Element, Opening, Room, Solid, Surface

__version__ = _version

__all__ = [
    "Building",
    "Diagnostic",
    "Element",
    "Error",
    "InputError",
    "Model",
    "Opening",
    "OutputError",
    "Plateau",
    "Room",
    "Solid",
    "Surface",
    "UsageError",
    "Written",
    "attribute_table",
    "compare",
    "convert",
    "validate",
]
