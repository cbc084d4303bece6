"""The six kinds of ground resistance on one shaft, with their limits (静岡市 表5.2-1)."""

from kiso_calc.columns.springs.resistance import Resistance, spring_table
from kiso_calc.columns.springs.stage import Stage

__all__ = ["Resistance", "Stage", "spring_table"]
