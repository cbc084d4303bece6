"""A whole temporary bridge, from cell values in to the table of results out. It needs no peer."""

from kiso_workbooks.templates.temporary.temporary_bridge import CRANES, PILES, SOIL, SUPERSTRUCTURE
from tests.benchmarks.harness import duration, median_seconds, report, uncached


def main():
    for what, change in (("along", {}), ("across", {"走行方向": "直角", "歩道幅": 2})):
        deck, bent = ([list(line) for line in lines.items()] for lines in (SUPERSTRUCTURE | change, PILES))
        seconds = median_seconds(uncached("KISO_TEMP_BRIDGE", SOIL, deck, bent, CRANES))
        report(
            f"Temporary bridge, T loading and three crane positions {what} the girders",
            duration(seconds),
            "≤ 10 ms",
        )


if __name__ == "__main__":
    main()
