"""The templates. Each module in a folder here has a TITLE and a `build(book)`, and is found by its name."""

import importlib
import pkgutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from kiso_calc.core import InputError
from kiso_calc.core.text import quoted
from kiso_udfs import evaluate
from kiso_workbooks.files import write_atomically
from kiso_workbooks.layout import Book, Site
from kiso_workbooks.layout.coefficients import Entry
from kiso_workbooks.recalc import Recalculation, recalculate
from kiso_workbooks.soil_gaps import soil_gaps

__all__ = ["Site", "build_template", "template_names", "template_title", "write_template"]


def _modules() -> dict[str, str]:
    """Each template's module by the template's name, without importing it."""
    return {
        module.name.replace("_", "-"): f"{__name__}.{folder.name}.{module.name}"
        for folder in pkgutil.iter_modules(__path__)
        for module in pkgutil.iter_modules([str(Path(__file__).parent / folder.name)])
        if not module.name.startswith("_")
    }


def template_names() -> list[str]:
    return sorted(_modules())


def _module(name: str) -> ModuleType:
    if name not in template_names():
        raise InputError(
            f"{quoted(name)}というひな形はありません。{'、'.join(template_names())} から選んでください。"
        )
    return importlib.import_module(_modules()[name])


def template_title(name: str) -> str:
    return str(_module(name).TITLE)


def build_template(name: str, site: Site | None = None, confirmed: Sequence[Entry] = ()) -> Recalculation:
    """The template with every value computed: on its example, or on the ground of `site`.

    On a site, its warnings say what was chosen for it, and which cells of the soil table must be filled.
    """
    built, listed = _built(name, site, confirmed)
    if site and built.failures and (gaps := soil_gaps(built.calls, len(site.soil) - 1)):
        site = replace(site, gaps=gaps)
        built, listed = _built(name, site, confirmed)
    if site and not built.failures and (used := _unconfirmed(built)) != listed:
        return _built(name, site, confirmed, used)[0]
    return built


def _unconfirmed(built: Recalculation) -> list[Entry]:
    grid = next(
        evaluate(call.function, *call.args) for call in built.calls if call.function == "KISO_UNCONFIRMED"
    )
    assert isinstance(grid, list)
    return [Entry(*row) for row in grid[1:]]


def _built(
    name: str, site: Site | None, confirmed: Sequence[Entry], used: Sequence[Entry] | None = None
) -> tuple[Recalculation, Sequence[Entry] | None]:
    """The workbook, and the coefficients that it lists for confirmation."""
    book = Book(template_title(name), site, confirmed, used)
    _module(name).build(book)
    built = recalculate(book.draft(), record_calls=site is not None)
    return replace(built, warnings=[*book.site_notes, *built.warnings]), book.coefficients


def write_template(
    name: str, path: Path, site: Site | None = None, confirmed: Sequence[Entry] = ()
) -> Recalculation:
    """Writes a template, in place of any file at `path`."""
    built = build_template(name, site, confirmed)
    write_atomically(path, built.data)
    return built
