"""The level of the ground water."""

from kiso_calc.core.text import figure, normalize
from kiso_calc.ground import Profile
from kiso_udfs.inputs import Number
from kiso_udfs.inputs.plausibility import Oddity
from kiso_udfs.inputs.unused import Values

_NONE = frozenset({"なし", "無し", "無", "地下水なし", "水位なし", "水位無し", "考慮しない"})
# How "no water" is often typed.
_DRY_DEPTHS = frozenset({50, 99, 99.9, 99.99, 100, 999, 999.9, 9999})
_DEEPEST_USUAL = 100.0
_OTHER_WAYS = ("水位y", "水位標高", "間隙水圧比", "施工段階表.背面水位")


class WaterLevel(Number):
    """A depth below the surface, or なし. One below the soil table is more likely an elevation, or in mm."""

    remedy = "標高や mm の値でないか確認し、地表面からの深さ（m）か「なし」を入力してください。"

    @property
    def is_screened(self) -> bool:
        return True

    def convert(self, cell: object, unit: str) -> float:
        if isinstance(cell, str) and normalize(cell) in _NONE:
            return None  # type: ignore[return-value]
        return super().convert(cell, unit)

    def oddity(self, value: float, values: Values) -> Oddity | None:
        soil = values.made(Profile)
        bottom = sum(layer.thickness for layer in soil.layers) if soil else _DEEPEST_USUAL
        if value <= bottom + 1e-6 or value in _DRY_DEPTHS:
            return super().oddity(value, values)
        limit = f"地層表の下端（{figure(bottom)} m）" if soil else f" {bottom:g} m "
        return Oddity(f"{figure(value)} m は{limit}より深く、標高か mm の値のようです。", True)

    def blank_note(self, values: Values) -> str:
        for label in _OTHER_WAYS:
            given = values[label]
            if any(v is not None for v in given) if isinstance(given, list) else given:
                return ""
        return f"{self.label}が空欄のため、地下水はないものとしました。"


WATER_DEPTH = WaterLevel(
    "water_depth",
    "地下水位",
    "m",
    at_least=-100,
    aliases=("地下水位深度", "水位", "water_level", "GWL"),
    default=None,
    help="地表面からの深さ（地表より上は負）。空欄は地下水なし。",
).but(also=("地下水", "地下水深度"))
