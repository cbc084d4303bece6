"""The tokens of a stored formula, and moving its relative references."""

import re
from typing import NamedTuple

from kiso_workbooks.xlsx.addresses import LAST_COLUMN, LAST_ROW, column_letters, column_number

_LETTER = r"""[^\x00-\x20"#$%&'()*+,\-/:;<=>@\[\]^{}!]"""
_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_AREA = rf"{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}}"
_SHEET = rf"'(?:[^']|'')+'|\[[^\]]+\]{_LETTER}*+|(?!{_CELL}:){_LETTER}++:{_LETTER}++|{_LETTER}++|\#REF"
_IN_BRACKETS = r"(?:'.|[^\[\]'])"
_TEXT = r'"(?>(?:[^"]|"")*)"'
_TOKEN = re.compile(
    rf"""
    (?P<mark>[(),])
    | (?P<text>{_TEXT})
    | (?:(?P<sheet>{_SHEET})!)?
      (?: (?P<area>{_AREA})(?!{_LETTER}|[(\[])
        | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?)(?!{_LETTER})
        | (?P<function>{_LETTER}++)\(
        | (?P<table>{_LETTER}++\[(?>(?:{_IN_BRACKETS}|\[(?>{_IN_BRACKETS}*)\])*)\])
        | (?P<name>{_LETTER}++)
        | (?P<error>\#N/A|\#DIV/0!|\#[A-Z_]+[!?]) )
    | (?P<array>\{{(?>(?:{_TEXT}|[^"}}])*)\}})
    | (?P<space>\s+)
    | (?P<operator><>|<=|>=|[-+*/^&%=<>:])
    | (?P<unknown>.)
    """,
    re.X | re.S,
)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([0-9]+))?")
_KISO = re.compile(r"(?:\w+\.)*(KISO_\w+)", re.I)


class Token(NamedTuple):
    kind: str
    """The name of its group in _TOKEN."""
    text: str
    """Without the sheet, and for a function without the parenthesis."""
    sheet: str | None
    source: str


def tokenize(formula: str) -> list[Token]:
    return [Token(kind := m.lastgroup or "", m[kind], m["sheet"], m[0]) for m in _TOKEN.finditer(formula)]


def sheet_name(written: str) -> str:
    return written[1:-1].replace("''", "'") if written.startswith("'") else written


def kiso_name(token: Token) -> str | None:
    """The function behind any stored form: [1]!KISO_X, 'C:\\kiso.xlam'!KISO_X, _xll.KISO_X, _xludf.KISO_X."""
    match = _KISO.fullmatch(token.text) if token.kind == "function" else None
    return match[1].upper() if match else None


def shifted(tokens: list[Token], rows: int, columns: int) -> str:
    """The formula as it reads that far from where it was written."""
    return "".join(
        t.source[: -len(t.text)] + _shifted_area(t.text, rows, columns) if t.kind == "area" else t.source
        for t in tokens
    )


def _shifted_area(area: str, rows: int, columns: int) -> str:
    corners = []
    for corner in area.split(":"):
        match = _CORNER.fullmatch(corner)
        assert match is not None
        fixed_column, letters, fixed_row, digits = match.groups("")
        # Past an edge a reference wraps round, which is how a name points up or to the left.
        if letters and not fixed_column:
            letters = column_letters((column_number(letters) + columns - 1) % LAST_COLUMN + 1)
        if digits and not fixed_row:
            digits = str((int(digits) + rows - 1) % LAST_ROW + 1)
        corners.append(fixed_column + letters + fixed_row + digits)
    return ":".join(corners)
