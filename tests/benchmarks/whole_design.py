"""Changing 杭径 in the whole-design templates: the calls that it causes, and the time until every cell is new.

    python -m tests.benchmarks.whole_design

The book lies in the engine of `kiso calc`, which like a spreadsheet program computes only the cells that the change
reaches. Each diameter is new, so that nothing comes from an earlier run. The baseline is to load and compute the
whole book. Processor time is shown too, since other work on the machine does not add to it.
"""

import statistics
import time
from unittest.mock import patch

from kiso_udfs import call
from kiso_udfs.runtime.calling import clear_cache
from kiso_workbooks.engine import evaluation
from tests.benchmarks.harness import duration, report
from tests.workbooks.open_book import OpenBook, shipped


def timed(work, *args):
    start = time.perf_counter(), time.process_time()
    work(*args)
    return time.perf_counter() - start[0], time.process_time() - start[1]


def main():
    for name in ("pier-on-piles", "abutment-on-piles"):
        data = shipped(name)
        clear_cache()
        whole, _ = timed(OpenBook, data)
        book, times, counts = OpenBook(data), [], []
        for diameter in (1.1, 1.3, 1.4, 1.5, 1.25, 1.35, 1.15):
            with patch.object(evaluation, "call", side_effect=call) as counted:
                times.append(timed(book.enter, {"杭径": diameter}))
            counts.append(counted.call_count)
            assert book["総合判定"] in ("OK", "NG", "－")
        clock, processor = map(statistics.median, zip(*times, strict=True))
        measured = f"{duration(clock)} ({duration(processor)} of processor time), {max(counts)} calls"
        report(f"`{name}`, a new 杭径", f"{measured}; the whole book {duration(whole)}", "1.5 s, 150 calls")


if __name__ == "__main__":
    main()
