"""Which field a typed label names, and which field one that names none was probably meant for."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from kiso_calc.core.text import Names, normalize
from kiso_udfs.inputs.fields import Field
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.units import is_unit, looks_like_unit, split_unit
from kiso_udfs.inputs.vocabulary import one_spelling, undecorated

Match = tuple[Field, str]
"""A field, and the unit written with its label."""

MISSPELLING = 0.74
_AFFIX_BEFORE = re.compile("^(?:[Σ∑]|設計用?|採用|平均|代表|使用)")
_AFFIX_AFTER = re.compile("(?:(?:設計|採用|平均|代表|提案)値?|値|合計)$")
_NAME_THEN_SYMBOL = re.compile(r"(.*[ぁ-鿿])([^ぁ-鿿]{1,5})")
# A prime, an axis or max tells another quantity.
_ANY_SYMBOL = re.compile(r"(?!.(?:[xy]|max|min|sat)$)[A-Za-zΑ-ω][A-Za-z0-9]{0,3}")
_TRAILING_LEVEL = re.compile(r"(.+?)\(?(G\.?L\.?[-+]?)\)?(?:\(?(c?m)\)?)?", re.IGNORECASE)
_SYMBOLS = re.compile(r"[A-Za-zβ-ωΦ][A-Za-z0-9']*")
_SUBSCRIPT = re.compile(r"'?(?:\d|[abdikprstuxy]|cu|uu|cd|sat|sub|max|min|av[eg]?)?'?")
# Words that tell what a column holds. Each is paired with the one that a field's labels would have.
_TELLING = {
    word: word for word in ("水位", "方向", "摩擦", "粘着", "変形", "間隔", "撤去", "細粒", "塑性指", "剛性")
}
_TELLING |= {
    "低減": "低減",
    "DE": "DE",
    "地下水": "水位",
    "水面": "水位",
    "向き": "方向",
    "傾": "角",
    "角度": "角",
}
_TELLING |= {
    "体積重量": "体積重量",
    "密度": "体積重量",
    "ρ": "体積重量",
    "先行": "プレロード",
    "緊張": "緊張",
}
_TELLING |= {"せん断強": "粘着", "一軸": "一軸", "ばね": "ばね", "水平": "水平", "鉛直": "鉛直"}
_NO_INPUT = re.compile("土粒子|乾燥|相対|ρ[sd]|根拠|出典|備考|摘要|記事|方法")


class FieldIndex:
    """The fields of a block or a table, found by the labels that people type.

    With `any_symbol` a name may carry a symbol that the field does not list. A table allows that for lengths
    alone, since its short names leave the symbol to tell γ from γd.
    """

    def __init__(self, fields: Sequence[Field], any_symbol: bool = False) -> None:
        self.fields, self._any_symbol = fields, any_symbol
        self.names = Names((label, field) for field in fields for label in field.labels)
        if shared := self.names.shared():
            raise TypeError(f"labels that name two fields: {shared}")
        self._seen: dict[str, Match | None] = {}

    @cached_property
    def _loose(self) -> Names[Field]:
        return Names((one_spelling(label), f) for f in self.fields for label in (*f.labels, *f.also))

    def match(self, text: str) -> Match | None:
        if text not in self._seen:
            if len(self._seen) > 4096:
                self._seen.clear()
            self._seen[text] = self._match(text) if len(text) <= 200 else None
        return self._seen[text]

    def is_listed(self, text: str) -> bool:
        """Whether a label is a field's own, which outranks a column that is only taken for it."""
        return any(self._listed(label) for label, _ in _readings(text))

    def _match(self, text: str) -> Match | None:
        readings = list(_readings(text))
        # 粘着力(c) repeats the name, and DE(L1) narrows it; anything else in brackets must be a unit.
        certain = [(label, unit) for label, unit in readings if not unit or looks_like_unit(unit)]
        for find, tried in ((self._listed, certain), (self._respelt, certain), (self._listed, readings)):
            for label, unit in tried:
                if field := find(label):
                    if not isinstance(field, Number):
                        return field, ""
                    if unit in ("t", "d") and field.unit in ("m", "mm"):
                        return field, ""  # The symbol in 板厚 t, and neither tonnes nor days.
                    density = field.unit == "kN/m³" and ("密度" in label or "ρ" in label)
                    return field, unit or ("g/cm³" if density else "")
        return None

    def _listed(self, label: str) -> Field | None:
        return self.names.get(label) or _run_together(self.names, label)

    def _respelt(self, label: str) -> Field | None:
        key = one_spelling(label)
        bare = _AFFIX_BEFORE.sub("", key)
        for name in dict.fromkeys((key, bare, _AFFIX_AFTER.sub("", key), _AFFIX_AFTER.sub("", bare))):
            if name and (field := self._loose.get(name) or _run_together(self._loose, name)):
                return field
        parts = _NAME_THEN_SYMBOL.fullmatch(key)
        field = self._respelt(parts[1]) if parts else None
        if parts is None or not isinstance(field, Number):
            return None
        other = self._loose.get(parts[2])
        free = self._any_symbol or field.unit in ("m", "mm")
        return field if other is field or (free and not other and _ANY_SYMBOL.fullmatch(parts[2])) else None

    def misspelt(self, label: str) -> str | None:
        """The label that this one nearly is."""
        parts = _NAME_THEN_SYMBOL.fullmatch(label) if len(label) < 40 else None
        if parts and isinstance(self.names.get(parts[1]), Number):
            return parts[1]
        return self.names.nearest(label, MISSPELLING)


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """The ways to part a text into a label and a unit."""
    for typed in dict.fromkeys((text, undecorated(text))):
        label, unit = split_unit(typed)
        level = _TRAILING_LEVEL.fullmatch(normalize(typed))
        if level:
            yield level[1], level[2].upper().replace(".", "") + (level[3] or "m")
        if not is_unit(unit):
            yield normalize(typed), ""
        if unit:
            yield undecorated(label), unit
        # A unit after a space or on a line of its own, as in `γ kN/m³`.
        *words, last = typed.split() or [""]
        if words and is_unit(last):
            yield normalize("".join(words)), last
        yield normalize(typed), ""


