"""The table of a wall's supports: struts, anchors and tie rods, a row for each level."""

from kiso_calc.core import InputError
from kiso_calc.retaining import (
    SupportKind,
    WallSupport,
)
from kiso_calc.retaining.schedule import MAX_STAGES
from kiso_calc.retaining.supports import MAX_SUPPORTS
from kiso_udfs.common.member_fields import (
    SUPPORT_SECTION,
    WALE_SECTION,
)
from kiso_udfs.inputs import Choice, Integer, Number, Table
from kiso_udfs.inputs.table import Row
from kiso_udfs.subjects.retaining.fields import optional_size

SUPPORT_DEPTH = Number(
    "depth",
    "深度",
    "m",
    at_least=-100,
    at_most=100,
    aliases=("設置深度", "深さ", "切ばり深さ"),
    help="上の段から順に。",
).but(also=("設置位置",))


def _supports(rows: list[Row]) -> list[WallSupport]:
    supports = []
    for number, row in enumerate(rows, 1):
        in_kn = {"young": 1000 * row["young"]} if "young" in row else {}
        try:
            supports.append(WallSupport(**{**row, **in_kn}))
        except InputError as error:
            raise InputError(f"支保工表の第{number}段：{error}") from None
    return supports


def _stage_number(name: str, label: str, help: str) -> Integer:
    return Integer(name, label, at_least=1, at_most=MAX_STAGES, default=None, help=help)


SUPPORTS = Table(
    "supports",
    "支保工表",
    [
        SUPPORT_DEPTH,
        Choice(
            "kind",
            "種類",
            SupportKind,
            synonyms={
                "切梁": SupportKind.STRUT,
                "切りばり": SupportKind.STRUT,
                "盛替えばり": SupportKind.RESTRUT,
            }
            | {"グラウンドアンカー": SupportKind.ANCHOR, "盛替": SupportKind.RESTRUT},
            aliases=("形式",),
            default=None,
            help="空欄は切ばり。盛替えは、上の段を撤去するための支点。",
        ),
        SUPPORT_SECTION.but(name="member", label="切ばり", aliases=("部材", "鋼材", "切梁"), default=None),
        WALE_SECTION.but(name="wale", label="腹起し", aliases=("腹起",), default=None, help=""),
        SUPPORT_SECTION.but(name="knee_brace", label="火打ち", aliases=("火打",), default=None, help=""),
        optional_size(
            "length",
            "長さ",
            "m",
            "切ばりは全長（空欄は掘削の辺）、アンカーは自由長。",
            "自由長",
            "切ばり長",
        ),
        optional_size("spacing", "水平間隔", "m", "", "間隔"),
        Number(
            "angle", "傾角", "°", at_least=0, at_most=75, default=None, help="アンカーの、水平からの角度。"
        ),
        optional_size("area", "断面積", "mm²", "アンカー、タイロッド 1 本の値。"),
        Number(
            "young", "ヤング係数", "N/mm²", at_least=1e3, at_most=3e5, default=None, help="空欄は 2.0×10⁵。"
        ),
        optional_size(
            "spring", "ばね定数", "kN/m/m", "壁 1 m 当たりの水平ばね。空欄は部材から計算。", "バネ定数"
        ),
        Number(
            "preload",
            "プレロード",
            "kN",
            at_least=0,
            aliases=("初期緊張力",),
            default=None,
            help="1 本の軸力。",
        ),
        optional_size("allowable_pull", "許容引張力", "kN", "アンカー、タイロッド 1 本の値。"),
        _stage_number("set_at", "設置段階", "その段階の初めに設置。空欄は掘り下げた直後。"),
        _stage_number("removed_at", "撤去段階", "その段階の初めに撤去。"),
        optional_size("backfill", "埋戻し深さ", "m", "慣用法。この段を撤去するときの、埋戻し面の深度。"),
        Integer(
            "wale_count",
            "腹起しの本数",
            at_least=1,
            at_most=4,
            default=None,
            help="二重腹起しは 2。空欄は 1（KISO_ANCHOR では上下の 2 本）。",
        ),
        SUPPORT_SECTION.but(name="corner_brace", label="隅火打ち", default=None, help="空欄は火打ちと同じ。"),
        optional_size(
            "bond_length", "定着長", "m", "アンカー体の長さ。空欄は必要な長さ。", "アンカー体長"
        ).but(at_most=100),
        optional_size(
            "tendon_perimeter", "テンドンの周長", "mm", "空欄は、断面積が等しい円の周長（安全側）。"
        ),
    ],
    _supports,
    max_rows=MAX_SUPPORTS,
    help="1 行が 1 段です。深度、切ばり、長さ、水平間隔などの列を持ちます。",
)
