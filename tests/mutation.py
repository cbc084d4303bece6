"""How many wrong versions of kiso_calc the tests notice: `python -m tests.mutation [COUNT] [SEED] [PACKAGE ...]` (POSIX).

A mutant is one change in the source: a number, an operator, min for max, or the side of a check. It is made in
memory and never written. Snapshots (generated pages, built templates, stored workbooks) take no part.
Named packages are tried against their own folder of tests alone, which is quick.
"""

import ast
import importlib.machinery
import multiprocessing
import os
import random
import signal
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import coverage
import pytest

ROOT = Path(__file__).parent.parent.resolve()
SOURCE = ROOT / "calc" / "kiso_calc"
NO_ENGINEERING = ("addin", "workbooks", "formats", "report", "test_docs.py", "test_generated_files.py")
# pytest would load a module with doctests by its own rewriter, and so without the mutation.
OPTIONS = [
    "-q",
    "--assert=plain",
    "-p",
    "no:cacheprovider",
    *(f"--ignore={ROOT / 'tests' / name}" for name in NO_ENGINEERING),
]
SECONDS_OF_TESTS = 30
_TOLERANCE = 1e-5
_SWAPS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
_SWAPS |= {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
_OPPOSITES = {"min": "max", "max": "min", "at_most": "at_least", "at_least": "at_most"}


def _change(node):
    """The attribute of a node that its mutant changes, and the new value."""
    match node:
        case ast.Constant(value=float(x) | int(x)) if not isinstance(x, bool) and not 0 < x < _TOLERANCE:
            return "value", x * 1.1 if isinstance(x, float) and x else x + 1
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in _SWAPS:
            return "op", _SWAPS[type(op)]()
        case ast.Compare(ops=[op, *others]) if type(op) in _SWAPS:
            return "ops", [_SWAPS[type(op)](), *others]
        case ast.Name(id="min" | "max" as name):
            return "id", _OPPOSITES[name]
        case ast.Attribute(attr="at_most" | "at_least" as name):
            return "attr", _OPPOSITES[name]
    return None


def _places(node):
    """Drawings and the numbers within sentences are looked at, not asserted."""
    if isinstance(node, ast.JoinedStr) or (isinstance(node, ast.FunctionDef) and "figure" in node.name):
        return
    if _change(node):
        yield node
    for child in ast.iter_child_nodes(node):
        yield from _places(child)


def _nodes(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    return tree, list(_places(tree))


class _Tracer:
    """Records which tests run which lines, and how long those that pass take."""

    def __init__(self):
        self.coverage, self.seconds = coverage.Coverage(data_file=None, include=f"{SOURCE}/*"), {}

    def pytest_runtest_setup(self, item):
        from kiso_udfs.runtime.calling import clear_cache

        clear_cache()
        self.coverage.switch_context(item.nodeid)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and report.passed:
            self.seconds[report.nodeid] = report.duration


def _trace(folders):
    tracer = _Tracer()
    with tracer.coverage.collect():
        pytest.main([*OPTIONS, "--tb=no", *folders], plugins=[tracer])
    data = tracer.coverage.get_data()
    return {Path(name): dict(data.contexts_by_lineno(name)) for name in data.measured_files()}, tracer.seconds


def _tests_for(path, line, lines, seconds):
    """Those that run the line, the quickest first. A line may run at import: then also those that run its package."""
    by_line = lines.get(path, {})
    hits = defaultdict(int, {test: 1 for test in by_line.get(line, ()) if test})
    if "" in by_line.get(line, ()) or _is_outside_functions(path, line):
        for other in (p for p in lines if p.parent == path.parent):
            for test in {test for tests in lines[other].values() for test in tests}:
                hits[test] += 100 if other == path else 1
    chosen, spent = [], 0.0
    for test in sorted((t for t in hits if t in seconds), key=lambda t: (seconds[t] / hits[t], t)):
        spent += seconds[test]
        chosen += [test] * (spent < SECONDS_OF_TESTS)
    return chosen


def _is_outside_functions(path, line):
    functions = (node for node in ast.walk(_nodes(path)[0]) if isinstance(node, ast.FunctionDef))
    return not any(node.body[0].lineno <= line <= node.end_lineno for node in functions)


def _fails(arguments, path=None, index=None):
    """Whether pytest fails in a process of its own, and the last test that it began."""
    with tempfile.TemporaryDirectory() as folder:
        last = Path(folder, "last")
        last.touch()
        if pid := os.fork():
            return os.waitpid(pid, 0)[1] != 0, last.read_text()
        if path:
            tree, nodes = _nodes(path)
            setattr(nodes[index], *_change(nodes[index]))
            loader = importlib.machinery.SourceFileLoader
            plain, mutant = loader.get_code, compile(tree, str(path), "exec")
            loader.get_code = lambda self, name: mutant if Path(self.path) == path else plain(self, name)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        signal.alarm(5 * SECONDS_OF_TESTS)  # An endless loop is noticed too.
        options = [*OPTIONS, "-x", "--tb=no", f"--basetemp={folder}/tests"]
        os._exit(int(pytest.main([*options, *arguments], plugins=[_LastTest(last)])))


class _LastTest:
    def __init__(self, path):
        self.path = path

    def pytest_runtest_logstart(self, nodeid):
        self.path.write_text(nodeid)


def _is_killed(path, index, tests):
    """Only by what passes without the mutation."""
    failed, last = _fails(tests, path, index) if tests else (False, "")
    return failed and not _fails([last] if last else ["--collect-only", *tests])[0]


def _run(job):
    path, index, tests = job
    killed, node = _is_killed(path, index, tests), _nodes(path)[1][index]
    if not killed:
        place = f"{path.relative_to(SOURCE)}:{node.lineno}"
        print(f"survived {len(tests)} tests  {place}  {ast.unparse(node)[:90]}", flush=True)
    return killed


def main(count=200, seed=1, *packages):
    count, seed = int(count), int(seed)
    paths = sorted(
        p for name in packages or [""] for p in (SOURCE / name).rglob("*.py") if "figure" not in p.name
    )
    folders = [str(folder) for name in packages if (folder := ROOT / "tests" / name).is_dir()]
    places = [(path, i, node.lineno) for path in paths for i, node in enumerate(_nodes(path)[1])]
    with multiprocessing.Pool(1) as pool:  # This process must never import what it mutates.
        lines, seconds = pool.apply(_trace, [folders])
    sample = random.Random(seed).sample(places, count)
    with multiprocessing.Pool() as pool:
        killed = sum(pool.imap(_run, [(p, i, _tests_for(p, line, lines, seconds)) for p, i, line in sample]))
    print(f"{killed} of {count} killed ({killed / count:.0%}), drawn from {len(places)} with seed {seed}")


if __name__ == "__main__":
    main(*sys.argv[1:])