def _run_together(names: Names[Field], label: str) -> Field | None:
    """Two labels of one field run together, as in 粘着力c."""
    for cut in range(1, min(len(label), 30)):
        field = names.get(label[:cut])
        if field is not None and names.get(label[cut:]) is field:
            return field
    return None


def conversion_advice(label: str, field: Field | None) -> str:
    """For a label that is nearly a field's but names another quantity, whose value must not be just relabelled."""
    if isinstance(field, Number) and field.unit == "m" and "標高" in label and "標高" not in field.label:
        return f"「{field.label}」は標高では入力できません。深さや高さに直してください。"
    if field and field.label == "E0" and label.lstrip().startswith("α"):
        return "α と E0 の積ではなく、「E0」と常時の「α」の 2 列に分けてください。"
    return ""


def resembles(heading: str, field: Field) -> bool:
    """Whether a column that names no field shares a word or a symbol with this one."""
    label, unit = split_unit(heading)
    text = one_spelling(label if is_unit(unit) else heading)
    if _NO_INPUT.search(text):
        return False
    if field.unit == "°" and unit in ("°", "度", "deg"):
        return True
    labels = [one_spelling(name) for name in (field.label, *field.aliases)]
    if any(word in text and any(its in name for name in labels) for word, its in _TELLING.items()):
        return True
    symbols = _SYMBOLS.findall(text)
    for name in labels:
        if not _SYMBOLS.fullmatch(name):
            if len(name) > 1 and name in text:
                return True
        elif any(_is_variant(symbol, name) for symbol in symbols):
            return True
    return False


def _is_variant(symbol: str, of: str) -> bool:
    """c0 and C' are variants of c, and Fs is none of f."""
    stem, rest = symbol[: len(of)], symbol[len(of) :]
    same = stem == of or (stem.casefold() == of.casefold() and (len(of) > 1 or of in "cφ"))
    return same and _SUBSCRIPT.fullmatch(rest) is not None
