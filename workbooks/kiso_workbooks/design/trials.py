"""A workbook as a search sees it: the calculations behind its verdict, each of which can be tried alone."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.checks import NOT_MADE
from kiso_calc.core.review import Line, Role, Status, review
from kiso_calc.core.text import figure, quoted
from kiso_udfs import find
from kiso_udfs.inputs import Argument
from kiso_udfs.inputs.cells import Cell, CellError, Grid, Output, is_blank
from kiso_udfs.runtime.presenting import OVERALL
from kiso_udfs.runtime.verdict_table import read_lines
from kiso_workbooks.engine.on_demand import OnDemand, Term, Trial, called
from kiso_workbooks.named_cells import NamedCells
from kiso_workbooks.xlsx.book import Book, Range

VERDICT = "KISO_VERDICT"
ERROR = "エラー"
"""The name of the line that stands for a calculation that failed."""
NOT_A_WHOLE_DESIGN = (
    "ひな形 pier-on-piles、abutment-on-piles、earth-retaining から作ったブックを指定してください。"
)


@dataclass(frozen=True)
class Proposal:
    """The best design of one kind. Without inputs, `reason` says why there is none."""

    title: str
    method: str
    """Without prices, only designs of one method are ranked."""
    reason: str = ""
    inputs: Mapping[str, Cell] = field(default_factory=dict)
    description: str = ""
    quantities: Mapping[str, float] = field(default_factory=dict)
    size: tuple[float, ...] = ()
    """What it is ranked by without prices."""
    cost: float | None = None
    left_open: Sequence[str] = ()
    candidates: int = 0
    computed: int = 0


def usage(line: Line) -> float:
    """Demand over capacity, also for a rule of size. 0 where there are no such numbers."""
    demand, capacity = (line.value, line.limit) if line.relation == "≦" else (line.limit, line.value)
    return demand / capacity if demand and capacity and capacity > 0 else 0.0


def told(line: Line) -> str:
    """A fault, for the engineer."""
    if line.name == ERROR:
        return f"{line.part}を計算できません。{line.reason}"
    if line.status is not Status.NG:
        return f"「{line.name}」が未照査になります。{line.reason.removeprefix(NOT_MADE)}"
    failed = f"{line.part}の「{line.name}」が NG です"
    if line.value is None or line.limit is None:
        return f"{failed}（{line.reason}）。" if line.reason else f"{failed}。"
    value = f"{figure(line.value)} {line.unit}".strip()
    return f"{failed}（{value}、制限 {line.relation} {figure(line.limit)}）。"


def open_names(lines: Iterable[Line]) -> list[str]:
    """The doubts and unmet needs. A sign-off was given for another design, so it settles none here."""
    settled = review(lines, {}, whole=True).lines
    return list(dict.fromkeys(n.name for n in settled if n.status in (Status.OPEN, Status.SIGNED_OFF)))


class Part:
    """One calculation of the verdict."""

    def __init__(self, title: str, term: Term) -> None:
        self.title, self.term, self.function = title, term, term.name

    def lines(self, trial: Trial) -> list[Line]:
        table = self.term(trial)
        if isinstance(table, CellError):
            return [Line(Role.CHECK, ERROR, Status.NG, table.reason, part=self.title)]
        return list(read_lines([[self.title], *table])) if isinstance(table, list) else []

    def argument(self, index: int, trial: Trial) -> Any:
        """As the calculation takes it."""
        declared = find(self.function).inputs[index]
        return declared.build(declared.parse(self.term.operands[index](trial)))

    def item(self, name: str, trial: Trial) -> Output:
        args = [operand(trial) for operand in self.term.operands]
        args[len(find(self.function).inputs)] = name
        return called(self.function, *args)

    def table(self, name: str, trial: Trial) -> Grid:
        """An item's rows under their header."""
        grid = self.item(name, trial)
        if isinstance(grid, CellError):
            raise InputError(f"{self.title}を計算できません。{grid.reason}")
        assert isinstance(grid, list)
        return grid


class Cells:
    """The named cells of a book whose stored values are fresh."""

    def __init__(self, book: Book) -> None:
        self.book, self._names = book, NamedCells(book)

    def __contains__(self, name: str) -> bool:
        return self._names.find(name) is not None

    def range(self, name: str) -> Range:
        if (named := self._names.find(name)) is None:
            raise InputError(f"ブックに{quoted(name)}という名前がありません。{NOT_A_WHOLE_DESIGN}")
        return named.cells

    def __getitem__(self, name: str) -> Cell:
        sheet, area = self.range(name)
        return sheet.value(area.corner)

    def number(self, name: str) -> float:
        if not isinstance(value := self[name], float):
            raise InputError(f"{quoted(name)}には、単位を付けずに数値を入力してください。")
        return value

    def grid(self, name: str) -> Grid:
        sheet, (top, left, bottom, right) = self.range(name)
        return [[sheet.value((r, c)) for c in range(left, right + 1)] for r in range(top, bottom + 1)]

    def read(self, form: Argument) -> Any:
        return form.build(form.parse(self.grid(form.label)))

    def numbered(self, table: Argument) -> dict[int, Any]:
        """Its rows by the numbers beside them, which stay as they were when others are cleared or deleted."""
        (sheet, area), rows = self.range(table.label), self.read(table)
        filled = [i for i, row in enumerate(self.grid(table.label)) if i and not all(map(is_blank, row))]
        beside = (sheet.value((area.top + i, area.left - 1)) for i in filled)
        shown = dict.fromkeys(int(n) for n in beside if isinstance(n, float) and n >= 1)
        numbers = next(ns for ns in (shown, filled, range(1, len(rows) + 1)) if len(ns) == len(rows))
        return dict(zip(numbers, rows, strict=True))

    def inputs(self, names: Iterable[str]) -> dict[str, Range]:
        found = {name: self.range(name) for name in names}
        for name, cells in found.items():
            if cells.area.corner in cells.sheet.formulas:
                raise InputError(f"{quoted(name)}（{cells}）は探す対象ですが、数式です。値にしてください。")
        return found


