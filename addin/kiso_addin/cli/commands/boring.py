"""`kiso boring`."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kiso_addin.cli.console import SOME_FAILED, complain, print_json
from kiso_addin.cli.ground_options import NCap, Water, checked
from kiso_calc.core import InputError

if TYPE_CHECKING:
    from kiso_workbooks.boreholes import HoleReport

_LIST_COLUMNS = (("ファイル", 26), ("孔名", 14), ("深さ", 6), ("水位", 6), ("支持層", 6), ("地盤種別", 10))


def register(app: typer.Typer) -> None:
    app.command(
        "boring",
        help="ボーリング交換用データ（XML）から地層表と貫入試験表を読み、液状化を概略判定します。"
        "フォルダーか複数のファイルを指定すると一覧表にします。",
    )(boring)


def boring(
    path: Annotated[
        list[Path], typer.Argument(metavar="XML", help="XML ファイル、またはそれを含むフォルダー（複数可）。")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="JSON で出力します。")] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="1 孔 1 行の一覧表の出力先（.xlsx か .csv）。")
    ] = None,
    zone: Annotated[
        str, typer.Option("--zone", help="地域区分か北海道の市町村名。省略時は震度が最も大きい A1。")
    ] = "A1",
    edition: Annotated[str, typer.Option("--edition", help="道路橋示方書の版（H29、H24）。")] = "H29",
    water: Water = None,
    n_cap: NCap = None,
    force: Annotated[bool, typer.Option("--force", help="同じ名前のファイルを置き換えます。")] = False,
) -> None:
    from kiso_udfs.common.design_basis import EDITION
    from kiso_udfs.common.seismic_fields import ZONE
    from kiso_workbooks.boreholes import borehole_files, report_of, survey
    from kiso_workbooks.boreholes.summary import write_summary

    settings = (ZONE.parse(zone), EDITION.parse(edition), *checked(n_cap, water))
    if output and output.exists() and not force:
        raise InputError(f"{output} はすでにあります。別の名前を指定するか、--force で置き換えてください。")
    paths = path  # The argument keeps its released name.
    if len(paths) == 1 and not paths[0].is_dir():
        report = report_of(paths[0], *settings)
        if report.error:
            raise InputError(f"{paths[0]}：{report.error}")
        if output:
            write_summary(output, [report])
        if as_json:
            print_json(report.as_json())
        else:
            _print_hole(report)
        return

    def each_report() -> Iterator["HoleReport"]:
        for path in paths:
            if path.is_dir():
                yield from survey(path, *settings)
            else:
                yield report_of(path, *settings, label=path.as_posix())

    counts = [sum(1 for _ in borehole_files(path)) if path.is_dir() else 1 for path in paths]
    if 0 in counts:
        raise InputError(f"{paths[counts.index(0)]} に XML ファイルがありません。")
    total = sum(counts)
    tally = _Tally(total)
    reports = tally.count(each_report(), show_bar=bool(output) and not as_json)
    if as_json:
        reports = _echo_json(reports)
    elif not output:
        reports = _echo_rows(reports)
    if output:
        write_summary(output, reports)
    else:
        for _ in reports:
            pass
    done = f"{total:,} 件のうち {total - tally.failed:,} 件を読みました"
    where = f"一覧表は {output} です。" if output else "各孔の注意は -o の一覧表に出力されます。"
    typer.echo(f"{done}（液状化は {settings[0]} 地域、{settings[1]} の概略判定）。{where}", err=as_json)
    if tally.failed:
        raise typer.Exit(SOME_FAILED)


class _Tally:
    def __init__(self, total: int) -> None:
        self.total, self.failed = total, 0

    def count(self, reports: Iterable["HoleReport"], show_bar: bool) -> Iterator["HoleReport"]:
        """Passes the reports on, naming each bad file and showing progress."""
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        console = Console(stderr=True)
        has_bar = show_bar and console.is_terminal
        columns = (*Progress.get_default_columns(), MofNCompleteColumn())
        with Progress(*columns, console=console, transient=True, disable=not has_bar) as progress:
            task = progress.add_task("読み込み", total=self.total)
            for done, report in enumerate(reports, 1):
                if report.error:
                    self.failed += 1
                    complain(f"{report.file}：{report.error}")
                progress.advance(task)
                if not has_bar and done % 100 == 0:
                    typer.echo(f"{done}/{self.total}", err=True)
                yield report


def _echo_json(reports: Iterable["HoleReport"]) -> Iterator["HoleReport"]:
    """A JSON array with one hole a line, so that it can be printed as it is read."""
    for i, report in enumerate(reports):
        line = ("," if i else "[") + json.dumps(report.as_json(), ensure_ascii=False)
        typer.echo(line.encode())
        yield report
    typer.echo(b"]")


def _line(cells: Sequence[object], widths: Sequence[int]) -> str:
    from rich.cells import cell_len

    texts = ("－" if c is None else f"{round(c, 2):g}" if isinstance(c, float) else str(c) for c in cells)
    return " ".join(
        text + " " * (width - cell_len(text)) for text, width in zip(texts, widths, strict=True)
    ).rstrip()


def _echo_rows(reports: Iterable["HoleReport"]) -> Iterator["HoleReport"]:
    from kiso_calc.ground.seismic.coefficients import Motion

    widths = [*(width for _, width in _LIST_COLUMNS), 22, 22, 22]
    typer.secho(_line([*(name for name, _ in _LIST_COLUMNS), *Motion], widths), bold=True)
    for report in reports:
        if report.error:
            typer.echo(_line([report.file, "読めません"], widths[:2]))
        else:
            row, found = report.row(), map(report.liquefaction, Motion)
            findings = [text if index is None else f"{text} PL {index:.1f}" for text, _, index in found]
            typer.echo(_line([*row[:2], row[4], *row[7:10], *findings], widths))
        yield report


def _print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    from rich.cells import cell_len

    widths = [
        max([cell_len(name), *(cell_len(row[i]) for row in rows if isinstance(row[i], str))]) + 1  # type: ignore[arg-type]
        for i, name in enumerate(header)
    ]
    typer.secho(f"\n■ {title}", bold=True)
    for row in (header, *rows):
        typer.echo(_line(row, widths))


def _print_hole(report: "HoleReport") -> None:
    from kiso_calc.ground.seismic.coefficients import Motion

    site, screening = report.site, report.screening
    assert site and screening
    hole, ground = site.hole, site.ground
    height = "" if hole.elevation is None else f"、孔口標高 {hole.elevation:g} m"
    typer.echo(f"{hole.name or report.file}（版 {hole.version}{height}）")
    layers = zip(ground.bottoms, ground.layers, site.marks, strict=True)
    _print_table(
        "地層表",
        ("下端深度(m)", "土質", "土質区分", "平均N値", "要確認"),
        [(bottom, layer.name, layer.kind, layer.n, mark) for bottom, layer, mark in layers],
    )
    _print_table(
        "貫入試験表",
        ("開始深度(m)", "打撃回数", "貫入量(cm)", "換算N値", "備考"),
        [(t.start, t.blows, t.penetration_cm, t.n, t.reading or t.remark) for t in site.tests],
    )
    typer.secho(
        f"\n■ 地下水位　{'不明' if site.water_depth is None else f'{site.water_depth:g} m'}", bold=True
    )
    for reading in hole.water:
        typer.echo(f"記録：{reading}")
    _print_table(
        f"液状化の概略判定（{report.zone} 地域、{report.edition}、地盤種別 {report.ground_class}）",
        ("地震動", "判定", "最小FL", "PL"),
        [(motion, *report.liquefaction(motion)) for motion in Motion],
    )
    typer.secho("\n■ 注意", bold=True)
    for note in (*site.warnings, *screening.notes):
        typer.echo(f"・{note}")
