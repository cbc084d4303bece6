"""The table of standard penetration tests."""

from dataclasses import replace

from kiso_calc.core import InputError
from kiso_calc.core.errors import require
from kiso_calc.core.text import quoted
from kiso_calc.ground.boreholes.spt import MEAN_N_CAP, SptTest, spt_test
from kiso_calc.ground.profile.rock import LARGEST_CONVERTED_N
from kiso_udfs.common.n_value import N_VALUE
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Number, Table, Text
from kiso_udfs.inputs.notations import ends_of
from kiso_udfs.inputs.table import Row

MAX_TESTS = 2000
_LONGEST_DRIVE = 1.5
_GRADING = ("fc", "plasticity_index", "d50", "d10")


class _TestDepth(Number):
    """Also reads `1.15～1.45`, as its middle."""

    def convert(self, cell: object, unit: str) -> float:
        ends = ends_of(cell) if isinstance(cell, str) else None
        if not (ends and ends[1]):
            return super().convert(cell, unit)
        top, bottom = (Number.convert(self.but(above=-1), end, unit) for end in ends)
        require(0 <= bottom - top <= _LONGEST_DRIVE, f"{quoted(cell)}は 1 回の試験の区間ではありません。")
        return round((top + bottom) / 2, 4)


def _test(number: int, row: Row) -> SptTest:
    if "depth" not in row and "start" not in row:
        raise InputError(f"貫入試験表の {number} 個目の試験に「深度」も「開始深度」もありません。")
    start = row["start" if "start" in row else "depth"]
    if "n" in row:
        driven = row.get("penetration_cm", 30.0)
        test = SptTest(
            round(start + driven / 200, 4), row["n"], start, row.get("blows"), row.get("penetration_cm")
        )
    else:
        test = spt_test(start, row.get("blows"), row.get("penetration_cm"), row.get("remark", ""))
        # In a borehole file this is a refusal. Typed, it is more likely a cell left out.
        if test.doubtful and test.n and test.penetration_cm is None:
            raise InputError(
                f"貫入試験表の {number} 個目の試験に「貫入量」がありません。貫入不能は 0 と入力してください。"
            )
    if "depth" in row:
        test = replace(test, depth=row["depth"], start=row.get("start"))
    return replace(test, **{name: row[name] for name in _GRADING if name in row})


SPT = Table(
    "spt",
    "貫入試験表",
    [
        _TestDepth(
            "depth",
            "深度",
            "m",
            above=0,
            at_most=1000,
            aliases=("試験深度", "中心深度", "計算深度", "x"),
            default=None,
            help="試験が代表する深度（1.15～1.45 は中央）。深度か開始深度のどちらかが必要です。",
        ),
        Number(
            "start",
            "開始深度",
            "m",
            at_least=0,
            at_most=1000,
            aliases=("試験開始深度", "上端深度"),
            default=None,
            help="深度が空欄なら、これに貫入量の半分を足して深度とします。",
        ),
        N_VALUE.but(default=None, help="空欄は、打撃回数と貫入量から 30 cm 当たりに換算します（上限 300）。"),
        Number("blows", "打撃回数", at_least=0, at_most=1000, aliases=("合計打撃回数",), default=None).but(
            is_replaceable=True
        ),
        Number(
            "penetration_cm", "貫入量", "cm", at_least=0, at_most=1000, aliases=("合計貫入量",), default=None
        ),
        Text("remark", "備考", default=None, help="「自沈」「貫入不能」「反発」を読み取ります。"),
        *(f.but(help="空欄は地層表の値。") for f in SOIL.fields if f.name in _GRADING),
    ],
    lambda rows: [_test(number, row) for number, row in enumerate(rows, 1)],
    max_rows=MAX_TESTS,
    help="深度（または開始深度）と、N値（または打撃回数と貫入量）の列を持ちます。",
)
N_CAP = Number(
    "n_cap",
    "N値の上限",
    at_least=1,
    at_most=LARGEST_CONVERTED_N,
    default=MEAN_N_CAP,
    help="平均する前に各試験のN値を頭打ちにする値。地層表のN値が空欄の層に用います。",
)
