"""A long pile in uniform ground by Chang's formulas, with its steps (北海道開発局 4.2.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

from kiso_calc.core import DataTable, Quantity, Result, Working
from kiso_calc.core.errors import positive, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.numeric import spaced
from kiso_calc.core.sources import Source
from kiso_calc.mechanics.chang import Chang, head_springs
from kiso_calc.piles.lateral.figures import response_by_depth
from kiso_calc.piles.lateral.pile_beam import Fixity

CHANG_SOURCE = Source("Chang の式")
PROFILE_COLUMNS = ("深度(m)", "変位(mm)", "曲げモーメント(kN·m)", "せん断力(kN)")


@dataclass(frozen=True)
class ChangPile(Result):
    beam: Chang
    head: Fixity

    @property
    def springs(self) -> tuple[float, float, float]:
        return head_springs(self.beam.ei, self.beam.beta, self.beam.height, fixed=self.head is Fixity.FIXED)

    @property
    def largest_moment(self) -> float:
        beam = self.beam
        return max(abs(beam.head_moment), abs(beam.ground_moment), abs(beam.peak_moment))

    def quantities(self) -> Iterator[Quantity]:
        beam, (k1, k2, k4) = self.beam, self.springs
        yield Quantity("杭頭変位", "δ", 1000 * beam.head_displacement, "mm")
        yield Quantity("地表面変位", "f", 1000 * beam.ground_displacement, "mm")
        yield Quantity("杭頭傾斜角", "α", -beam.rotation(-beam.height), "rad")
        yield Quantity("杭頭曲げモーメント", "Mt", beam.head_moment, "kN·m")
        yield Quantity("地中部最大曲げモーメント", "Mm", beam.peak_moment, "kN·m")
        yield Quantity("地中部最大曲げモーメントの深さ", "lm", beam.peak_depth, "m", "地表面から")
        yield Quantity("最大曲げモーメント", "Mmax", self.largest_moment, "kN·m", "絶対値")
        yield Quantity("第1不動点の深さ", "l", beam.still_depth, "m")
        yield Quantity("ばね定数K1", "K1", k1, "kN/m")
        yield Quantity("ばね定数K2", "K2", k2, "kN/rad")
        yield Quantity("ばね定数K3", "K3", k2, "kN·m/m")
        yield Quantity("ばね定数K4", "K4", k4, "kN·m/rad")

    def profile(self, bottom: float) -> list[tuple[float, ...]]:
        beam = self.beam
        above = spaced(-beam.height, 0.0, 8)[:-1] if beam.height else []
        depths = [*above, *sorted({*spaced(0.0, bottom, 40), min(beam.peak_depth, bottom)})]
        return [(x, 1000 * beam.displacement(x), beam.moment(x), beam.shear(x)) for x in depths]

    def tables(self) -> Iterator[DataTable]:
        yield DataTable("深度別断面力", PROFILE_COLUMNS, lambda: self.profile(2 * pi / self.beam.beta))

    def figures(self) -> Iterator[Figure]:
        yield response_by_depth(self.profile(2 * pi / self.beam.beta))

    def remarks(self) -> Iterator[str]:
        yield f"杭頭条件は{self.head}としました。"

    def explain(self, steps: Working) -> None:
        beam, (k1, k2, k4) = self.beam, self.springs
        steps.given("曲げ剛性", "EI", beam.ei, "kN·m²")
        steps.given("杭の特性値", "β", beam.beta, "1/m")
        self.explain_response(steps)
        arm = "(1 + β * h)"
        if self.head is Fixity.HINGED:
            steps.derive("ばね定数", "K1", f"3 * EI * β**3 / ({arm}**3 + 0.5)", k1, "kN/m", CHANG_SOURCE)
            return
        steps.derive("ばね定数", "K1", f"12 * EI * β**3 / ({arm}**3 + 2)", k1, "kN/m", CHANG_SOURCE)
        steps.derive("ばね定数（K3 も同じ）", "K2", "K1 * (h + 1 / β) / 2", k2, "kN/rad", CHANG_SOURCE)
        formula = f"4 * EI * β / {arm} * ({arm}**3 + 0.5) / ({arm}**3 + 2)"
        steps.derive("ばね定数", "K4", formula, k4, "kN·m/rad", CHANG_SOURCE)

    def explain_response(self, steps: Working) -> None:
        """From EI and β, which are already among the steps."""
        beam = self.beam

        def derive(label: str, symbol: str, formula: str, value: float, unit: str) -> None:
            steps.derive(label, symbol, formula, value, unit, CHANG_SOURCE)

        steps.given("水平力", "H", beam.force, "kN")
        steps.given("地表面からの作用高さ", "h", beam.height, "m")
        if self.head is Fixity.FIXED:
            derive("杭頭曲げモーメント", "Mt", "-H * (1 + β * h) / (2 * β)", beam.head_moment, "kN·m")
        else:
            steps.given("杭頭のモーメント", "Mt", beam.head_moment, "kN·m")
        derive("地表面の曲げモーメント", "M0", "Mt + H * h", beam.ground_moment, "kN·m")
        derive("地中部最大の深さ", "lm", "(π / 2 - atanr(1 + 2 * β * M0 / H)) / β", beam.peak_depth, "m")
        formula = "H / (2 * β) * sqrt((1 + 2 * β * M0 / H)**2 + 1) * exp(-β * lm)"
        derive("地中部最大曲げモーメント", "Mm", formula, beam.peak_moment, "kN·m")
        derive(
            "地表面変位", "f", "1000 * (H + β * M0) / (2 * EI * β**3)", 1000 * beam.ground_displacement, "mm"
        )
        derive("地表面の傾斜角", "θ0", "(H + 2 * β * M0) / (2 * EI * β**2)", -beam.rotation(0.0), "rad")
        formula = "f + 1000 * (θ0 * h + H * h**3 / (3 * EI) + Mt * h**2 / (2 * EI))"
        derive("作用位置の変位", "δ", formula, 1000 * beam.head_displacement, "mm")


def chang_pile(
    ei: float,
    beta: float,
    force: float,
    height: float = 0.0,
    head: Fixity = Fixity.HINGED,
    moment: float = 0.0,
) -> ChangPile:
    """A hinged head may also carry a moment, positive where it bends the pile as the force does.

    >>> round(chang_pile(23_840, 0.5464, 25.1, 3.34).beam.peak_depth, 3)  # 北海道開発局 4.2.4
    0.388
    """
    positive("水平力", force)
    if head is Fixity.HINGED:
        return ChangPile(Chang(ei, beta, force, height, moment), head)
    require(moment == 0, "杭頭が剛結（回転しない）の場合、モーメントは入力できません。")
    return ChangPile(Chang.fixed_head(ei, beta, force, height), head)
