"""A search from start to end: each winner is recomputed in the book itself, ranked, and written to a copy."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from kiso_calc.core import InputError
from kiso_calc.core.errors import require
from kiso_calc.core.review import Status, review
from kiso_udfs.inputs.cells import Cell
from kiso_udfs.runtime.presenting import OVERALL
from kiso_udfs.runtime.verdict_table import read_lines
from kiso_udfs.subjects.tools.verdict import OUTLINE, SIGN_OFFS
from kiso_workbooks import findings, processes
from kiso_workbooks.design import conditions
from kiso_workbooks.design.comparison import REMARKS, Entry, write_comparison
from kiso_workbooks.design.piles import PileDesigns
from kiso_workbooks.design.trials import NOT_A_WHOLE_DESIGN, VERDICT, Cells, Proposal, open_names, told
from kiso_workbooks.design.walls import WallDesigns
from kiso_workbooks.engine.evaluation import Evaluation
from kiso_workbooks.files import StrPath, destination, refuse_overwriting
from kiso_workbooks.outputs import write_output
from kiso_workbooks.recalc import open_elsewhere, store_values
from kiso_workbooks.xlsx.addresses import Position
from kiso_workbooks.xlsx.book import Book, open_book
from kiso_workbooks.xlsx.sheet import Sheet
from kiso_workbooks.xlsx.writing import Content, rewritten

Designs = PileDesigns | WallDesigns

_VERDICTS = ("OK", "NG", "－")
_MEND_THE_BOOK = "いまの入力で計算できるようにしてから実行してください。"


@dataclass(frozen=True)
class Comparison:
    entries: list[Entry]
    """In the order of the sheet."""
    remarks: list[str]
    warnings: list[str]
    adopted: Entry | None
    path: Path


def designs_in(cells: Cells) -> Designs:
    """Of a book whose stored values are fresh."""
    return PileDesigns(cells) if conditions.PILE_KINDS.label in cells else WallDesigns(cells)


def _proposer(data: bytes) -> Callable[[int], Proposal]:
    return designs_in(Cells(Book(data))).propose


def _by_sheet(cells: Cells, inputs: Mapping[str, Cell]) -> dict[Sheet, dict[Position, Cell]]:
    found: dict[Sheet, dict[Position, Cell]] = {}
    for name, value in inputs.items():
        sheet, area = cells.range(name)
        found.setdefault(sheet, {})[area.corner] = float(value) if type(value) is int else value
    return found


class _Recomputation:
    """The whole book in the engine, as `kiso calc` computes it."""

    def __init__(self, book: Book) -> None:
        self.cells = Cells(book)
        kinds = conditions.PILE_KINDS, conditions.WALL_KINDS
        require(
            any(table.label in self.cells for table in kinds), f"比較の条件がありません。{NOT_A_WHOLE_DESIGN}"
        )
        for name in (conditions.COMPARISON, REMARKS):
            self.cells.range(name)
        self.evaluation, self._changed = Evaluation(book, record_arguments=True), dict[str, Cell]()
        require(not self._unconfirmed(), _MEND_THE_BOOK + self._unconfirmed())

    def _unconfirmed(self) -> str:
        evaluation, (sheet, area) = self.evaluation, self.cells.range(OVERALL)
        source = evaluation.unconfirmed.get(evaluation.owners[sheet].get(area.corner))  # type: ignore[arg-type]
        return f"{source} を再計算できません。" if source else ""

    def trouble(self) -> str:
        evaluation, (sheet, area) = self.evaluation, self.cells.range(OVERALL)
        if unconfirmed := self._unconfirmed():
            return unconfirmed
        if evaluation.value(sheet, area.corner) in _VERDICTS:
            return ""
        # A reason that quotes an error's code only passes on an earlier one.
        reasons = (failure.reason for failure in findings.failures(evaluation))
        return min(reasons, key=lambda reason: "（#" in reason, default=f"{OVERALL}がエラーです。")

    def entry(self, number: int, proposal: Proposal) -> Entry:
        """A proposal stands only if the book agrees with the search."""
        if not proposal.inputs:
            return Entry(number, proposal)
        inputs = {name: self.cells[name] for name in self._changed} | dict(proposal.inputs)
        self.evaluation.change(_by_sheet(self.cells, inputs))
        self._changed = inputs

        def withdrawn(why: str) -> Entry:
            return Entry(
                number, replace(proposal, inputs={}, reason=f"見つけた案でブックを再計算すると、{why}")
            )

        if trouble := self.trouble():
            return withdrawn(f"エラーになります。{trouble}")
        calls = (made for site in self.evaluation.sites for made in site.made.values())
        table, signed, *_ = next(c.args for c in calls if c.function == VERDICT and OUTLINE in c.args)
        lines = list(read_lines(table))
        whole = review(lines, SIGN_OFFS.build(SIGN_OFFS.parse(signed)) or {}, whole=True)
        unforeseen = set(open_names(lines)) - set(proposal.left_open)
        if faults := whole.having(Status.NG) or [line for line in lines if line.name in unforeseen]:
            return withdrawn(told(faults[0]))
        sheet, area = self.cells.range(OVERALL)
        if (verdict := str(self.evaluation.value(sheet, area.corner))) == "NG":
            return withdrawn(f"{OVERALL}が NG です。")
        left = (("未照査", Status.OPEN), ("確認済（この案で確かめ直してください）", Status.SIGNED_OFF))
        remark = "".join(f"{word}：{'、'.join(names)}。" for word, s in left if (names := whole.names(s)))
        line = whole.governing
        governing = f"{line.part}：{line.name}" if line else ""
        return Entry(number, proposal, verdict, governing, line.ratio if line else None, remark)


def _ranked(entries: Sequence[Entry], by_cost: bool) -> list[Entry]:
    """Without prices, the methods keep the order of their rows."""
    groups: dict[str, list[Entry]] = {}
    for entry in (entry for entry in entries if entry.proposal.inputs):
        groups.setdefault("" if by_cost else entry.proposal.method, []).append(entry)
    ranked = [
        replace(entry, rank=rank)
        for group in groups.values()
        for rank, entry in enumerate(
            sorted(group, key=lambda e: (e.proposal.cost or 0.0, e.proposal.size)), 1
        )
    ]
    return ranked + [entry for entry in entries if not entry.proposal.inputs]


def entered(data: bytes, inputs: Mapping[str, Cell]) -> bytes:
    """A package with those inputs, not yet recomputed."""
    cells = Cells(Book(data))
    for sheet, values in _by_sheet(cells, inputs).items():
        cells.book.package.put(sheet.part, rewritten(sheet, {at: Content(v) for at, v in values.items()}))
    return cells.book.package.to_bytes()


def _adopting(data: bytes, proposal: Proposal) -> bytes:
    evaluation = Evaluation(Book(entered(data, {**proposal.inputs, conditions.ADOPTED.label: None})))
    evaluation.close()
    store_values(evaluation, edited=True)
    return evaluation.book.package.to_bytes()


def _remarks(designs: Designs, entries: Sequence[Entry], adopted: Entry | None) -> list[str]:
    candidates = sum(entry.proposal.candidates for entry in entries)
    return [
        "順位は、入力された単価による工費の順です。"
        if designs.prices.given
        else f"単価が空欄のため、順位は同じ工法の中での、{designs.RANKED_BY}の少ない順です。工法どうしは比べていません。",
        f"候補 {candidates:,} 通りから選び、各案でブック全体を再計算して確かめました。入力を変えても、この表は変わりません。",
        *designs.notes,
        *([f"{adopted.number} 番の案を入力欄に書き込みました。"] if adopted else []),
    ]


def design_book(
    book: StrPath,
    output: StrPath | None = None,
    *,
    adopt: int | None = None,
    jobs: int | None = None,
    progress: processes.Progress = lambda done, total: None,
) -> Comparison:
    """`kiso design`. Writes a copy with the sheet 比較表; `adopt` is the number of a row to enter in its inputs.

    Further processes import the main module again, so a script calls this under `if __name__ == "__main__":`.
    """
    opened, path = open_book(book), destination(book, output, "比較")
    refuse_overwriting(path, book)
    whole = _Recomputation(opened)
    warnings = [*open_elsewhere(book), *findings.warnings(whole.evaluation)]
    store_values(whole.evaluation)
    data = opened.package.to_bytes()
    # An error of the present design, such as a strut below a new base, is for the search to replace.
    trouble = whole.trouble()
    try:
        designs = designs_in(cells := Cells(Book(data)))
    except InputError as error:
        raise InputError(_MEND_THE_BOOK + trouble if trouble else str(error)) from None
    adopt, numbers, total = adopt or designs.ranges.adopted, designs.numbers, len(designs.numbers)
    require(
        not adopt or adopt in numbers, f"採用する番号は、{'、'.join(map(str, numbers))} から選んでください。"
    )
    found: dict[int, Entry] = {}
    progress(0, total)
    slow = isinstance(designs, PileDesigns)
    for row, proposal in processes.outcomes(designs.propose, total, partial(_proposer, data), jobs, slow):
        found[row] = whole.entry(numbers[row], proposal)
        progress(len(found), total)
    whole.evaluation.close()
    entries = _ranked([found[row] for row in range(total)], designs.prices.given)
    if trouble and not entries[0].proposal.inputs:
        require(not any(trouble in entry.proposal.reason for entry in entries), _MEND_THE_BOOK + trouble)
    adopted = next((entry for entry in entries if entry.number == adopt and entry.proposal.inputs), None)
    if adopted:
        cells = Cells(Book(_adopting(data, adopted.proposal)))
    elif adopt:
        raise InputError(
            f"{adopt} 番の案は成立しないため、採用できません。{found[numbers.index(adopt)].proposal.reason}"
        )
    remarks = _remarks(designs, entries, adopted)
    write_comparison(cells, entries, designs.COLUMNS, "\n".join(remarks))
    warnings[:0] = write_output(path, cells.book.package.to_bytes())
    return Comparison(entries, remarks, warnings, adopted, path)
