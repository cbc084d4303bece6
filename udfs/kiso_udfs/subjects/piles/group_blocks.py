"""The layout table, and the conditions of a pile's springs, of a group and of a single pile's load."""

from kiso_calc.core.loads import LoadKind
from kiso_calc.footings.coefficients import FOOTING_MODULUS
from kiso_calc.foundation import displacement_limits
from kiso_calc.foundation.conditions import SpringConditions, Tip
from kiso_calc.foundation.displacement_limits import Structure, Survey
from kiso_calc.ground.seismic.surface import FIRM_THICKNESS, VERY_SOFT_DEPTH, VERY_SOFT_QU
from kiso_calc.piles.axial import spring as axial_spring
from kiso_calc.piles.group.layout import MAX_BATTER, MAX_PILES, SPACING_SLOPE, Layout, Position
from kiso_calc.piles.group.response import GroupConditions
from kiso_calc.piles.lateral import yielding_ground
from kiso_calc.piles.lateral.pile_beam import Fixity
from kiso_calc.piles.lateral.roadside import RoadsideLoad
from kiso_calc.piles.lateral.single import HeadLoad
from kiso_udfs.common.design_basis import SITUATION
from kiso_udfs.common.load_table import LOAD_KIND
from kiso_udfs.inputs import Block, Choice, Flag, Number, Table, overrides


def _coordinate(name: str, direction: str) -> Number:
    help = f"荷重の作用点（フーチング底面の中心）から{direction}方向に測ります。"
    return Number(
        name,
        name.upper() + "座標",
        "m",
        at_least=-100,
        at_most=100,
        aliases=(f"{direction}方向座標",),
        help=help,
    )


def _batter(name: str, direction: str, axis: str) -> Number:
    help = f"杭先端が +{axis} 側へ出る向きが正。空欄は鉛直。"
    return Number(
        name,
        f"{direction}方向斜角",
        "°",
        at_least=-MAX_BATTER,
        at_most=MAX_BATTER,
        aliases=(f"θ{axis}", *("斜角",) * (axis == "x")),
        default=0.0,
        help=help,
    )


LAYOUT = Table(
    "layout",
    "杭配置",
    [
        _coordinate("x", "橋軸"),
        _coordinate("y", "直角"),
        _batter("batter_x", "橋軸", "x"),
        _batter("batter_y", "直角", "y"),
    ],
    lambda rows: Layout([Position(**row) for row in rows]),
    max_rows=MAX_PILES,
    help="1 行が杭 1 本で、X座標、Y座標と、斜杭なら斜角の列を持ちます。",
)

HEAD = Choice(
    "head",
    "杭頭条件",
    Fixity,
    synonyms=dict.fromkeys(("固定", "剛結合", "杭頭固定", "杭頭剛結"), Fixity.FIXED)
    | dict.fromkeys(("自由", "ヒンジ結合", "杭頭ヒンジ", "杭頭自由", "ピン"), Fixity.HINGED),
    aliases=("杭頭結合", "杭頭"),
    default=Fixity.FIXED,
)
TIP = Choice(
    "tip",
    "杭先端条件",
    Tip,
    aliases=("先端条件",),
    default=None,
    help="空欄は、支持杭はヒンジ、摩擦杭は自由。",
)
_SURFACE = (VERY_SOFT_QU, VERY_SOFT_DEPTH, FIRM_THICKNESS)
SPRING_FIELDS = (
    TIP,
    Number(
        "axial_spring",
        "軸方向ばね定数",
        "kN/m",
        at_least=100,
        at_most=1e9,
        aliases=("Kv", "軸方向バネ定数"),
        default=None,
        help="載荷試験による場合。空欄は推定式。",
    ),
    Flag("vibrated", "バイブロハンマ工法", help="打込み杭の Kv の係数 a に用います。"),
    *overrides(axial_spring.OVERRIDABLE, _SURFACE),
)
_WHOLE_KH = Flag(
    "whole_kh",
    "kHの整数丸め",
    ("する", "しない"),
    help="層ごとの kH を整数に丸める計算書と桁まで合わせる場合。",
)
SPRINGS = Block("conditions", "ばねの条件", [_WHOLE_KH, *SPRING_FIELDS], SpringConditions)


