"""What the engineer sets for a search: the kinds to compare, the ranges, the site's limits and the prices."""

import re
from collections.abc import Callable
from math import floor
from types import SimpleNamespace
from typing import Any, TypeVar

from kiso_calc.core import InputError
from kiso_calc.core.errors import require
from kiso_calc.core.text import quoted
from kiso_calc.materials.rebar import bar_named
from kiso_udfs.common.member_fields import SUPPORT_SECTION
from kiso_udfs.inputs import Block, Field, Flag, Integer, Number, Table, Text
from kiso_udfs.inputs.fields import REQUIRED
from kiso_udfs.inputs.numbers import optional
from kiso_udfs.subjects.piles.cap_blocks import bar_area
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_udfs.subjects.retaining.wall_blocks import DESIGNED
from kiso_udfs.subjects.selection.blocks import SITE

T = TypeVar("T")

RANGES, LIMITS, PRICES, COMPARISON = "探す範囲", "現場の制約", "比較の単価", "比較表"
SPIRAL = ("スパイラル筋断面積", "スパイラル筋間隔", "スパイラル筋降伏強度")
MAX_KINDS = 30
MAX_STEPS = 100
_SEPARATORS = re.compile(r"[、,，\s]+")


def steps(name: str, low: float, high: float, step: float) -> list[float]:
    count = floor((high - low) / step + 1e-9) + 1
    require(
        count <= MAX_STEPS,
        f"{name}の候補が {MAX_STEPS} を超えます。範囲を狭めるか、刻みを大きくしてください。",
    )
    return [round(low + i * step, 6) for i in range(count)]


def require_order(low_label: str, low: float | None, high_label: str, high: float | None) -> None:
    require(low is None or high is None or low <= high, f"「{low_label}」が「{high_label}」を超えています。")


def _listed(name: str, label: str, read: Callable[[str], T], size: Callable[[T], Any], help: str) -> Text:
    """Entries between commas, which are put in order of size."""

    def interpret(text: str) -> list[T]:
        entries = [read(entry) for entry in dict.fromkeys(_SEPARATORS.split(text)) if entry]
        require(bool(entries), "候補がありません。")
        return sorted(entries, key=size)

    return Text(name, label, interpret, help=help)


def _numbers(name: str, label: str, unit: str, low: float, high: float, help: str = "") -> Text:
    entry = Number(name, label, unit, at_least=low, at_most=high)
    return _listed(name, label, lambda text: entry.read(text, ""), float, f"{unit}。{help}".lstrip("。"))


def _bars(name: str, label: str, help: str = "") -> Text:
    return _listed(name, label, bar_named, lambda bar: bar.area, help)


def spaced_bar(text: str) -> tuple[str, float]:
    if not (found := re.fullmatch(r"(D\d\d)@([1-9]\d{1,3})", text.upper())):
        raise InputError(f"{quoted(text)}は読めません。D16@150 のように入力してください。")
    return str(bar_named(found[1])), float(found[2])


def _spaced_bars(name: str, label: str, ways: int, help: str) -> Text:
    return _listed(name, label, spaced_bar, lambda bar: bar_named(bar[0]).area / bar[1] ** ways, help)


def _members(name: str, label: str, help: str = "") -> Text:
    return _listed(name, label, str, lambda text: SUPPORT_SECTION.interpret(text).area, help)


def _length(name: str, label: str, most: float, help: str = "") -> Number:
    return Number(name, label, "m", at_least=0.01, at_most=most, help=help)


def _price(label: str, per: str, help: str = "") -> Number:
    return Number(label, label, f"円/{per}", at_least=0, at_most=1e9, default=None, help=help)


def _block(label: str, fields: list[Field], make: Callable[..., Any] = SimpleNamespace) -> Block:
    return Block(label, label, fields, make)


def _of(block: Block, *labels: str) -> list[Field]:
    return [field for label in labels for field in block.fields if field.label == label]


ADOPTED = Integer(
    "adopted",
    "採用する番号",
    at_least=1,
    at_most=MAX_KINDS,
    default=None,
    help="比較表の番号を入れて実行すると、その案を入力欄に書き込んだ写しを作ります。",
)

