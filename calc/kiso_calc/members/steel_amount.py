"""The least and the most axial steel of an RC section (道示Ⅳ(H24) 7.3; 道示Ⅳ(H29) 5.2.1)."""

from kiso_calc.core import Coefficient, Edition, Grade, Working
from kiso_calc.core.sources import DOSHI_IV_H24
from kiso_calc.materials.concrete import bending_tensile_strength
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.mechanics.shapes import Rectangle
from kiso_calc.members.checks import STRESS, Checked, Stress
from kiso_calc.members.forces import Code, SectionForces
from kiso_calc.members.rc_section import RcSection
from kiso_calc.members.strength import Resisting
from kiso_calc.members.web import Web

AMOUNT_SOURCE = DOSHI_IV_H24.at("7.3")
CRACK_MARGIN = Coefficient("最小鉄筋量を要しないひび割れの余裕", "γcr", 1.7, AMOUNT_SOURCE, Grade.B)
LEAST_PER_METRE = Coefficient("幅1m当たりの最小鉄筋量", "Asmin", 500.0, AMOUNT_SOURCE, Grade.B, "mm²/m")
LEAST_IN_COMPRESSION = AMOUNT_SOURCE.unconfirmed("圧縮部材の最小鉄筋比", "pmin", 0.8, "%")
MOST_IN_TENSION = AMOUNT_SOURCE.unconfirmed("最大引張鉄筋比", "ptmax", 2.0, "%")
MOST_IN_ALL = AMOUNT_SOURCE.unconfirmed("軸方向鉄筋の最大鉄筋比", "pmax", 6.0, "%")
AMOUNT_COEFFICIENTS = (CRACK_MARGIN, LEAST_PER_METRE, LEAST_IN_COMPRESSION, MOST_IN_TENSION, MOST_IN_ALL)
UPPER_BOUNDS = ("軸方向鉄筋比", "引張鉄筋比")
"""The rules that more steel cannot meet."""


def cracking_moment(section: RcSection, strength: float, axial: float) -> float:
    """Mc of the concrete alone in kN·m; 0 where a pull cracks it."""
    shape = section.shape
    stress = 1000 * bending_tensile_strength(strength) + axial / shape.area
    return max(stress * 2 * shape.inertia / shape.height, 0.0)


def explain_cracking(w: Working, section: RcSection, strength: float, axial: float) -> None:
    shape = section.shape
    where = {
        "σck": ("コンクリートの設計基準強度", strength, STRESS),
        "Ac": ("コンクリートの断面積", shape.area, "m²"),
        "Zc": ("コンクリートの断面係数", 2 * shape.inertia / shape.height, "m³"),
    }
    w.derive(
        "曲げ引張強度", "σbt", "0.23 * σck**(2 / 3)", bending_tensile_strength(strength), STRESS, None, where
    )
    moment = cracking_moment(section, strength, axial)
    formula = "Zc * (1000 * σbt + N / Ac)"
    formula = formula if moment else f"max({formula}, 0)"
    w.derive("ひび割れ曲げモーメント", "Mc", formula, moment, "kN·m", AMOUNT_SOURCE, where)


def _rule(name: str, value: float, limit: float, unit: str) -> Stress:
    return Stress(name, "", value, limit, AMOUNT_SOURCE, unit, detailing=True)


def steel_amount(
    code: Code,
    f: SectionForces,
    section: RcSection,
    strength: float,
    grade: RebarGrade,
    ultimate: Resisting,
    side_steel: float = 0.0,
) -> Checked:
    """The stretched face is the bottom. Mu ≧ Mc is asked for only where 1.7M exceeds Mc."""
    shape, total, cracking = (
        section.shape,
        1e6 * section.steel[0] + side_steel,
        cracking_moment(section, strength, f.axial),
    )
    raised = code[CRACK_MARGIN] * abs(f.moment)
    exempt = raised <= cracking and ultimate.capacity < cracking
    pair = (raised, cracking) if exempt else (cracking, ultimate.capacity)
    found = [(_rule("最小鉄筋量（ひび割れ曲げモーメント）", *pair, "kN·m"), "γcr * M" if exempt else "")]
    symbol, label = ("Asa", "側面を含む鋼材の断面積") if side_steel else ("As", "鋼材の断面積")
    found.append(
        (_rule(UPPER_BOUNDS[0], total / shape.area / 1e4, code[MOST_IN_ALL], "%"), f"{symbol} / Ac / 10000")
    )
    where = {symbol: (label, total, "mm²"), "σsy": ("鉄筋の降伏強度", grade.yield_strength, STRESS)}
    used = [CRACK_MARGIN, MOST_IN_ALL]
    if isinstance(shape, Rectangle) and (web := Web.of_section(section)).tension_area:
        stretched, depth, percent = web.tension_area, web.depth, web.percent
        where |= {"Ast": ("引張側の鉄筋量", stretched, "mm²"), "b": ("部材幅", shape.width, "m")}
        where["d"] = ("有効高", depth, "m")
        found.append(
            (
                _rule("最小鉄筋量（幅当たり）", code[LEAST_PER_METRE] * shape.width, stretched, "mm²"),
                "Asmin * b",
            )
        )
        found.append((_rule(UPPER_BOUNDS[1], percent, code[MOST_IN_TENSION], "%"), "Ast / (b * d) / 10000"))
        used += LEAST_PER_METRE, MOST_IN_TENSION
    if f.axial > 0:
        # The area that N needs: at σck/4 in service, which is below the allowable axial stress of any row.
        ratio, service = code[LEAST_IN_COMPRESSION] / 100, not f.is_level2
        stress = (
            ratio * grade.basic_stress + strength / 4
            if service
            else ratio * grade.yield_strength + 0.85 * strength
        )
        where["σsa'"] = ("鉄筋の許容圧縮応力度", grade.basic_stress, STRESS)
        carried = "pmin / 100 * σsa' + σck / 4" if service else "pmin / 100 * σsy + 0.85 * σck"
        needed = ratio * min(1000 * f.axial / stress, 1e6 * shape.area)
        formula = f"pmin / 100 * min(1000 * N / ({carried}), 1000000 * Ac)"
        found.append((_rule("最小鉄筋量（軸圧縮力）", needed, total, "mm²"), formula))
        used.append(LEAST_IN_COMPRESSION)

    def write(w: Working) -> None:
        explain_cracking(w, section, strength, f.axial)
        if code.edition is Edition.H29:
            w.given(
                "終局曲げモーメント", "Mu", ultimate.capacity, "kN·m", how="破壊抵抗曲げモーメントの特性値"
            )
        else:
            ultimate.explain(w, "終局曲げモーメント", "Mu")
        code.show(w, *used)
        for stress, formula in found:
            stress.explain(w, formula, "", where)

    return Checked([stress for stress, _ in found], write)
