"""What a checker with a calculator would hold against a printed working."""

import re
from math import isclose

from kiso_calc.core.checks import NOT_MADE
from kiso_calc.core.steps import StepKind

_ARITHMETIC = re.compile(r"[Σ∑∫√^=]|[\w)] ?[×*+] ?[A-Za-zΑ-ω(]|[A-Za-zΑ-ω)'] ?/ ?[A-Za-zΑ-ω(]")
_UNIT = re.compile(r"k?N(·m)?/(m|mm|rad|本)|m²?/(s|min|日|day)|cm²?/(s|日|day)")


def _numbers(step):
    if step.kind is StepKind.TABLE:
        return [cell for row in step.table.body() for cell in row if isinstance(cell, int | float)]
    own = [step.value] if isinstance(step.value, int | float) else []
    return own + [number for term in step.terms for number in (*term.values, term.value)]


def faults(result):
    """Each fault in words. Working itself holds that each symbol is defined and each formula gives its value."""
    found, section, title, printed = [], {}, "", []
    for step in result.steps():
        if step.kind is StepKind.HEADING:
            section, title = {}, step.label
            if step.level not in (1, 2):
                found.append(f"{title}: a working has sections and subsections, and no deeper headings")
        elif step.kind is StepKind.CHECK:
            value = step.check.value
            if value and not any(isclose(abs(value), abs(n), rel_tol=1e-6) for n in printed):
                found.append(f"{step.label}: the checked value {value:g} first appears in the verdict")
            if step.check.is_doubt and step.formula.removeprefix(NOT_MADE).count("。") < 2:
                found.append(f"{step.label}: the doubt does not say what would settle it")
            continue
        where = f"{title} / {step.label}"
        if step.kind is StepKind.GIVEN and _ARITHMETIC.search(_UNIT.sub("", step.formula)):
            found.append(f"{where}: a formula in free text, {step.formula}")
        if step.symbol and isinstance(step.value, int | float):
            first = section.setdefault(step.symbol, step)
            if first.unit != step.unit or not isclose(first.value, step.value, rel_tol=1e-9):
                found.append(f"{where}: {step.symbol} already stands for {first.label} in this section")
        printed += _numbers(step)
    return list(dict.fromkeys(found))
