"""The blow count, as borehole logs write it."""

import re

from kiso_calc.core import InputError
from kiso_calc.ground import converted_n
from kiso_udfs.inputs import Number
from kiso_udfs.inputs.notations import unmarked

_DATE = re.compile(r"[A-Z][a-z]{2}-\d+|\d+-[A-Z][a-z]{2}|\d+月\d+日|\d{4}[-/年]\d+(?:[-/月]\d*日?)?")
_DATE_ADVICE = "50/12 などは表計算ソフトが日付に変えるため、先頭に ' を付けて入力してください。"


class NValue(Number):
    """Also reads `50/12` (blows over cm of penetration, converted to 30 cm), `50以上` and `自沈`."""

    def convert(self, cell: object, unit: str) -> float:
        if isinstance(cell, str):
            text = re.sub(r"^N値?(?:[=≒]|(?=[>≧≥]))|^\((?=.*\)$)|(?<=[\d上])\)$", "", unmarked(cell))
            if ratio := re.fullmatch(r"(\d{1,3})回?/(\d{1,3}(?:\.\d+)?)(cm|mm)?", text):
                blows, penetration = float(ratio[1]), float(ratio[2]) / (10 if ratio[3] == "mm" else 1)
                if not 0 < penetration <= 60:
                    raise InputError(
                        f"「{text}」の貫入量は 0 より大きく 60 以下の cm で書いてください（mm なら 50/120mm）。"
                    )
                cell = min(float(converted_n(blows, penetration).value), 300.0)
            elif _DATE.fullmatch(text):
                raise InputError(f"「{text}」は日付です。{_DATE_ADVICE}")
            elif bound := re.fullmatch(r"[>≧≥]=?(\d+)|(\d+)(?:以上|超|[<≦≤+])", text):
                cell = float(bound[1] or bound[2])
            elif text.endswith("自沈"):
                cell = 0.0
        elif isinstance(cell, float) and 10_000 < cell < 60_000:
            raise InputError(f"「{cell:g}」は日付のシリアル値のようです。{_DATE_ADVICE}")
        return super().convert(cell, unit)


N_VALUE = NValue(
    "n", "N値", at_least=0, at_most=1500, aliases=("N", "平均N値", "設計N値", "換算N値", "SPT")
).but(also=("実測N値", "標準貫入試験値", "標準貫入試験N値", "N値平均", "Ni"))
