"""The lines of the pile block that describe the body: its materials and reinforcement."""

from typing import Any

from kiso_calc.core import Coefficient
from kiso_calc.core.errors import require
from kiso_calc.foundation.pile import MAX_SECTIONS, PhcClass, PileType, Segment
from kiso_calc.materials.steel import PipeGrade
from kiso_calc.members import MEMBER_COEFFICIENTS
from kiso_calc.members.precast import PRECAST_COEFFICIENTS
from kiso_calc.members.rc_section import MAX_BARS
from kiso_calc.piles.body.details import SPIRAL_COVER
from kiso_calc.piles.body.joint import BEARING_RATIO
from kiso_calc.piles.sections import SOIL_CEMENT_MODULUS
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH, REBAR_GRADE
from kiso_udfs.inputs import Choice, Field, Integer, Number
from kiso_udfs.inputs.numbers import optional
from kiso_udfs.inputs.plausibility import Bounds
from kiso_udfs.inputs.unused import Values


def _usual_modulus(values: Values) -> Bounds:
    """Steel's modulus typed for an SC pile would make it several times too stiff."""
    lined = values["pile_type"] is PileType.SC or values["concrete_thickness"] or values["phc_class"]
    return None, 2.1e5 if values["steel_thickness"] and not lined else 5e4


BODY_OVERRIDABLE: tuple[Coefficient, ...] = (
    SOIL_CEMENT_MODULUS,
    BEARING_RATIO,
    SPIRAL_COVER,
    *PRECAST_COEFFICIENTS,
    *MEMBER_COEFFICIENTS,
)
BODY_FIELDS: tuple[Field, ...] = (
    Number(
        "corrosion",
        "腐食代",
        "mm",
        at_least=0,
        at_most=20,
        aliases=("腐食しろ", "腐食減厚", "錆代"),
        default=1.0,
        help="鋼管の外面。",
    ),
    Choice("pipe_grade", "鋼管材質", PipeGrade, aliases=("鋼種", "材質"), default=PipeGrade.SKK400),
    optional(
        "young", "ヤング係数", "N/mm²", 1e3, 3e5, "鋼管杭は鋼材、ほかはコンクリート。空欄は標準値。", "E"
    ).but(usual=_usual_modulus),
    CONCRETE_STRENGTH.but(default=None, help="空欄は、場所打ち杭 24、PHC杭とSC杭 80。"),
    BAR.but(default=None, aliases=("主鉄筋", "軸方向鉄筋径"), help="場所打ち杭。"),
    Integer("bar_count", "主鉄筋本数", at_least=3, at_most=MAX_BARS, aliases=("鉄筋本数",), default=None),
    optional("cover", "主鉄筋かぶり", "m", 0.01, 1, "杭の表面から主鉄筋の中心まで。", "かぶり"),
    REBAR_GRADE,
    Number(
        "aggregate", "粗骨材最大寸法", "mm", at_least=5, at_most=100, default=25.0, help="鉄筋のあきの照査。"
    ),
    BAR.but(name="hoop", label="帯鉄筋径", aliases=("帯鉄筋",), default=None, help="場所打ち杭。"),
    optional("hoop_spacing", "帯鉄筋間隔", "mm", 30, 2000, "杭頭から杭径の 2 倍までの中心間隔。"),
    optional(
        "lower_hoop_spacing", "一般部帯鉄筋間隔", "mm", 30, 2000, "それより下。空欄は帯鉄筋間隔と同じ。"
    ),
    Choice("phc_class", "PHC種別", PhcClass, default=None, help="有効プレストレスは 4、8、10 N/mm²。"),
    optional(
        "tendon_area",
        "PC鋼材断面積",
        "mm²",
        50,
        1e5,
        "PHC杭の全本数の合計。M-φ と H29 の照査に必要です。",
        "Ap",
    ),
    optional("tendon_radius", "PC鋼材配置半径", "m", 0.02, 5, "空欄は肉厚の中心。"),
    optional("tendon_diameter", "PC鋼材径", "mm", 2, 40, "杭頭をカットオフする PHC杭。"),
    optional("spiral_area", "スパイラル筋断面積", "mm²", 1, 1000, "PHC杭。1 本の値。"),
    optional("spiral_spacing", "スパイラル筋間隔", "mm", 10, 1000, "PHC杭。"),
    optional("spiral_strength", "スパイラル筋降伏強度", "N/mm²", 200, 2000, "PHC杭。"),
)

_LOWER_LINES: tuple[Field, ...] = (
    optional("top", "位置", "m", 0.1, 300, "杭頭から、この断面の上端まで。続く行の空欄は、上の断面と同じ。"),
    optional("steel_thickness", "板厚", "mm", 1, 100, "鋼管杭、SC杭。"),
    Choice("pipe_grade", "鋼管材質", PipeGrade, default=None),
    BAR.but(default=None),
    Integer("bar_count", "主鉄筋本数", at_least=3, at_most=MAX_BARS, default=None),
    Choice(
        "phc_class",
        "PHC種別",
        PhcClass,
        default=None,
        help="SC杭の下に入力すると、ここから PHC杭になります。",
    ),
    optional("tendon_area", "PC鋼材断面積", "mm²", 50, 1e5, "PHC杭。種別を変えたら入力します。"),
)
_NUMBERS = range(2, MAX_SECTIONS + 1)
SEGMENT_FIELDS = tuple(
    line.but(
        name=f"{line.name}_{n}",
        label=f"第{n}断面{line.label}",
        aliases=(f"第{n}断面の{line.label}", *[f"第{n - 1}断面変化位置"] * (line.name == "top")),
    )
    for n in _NUMBERS
    for line in _LOWER_LINES
)
SEGMENT_LABELS = tuple(field.label for field in SEGMENT_FIELDS)


def take_segments(values: dict[str, Any]) -> tuple[Segment, ...]:
    """Takes the lines of the lower sections out of a block's values."""
    segments: list[Segment] = []
    for n in _NUMBERS:
        lines = {line.name: values.pop(f"{line.name}_{n}", None) for line in _LOWER_LINES}
        if any(value is not None for value in lines.values()):
            require(lines["top"] is not None, f"「第{n}断面位置」がありません。")
            require(len(segments) == n - 2, f"第{n}断面の前に、第{n - 1}断面を入力してください。")
            segments.append(Segment(**lines))
    return tuple(segments)
