"""Calling a function: arguments read, the run shared, and failure turned into a cell error."""

from collections.abc import Sequence
from functools import partial
from itertools import chain, repeat
from typing import Any

from kiso_calc.core import InputError, KisoError, Result
from kiso_udfs.inputs import Argument, Block, Table
from kiso_udfs.inputs.cells import CellError, Output
from kiso_udfs.inputs.confirmations import CONFIRMATIONS, NONE_CONFIRMED, Confirmations
from kiso_udfs.runtime.findings import Run
from kiso_udfs.runtime.registry import ITEM, Function, Kind, find
from kiso_udfs.runtime.sharing import Shared

CACHED_RUNS = 64
DEFECT = "kiso の内部エラーです"

_runs: Shared[Run] = Shared(CACHED_RUNS)
_tables: Shared[tuple[Any, Any]] = Shared(CACHED_RUNS)
"""Many different calls read one soil table."""
_blocks: Shared[Any] = Shared(CACHED_RUNS)
"""Their lines alone: a calculation may take apart the dict that it is built into."""


def call(name: str, *args: object) -> Output:
    """What a cell shows. It never raises: a failure is a CellError that holds the reason."""
    try:
        return evaluate(name, *args)
    except Exception as error:
        return failure(error)


def failure(error: Exception) -> CellError:
    """The cell error that stands for an exception."""
    if isinstance(error, KisoError):
        return CellError(reason=str(error))
    if isinstance(error, ArithmeticError):
        return CellError(
            reason="計算の途中で 0 による割り算か桁あふれが起きました。入力値を確認してください。"
        )
    return CellError(
        reason=f"{DEFECT}。入力とともに開発者へお知らせください（{type(error).__name__}: {error}）"
    )


def evaluate(name: str, *args: object) -> Output:
    """Like `call`, for Python programs: a failure raises KisoError."""
    function = find(name)
    if function.kind is Kind.TOOL:
        count = len(function.inputs)
        rest = args[count:] if function.variadic else ()
        output: Output = function.run(
            *read_arguments(function, args[:count] if function.variadic else args), *rest
        )
        return output
    if function.kind is Kind.FORMULA:
        return _run(function, args).value
    count = len(function.inputs)
    check_count(function, args)
    item = ITEM.parse(args[count]) if len(args) > count else None
    items = _run(function, function.without_item(args)).items
    return items.summary() if item is None else items.get(item)


def result_of(name: str, *args: object) -> Result:
    """The calculation's own result, with its quantities, checks, notes and steps."""
    return run_of(name, *args).result


def run_of(name: str, *args: object) -> Run:
    function = find(name)
    if function.kind is Kind.TOOL:
        raise InputError(f"{function.name} には計算過程がありません。")
    check_count(function, args)
    return _run(function, function.without_item(args))


def parse(function: Function, args: Sequence[object]) -> list[Any]:
    """The checked values of a function's inputs, not yet built into the calculation's objects."""
    check_count(function, args)
    count = len(args)
    return [arg.parse(args[i] if i < count else None) for i, arg in enumerate(function.inputs)]


def clear_cache() -> None:
    _runs.clear()
    _tables.clear()
    _blocks.clear()


def forget_runs() -> None:
    """For a search, which never asks for a run twice, but reads the same cells for each."""
    _runs.clear()


def check_count(function: Function, args: Sequence[object]) -> None:
    if len(args) > len(function.inputs) and any(arg is not None for arg in args[len(function.args) :]):
        raise InputError(f"引数が多すぎます。書式は {function.signature} です。")


def _parsed_and_built(argument: Argument, value: object) -> tuple[Any, Any]:
    parse = partial(argument.parse, value)
    parsed = _blocks.get(argument, [value], parse) if isinstance(argument, Block) else parse()
    return parsed, argument.build(parsed)


def _read(function: Function, args: Sequence[object]) -> list[tuple[Any, Any]]:
    check_count(function, args)
    return [
        _tables.get(argument, [value], partial(_parsed_and_built, argument, value))
        if isinstance(argument, Table)
        else _parsed_and_built(argument, value)
        for argument, value in zip(function.inputs, chain(args, repeat(None)), strict=False)
    ]


def read_arguments(function: Function, args: Sequence[object]) -> list[Any]:
    """The objects that a function's calculation takes."""
    return [built for _, built in _read(function, args)]


def confirmations_in(function: Function, args: Sequence[object]) -> Confirmations:
    if not (function.takes_confirmations and len(args) >= len(function.args)):
        return NONE_CONFIRMED
    return CONFIRMATIONS.parse(args[len(function.args) - 1])


def _run(function: Function, args: Sequence[object]) -> Run:
    def compute() -> Run:
        parsed, built = zip(*_read(function, args), strict=True)
        confirmed = confirmations_in(function, args)
        if confirmed.changed:
            built = tuple(map(confirmed.build, function.inputs, parsed))
        return Run(function, parsed, built, confirmed)

    if function.kind is Kind.FORMULA and not function.inputs[0].is_range:
        return compute()  # Cheaper than looking it up.
    return _runs.get(function, args, compute)
