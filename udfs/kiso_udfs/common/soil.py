"""The soil table, which every subject shares."""

from collections.abc import Callable, Sequence
from typing import Any

from kiso_calc.core.text import normalize
from kiso_calc.ground import SoilKind
from kiso_udfs.common.n_value import N_VALUE
from kiso_udfs.common.soil_rows import Extent, profile_of
from kiso_udfs.common.soil_symbols import kind_of
from kiso_udfs.inputs import Choice, Field, Number, Table, Text, Unused, UsesOnly
from kiso_udfs.inputs.plausibility import Bounds
from kiso_udfs.inputs.unused import Values

MAX_LAYERS = 500
# Clays give c of about 6N to 25N kN/m², and a soft one up to 100 whatever its N. Twice that is doubted.
_MOST_C_PER_BLOW, _STIFF_CLAY, _HARD_CLAY, _HARD_ROCK = 50.0, 200.0, 1000.0, 5000.0


def _optional(
    name: str,
    label: str,
    unit: str,
    aliases: Sequence[str],
    help: str = "",
    kind: type[Number] = Number,
    **limits: Any,
) -> Number:
    return kind(name, label, unit, aliases=aliases, help=help, default=None, **limits)


def _naming(name: str, label: str, help: str, *labels: str) -> Field:
    """A column that gives a layer's class or depth where the usual ones do not."""
    return Text(name, label, help=help, default=None).but(also=labels, is_replaceable=True)


class _Cohesion(Number):
    @property
    def plain(self) -> tuple[float, float]:
        return 0.0, _STIFF_CLAY


class _Plasticity(Number):
    def convert(self, cell: object, unit: str) -> float:
        is_nonplastic = isinstance(cell, str) and normalize(cell).replace(".", "").upper() in ("NP", "非塑性")
        return super().convert(0.0 if is_nonplastic else cell, unit)


def _usual_strength(times: float) -> Callable[[Values], Bounds]:
    def bounds(row: Values) -> Bounds:
        kind, n = row["土質区分"] or kind_of(row["土質"] or row["地層名"] or ""), row["N値"]
        if kind is SoilKind.ROCK or (n or 0) >= 50 or "改良" in (row["土質"] or ""):
            return None, None
        if n is None:
            return None, times * (_HARD_CLAY if kind else _HARD_ROCK)
        return None, times * max(_STIFF_CLAY, _MOST_C_PER_BLOW * n)

    return bounds


class _KindChoice(Choice):
    def find(self, text: str) -> Any:
        return super().find(text) or kind_of(text)