def _size(name: str, label: str, help: str, *aliases: str) -> Number:
    return Number(name, label, "m", at_least=0.05, at_most=200, aliases=aliases, default=None, help=help)


GROUP = Block(
    "group",
    "杭基礎の条件",
    [
        Choice(
            "structure",
            "構造物",
            Structure,
            synonyms={"擁壁": Structure.OTHER, "その他": Structure.OTHER},
            aliases=("下部構造", "構造形式"),
            help="水平変位の制限値が決まります。",
        ),
        HEAD,
        _size(
            "width",
            "橋軸方向幅",
            "フーチングの幅。縁端距離と剛性の照査に用います。",
            "底版幅",
            "フーチング幅",
        ),
        _size("length", "直角方向幅", "フーチングの奥行き。", "橋軸直角方向幅", "奥行き"),
        _size("thickness", "フーチング厚", "", "底版厚"),
        _size("overhang", "換算突出長", "柱・壁の面からの最大の張出し。空欄は長辺の 1/2。", "張出し長"),
        Choice(
            "survey",
            "変形係数の推定方法",
            Survey,
            synonyms={
                "室内試験": Survey.SOIL_TESTS,
                "孔内水平載荷試験": Survey.SOIL_TESTS,
                "N値": Survey.PENETRATION,
            },
            default=Survey.PENETRATION,
            help="H29 の橋脚の ξ1。",
        ),
        Flag(
            "relaxed",
            "水平変位の緩和",
            ("する", "しない"),
            help="軟弱地盤の橋脚。杭径の 3.5% とし、地盤を非線形にします。",
        ),
        Number(
            "efficiency",
            "群杭の支持力低減率",
            at_least=0.01,
            at_most=1,
            default=None,
            help="杭間隔が 2.5D 未満の場合。仮想ケーソンの検討による値。",
        ),
        Number(
            "superstructure_limit",
            "上部構造から決まる変位の制限値",
            "mm",
            above=0,
            default=None,
            help="定められている場合。",
        ),
        Number(
            "superstructure_height",
            "変位の照査高さ",
            "m",
            at_least=0,
            at_most=200,
            default=0.0,
            help="その照査位置。フーチング底面から。",
        ),
        _WHOLE_KH,
        *SPRING_FIELDS,
        *overrides(
            displacement_limits.OVERRIDABLE, SPACING_SLOPE, FOOTING_MODULUS, yielding_ground.OVERRIDABLE
        ),
    ],
    GroupConditions,
)

FORCE = Number("force", "水平力", "kN", aliases=("H", "水平荷重"))
MOMENT = Number(
    "moment",
    "モーメント",
    "kN·m",
    aliases=("M",),
    default=0.0,
    help="杭頭ヒンジの場合。水平力と同じ側へ倒す向きが正。",
)
FREE_HEAD = HEAD.but(default=Fixity.HINGED, help="剛結は杭頭が回転しない条件。")
HEAD_LOAD = Block(
    "load",
    "杭頭の荷重",
    [
        FORCE,
        MOMENT,
        FREE_HEAD,
        TIP,
        _WHOLE_KH,
        SITUATION.but(help="地震時は α を 2 倍し、DE を乗じます。"),
        *overrides(_SURFACE),
    ],
    HeadLoad,
)
ROADSIDE_LOAD = Block(
    "load",
    "付属施設の荷重",
    [
        FORCE.but(above=0, aliases=("H", "水平荷重", "風荷重"), help="杭 1 本に働く値。"),
        Number(
            "height",
            "作用高さ",
            "m",
            at_least=0,
            at_most=100,
            aliases=("水平力作用位置",),
            help="地表面から。",
        ),
        Number("axial", "鉛直力", "kN", at_least=0, aliases=("V",), default=0.0),
        LOAD_KIND.but(default=LoadKind.WIND, help="許容応力度の割増しが決まります。"),
        Number(
            "displacement_limit",
            "許容変位",
            "mm",
            above=0,
            aliases=("基準変位量",),
            default=15.0,
            help="地表面の位置。",
        ),
    ],
    RoadsideLoad,
)
