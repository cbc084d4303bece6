"""A field that is one of several options, however it is spelt."""

import re
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from functools import cached_property
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.text import Names, quoted
from kiso_udfs.inputs.fields import REQUIRED, Field
from kiso_udfs.inputs.units import split_unit
from kiso_udfs.inputs.vocabulary import one_spelling, undecorated

_OPTION_ENDING = re.compile("(?<=.)(?:杭?工法|杭|方式|形式|方向|地盤|[型形式級種法])$")


class Choice(Field):
    """One of `options`: a mapping from Japanese names, or an enum whose values are those names.

    An enum's member names are accepted too. `synonyms` maps further spellings to an option.
    """

    asides: re.Pattern[str] | None = None
    """Words that may follow an option and change nothing, as 浮力有 does in 常時(浮力有)."""
    details: Mapping[Any, str] = {}
    """For an option, the pattern of what may follow it in brackets because kiso takes it so anyway."""
    groups_rows = False
    """In a table it may stand over several rows: merged, in a sub-heading or title, or in a case's name."""

    def __init__(
        self,
        name: str,
        label: str,
        options: Mapping[str, Any] | Iterable[Enum],
        *,
        synonyms: Mapping[str, Any] | None = None,
        aliases: Sequence[str] = (),
        help: str = "",
        default: Any = REQUIRED,
    ) -> None:
        super().__init__(name, label, aliases=aliases, help=help, default=default)
        self.options = dict(options) if isinstance(options, Mapping) else {str(o.value): o for o in options}
        english = {o.name: o for o in self.options.values() if isinstance(o, Enum)}
        self.spellings = {**english, **(synonyms or {}), **self.options}
        self._names = Names(self.spellings.items())

    def convert(self, cell: object, unit: str) -> Any:
        text = f"{cell:.12g}" if isinstance(cell, float) else str(cell)
        option = self.find(text)
        if option is None:
            raise InputError(f"{quoted(cell)}は選べません。{'、'.join(self.options)} から選んでください。")
        return option

    @cached_property
    def _stems(self) -> Names[Any]:
        return Names((_stem(text), option) for text, option in self.spellings.items())

    def find(self, text: str) -> Any:
        """The option that a text is, or None."""
        option = self._names.get(text)
        if option is not None or len(text) > 80:
            return option
        bare = one_spelling(undecorated(text))
        bare = self.asides.sub("", bare) if self.asides else bare
        option = self._stems.get(_stem(bare))
        if option is None:
            # As in 場所打ち杭(オールケーシング工法).
            name, bracketed = split_unit(text)
            first, second = self._stems.get(_stem(name)), self._stems.get(_stem(bracketed))
            details = self.details.get(first) if first is not None else None
            option = first if first == second or (details and re.fullmatch(details, bracketed)) else None
        return option

    def spot(self, text: str) -> Any:
        """The option that a case's name or a heading tells, or None."""
        return self.find(text.strip("■●◆<>＜＞〈〉《》 　"))

    def takes_zero(self) -> bool:
        return self._names.get("0") is not None

    def show(self, value: Any) -> str:
        return next((text for text, option in self.options.items() if option == value), str(value))

    def describe(self) -> str:
        return super().describe().replace("。", f"（{'、'.join(self.options)}）。", 1)


def _stem(option: str) -> str:
    return _OPTION_ENDING.sub("", one_spelling(option))


_YES = ("あり", "有", "有り", "はい", "する", "○", "〇", "満たす", "考慮する", "考慮", "TRUE", "yes", "1")
_NO = (
    "なし",
    "無",
    "無し",
    "いいえ",
    "しない",
    "×",
    "満たさない",
    "考慮しない",
    "無視",
    "非考慮",
    "FALSE",
    "no",
    "0",
)


class Flag(Choice):
    """Yes or no, in any of the usual words. `words` are the two that a drop-down shows."""

    def __init__(
        self,
        name: str,
        label: str,
        words: tuple[str, str] = ("あり", "なし"),
        *,
        aliases: Sequence[str] = (),
        help: str = "",
        default: Any = False,
    ) -> None:
        synonyms = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
        options = {words[0]: True, words[1]: False}
        super().__init__(name, label, options, synonyms=synonyms, aliases=aliases, help=help, default=default)
