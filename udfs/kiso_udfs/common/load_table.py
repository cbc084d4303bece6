"""The load table that spread footings, pile groups and column foundations share."""

import re
from collections import Counter
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.loads import MAX_CASES, Combination, Direction, LoadCase, LoadKind, checked_cases
from kiso_calc.core.text import normalize, quoted
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.inputs import Choice, Flag, Number, Table, Text
from kiso_udfs.inputs.table import Row

_LONGEST_NAME = 40
# What reports add to a situation without changing it. レベル2 and 温度 are not among them.
_ASIDES = re.compile(
    r"^(?:ケース|case|No\.?)?\d+[.:-]?(?=\D)|(?<=時)-?\d+$|(?:橋軸|直角|橋直)(?:方向)?|(?<=地震時)レベル1"
    r"|(?:浮力|活荷重|水位|上載土砂?|載荷重|前面土砂?)[をが:]?(?:有り?|あり|無し?|なし|考慮(?:する|しない)?|非考慮|無視)"
    r"|[高低平満洪]水位?時?|[HL]\.?W\.?L\.?|[正負]方向|(?:鉛直力|[VNM])(?:最[大小]|max|min)時?",
    re.IGNORECASE,
)
_ACROSS, _ALONG = re.compile("直角|橋直"), re.compile("橋軸(?!直)")


class _DirectionChoice(Choice):
    groups_rows = True

    def spot(self, text: str) -> Any:
        across, along = _ACROSS.search(normalize(text)), _ALONG.search(normalize(text))
        if across and along:
            raise InputError(
                f"{quoted(text)}からは方向が決まりません。「方向」の列に、行ごとに入力してください。"
            )
        return Direction.TRANSVERSE if across else Direction.LONGITUDINAL if along else None


LOAD_KIND = Choice(
    "kind",
    "設計状況",
    LoadKind,
    synonyms=dict.fromkeys(("永続", "永続作用支配状況", "D", "D+L"), LoadKind.NORMAL)
    | dict.fromkeys(("死荷重時", "死+活", "死荷重+活荷重"), LoadKind.NORMAL)
    | dict.fromkeys(("死+温度", "死+活+温度", "常時+温度変化", "常時+温度時"), LoadKind.THERMAL)
    | dict.fromkeys(("死+風", "常時+風"), LoadKind.WIND)
    | dict.fromkeys(("死+地震",), LoadKind.SEISMIC)
    | dict.fromkeys(("温度", "常時+温度", "温度変化時", "D+TH", "D+L+TH"), LoadKind.THERMAL)
    | dict.fromkeys(("暴風", "風時", "風荷重時", "D+WS"), LoadKind.WIND)
    | dict.fromkeys(("地震", "レベル1地震時", "L1", "D+EQ", "D+TH+EQ"), LoadKind.SEISMIC)
    | dict.fromkeys(("衝突", "衝突荷重時"), LoadKind.COLLISION),
    aliases=("荷重状態", "状態", "situation"),
    help="H29 では、永続作用支配状況と係数を乗じない D+L を常時、係数を乗じた D+L を 変動D+L とします。",
).but(asides=_ASIDES, groups_rows=True, also=("荷重条件", "荷重種別", "設計状態", "照査状態", "作用状態"))
DIRECTION = _DirectionChoice(
    "direction",
    "方向",
    Direction,
    synonyms={"橋軸方向": Direction.LONGITUDINAL}
    | dict.fromkeys(("直角方向", "橋軸直角", "橋軸直角方向", "橋直", "橋直方向"), Direction.TRANSVERSE),
    aliases=("作用方向", "検討方向"),
    default=Direction.LONGITUDINAL,
).but(also=("照査方向", "載荷方向", "荷重方向", "計算方向", "設計方向", "加力方向"))

