"""A field that is a number, with its unit and its possible and usual ranges."""

from collections.abc import Callable, Sequence
from math import inf
from numbers import Real
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.text import figure, normalize, quoted
from kiso_udfs.inputs.fields import REQUIRED, Field
from kiso_udfs.inputs.notations import Meaning, read_number
from kiso_udfs.inputs.plausibility import Bounds, Oddity, Stated, in_radians, in_tonnes, outside
from kiso_udfs.inputs.units import agreed_unit, counts_up_from_ground, factor
from kiso_udfs.inputs.unused import Values

LARGEST_NUMBER = 1e15
_WHOLE = 1e-9
_DATE_SERIALS = (40_000, 60_000)


class Number(Field):
    """A number in `unit`, which must be `above` a bound or `at_least` one, and `at_most` another.

    `usual` is a pair of bounds, None on the safe side, or a function of the call's values that gives one. A value
    outside it is a doubt, and five times outside it a slip that a function without notes refuses.
    """

    remedy = "桁と単位を確認し、正しければ根拠を確認表に記入してください。"

    def __init__(
        self,
        name: str,
        label: str,
        unit: str = "",
        *,
        above: float = -inf,
        at_least: float = -inf,
        at_most: float = inf,
        usual: Bounds | Callable[[Values], Bounds] | None = None,
        aliases: Sequence[str] = (),
        help: str = "",
        default: Any = REQUIRED,
    ) -> None:
        super().__init__(name, label, aliases=aliases, help=help, default=default)
        self.unit, self.above, self.at_least, self.at_most = unit, above, at_least, at_most
        self.usual = usual

    @property
    def _is_unit_weight(self) -> bool:
        return self.unit == "kN/m³" and ("重量" in self.label or "γ" in self.label) and self.at_least < 3

    @property
    def is_screened(self) -> bool:
        """Whether `oddity` can find anything."""
        return self.usual is not None or self.unit == "°" or self._is_unit_weight

    @property
    def plain(self) -> tuple[float, float]:
        """Values that need no second look, which spares a long table most calls of `oddity`."""
        if callable(self.usual):
            return inf, inf
        low, high = self.usual or (None, None)
        floor = 3.0 if self.unit in ("°", "kN/m³") else -inf
        return max(floor, -inf if low is None else low), inf if high is None else high

    def oddity(self, value: float, values: Values) -> Oddity | None:
        """Why a possible value is hard to believe."""
        slip = in_radians(value, self.label) if self.unit == "°" else None
        if slip := slip or (in_tonnes(value) if self._is_unit_weight else None):
            return None if isinstance(value, Stated) else slip
        usual = self.usual(values) if callable(self.usual) else self.usual
        return outside(value, usual, self.unit) if usual else None

    @property
    def is_depth(self) -> bool:
        """Whether it counts down from the ground surface, so that GL-2.0 is 2."""
        return self.unit == "m" and (self.label.endswith(("深度", "深さ")) or "面からの深さ" in self.help)

    def convert(self, cell: object, unit: str) -> float:
        typed = ""
        if type(cell) is float:
            value = cell
        elif type(cell) is int:
            value = float(cell)
        elif isinstance(cell, str):
            meaning = Meaning(self.label, self.unit, self.is_depth, max(self.above, self.at_least) < 0)
            value, typed = read_number(cell, meaning, bool(unit))
            if typed == "%" and not (self.unit or unit) and self.label.endswith(("率", "比")):
                value, typed = value / 100, ""
            if normalize(cell).upper().startswith(("GL", "G.L")):
                unit = unit.replace("GL+", "").replace("GLm", "m")  # The cell has had its sign turned.
            unit = agreed_unit(typed, unit, self.unit)
        elif isinstance(cell, Real) and not isinstance(cell, bool):
            value = float(cell)
        else:
            raise InputError(f"{quoted(cell)}は数値ではありません。")
        if unit:
            value = self._converted(value, unit)
        if not (
            self.above < value <= self.at_most and value >= self.at_least and abs(value) <= LARGEST_NUMBER
        ):
            raise InputError(
                f"{quoted(cell)}は範囲外です。{self.allowed()}を入力してください。{self._hint(value)}"
            )
        return Stated(value) if typed else value

    def _converted(self, value: float, unit: str) -> float:
        if not counts_up_from_ground(unit):
            return value * factor(unit, self.unit)
        if not self.is_depth or (value > 0 and "+" not in unit):
            raise InputError(
                f"単位{quoted(unit)}では、地表面より上か下か分かりません。GL-2.0 のように入力してください。"
            )
        return 0.0 - value

    def _hint(self, value: float) -> str:
        if self.unit == "kN/m³" and in_tonnes(value):
            return "tf/m³ の値なら、単位を書き添えてください。"
        if self.unit == "m" and self.above < value / 1000 <= self.at_most < value:
            return "mm の値なら、単位を書き添えてください。"
        if not self.unit and _DATE_SERIALS[0] < value < _DATE_SERIALS[1]:
            return "1/3 などは表計算ソフトが日付に変えるため、=1/3 と入力します。"
        return ""

    def allowed(self) -> str:
        unit = f" {self.unit}" if self.unit else ""
        bounds = ((self.above, "より大きい"), (self.at_least, "以上の"), (self.at_most, "以下の"))
        words = [f"{figure(bound)}{unit} {word}" for bound, word in bounds if abs(bound) < inf]
        if len(words) == 2:
            words[0] = words[0].replace("大きい", "大きく ").replace("以上の", "以上 ")
        return f"{''.join(words) or '有限の'}{'整数' if isinstance(self, Integer) else '数値'}"

    def show(self, value: Any) -> float | str:
        return int(value) if float(value).is_integer() else float(value)


def optional(
    name: str, label: str, unit: str, low: float, high: float, help: str = "", *aliases: str
) -> Number:
    """A number from `low` to `high` that may be left blank."""
    return Number(name, label, unit, at_least=low, at_most=high, default=None, help=help, aliases=aliases)


class Integer(Number):
    def convert(self, cell: object, unit: str) -> int:
        value = super().convert(cell, unit)
        # A count is often computed, and 4.8/1.6 is not quite 3.
        if abs(value - round(value)) > _WHOLE:
            raise InputError(f"{quoted(cell)}は整数ではありません。")
        return round(value)
