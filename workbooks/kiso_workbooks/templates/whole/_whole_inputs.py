"""The inputs of a whole design on piles. Each fact has one cell, and the blocks of the functions link to it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from kiso_calc.core.loads import Direction
from kiso_calc.footings import coefficients as spread_footing
from kiso_calc.members import MEMBER_COEFFICIENTS, RC_COEFFICIENTS
from kiso_calc.piles.group.layout import MAX_PILES
from kiso_udfs.common.seismic_fields import BASE_DEPTH
from kiso_udfs.inputs import Block, Field, Integer, Number
from kiso_udfs.subjects.footings.blocks import SITE_FIELDS
from kiso_udfs.subjects.piles.cap_blocks import CAP
from kiso_udfs.subjects.piles.group import JOINT
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Ref
from kiso_workbooks.layout.findings import Finding
from kiso_workbooks.layout.formulas import linked
from kiso_workbooks.layout.trial_soil import missing_base
from kiso_workbooks.templates.piles._pile_on_site import pile_on_site

USUAL_SPACING = 2.5
"""Diameters: the least at which piles bear as single ones."""
OF_SPREAD_FOOTINGS = (
    *(f.label for f in SITE_FIELDS if f.label not in ("地下水位", "斜面傾斜角", "前面余裕幅")),
    *(coefficient.name for coefficient in spread_footing.OVERRIDABLE),
)
OF_MEMBERS = tuple(coefficient.name for coefficient in (*RC_COEFFICIENTS, *MEMBER_COEFFICIENTS))
_NOT_SHARED = {*OF_MEMBERS, "設計基準強度", "鉄筋材質", "構造物"}
"""One label in several blocks, where each member has a value of its own."""
_OF_OTHER_PILES = (
    *("杭種", "板厚", "鋼管材質", "鋼管径", "羽根径比", "PHC種別", "PC鋼材断面積", "PC鋼材径"),
    *("スパイラル筋断面積", "スパイラル筋間隔", "スパイラル筋降伏強度", "先端支持力度"),
)


def line(block: Block, label: str, /, **changes: Any) -> Field:
    return next(field for field in block.fields if field.label == label).but(**changes)


def lines(block: Block, example: Mapping[str, object], **helps: str) -> dict[Field, object]:
    """Lines of a block with the example's values, some with a help text for this book."""
    return {
        line(block, label, **({"help": helps[label]} if label in helps else {})): value
        for label, value in example.items()
    }


def length(label: str, help: str = "") -> Number:
    return Number(label, label, "m", above=0, at_most=200, default=None, help=help)


class Facts:
    """Cells by their labels. A block's line of the same label reads the cell, and is no input itself."""

    def __init__(self, book: Book) -> None:
        self.book, self._cells = book, dict[str, Ref]()

    def __getitem__(self, label: str) -> Ref:
        return self._cells[label]

    def number(self, label: str) -> float:
        """In the example."""
        value = self[label].value
        assert isinstance(value, int | float), label
        return value

    def enter(self, heading: str, example: Mapping[Field, object], **options: Any) -> None:
        self._cells |= self.book.everyday(heading, example, **options)

    def derive(self, found: Mapping[str, tuple[Field, Ref]]) -> None:
        """Shows values that follow from the inputs. Each then stands for the label that is its key."""
        cells = self.book.everyday("入力から決まる値", dict(found.values()))
        self._cells |= {label: cells[field.label] for label, (field, _) in found.items()}

    def compute_with(self, *labels: str, optional: bool = False) -> None:
        self.book.numbers += [Ref(self[label].formula, None) if optional else self[label] for label in labels]

    def block(
        self, block: Block, given: Mapping[str, object], *, hide: Iterable[str] = (), own: Sequence[str] = ()
    ) -> Ref:
        """The lines in `own` stay inputs, whatever else has their label. New inputs become facts."""
        hidden = set(hide)
        labels = [f.label for f in block.fields if f.label not in {*hidden, *own, *_NOT_SHARED}]
        links = {label: linked(self[label]) for label in labels if label in self._cells}
        whole = self.book.block(block, {**links, **given}, hide=hidden & {f.label for f in block.fields})
        cells = self.book.cells[block.label]
        self._cells |= {label: cells[label] for label in labels if label in cells}
        return whole


