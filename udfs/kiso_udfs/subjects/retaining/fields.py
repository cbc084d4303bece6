"""The kind of field that a wall's block and its table of supports share."""

from kiso_udfs.inputs import Number


def optional_size(name: str, label: str, unit: str, help: str = "", *aliases: str) -> Number:
    return Number(name, label, unit, above=0, at_most=1e10, aliases=aliases, help=help, default=None)
