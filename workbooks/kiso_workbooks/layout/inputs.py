"""Input cells: conditions blocks and tables, marked, validated and named."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

from openpyxl.styles import Alignment, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from kiso_calc.core.text import normalize
from kiso_udfs.common.n_value import NValue
from kiso_udfs.inputs import Choice, Field, Number, Table, Text
from kiso_udfs.inputs.block import Override
from kiso_workbooks.layout.formulas import Call, Ref, define_name, formula_of
from kiso_workbooks.layout.page import (
    AMBER,
    BOX,
    GREY,
    HEADER_FILL,
    INPUT_FILL,
    ROW_HEIGHT,
    Growing,
    Page,
    address,
    font,
    text_width,
)
from kiso_workbooks.layout.scratch import Scratch
from kiso_workbooks.layout.site import Gap, Rows

BLOCK_WIDTHS = (27.0, 17.0, 9.0, 47.0)
INPUT_LOOK: dict[str, Any] = {
    "fill": INPUT_FILL,
    "border": BOX,
    "font": font(color="0000CC"),
    "alignment": Alignment(horizontal="center", vertical="center", shrink_to_fit=True),
}
HEADER_LOOK: dict[str, Any] = {"fill": HEADER_FILL, "border": BOX, "font": font(bold=True)}
_NEEDED_FILL = PatternFill("solid", fgColor="FFC000")
_LONGEST_INLINE_LIST = 200
STILL_THE_EXAMPLE = "例のまま"
_HOW_TO_OPEN = "左の＋で開きます"
_LINKS_HEADING = "■ ほかの欄から決まる値"
_OVERRIDES_HEADING = "■ 係数（空欄は標準値）"


def _validate(page: Page, scratch: Scratch, area: str, field: Field) -> None:
    """A drop-down or a range. It only warns: the functions read more spellings, and have the last word."""
    if isinstance(field, Choice | Text):
        entries = [str(e) for e in (field.options if isinstance(field, Choice) else field.suggestions())]
        if not entries:
            return
        inline = ",".join(entries)
        fits = len(inline) <= _LONGEST_INLINE_LIST and inline.count(",") == len(entries) - 1
        source = f'"{inline}"' if fits else scratch.column(entries)
        rule = DataValidation("list", formula1=source, showErrorMessage=isinstance(field, Choice))
        rule.error = "一覧にない値です。"
    elif isinstance(field, Number) and not isinstance(field, NValue):
        low, high = max(field.above, field.at_least, -1e15), field.at_most if field.at_most < inf else 1e15
        rule = DataValidation(
            "decimal", f"{low:.15g}", f"{high:.15g}", showErrorMessage=True, operator="between"
        )
        rule.error = f"{field.allowed()}を入力してください。"
    else:
        return
    rule.allow_blank, rule.errorStyle, rule.errorTitle = True, "warning", field.label[:32]
    rule.add(area)
    page.sheet.add_data_validation(rule)


def lines_in(text: str, width: float) -> int:
    return int(text_width(text) / (width - 0.5)) + 1


def _write_line(page: Page, scratch: Scratch, field: Field, value: object, is_example: bool) -> None:
    row = page.row
    page.put(row, 1, field.label, border=BOX)
    if isinstance(value, Ref | Call):
        page.formula(row, 2, value.formula, "center", border=BOX, number_format="#,##0.000")
        page.format_numbers(address(row, 2), 3)
    else:
        page.put(row, 2, value, "center", **INPUT_LOOK)
        _validate(page, scratch, address(row, 2), field)
        if is_example:
            mark_example(page, row, f"{address(row, 2)}={formula_of(value)}")
    page.put(row, 3, field.unit, "center", border=BOX)
    page.put(row, 4, field.help, border=BOX, font=font(color=GREY))
    page.height(row, _line_height(field))
    page.row += 1


def mark_example(page: Page, row: int, unchanged: str) -> None:
    """A mark beside the printed columns, which goes when the input is changed."""
    mark = f'IF({unchanged},"{STILL_THE_EXAMPLE}","")'
    page.formula(row, len(page.widths) + 1, mark, wrap=False, font=font(bold=True, color=AMBER))


def examples_left(pages: Iterable[Page]) -> str:
    """The formula that counts those marks."""
    areas = (f"'{p.sheet.title}'!{address(1, len(p.widths) + 1, p.row)}" for p in pages)
    return "+".join(f'COUNTIF({area},"{STILL_THE_EXAMPLE}")' for area in areas)


def _line_height(field: Field) -> float:
    lines = max(lines_in(field.help, BLOCK_WIDTHS[3]), lines_in(field.label, BLOCK_WIDTHS[0]))
    return max(ROW_HEIGHT + 1.5, 11.5 * lines + 2)


def _fold_under(page: Page, heading: str, count: int) -> None:
    """The heading tells if a hidden line is filled in, so that no input acts unseen."""
    filled = f"COUNTA({address(page.row + 1, 2, count)})"
    page.put(page.row, 1, heading, wrap=False, font=font(color=GREY))
    note = f'IF({filled}>0,"※ "&{filled}&" 件の入力があります","{_HOW_TO_OPEN}")'
    if heading == _LINKS_HEADING:
        page.put(page.row, 4, _HOW_TO_OPEN, font=font(color=GREY))
    else:
        page.formula(page.row, 4, note, font=font(color=GREY))
        page.mark_verdicts(address(page.row, 4))
    page.row += 1
    page.fold(range(page.row, page.row + count))


@dataclass(frozen=True)
class Lines:
    """The lines under one heading."""

    values: Mapping[Field, object]
    in_sight: Container[Field]
    """Blank lines that are not folded."""
    examples: Container[Field] = ()
    """Those to mark as long as they hold the example's value."""
    folds_links: bool = False
    """Formulas are folded too, and get no names: those are for the cells that they read."""
    folded_heading: str = "その他の入力"

    def grouped(self) -> dict[str, list[Field]]:
        optional = f"■ {self.folded_heading}"
        groups: dict[str, list[Field]] = {"": [], optional: [], _OVERRIDES_HEADING: [], _LINKS_HEADING: []}
        for field, value in self.values.items():
            if self.folds_links and isinstance(value, Ref | Call):
                heading = _LINKS_HEADING
            elif value is not None or field in self.in_sight:
                heading = ""
            else:
                heading = _OVERRIDES_HEADING if isinstance(field, Override) else optional
            groups[heading].append(field)
        return groups