PILE_RANGES = _block(
    RANGES,
    [
        ADOPTED,
        optional("shortest", "杭長の下限", "m", 1, 300, "空欄は、各支持層に杭径だけ根入れする長さ。"),
        optional(
            "longest", "杭長の上限", "m", 1, 300, "空欄は、そこから 2 m 長くまで。摩擦杭では両方必要です。"
        ),
        _length("length_step", "杭長の刻み", 10),
        Integer("fewest_rows", "列数の下限", at_least=2, at_most=20, help="両方向とも。"),
        Integer("most_along", "橋軸方向の列数の上限", at_least=2, at_most=20),
        Integer("most_across", "直角方向の列数の上限", at_least=2, at_most=30),
        _numbers("spacings", "杭間隔の候補", "", 2.5, 10, "杭径に対する比。候補は「、」で区切ります。"),
        _numbers("toes", "つま先版長の候補", "m", 0.1, 20, "空欄は設計条件の値。").but(default=[]),
        _length("thinnest", "フーチング厚の下限", 10),
        _length("thickness_step", "フーチング厚の刻み", 2),
        _bars("bars", "主鉄筋径の候補", "場所打ち杭と、杭頭の補強鉄筋。"),
        Number("pitch", "主鉄筋の最小間隔", "mm", at_least=50, at_most=300, help="中心間隔。"),
        _spaced_bars("hoops", "帯鉄筋の候補", 1, "場所打ち杭。全長で同じにします。"),
        _numbers("plates", "板厚の候補", "mm", 4, 60, "鋼管杭、SC杭。全長で同じにします。"),
        _listed("mats", "フーチングの鉄筋の候補", str, bar_area, "かぶりは設計条件の値。"),
        _spaced_bars("stirrups", "スターラップの候補", 2, "間隔は両方向とも。"),
    ],
)
PILE_LIMITS = _block(
    LIMITS,
    [
        optional("along", "橋軸方向幅の上限", "m", 1, 200, "フーチング。空欄は制限なし。"),
        optional("across", "直角方向幅の上限", "m", 1, 200, "同上。"),
        Number(
            "cover",
            "フーチングの最小土かぶり",
            "m",
            at_least=0,
            at_most=20,
            help="厚さは 根入れ深さ − これ まで。",
        ),
        Flag(
            "screens",
            "適用性が×の工法",
            ("除く", "含める"),
            default=True,
            help="地層表と、以下の条件によります。",
        ),
        *_of(SITE, "支持層の土質", "中間層のれき径", "被圧水の高さ", "地下水流速", "水深"),
        *_of(SITE, "ごく軟弱な層", "ごく硬い中間層", "狭い作業空間", "振動騒音対策", "隣接構造物"),
    ],
    dict,
)
PILE_PRICES = _block(
    PRICES,
    [
        _price("杭のコンクリートの単価", "m³", "場所打ち杭。"),
        _price("鋼管の単価", "t", "鋼管杭。"),
        _price("鉄筋の単価", "t", "杭とフーチング。"),
        _price("フーチングの単価", "m³", "コンクリートと型枠。"),
        _price("掘削の単価", "m³", "埋戻しと残土処理を含めます。"),
    ],
    dict,
)
PILE_KINDS = Table(
    "kinds",
    "比較する杭",
    [
        *(
            f.but(help="")
            for f in _of(
                PILE, "工法", "杭種", "杭径", "鋼管径", "羽根径比", "PHC種別", "PC鋼材断面積", *SPIRAL
            )
        ),
        *(f.but(help="", default=None) for f in _of(PILE, "杭長", "先端支持力度")),
        _price("施工単価", "m", "杭 1 m 当たり。PHC杭とSC杭は杭材を含めます。"),
    ],
    list,
    max_rows=MAX_KINDS,
)

WALL_RANGES = _block(
    RANGES,
    [
        ADOPTED,
        Integer("most_levels", "段数の上限", at_least=0, at_most=12, help="自立式（0 段）から調べます。"),
        _numbers("tops", "第1段の深度の候補", "m", 0, 10, "候補は「、」で区切ります。"),
        _numbers("clearances", "最下段の高さの候補", "m", 0.5, 10, "掘削底面から。間の段は等間隔にします。"),
        _numbers("spacings", "水平間隔の候補", "m", 1, 20),
        _numbers("extras", "根入れの割増しの候補", "m", 0, 20, "必要根入れ長で壁体が NG のときに加えます。"),
        _members("members", "支保工の部材の候補", "切ばり、腹起し、火打ち。段ごとに選びます。"),
    ],
)
WALL_LIMITS = _block(
    LIMITS,
    [
        _length("least_gap", "段の最小間隔", 10, "鉛直方向。"),
        _length("most_gap", "段の最大間隔", 20, "同上。"),
        optional("longest", "壁体の全長の上限", "m", 1, 100, "空欄は制限なし。"),
    ],
    dict,
)
WALL_PRICES = _block(
    PRICES,
    [_price("支保工の単価", "t", "中間杭を含みます。"), _price("土留め板の単価", "m²", "親杭横矢板壁。")],
    dict,
)
WALL_KINDS = Table(
    "kinds",
    "比較する壁体",
    [
        _of(DESIGNED, "壁体")[0].but(interpret=str, help="", default=REQUIRED),
        *(field.but(help="") for field in _of(DESIGNED, "親杭間隔", "鋼種", "壁体形式")),
        _price("施工単価", "t", "壁体の鋼材 1 t 当たりの、賃料と打込み・引抜きの合計。"),
    ],
    list,
    max_rows=MAX_KINDS,
)
