"""Where the conventional method does not describe a wall."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from kiso_calc.core import Check
from kiso_calc.retaining.conventional.spans import is_wide
from kiso_calc.retaining.design import STANDING
from kiso_calc.retaining.embedment import heaving_on_the_way
from kiso_calc.retaining.pressures.apparent import SHALLOW
from kiso_calc.retaining.pressures.balance import rankine_sides
from kiso_calc.retaining.supports import OVERDIG

if TYPE_CHECKING:
    from kiso_calc.retaining.conventional.strutted import StruttedWall

_LONG_EMBEDMENT = 1.8
_HEAVY_SURCHARGE = 20.0
"""kN/m²: twice that for which the apparent pressure is stated."""
_USE_STAGED = "弾塑性法で確認してください。"


def embedment_doubts(design: "StruttedWall") -> Iterator[Check]:
    wall, final, toe = design.wall, design.final, design.embedment.toe
    if not wall.section.soldier and design.needed(final) > _LONG_EMBEDMENT * wall.depth:
        why = "つり合い深さによる根入れ長が掘削深さの 1.8 倍を超えます。"
        yield Check.not_made("過大な根入れ長", why, "支保工の配置の見直しや地盤改良を検討してください。")
    if final.balance.toe < toe <= design.ground.depth:
        pivot = final.balance.pivot
        sides = rankine_sides(final.cut, wall.section, wall.floor.value, sides=wall.side_resistance)(toe)
        driving, resisting = (side.between(pivot, toe).moment(pivot) for side in sides)
        if resisting < driving:
            why = "つり合い深さより下が弱く、壁の先端まで含めると作用モーメントが抵抗モーメントを上回ります。"
            yield Check.not_made("つり合い深さより下の地盤", why, _USE_STAGED)
    if any((need.length or 0.0) > design.embedment.adopted + 1e-9 for need in design.elastic_lengths):
        why = "壁が自立する段階で、根入れが半無限長とみなす長さに足りません。"
        yield Check.not_made("自立時の根入れ長", why, f"根入れを延ばすか、{_USE_STAGED}")


def sequence_doubts(design: "StruttedWall") -> Iterator[Check]:
    if design.wall.displacement_limit is not None:
        yield Check.not_made("最大変位", "慣用法では変位を求められません。", _USE_STAGED)
    if design.wall.depth > SHALLOW and design.final.cut.surcharge > _HEAVY_SURCHARGE:
        why = f"{_HEAVY_SURCHARGE:g} kN/m² を超えています。慣用法の断面決定用土圧は、上載荷重を増やしても深部では増えません。"
        yield Check.not_made("大きな上載荷重", why, _USE_STAGED)
    if design.unknown:
        yield Check.not_made(STANDING, design.unknown, "第1段の設置前の照査に必要なため、入力してください。")
    for name, cantilever in design.cantilevers.items():
        if design.choice_at(cantilever.cut.depth, False).beyond:
            why = f"{name}の高さが自立式の適用範囲を超えています。"
            yield Check.not_made("自立時の適用範囲", why, "支保工や盛替えの位置を上げてください。")
    wide = [b for a, b in pairwise(design.levels) if is_wide(b.depth - a.depth) and not b.pulls]
    if wide and not design.removals:
        why = "切ばりの鉛直間隔が標準（3 m 程度）より大きく、撤去時の検討が必要です。"
        yield Check.not_made("撤去時", why, "支保工表に「盛替え」の行か「埋戻し深さ」を入力してください。")
    if any(
        support.preload and (support.spacing is None or reaction.preload > reaction.from_pressure)
        for support, reaction in zip(design.supports, design.worst_reactions, strict=True)
    ):
        why = "プレロードが分担する側圧を超えるか、水平間隔が空欄です。それによる壁の曲げは慣用法では求められません。"
        yield Check.not_made("プレロード", why, _USE_STAGED)
    depths, overdig = [level.depth for level in design.levels], OVERDIG.given(design.wall.overrides).value
    digs = (
        (min(z + overdig, design.wall.depth), above)
        for above, z in zip([None, *depths], depths, strict=False)
    )
    yield from heaving_on_the_way(design.ground, design.embedment, digs)
    order = [level.set_at for level in design.levels if level.set_at]
    if any(later <= earlier for earlier, later in pairwise(order)):
        yield Check.not_made(
            "設置段階", "慣用法は、掘削に合わせて上から 1 段ずつ設置する手順が前提です。", _USE_STAGED
        )
