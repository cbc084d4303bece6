"""What to widen or change when a kind has no design. A doubt or an error brings its own remedy."""

import re
from collections.abc import Iterable

from kiso_calc.core.review import Line, Status
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.bearing_layer import bearing_strata
from kiso_workbooks.design.pile_kinds import PileKind
from kiso_workbooks.design.pile_sizing import OF_THE_FOOTING
from kiso_workbooks.design.pile_trials import CAP
from kiso_workbooks.design.trials import ERROR, Part

ON_THE_TABLE = "それでも比べるときは、「適用性が×の工法」を「含める」にします。"
_MORE_PILES = "列数の上限、杭間隔の候補か、杭径を大きくしてください。"
_ON_PILES = (
    ("側方移動", "対策工を設けるときは、詳細条件の「側方移動の対策工」を「あり」にします。"),
    ("スパイラル筋", "この行のスパイラル筋を見直してください。"),
    ("帯鉄筋", "帯鉄筋の候補を見直してください。"),
    ("支持層への根入れ", "杭長を見直してください。"),
    ("^(押込み力|引抜き力)|負の周面摩擦", f"杭長の上限、{_MORE_PILES}"),
)
_ON_WALLS = (
    ("壁体の全長", "壁体の全長の上限を見直してください。"),
    ("中間杭", "設計条件の中間杭を見直してください。"),
    ("第[0-9]+段", "支保工の部材、水平間隔の候補か、火打ちの取付距離を見直してください。"),
    (
        "ヒービング|ボイリング|パイピング|盤ぶくれ",
        "地層表の深さと壁体の種類を確かめるか、地盤改良や地下水位の低下を検討してください。",
    ),
    ("", "剛性の大きい壁体を加えるか、段の最小間隔と最下段の高さの候補を小さくしてください。"),
)


def _first(remedies: Iterable[tuple[str, str]], fault: Line) -> str:
    return next((remedy for pattern, remedy in remedies if re.search(pattern, fault.name)), "")


def on_no_length(ground: Profile, bearing: bool) -> str:
    if not bearing:
        return "杭長の範囲に候補がありません。杭長の下限と上限、地層表の深さを確かめてください。"
    if bearing_strata(ground):
        return "杭長の範囲に、杭径だけ根入れできる支持層がありません。杭長の下限と上限、地層表の深さを確かめてください。"
    return "地層表に支持層がありません。深い層を足すか、詳細条件の「支持形式」を摩擦杭にしてください。"


def on_piles(fault: Line, part: Part, kind: PileKind) -> str:
    if fault.name == ERROR and "「先端支持力度」" in fault.reason:
        return "先端支持力度は、「比較する杭」の行に、杭長とともに入力します。"
    if fault.name == ERROR or fault.status is not Status.NG:
        return ""
    if "杭長" not in part.term.inputs:
        return "杭を変えても解消しません。躯体の寸法や配筋を見直してください。"
    if part.function == CAP or OF_THE_FOOTING.search(fault.name):
        return "根入れ深さを大きくしてフーチングを厚くできるようにするか、その鉄筋の候補を増やしてください。"
    return (
        _first(_ON_PILES, fault)
        or f"{'主鉄筋径' if kind.is_cast else '板厚'}の候補、" * (len(kind.bodies) > 1) + _MORE_PILES
    )


def on_walls(fault: Line, *, is_braced: bool) -> str:
    if fault.name == ERROR or fault.status is not Status.NG:
        return ""
    return _first(_ON_WALLS, fault) if is_braced else "段数の上限と、段の深度や間隔の範囲を見直してください。"
