"""How many of a folder's holes compute as they are read: `python -m tests.benchmarks.borehole_share FOLDER`."""

import sys
from collections import Counter
from pathlib import Path

from kiso_udfs import CellError, call
from kiso_udfs.common.spt_table import SPT
from kiso_workbooks.boreholes import read_ground
from kiso_workbooks.sites import site_from_borehole
from kiso_workbooks.templates.piles._pile_on_site import _length

HEAD, DIAMETER, LEAST_DEPTH = 2.0, 1.2, 15.0


def outcomes(path):
    """Of the pile that `kiso new pile --boring` would place, and of liquefaction."""
    site = site_from_borehole(path)
    length, _ = _length(read_ground(path).ground, HEAD, DIAMETER)
    water = {"地下水位": site.water_depth}
    pile = {"工法": "場所打ち", "杭径": DIAMETER, "杭長": length, "杭頭深度": HEAD, **water}
    yield "KISO_PILE_RA", call("KISO_PILE_RA", site.soil, pile)
    conditions, tests = {"地域区分": "A2", **water}, site.tables[SPT.label]
    yield "KISO_LIQUEFACTION", call("KISO_LIQUEFACTION", site.soil, conditions, tests, "タイプIIPL")


def main(folder):
    tried, computed = Counter(), Counter()
    for path in sorted(p for p in Path(folder).iterdir() if p.suffix.lower() == ".xml"):
        found = read_ground(path)
        if not found.tests or found.water_depth is None:
            continue
        groups = ["any depth", *[f"{LEAST_DEPTH:g} m or more"] * (found.ground.depth >= LEAST_DEPTH)]
        for name, output in outcomes(path):
            tried.update((name, group) for group in groups)
            if isinstance(output, CellError):
                print(f"{path.name}, {name}: {output.reason}")
            else:
                computed.update((name, group) for group in groups)
    for key, count in sorted(tried.items()):
        print(f"| {' | '.join(key)} | {computed[key]} of {count} |")


if __name__ == "__main__":
    main(sys.argv[1])