def write_block(
    page: Page, scratch: Scratch, name: str, lines: Lines, header: bool = True
) -> tuple[str, dict[Field, str]]:
    """Label, value, unit and help of each field. Returns the block's name, and each value's."""
    groups = lines.grouped()
    page.keep_together(sum(map(_line_height, groups[""])) + 80)
    page.heading(name)
    if header:
        for column, text in enumerate(("項目", "値", "単位", "説明"), 1):
            page.put(page.row, column, text, "center", **HEADER_LOOK)
        page.row += 1
    top, title = page.row, page.sheet.title
    cells: dict[Field, str] = {}
    for heading, fields in groups.items():
        if heading and fields:
            _fold_under(page, heading, len(fields))
        for field in fields:
            cells[field] = address(page.row, 2)
            _write_line(page, scratch, field, lines.values[field], field in lines.examples)
    whole = define_name(page.workbook, name, title, address(top, 1, page.row - top, 3), "条件")
    page.printed_rows = page.row
    page.row += header
    named = (field for field in lines.values if field not in groups[_LINKS_HEADING])
    return whole, {
        field: define_name(page.workbook, field.label, title, cells[field], whole) for field in named
    }


def columns_of(
    table: Table, rows: Rows, wanted: Sequence[str]
) -> tuple[list[Field | str], list[list[object]]]:
    """The wanted columns, then any other that the rows have, and the rows laid out under them.

    A header that is no label of the table, or has a unit of its own, stays as it is written.
    """

    def column(label: object) -> Field | str:
        match = table.index.match(str(label))
        return match[0] if match and match[1] in ("", normalize(match[0].unit)) else str(label)

    given = [column(label) for label in rows[0]]
    written = {match[0] for text in given if isinstance(text, str) and (match := table.index.match(text))}
    columns = list(dict.fromkeys([*(c for c in map(column, wanted) if c not in written), *given]))
    records = [dict(zip(given, row, strict=False)) for row in rows[1:]]
    return columns, [[record.get(c) for c in columns] for record in records]