def enter_site(facts: Facts, example: Mapping[Field, object], unknown: Sequence[str] = ()) -> None:
    """The example says nothing about the `unknown` lines of another site."""
    book = facts.book
    on_site: dict[str, object] = dict.fromkeys(unknown) if book.site else {}
    if book.site and (base := missing_base(book.site.soil)):
        on_site["基盤面深度"] = base
        why = f"地層表が耐震設計上の基盤面に達していないため、基盤面深度は仮に地層表の下端（{base:g} m）としました。"
        book.site_notes.append(why)
        remedy = "地層を足して空欄に戻すか、基盤面の深さを入力してください。"
        book.findings.append(Finding.doubt("基盤面深度", why + remedy, Ref(f"基盤面深度={base}", False)))
    if book.site and book.site.water_depth is None:
        book.site_notes.append(
            "このひな形では、地下水位が空欄の間は、地下水なしではなく地表面の水位として計算します。"
        )
    facts.enter("基準と現場", {**example, BASE_DEPTH: None}, on_site=on_site)


def enter_piles(
    facts: Facts, pile: Mapping[str, object], rows: tuple[int, int], bars: Mapping[str, object]
) -> None:
    """The footing's depth is entered before."""
    plan: dict[Field, object] = {}
    for direction, count in zip(Direction, rows, strict=True):
        label = f"{direction}方向の列数"
        plan[Integer(label, label, at_least=1, at_most=MAX_PILES)] = count
    for direction in Direction:
        help = f"空欄は杭径の {USUAL_SPACING:g} 倍。{direction}方向幅があれば、その幅に等間隔。"
        plan[length(f"{direction}方向の杭間隔", help)] = None
    size = {label: pile[label] for label in ("工法", "杭径", "杭長")}
    body = {label: value for label, value in pile.items() if label not in (*size, "定着長")}
    others = [
        *(line(PILE, label) for label in _OF_OTHER_PILES),
        *(line(JOINT, f"補強鉄筋{what}", help="杭頭の結合部。") for what in ("径", "本数", "かぶり")),
    ]
    facts.enter(
        "杭",
        lines(PILE, size, 杭長="フーチングの底面から。")
        | plan
        | lines(PILE, body)
        | lines(JOINT, {"定着長": pile["定着長"]}),
        folded=("鋼管杭、PHC杭、SC杭の入力", others),
        on_site=pile_on_site(facts.book, {**pile, "杭頭深度": facts.number("根入れ深さ")}, judges_de=True),
    )
    facts.enter("フーチングの配筋", lines(CAP, bars))
    facts.compute_with("杭径", "杭長", "根入れ深さ", *(field.label for field in plan))


def _plan(facts: Facts, direction: Direction) -> dict[str, tuple[Field, Ref]]:
    """The outer piles stand one diameter from the edge, unless both spacing and width are entered."""
    count, spacing, width = (f"{direction}方向{what}" for what in ("の列数", "の杭間隔", "幅"))
    gaps, diameter, typed = facts.number(count) - 1, facts.number("杭径"), facts[width].value
    apart = (facts.number(width) - 2 * diameter) / gaps if typed else round(USUAL_SPACING * diameter, 3)
    spread = f"MAX(杭径,({width}-2*杭径)/MAX({count}-1,1))"
    by_spacing = f'IF({spacing}<>"",{spacing},IF({width}="",ROUND({USUAL_SPACING}*杭径,3),{spread}))'
    by_width = f'IF({width}<>"",{width},ROUND(({count}-1)*採用する{spacing}+2*杭径,6))'
    return {
        spacing: (length(f"採用する{spacing}"), Ref(by_spacing, apart)),
        width: (length(f"採用する{width}"), Ref(by_width, typed or round(gaps * apart + 2 * diameter, 6))),
    }


def derive_plan(facts: Facts) -> None:
    facts.compute_with("橋軸方向幅", "直角方向幅", optional=True)
    water = facts["地下水位"]
    level = length("採用する地下水位", "地下水位が空欄の間は地表面とし、総合判定を OK にしません。")
    found = {"地下水位": (level, Ref(f'IF({water.formula}="",0,{water.formula})', water.value))}
    facts.derive(_plan(facts, Direction.LONGITUDINAL) | _plan(facts, Direction.TRANSVERSE) | found)