SOIL_KIND = _KindChoice(
    "kind",
    "土質区分",
    SoilKind,
    synonyms={"粘土": SoilKind.CLAY, "砂": SoilKind.SAND, "岩": SoilKind.ROCK}
    | dict.fromkeys(("礫", "砂礫", "砂れき", "れき質土"), SoilKind.GRAVEL),
    aliases=("区分", "class"),
    default=None,
    help="土質名から判別できない層（表土、盛土など）に入力します。",
)
SOIL = Table(
    "soil",
    "地層表",
    [
        _optional(
            "thickness",
            "層厚",
            "m",
            ("厚さ", "層の厚さ", "地層厚", "層厚H", "層厚Hi", "層厚L", "層厚Li", "層厚t"),
            "層厚か下端深度のどちらかが必要です。",
            Extent,
            above=0,
            at_most=1000,
        ).but(is_replaceable=True),
        _optional(
            "bottom",
            "下端深度",
            "m",
            ("深度", "深度z", "下面深度", "下限深度", "層下端深度", "depth"),
            kind=Extent,
            above=0,
            at_most=1000,
        ).but(also=("深度範囲", "分布深度", "層下面深度", "底面深度", "層境界深度"), is_replaceable=True),
        _optional(
            "top",
            "上端深度",
            "m",
            ("上面深度", "上限深度", "層上端深度"),
            "あれば、層のつながりの確認に使います。",
            at_least=0,
        ).but(is_replaceable=True),
        Text(
            "name",
            "土質",
            suggestions=lambda: list(SoilKind),
            aliases=("土質名", "土質名称", "地質名", "地質", "土質分類", "層種", "soil"),
            default=None,
            help="砂質シルト、砂礫などの名前から区分を判別します。",
        ).but(
            also=("土質種別", "土の種類", "主な土質", "主要土質", "土層種類", "土性", "岩種"),
            is_replaceable=True,
        ),
        SOIL_KIND.but(is_replaceable=True),
        N_VALUE.but(
            default=None, help="50/12 は 30 cm 当たりに換算（上限 300）、「50以上」は 50 と読みます。"
        ),
        _optional(
            "gamma",
            "γ",
            "kN/m³",
            ("γt", "単位体積重量", "湿潤単位体積重量", "単位重量", "湿潤重量", "unit_weight"),
            "空欄は土質とN値から推定します。",
            at_least=5,
            at_most=35,
        ).but(
            also=(
                "湿潤密度",
                "γi",
                "ρt",
                "ρ",
                "湿潤密度ρt",
                "土の単位体積重量",
                "単位体積重量湿潤",
                "単位体積重量大気中",
            )
        ),
        _optional(
            "gamma_sub",
            "γ'",
            "kN/m³",
            ("γt'", "水中単位体積重量", "水中単位重量", "水中重量", "有効単位体積重量", "gamma'"),
            "空欄は γ − 9。",
            above=0,
            at_most=25,
        ).but(also=("γsub", "単位体積重量γ'", "単位体積重量水中")),
        _optional(
            "c",
            "c",
            "kN/m²",
            ("粘着力", "cu", "cohesion"),
            "空欄は、砂質土 0、粘性土 qu/2 または 6N。",
            _Cohesion,
            at_least=0,
            usual=_usual_strength(1),
        ).but(also=("c0", "ci", "初期粘着力", "非排水せん断強さ", "非排水せん断強度", "Su")),
        _optional(
            "c_gradient",
            "粘着力増分",
            "kN/m³",
            ("粘着力の増加係数",),
            "層上端から 1 m 当たりの c の増分。",
            at_least=0,
        ),
        _optional(
            "phi",
            "φ",
            "°",
            ("せん断抵抗角", "内部摩擦角"),
            "空欄は、粘性土 0、砂質土はN値から。",
            at_least=0,
            at_most=60,
        ).but(also=("φi",)),
        _optional(
            "qu",
            "qu",
            "kN/m²",
            ("一軸圧縮強度", "一軸圧縮強さ"),
            kind=_Cohesion,
            above=0,
            usual=_usual_strength(2),
        ),
        _optional("e0", "E0", "kN/m²", ("変形係数", "Eo", "modulus"), "空欄は 2800N。", at_least=0).but(
            also=("地盤の変形係数", "変形係数E")
        ),
        _optional(
            "alpha",
            "α",
            "",
            ("換算係数",),
            "常時の値（1 または 4）。地震時は 2 倍します。",
            above=0,
            at_most=8,
        ),
        _optional(
            "friction",
            "f",
            "kN/m²",
            ("最大周面摩擦力度", "周面摩擦力度", "fi"),
            "空欄は工法に応じて推定します。",
            at_least=0,
        ),
        _optional(
            "de",
            "DE",
            "",
            ("DEレベル1", "低減係数", "低減係数レベル1"),
            "レベル1地震時の低減係数。空欄は低減なし。",
            at_least=0,
            at_most=1,
        ),
        _optional(
            "de_type1",
            "DEタイプⅠ",
            "",
            ("DEタイプ1", "低減係数タイプⅠ", "DEレベル2タイプⅠ"),
            "レベル2地震時の低減係数。",
            at_least=0,
            at_most=1,
        ),
        _optional(
            "de_type2",
            "DEタイプⅡ",
            "",
            ("DEタイプ2", "低減係数タイプⅡ", "DEレベル2タイプⅡ"),
            "レベル2地震時の低減係数。",
            at_least=0,
            at_most=1,
        ),
        _optional("fc", "FC", "%", ("細粒分含有率",), at_least=0, at_most=100),
        _optional("plasticity_index", "Ip", "", ("塑性指数",), "NP（非塑性）は 0。", _Plasticity, at_least=0),
        _optional("d50", "D50", "mm", ("平均粒径", "50%粒径"), above=0),
        _optional("d10", "D10", "mm", ("10%粒径",), above=0),
        Choice(
            "alluvial",
            "年代",
            {"沖積": True, "洪積": False},
            synonyms={"沖積層": True, "完新世": True, "洪積層": False, "更新世": False},
            aliases=("地質年代", "堆積年代", "age"),
            default=None,
        ),
        _optional("vs", "Vs", "m/s", ("せん断弾性波速度", "S波速度"), above=0),
        _optional("water_content", "含水比", "%", ("wn", "自然含水比"), at_least=0),
        _optional("void_ratio", "間隙比", "", ("初期間隙比",), above=0, at_most=30).but(
            also=("間隙比e", "間隙比e0", "初期間隙比e0")
        ),
        _optional("compression_index", "Cc", "", ("圧縮指数",), at_least=0),
        _optional("swelling_index", "Cs", "", ("膨張指数", "Cr"), at_least=0),
        _optional("yield_stress", "pc", "kN/m²", ("圧密降伏応力",), above=0),
        _optional("mv", "mv", "m²/kN", ("体積圧縮係数",), at_least=0),
        _optional("cv", "cv", "cm²/日", ("圧密係数",), above=0),
        _optional(
            "piezometric_level",
            "層別水位",
            "m",
            ("層の水位", "層別水頭深度"),
            "土留めで、層の水頭が背面水位と異なるとき、その深さ（地表より上は負）。",
            at_least=-100,
            at_most=1000,
        ),
        _optional("strength_ratio", "強度増加率", "", ("cu/p",), at_least=0, at_most=1).but(
            also=("強度増加率m",)
        ),
        _naming(
            "stratum",
            "地層名",
            "土質の列がないとき、沖積砂質土層などの名前から区分を判別します。",
            "地層",
            "地層区分",
            "地層名称",
            "土層",
            "土層名",
            "土層区分",
            "層名",
            "層区分",
            "地質区分",
        ),
        _naming(
            "symbol",
            "地層記号",
            "As、Dg などの地層記号や、SF、CH などの分類記号。",
            "記号",
            "土質記号",
            "地質記号",
            "土層記号",
            "層記号",
            "分類記号",
        ),
        _naming(
            "top_level",
            "上端標高",
            "m。層厚も下端深度もないときに用います。",
            "上面標高",
            "層上端標高",
            "上限標高",
        ),
        _naming("bottom_level", "下端標高", "m。同上。", "標高", "下面標高", "層下端標高", "下限標高"),
    ],
    profile_of,
    max_rows=MAX_LAYERS,
    of_one_site=True,
    help="層厚（または下端深度）、土質、N値、γ、c、φ などの列を持ちます。",
)
_GEOMETRY = ("層厚", "下端深度", "上端深度", "上端標高", "下端標高", "土質", "土質区分", "地層名", "地層記号")


def soil_uses(labels: str) -> Unused:
    """Declares the soil table's columns that a function reads, as `"N値 γ γ' c φ"`, besides depths and names."""
    return UsesOnly(SOIL.label, *_GEOMETRY, *labels.split())
