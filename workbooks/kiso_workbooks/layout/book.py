"""What a template is made of: inputs, analyses, tables and charts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from kiso_udfs import result_of
from kiso_udfs.common.soil import SOIL
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Field, Table
from kiso_udfs.runtime.presenting import QUANTITIES
from kiso_udfs.subjects.tools.verdict import SIGN_OFFS
from kiso_workbooks.layout import inputs, outputs, summary
from kiso_workbooks.layout.charts import Chart, Series
from kiso_workbooks.layout.coefficients import Entry, merged, unconfirmed_in, write_coefficients
from kiso_workbooks.layout.findings import Finding, write_findings
from kiso_workbooks.layout.formulas import Call, Ref, define_name, value_of
from kiso_workbooks.layout.package import new_workbook, to_bytes
from kiso_workbooks.layout.page import AMBER, Page, address
from kiso_workbooks.layout.print_areas import set_print_area
from kiso_workbooks.layout.scratch import Scratch
from kiso_workbooks.layout.site import Gap, Rows, Site
from kiso_workbooks.layout.trial_soil import trial_values

LAYER_ROOM = 30
SIGN_OFF_ROOM = 15
SOIL_COLUMNS = ("層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ")
_CONDITIONS, _DETAILS = "設計条件", "詳細条件"
_TRIAL_SOIL = (
    "地層表の仮の値",
    "橙色のセルに仮の値が残っています。調査の値に直すか、そのままでよい根拠を確認表に書いてください。",
)


class Book:
    """Collects a template's contents, then lays them out.

    Sizes and number formats come from the example. A Site replaces only what the input cells hold.
    """

    def __init__(
        self,
        title: str,
        site: Site | None = None,
        confirmed: Sequence[Entry] = (),
        used: Sequence[Entry] | None = None,
    ) -> None:
        """`confirmed` are a firm's entries of 係数確認; `used` those of the site, if they are not the example's."""
        self.title, self.site = title, site
        self._confirmed, self.coefficients = confirmed, used
        self.site_notes: list[str] = []
        """What the template chose for the site, or needs of it. They are printed under the soil table."""
        self.workbook = new_workbook(title)
        self.scratch = Scratch(self.workbook)
        self._pages: list[Page] = []
        self._summary = self.page("照査結果", summary.SUMMARY_WIDTHS)
        self._input_pages: dict[str, Page] = {}
        self._analyses: list[outputs.Analysis] = []
        self._keys: list[outputs.KeyResult] = []
        self._shown: list[outputs.Shown] = []
        self._charts: list[Chart] = []
        self._watched: list[Call] = []
        self.whole = False
        """A whole design, whose verdict also waits for the standing needs of its structure."""
        self.cells: dict[str, dict[str, Ref]] = {}
        """The named cells of each block, by the block's name and their labels."""
        self.findings: list[Finding] = []
        self.numbers: list[Ref] = []
        """Input cells that formulas compute with. Unlike a function, those cannot read text such as 1200mm."""
        self.tries_blanks = False
        """The blanks that a site's soil table must not have get trial values, and a doubt."""
        self._block_sheet = _CONDITIONS
        self.spare_notes = 0
        """Rows for notes, beyond the usual margin."""

    def page(self, name: str, widths: Sequence[float]) -> Page:
        """A further sheet, for what the other methods cannot lay out."""
        self._pages.append(Page(self.workbook, name, self.title, widths))
        return self._pages[-1]

    # Inputs

    def _input_page(self, name: str, widths: Sequence[float]) -> Page:
        if name not in self._input_pages:
            page = self._input_pages[name] = self.page(name, widths)
            page.row = 2
            page.sheet.freeze_panes = "A2"
            page.sheet.sheet_properties.tabColor = "FFD966"
        return self._input_pages[name]

    def block(
        self,
        block: Block,
        example: Mapping[str, object],
        *,
        name: str = "",
        only: Iterable[str] | None = None,
        hide: Iterable[str] = (),
        on_site: Mapping[str, object] | None = None,
    ) -> Ref:
        """A conditions block on the 設計条件 sheet, filled by label. Defaults are written out.

        It has the lines of the example and of `only`; or else every line but those in `hide`.
        Blank lines are folded away, unless the example names them, as `{"根入れ長": None}`.
        A Ref or a Call in the example is written as a formula, so that a value is entered once.
        `on_site` has values to write in place of the example's.
        """

        def field(label: str) -> Field:
            match = block.index.match(label)
            if match is None:
                raise KeyError(f"{block.label} has no {label}")
            return match[0]

        given = {field(label): value for label, value in example.items()}
        wanted = set(block.fields) - set(map(field, hide)) if only is None else set(map(field, only))
        lines = [f for f in block.fields if f in wanted or f in given]
        values = {
            f: given.get(f, None if f.required or f.default is None else f.show(f.default)) for f in lines
        }
        changed = {field(label): value for label, value in (on_site or {}).items()}
        everyday = {f for f in lines if f in given or f.required or WATER_DEPTH.label in f.labels}
        typed = {f for f, value in given.items() if f not in changed}
        apart = self._block_sheet == _DETAILS
        written = inputs.Lines(values | changed, everyday | set(changed), typed, folds_links=apart)
        whole = self._write_block(self._block_sheet, name or block.label, written)
        return Ref(whole, [[f.label, value_of(v)] for f, v in values.items()])

    def values(self, name: str, example: Mapping[Field, object]) -> list[Ref]:
        """Single input cells under a heading, for arguments that are no block."""
        self._write_block(_CONDITIONS, name, inputs.Lines(example, example, example))
        return list(self.cells[name].values())

    def everyday(
        self,
        name: str,
        example: Mapping[Field, object],
        *,
        folded: tuple[str, Sequence[Field]] = ("", ()),
        on_site: Mapping[str, object] | None = None,
    ) -> dict[str, Ref]:
        """Input cells by label, for blocks to link to. The blocks of such a book go on a sheet of their own.

        `folded` is a heading, and blank lines to fold under it.
        """
        self._block_sheet, changed = _DETAILS, on_site or {}
        values = {field: changed.get(field.label, value) for field, value in example.items()}
        typed = {field for field in example if field.label not in changed}
        lines = inputs.Lines(values | dict.fromkeys(folded[1]), example, typed, folded_heading=folded[0])
        self._write_block(_CONDITIONS, name, lines, header=False)
        cells = self.cells[name]
        for field, value in example.items():
            cells[field.label] = Ref(cells[field.label].formula, value_of(value))
        return cells

    def _write_block(self, sheet: str, name: str, lines: inputs.Lines, header: bool = True) -> str:
        typed = [f for f, value in lines.values.items() if not isinstance(value, Ref | Call)]
        water = [f for f in typed if WATER_DEPTH.label in f.labels]
        written = replace(lines, examples=())
        if self.site:
            marked = {f for f in typed if f in lines.examples and lines.values[f] is not None}
            values = {**lines.values, **dict.fromkeys(water, self.site.water_depth)}
            written = replace(lines, values=values, examples=marked - set(water))
        page = self._input_page(sheet, inputs.BLOCK_WIDTHS)
        whole, names = inputs.write_block(page, self.scratch, name, written, header)
        self.cells[name] = {f.label: Ref(cell, value_of(lines.values[f])) for f, cell in names.items()}
        return whole

    def table(
        self, table: Table, example: Rows, *, room: int, columns: Sequence[str] | None = None, name: str = ""
    ) -> Ref:
        """An input table on a sheet of its own. `example` starts with its header; `columns` default to all.

        A Ref or a Call as a cell is written as a formula, in which [@label] is that column's cell in the same row.
        """
        name = name or table.label
        wanted = [field.label for field in table.fields] if columns is None else columns
        rows, remarks, gaps = example, [], list[Gap]()
        if self.site:
            is_soil = table.fields is SOIL.fields
            rows = self.site.soil if is_soil else self.site.tables.get(name, example)
            if is_soil:
                remarks, gaps = list(self.site.remarks), list(self.site.gaps)
                wanted = [*wanted, *(gap.label for gap in gaps)]
            if is_soil and "層厚" in wanted and not any(str(label).startswith("層厚") for label in rows[0]):
                wanted = ["下端深度" if label == "層厚" else label for label in wanted]
        laid_out, cells = inputs.columns_of(table, rows, wanted)
        widths = [4.5, *inputs.table_widths(laid_out, cells)]
        page = self._input_page(name, [w * max(1.0, 70 / sum(widths)) for w in widths])
        defined = inputs.write_table(page, self.scratch, name, laid_out, cells, max(room, len(cells)))
        if (
            self.site
            and rows is example
            and (numbers := [c for r in cells for c in map(value_of, r) if isinstance(c, int | float)])
        ):
            inputs.mark_example(page, page.heading_row + 1, f"ABS(SUM({defined})-{sum(numbers):.12g})<1E-6")
        if gaps:
            trials = trial_values(rows, gaps) if self.tries_blanks else {}
            notes, unchanged = inputs.mark_gaps(
                page, page.row - max(room, len(cells)), laid_out, gaps, trials
            )
            self.site_notes += notes
            if unchanged:
                left = self.scratch.reference(1, self.scratch.formulas(unchanged), len(unchanged))
                self.findings.append(Finding.doubt(*_TRIAL_SOIL, Ref(f"SUM({left})>0", False)))
        for remark in [*self.site_notes, *remarks] if table.fields is SOIL.fields else ():
            page.remark(remark, AMBER)
            page.growing, page.printed_rows = None, page.row
        if helps := [f"{c.label}：{c.help}" for c in laid_out if isinstance(c, Field) and c.help]:
            page.remark("　".join(helps))
        return Ref(defined, [list(map(value_of, row)) for row in example])

    def soil(self, example: Rows, columns: Sequence[str] = SOIL_COLUMNS, room: int = LAYER_ROOM) -> Ref:
        return self.table(SOIL, example, room=room, columns=columns)

    def hand_over(self, name: str, *tables: Call, room: int, columns: int | None = None) -> Ref:
        """A function's table on the hidden sheet, for others to read: nested, it would be called by each of them.

        One that outgrows its room ends in a row that they refuse. Several stand one below the other.
        """
        rows, width = room + 1, columns or len(tables[0].grid[0])
        fitted = [Call("KISO_FIT", table, rows, width) for table in tables]
        first = self.scratch.stack([call.formula for call in fitted], rows, width)
        area, value = (
            address(1, first, rows * len(tables), width),
            [row for call in fitted for row in call.grid],
        )
        return Ref(define_name(self.workbook, name, self.scratch.sheet.title, area, "受渡し"), value)

    # Results

    def analysis(
        self,
        title: str,
        name: str,
        *args: object,
        keys: Iterable[str] = (),
        spare_steps: int = 30,
        spare_rows: int = 0,
        judged: bool | None = None,
        only_if: Ref | None = None,
        spare_results: int = 0,
    ) -> Call:
        """An analysis whose checks, results, notes and steps are printed.

        `keys` are items for the first page; choose those that always exist. `spare_steps` is room for
        steps beyond the example's, and `spare_rows` for checks and results that grow with an input table;
        `spare_results` for results alone.
        Its checks, doubts and needs count in the overall verdict unless `judged` is False; for a part that a design may lack,
        `only_if` is the input cell that is then left blank.
        """
        call = Call(name, *args)
        result = result_of(name, *map(value_of, args))
        counts = bool(result.all_checks()) if judged is None else judged
        self._analyses.append(
            outputs.Analysis(
                title, call, counts, spare_steps, spare_rows, only_if, spare_results, judged is False
            )
        )
        units = {quantity.name: quantity.unit for quantity in result.quantities()}
        for item in keys:
            self.key(item, call.item(item), units[item])
        return call

    def key(self, label: str, call: Call, unit: str = "") -> None:
        """One value on the first page, in a cell named after its label."""
        self._keys.append(outputs.KeyResult(label, call, unit or call.function.unit))

    def key_if_any(self, item: str, analysis: Call, unit: str = "") -> None:
        """A key result that some sites do not have. It then shows as a dash."""
        self._keys.append(outputs.KeyResult(item, analysis.item(item), unit, may_be_absent=True))

    def key_with_live_unit(self, item: str, analysis: Call) -> None:
        """A key result whose unit depends on the input, such as a moment per metre or per pile."""
        results = analysis.item(QUANTITIES)
        unit = next(row[3] for row in results.grid if row[0] == item)
        lookup = f'IFERROR(VLOOKUP("{item}",{results.formula},4,FALSE),"")'
        self._keys.append(outputs.KeyResult(item, analysis.item(item), Ref(lookup, unit)))

    def watch(self, call: Call) -> None:
        """Has the first page give the reason if this call fails. Analyses and keys are watched already."""
        self._watched.append(call)

    def show(
        self, title: str, table: Call, *, room: int, sheet: str = "計算表", portrait: bool = False
    ) -> None:
        """A table of results with room for so many rows. Tables on one sheet share its column widths.

        `portrait` shrinks a long table that is a little too wide, where it would be turned.
        """
        assert len(table.grid) <= room + 1, f"{title} has {len(table.grid) - 1} rows in the example"
        self._shown.append(outputs.Shown(title, table, room, sheet, portrait))

    def chart(
        self,
        title: str,
        x_title: str,
        y_title: str,
        *series: Series,
        downward: bool = False,
        equal_scales: bool = False,
        wide: bool = False,
        log_x: bool = False,
    ) -> None:
        """A scatter chart. An empty row of its table breaks the line; `downward` is for depth."""
        self._charts.append(Chart(title, x_title, y_title, series, downward, equal_scales, wide, log_x))

    def _review(self) -> Call | None:
        if not any(analysis.judged for analysis in self._analyses):
            return None
        sign_offs = self.table(SIGN_OFFS, [[field.label for field in SIGN_OFFS.fields]], room=SIGN_OFF_ROOM)
        own = write_findings(self.scratch, self.findings) if self.findings else None
        return summary.review_of([a for a in self._analyses if not a.advisory], sign_offs, self.whole, own)

    def draft(self) -> bytes:
        """The workbook with its formulas, not yet computed."""
        review = self._review()
        # Real ground has more blanks than an example, and each gives a note.
        more_notes = self.spare_notes + (10 + len(self.site.remarks) if self.site else 0)
        summary.write_summary(
            self._summary,
            self.page,
            self.scratch,
            self.title,
            self._analyses,
            self._keys,
            self._watched,
            review,
            more_notes,
            self.whole,
            self.numbers,
            inputs.examples_left(self._input_pages.values()) if self.site else "",
        )
        for page in self._input_pages.values():
            summary.write_status(page, review is not None)
        outputs.write_quantities(self.page, self._analyses)
        outputs.write_tables(self.page, self._shown)
        if self._charts:
            outputs.write_charts(self.page, self.scratch, self._charts)
        outputs.write_steps(self.page, self._analyses)
        still_open = unconfirmed_in(self._analyses)
        if self.coefficients is None:
            self.coefficients = [Entry(*row) for row in still_open.grid[1:]]
        write_coefficients(self.page, still_open, merged(self.coefficients, self._confirmed))
        for page in self._pages:
            set_print_area(page, self.scratch)
        self.workbook.move_sheet(self.scratch.sheet, len(self._pages))
        self.workbook.active = 0
        return to_bytes(self.workbook)
