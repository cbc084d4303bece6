"""`kiso design` on the template pier-on-piles, beside calling its functions on each candidate.

The baseline is timed on a sample. It calls every function of the verdict once for a candidate, with the footing
and bars already sized, so it leaves out work that the search does. Linux only: it reads the peak memory.
It runs the three cast-in-place kinds, which are the slowest; those with ten times the candidates; and the
template's own eleven kinds. `--quick` stops after the first.
"""

import gc
import os
import random
import subprocess
import sys
import tempfile
import time
from math import prod
from pathlib import Path

from kiso_workbooks.design.command import entered
from kiso_workbooks.design.pile_space import Candidate
from tests.benchmarks.harness import duration, report
from tests.workbooks.comparing import designs, piles

KINDS = piles(*(("場所打ち", None, diameter) for diameter in (1.0, 1.2, 1.5)))
TEN_TIMES = {"杭長の刻み": 0.1, "杭間隔の候補": "2.5、2.75、3"}
SAMPLE = 60


def command(data):
    """Seconds by the clock and of CPU, workers included, and the largest process's peak in MB."""
    with tempfile.TemporaryDirectory() as folder:
        (book := Path(folder, "book.xlsx")).write_bytes(data)
        start = time.perf_counter()
        words = [sys.executable, "-m", "kiso_addin", "design", book]
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, used = os.wait4(process.pid, 0)
        assert status == 0
        return time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def seconds_a_candidate(found, spaces):
    rng, start = random.Random(1), time.process_time()
    for space in rng.choices(spaces, k=SAMPLE):
        trial = space.ample(Candidate(*map(rng.randrange, space.shape)))
        for part in found.trials.parts:
            part.lines(trial)
    return (time.process_time() - start) / SAMPLE


def main():
    gc.set_threshold(100_000)  # As the command does.
    with (
        tempfile.TemporaryDirectory() as folder
    ):  # A child starts with its parent's peak, so this one stays small.
        book = Path(folder, "book.xlsx")
        subprocess.run([sys.executable, "-m", "kiso_addin", "new", "pier-on-piles", "-o", book], check=True)
        template = book.read_bytes()
    sizes = [KINDS] if "--quick" in sys.argv else [KINDS, KINDS | TEN_TIMES, {}]
    runs = [command(entered(template, conditions)) for conditions in sizes]
    for conditions, (clock, cpu, peak) in zip(sizes, runs, strict=True):
        found = designs(template, conditions)
        spaces = [found.space(row) for row in range(len(found.kinds))]
        count = sum(prod(space.shape) for space in spaces)
        baseline = count * seconds_a_candidate(found, spaces)
        report(
            f"`kiso design`, {count:,} candidates",
            f"{duration(clock)}, {duration(cpu)} of CPU, {peak:.0f} MB; "
            f"calls on each: {duration(baseline)}, {baseline / cpu:.0f} times as long",
            "5,000 in 20 s; 20 times; flat memory",
        )


if __name__ == "__main__":
    main()
