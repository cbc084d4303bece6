"""The edition and the design situation, which every subject asks for alike."""

import re
from typing import Any

from kiso_calc.core import Edition, InputError, Situation
from kiso_calc.core.text import normalize
from kiso_udfs.inputs import Choice

_REVISION = re.compile(r"(?:R|令和?)\.?(?:0?7|七)(?!\d)|2025", re.IGNORECASE)
_YEAR = re.compile(r"(?:平成|H\.?)(\d+)|(\d{4})")
_YEARS = {"29": Edition.H29, "2017": Edition.H29, "24": Edition.H24, "2012": Edition.H24}


class _EditionChoice(Choice):
    def convert(self, cell: object, unit: str) -> Edition:
        if _REVISION.search(normalize(f"{cell:g}" if isinstance(cell, float) else str(cell))):
            raise InputError(
                "2025 年（令和 7 年）改定の道路橋示方書には対応していません。2026 年 4 月 1 日以降に着手する設計に"
                "適用されますが、kiso はその条文を確認できていません。計算できるのは H29 と H24 です。"
            )
        edition: Edition = super().convert(cell, unit)
        return edition

    def find(self, text: str) -> Any:
        """Also from a full title, as 道路橋示方書・同解説 Ⅳ下部構造編（平成24年3月）."""
        if (edition := super().find(text)) or not re.search("道路橋示方書|道示", text):
            return edition
        years = {_YEARS.get(a or b) for a, b in _YEAR.findall(normalize(text))}
        return years.pop() if len(years) == 1 else None


EDITION = _EditionChoice(
    "edition",
    "適用基準",
    Edition,
    synonyms={
        spelling.format(year): edition
        for edition, year in ((Edition.H29, 29), (Edition.H24, 24))
        for spelling in (
            "平成{}年",
            "H{}道示",
            "道示H{}",
            "平成{}年版",
            "H{}年",
            "H{}年版",
            "H{}道路橋示方書",
            "道路橋示方書H{}",
            "道路橋示方書平成{}年",
            "平成{}年道示",
            "道示平成{}年",
        )
    },
    aliases=("基準", "示方書", "standard"),
    default=Edition.H29,
    help="道路橋示方書の版。",
).but(also=("準拠基準", "設計基準", "適用示方書", "準拠示方書"))
SITUATION = Choice(
    "situation",
    "設計状況",
    Situation,
    synonyms={"レベル1地震時": Situation.SEISMIC, "地震": Situation.SEISMIC, "L1": Situation.SEISMIC},
    aliases=("荷重状態", "状態"),
    default=Situation.NORMAL,
)
