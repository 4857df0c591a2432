"""Units are read and shown here. Everywhere else a value is an SI float."""

from hydrodsl.units.dimension import NUMBER, Dimension, combine, same
from hydrodsl.units.reading import Unit, is_unit, read_unit, unit
from hydrodsl.units.showing import amount, coherent_unit, describe, is_named, pretty

__all__ = [
    "NUMBER", "Dimension", "Unit", "amount", "coherent_unit", "combine", "describe", "is_named", "is_unit",
    "pretty", "read_unit", "same", "unit",
]  # fmt: skip