def header_of(column: Field | str) -> str:
    if isinstance(column, str):
        return column
    return f"{column.label}({column.unit})" if column.unit else column.label


def table_widths(columns: Sequence[Field | str], rows: Rows) -> list[float]:
    widths = []
    for i, column in enumerate(columns):
        label, unit = (column, "") if isinstance(column, str) else (column.label, f"({column.unit})")
        texts = [row[i] for row in rows if isinstance(row[i], str)]
        least = 16 if isinstance(column, Text) else 7.5
        widths.append(min(max(least, text_width(label) + 0.5, text_width(unit), *map(text_width, texts)), 40))
    return widths


def _in_row(formula: str, columns: Sequence[Field | str], row: int) -> str:
    """With each [@label] replaced by that column's cell in this row."""
    for position, column in enumerate(columns, 2):
        label = column if isinstance(column, str) else column.label
        formula = formula.replace(f"[@{label}]", address(row, position))
    return formula


def write_table(
    page: Page, scratch: Scratch, name: str, columns: Sequence[Field | str], rows: Rows, room: int
) -> str:
    """A numbered table with `room` rows. The numbers are outside the named range."""
    page.heading(name)
    top = page.row
    page.put(top, 1, "No.", "center", **HEADER_LOOK)
    page.height(top, 26)
    for position, column in enumerate(columns, 2):
        page.put(top, position, header_of(column).replace("(", "\n("), "center", **HEADER_LOOK)
        if isinstance(column, Field):
            _validate(page, scratch, address(top + 1, position, room), column)
    for i in range(room):
        page.put(top + 1 + i, 1, i + 1, "center", border=BOX, font=font(color=GREY))
        page.height(top + 1 + i, 12.75)
        for position, value in enumerate(rows[i] if i < len(rows) else [None] * len(columns), 2):
            if isinstance(value, Ref | Call):
                formula = _in_row(value.formula, columns, top + 1 + i)
                page.formula(top + 1 + i, position, formula, "center", **INPUT_LOOK | {"font": font()})
            else:
                page.put(top + 1 + i, position, value, "center", **INPUT_LOOK)
    page.row = top + room + 1
    page.growing = Growing(top - 1, address(top + 1, 2, room, len(columns)), 0)
    page.sheet.print_title_rows = f"{top}:{top}"
    area = address(top, 2, room + 1, len(columns))
    return define_name(page.workbook, name, page.sheet.title, area, "表")


def mark_gaps(
    page: Page,
    first_row: int,
    columns: Sequence[Field | str],
    gaps: Sequence[Gap],
    trials: Mapping[Gap, object],
) -> tuple[list[str], list[str]]:
    """Colours the cells of a table that must be filled, and writes the trial values that some have.

    Returns the sentences that list them, and for each trial value the condition that it is still there.
    """
    labels = [column if isinstance(column, str) else column.label for column in columns]
    blank, tried, unchanged = list[str](), list[str](), []
    for gap in (gap for gap in gaps if gap.label in labels):
        row, column = first_row + gap.layer, 2 + labels.index(gap.label)
        value: object = trials.get(gap, page.sheet.cell(row, column).value)
        page.put(row, column, value, "center", **INPUT_LOOK).fill = _NEEDED_FILL
        (blank if value is None else tried).append(
            f"{address(row, column)}（第{gap.layer + 1}層の{gap.label}）"
        )
        if gap in trials:
            cell = f"'{page.sheet.title}'!{address(row, column)}"
            unchanged.append(f'IFERROR(IF({cell}="",0,IF({cell}={formula_of(trials[gap])},1,0)),0)')
    where = f"シート「{page.sheet.title}」の橙色のセル"
    sentences = [f"計算には、{where}の入力が必要です：{'、'.join(blank)}。"] * bool(blank)
    sentences += [f"{where}は仮の値です。確かめて置き換えてください：{'、'.join(tried)}。"] * bool(tried)
    return sentences, unchanged