COMBINATION = Choice(
    "combination",
    "組合せ",
    Combination,
    synonyms={spelling: c for c in Combination for spelling in (c.mark, c.mark + c.value)},
    aliases=("作用の組合せ", "荷重の組合せ"),
    default=None,
    help="道示Ⅰ(H29) の組合せ①～⑫。空欄の地震時は⑩、空欄の常時は①と係数なしの D+L を兼ねます。",
)
CASE_LABELS = (
    COMBINATION,
    EDITION.but(default=None, help="荷重を求めた基準。照査する基準と違えば未照査になります。"),
    Flag("factored", "荷重係数", default=None, help="H29 の荷重係数を乗じた値かどうか。"),
)
"""The columns that `core.loads.case_labels` writes."""
# A combination written as the situation, such as D+TH+EQ, tells its column of factors too.
SITUATION = Choice(
    LOAD_KIND.name,
    LOAD_KIND.label,
    LoadKind,
    synonyms=LOAD_KIND.spellings | {c.value: c for c in Combination},
    aliases=("荷重状態", "状態", "situation"),
    help=LOAD_KIND.help,
).but(asides=_ASIDES, groups_rows=True, also=LOAD_KIND.also)


def with_kind(row: Row) -> Row:
    """The row with a situation and a combination, where its situation was written as a combination."""
    told = row["kind"]
    if not isinstance(told, Combination):
        return row
    service = told is Combination.D_L and not row.get("factored")
    return {"combination": told, **row, "kind": LoadKind.NORMAL if service else told.kind}


def _case_name(text: str) -> str:
    if len(text) > _LONGEST_NAME:
        raise InputError(f"{quoted(text)}は長すぎます（{_LONGEST_NAME} 文字まで）。")
    return text


def _cases(rows: list[Row]) -> tuple[LoadCase, ...]:
    """A row without a name is called by its situation, then its direction, then a number.

    A name that recurs, as 浮力有 does, gains whichever of the first two tells its rows apart.
    """
    rows = [with_kind(row) for row in rows]
    cases, counts = [], Counter(row["name"] for row in rows if "name" in row)
    for row in rows:
        name = row.get("name")
        if name is not None and counts[name] > 1:
            namesakes = [other for other in rows if other.get("name") == name]
            if any(other["kind"] is not row["kind"] for other in namesakes):
                name = f"{row['kind'].value}({name})"
            if row["direction"] is Direction.TRANSVERSE and any(
                other["direction"] is Direction.LONGITUDINAL for other in namesakes
            ):
                name += "直角"
        elif name is None:
            name = row["kind"].value + ("直角" if row["direction"] is Direction.TRANSVERSE else "")
            counts[name] += 1
            name += str(counts[name]) if counts[name] > 1 else ""
        cases.append(LoadCase(**{**row, "name": name}))
    return checked_cases(cases)


LOADS = Table(
    "loads",
    "荷重表",
    [
        Text(
            "name",
            "ケース",
            _case_name,
            aliases=("ケース名", "荷重ケース", "名称", "case"),
            default=None,
            help="空欄は設計状況の名前。",
        ).but(also=("検討ケース", "照査ケース", "計算ケース", "荷重名", "荷重名称"), is_replaceable=True),
        SITUATION,
        DIRECTION,
        Number("vertical", "V", "kN", aliases=("鉛直力", "鉛直荷重", "N"), help="下向きが正。").but(
            also=("軸力", "軸方向力", "V0")
        ),
        Number(
            "horizontal", "H", "kN", aliases=("水平力", "水平荷重"), help="+x（橋台は前面）向きが正。"
        ).but(also=("H0",)),
        Number(
            "moment",
            "M",
            "kN·m",
            aliases=("モーメント", "曲げモーメント"),
            help="+x 側を押し下げる向きが正。",
        ).but(also=("回転モーメント", "作用モーメント", "M0")),
        *CASE_LABELS,
    ],
    _cases,
    max_rows=MAX_CASES,
    contradictions={
        r"単位(?:幅|奥行)|(?:m|[1一]本)[当あ]た?り(?!の値?(?:に|を|から))": (
            "基礎全体に働く力を入力してください。その値で照査してよければ、この行を範囲から外してください。"
        ),
        r"(?:つま先|爪先|前趾|前面下?端)(?:下端)?(?:[まわ回周]+り|に関する|を原点)": (
            "モーメントは底面中心まわりに直してください。"
        ),
    },
    help="ケース、設計状況、方向と、底面中心に働く基礎全体の V、H、M の列を持ちます。H29 は係数を乗じた値。",
)