class Trials:
    """Tries designs, and tells what stands against each.

    A design must not pass by leaving a check unmade. So a doubt is a fault, unless the book has it as it is
    and each of the ample `references` has it too: then it is the site's, and no design would avoid it. An
    unmet need is a fault unless one of the two holds. A calculation that fails in the book as it is cannot
    tell its doubts, so the references alone speak for it.
    """

    def __init__(self, cells: Cells, inputs: Iterable[str]) -> None:
        verdict = OnDemand(cells.book, cells.inputs(inputs)).term(cells.range(OVERALL))
        stack = next((term.operands[0] for term in verdict.upstream() if term.name == VERDICT), None)
        if stack is None or stack.name != "KISO_STACK":
            raise InputError(f"{OVERALL}の数式がひな形と異なります。{NOT_A_WHOLE_DESIGN}")
        titled = zip(stack.operands[::2], stack.operands[1::2], strict=False)
        self.parts = [Part(str(title({})), table) for title, table in titled]
        now = [line for part in self.parts for line in part.lines({})]
        self._open_now, self._failing_now = set(open_names(now)), {n.part for n in now if n.name == ERROR}
        self.refer_to(list)

    def part(self, *functions: str) -> Part:
        found = next((part for part in self.parts if part.function in functions), None)
        if found is None:
            raise InputError(f"{OVERALL}に {functions[0]} がありません。{NOT_A_WHOLE_DESIGN}")
        return found

    def refer_to(self, references: Callable[[], Sequence[Trial]]) -> None:
        self._references, self._unavoidable = references, dict[tuple[str, str], bool]()

    def _is_unavoidable(self, line: Line) -> bool:
        if (key := (line.part, line.name)) not in self._unavoidable:
            part = next(part for part in self.parts if part.title == line.part)
            has_it = (
                any((n.name, n.status) == (line.name, line.status) for n in lines)
                for lines in map(part.lines, self._references())
                if not any(n.name == ERROR for n in lines)
            )
            self._unavoidable[key] = next(has_it, False) and all(has_it)
        return self._unavoidable[key]

    def _is_the_sites(self, doubt: Line) -> bool:
        return (doubt.name in self._open_now or doubt.part in self._failing_now) and self._is_unavoidable(
            doubt
        )

    def faults(self, part: Part, trial: Trial) -> list[Line]:
        """Those that a calculation shows by itself, the worst NG first."""
        checks = [line for line in part.lines(trial) if not line.is_need]
        failed = sorted((line for line in checks if line.status is Status.NG), key=usage, reverse=True)
        doubts = (line for line in checks if line.status in (Status.OPEN, Status.SIGNED_OFF))
        return failed + [line for line in doubts if not self._is_the_sites(line)]

    def left_open(self, trial: Trial) -> tuple[list[str], list[Line]]:
        """The names of all that is open, and the needs among them that are faults."""
        lines = [line for part in self.parts for line in part.lines(trial)]
        names = open_names(lines)
        new = (n for n in lines if n.is_need and n.name in names and n.name not in self._open_now)
        return names, [line for line in new if not self._is_unavoidable(line)]


class Prices:
    """Either none is given, or all that the designs need: a blank is never 0."""

    def __init__(self, common: Mapping[str, float | None], rows: Mapping[int, Mapping[str, Any]]) -> None:
        self._common, self._rows, self._numbers = common, list(rows.values()), list(rows)
        self.given = any(
            price is not None for price in (*common.values(), *(r.get("施工単価") for r in self._rows))
        )

    def of(self, row: int, labels: Iterable[str]) -> dict[str, float]:
        found = {**self._common, "施工単価": self._rows[row].get("施工単価")}
        prices = {label: price for label in labels if (price := found[label]) is not None}
        if missing := "」「".join(label for label in labels if label not in prices):
            raise InputError(
                f"{self._numbers[row]} 番の案の「{missing}」が空欄です。単価は、すべて入力する（見込まないものは 0）か、"
                "すべて空欄にしてください。"
            )
        return prices
