"""A whole abutment, from cell values to the table of results: `python -m tests.benchmarks.abutment`."""

from kiso_workbooks.templates.substructure import abutment, pier
from tests.benchmarks.harness import duration, median_seconds, report, uncached

if __name__ == "__main__":
    for edition in ("H24", "H29"):
        for what, name, example in (("abutment", "KISO_ABUTMENT", abutment), ("pier", "KISO_PIER", pier)):
            block = [list(line) for line in {**example.CONDITIONS, "適用基準": edition}.items()]
            seconds = median_seconds(uncached(name, example.SOIL, block, example.BARS))
            report(f"A whole {what}, {edition}, with and without buoyancy", duration(seconds), "")
            seconds = median_seconds(uncached(f"{name}_LOADS", block, "荷重表"))
            report(f"The load table of that {what} alone", duration(seconds), "")
