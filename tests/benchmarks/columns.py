"""The templates' column foundations, from cell values in to the table of results out. It needs no peer."""

from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso
from tests.benchmarks.harness import duration, median_seconds, report, uncached
from tests.support import block


def main():
    work = uncached("KISO_CAISSON", caisson.SOIL, block(**caisson.CONDITIONS), caisson.LOADS[:3:2])
    report("Caisson, one seismic load case", duration(median_seconds(work)), "≤ 10 ms")
    for what, name, template, extra, targets in (
        ("Caisson", "KISO_CAISSON", caisson, [], ("≤ 10 ms", "≤ 0.3 s")),
        ("Steel pipe sheet pile well", "KISO_PIPE_SHEET_PILE", pipe_sheet_pile, [], ("", "")),
        ("Four shinso piles", "KISO_SHINSO", shinso, [shinso.PILES], ("", "")),
    ):
        foundation = (template.SOIL, block(**template.CONDITIONS), *extra)
        seconds = median_seconds(uncached(name, *foundation, template.LOADS))
        report(f"{what}, four load cases in two directions", duration(seconds), targets[0])
        seconds = median_seconds(uncached(f"{name}_LEVEL2", *foundation, block(**template.PIER), "タイプⅡ"))
        report(f"{what}, level 2 pushover", duration(seconds), targets[1])
    yielding = block(**caisson.PIER | {"橋脚の水平耐力": 20_000, "基礎の塑性化": "考慮する"})
    work = uncached("KISO_CAISSON_LEVEL2", caisson.SOIL, block(**caisson.CONDITIONS), yielding, "タイプⅡ")
    report(
        "Caisson, level 2 pushover past the yield to the ultimate state",
        duration(median_seconds(work)),
        "≤ 0.3 s",
    )


if __name__ == "__main__":
    main()
