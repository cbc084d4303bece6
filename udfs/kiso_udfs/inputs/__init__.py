"""Declarations of what a function takes, which also read it as people type it."""

from kiso_udfs.inputs.block import Block, overrides
from kiso_udfs.inputs.choices import Choice, Flag
from kiso_udfs.inputs.fields import Argument, Field, Raw, Text
from kiso_udfs.inputs.numbers import Integer, Number
from kiso_udfs.inputs.table import Table
from kiso_udfs.inputs.unused import Unused, UsesOnly

__all__ = [
    "Argument",
    "Block",
    "Choice",
    "Field",
    "Flag",
    "Integer",
    "Number",
    "Raw",
    "Table",
    "Text",
    "Unused",
    "UsesOnly",
    "overrides",
]
