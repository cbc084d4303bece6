"""The forces in a footing's overhang, taken as a cantilever from the face of its column (道示Ⅳ 7.7).

Loads are placed by x from the centre of the footing. Section forces are those of the whole width, and a
positive moment stretches the bottom.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kiso_calc.core import Working
from kiso_calc.core.sources import MECHANICS
from kiso_calc.core.steps import Column

# Coordinates are typed to the millimetre.
TOLERANCE = 1e-6
_ROW = Column("鉛直反力", "Vi", "kN"), Column("付け根から", "ui", "m")
_COUPLE = Column("水平反力（外向きが正）", "Hi", "kN"), Column("杭頭モーメント", "Mti", "kN·m")
_PIECE = (
    Column("始点（断面から）", "a1", "m"),
    Column("終点", "a2", "m"),
    Column("始点の強度", "p1", "kN/m²"),
    Column("終点の強度", "p2", "kN/m²"),
)


class Pressure(NamedTuple):
    """kN/m² over the whole width, positive downwards, running straight from `start` to `end`."""

    name: str
    start: float
    end: float
    first: float
    last: float

    def within(self, low: float, high: float) -> "Pressure | None":
        name, start, end, first, last = self
        low, high = max(low, start), min(high, end)
        if high - low <= TOLERANCE or not (first or last):
            return None
        rise = (last - first) / (end - start)
        return Pressure(name, low, high, first + rise * (low - start), first + rise * (high - start))

    def outwards(self, face: float, sign: float) -> "Pressure":
        """The same load, placed by the distance from a face on the side of that sign."""
        name, start, end, first, last = self
        if sign > 0:
            return Pressure(name, start - face, end - face, first, last)
        return Pressure(name, face - end, face - start, last, first)

    @property
    def force(self) -> float:
        return (self.first + self.last) * (self.end - self.start) / 2


class Support(NamedTuple):
    """What a row of piles takes from the footing, with the signs of a load case; Mt acts as M does."""

    x: float
    vertical: float
    horizontal: float = 0.0
    moment: float = 0.0


class Cut(NamedTuple):
    """A section, `at` m from the face. A row of piles on it counts only `with_row`."""

    name: str
    at: float
    with_row: bool = True


ROOT = Cut("付け根", 0.0)


class Overhang(NamedTuple):
    """One overhang in one case, its loads placed by the distance from the face."""

    length: float
    width: float
    thickness: float
    pressures: Sequence[Pressure]
    rows: Sequence[Support]
    """From the face outwards. `horizontal` and `moment` are positive where they stretch the bottom."""

    @staticmethod
    def of(
        face: float,
        tip: float,
        width: float,
        thickness: float,
        pressures: Sequence[Pressure],
        supports: Sequence[Support],
    ) -> "Overhang":
        sign, length = 1.0 if tip > face else -1.0, abs(tip - face)
        pieces = [piece for p in pressures if (piece := p.outwards(face, sign).within(0.0, length))]
        rows = [
            Support(sign * (x - face), vertical, -sign * horizontal, sign * moment)
            for x, vertical, horizontal, moment in supports
            if sign * (x - face) > TOLERANCE
        ]
        return Overhang(length, width, thickness, pieces, sorted(rows))

    def _rows(self, cut: Cut) -> list[Support]:
        start = cut.at - TOLERANCE if cut.with_row else cut.at + TOLERANCE
        return [row for row in self.rows if row.x > start]

    def _pile_forces(self, cut: Cut) -> tuple[float, float]:
        shear = moment = 0.0
        for x, vertical, horizontal, couple in self._rows(cut):
            shear += vertical
            moment += vertical * (x - cut.at) + horizontal * self.thickness / 2 + couple
        return shear, moment

    def _weight(self, at: float) -> tuple[float, float]:
        force = moment = 0.0
        for _, start, end, first, last in self.pressures:
            if end - at > TOLERANCE:
                if start < at:
                    start, first = at, first + (last - first) * (at - start) / (end - start)
                part = (first + last) * (end - start) / 2
                force += part
                moment += part * (start - at) + (first + 2 * last) * (end - start) ** 2 / 6
        return self.width * force, self.width * moment

    def forces(self, cut: Cut) -> tuple[float, float]:
        """S, positive where what lies beyond is pushed up, and M."""
        (up, lift), (down, sag) = self._pile_forces(cut), self._weight(cut.at)
        return float(up - down), float(lift - sag)

    def cuts(self) -> Iterator[tuple[Cut, bool]]:
        """Each section, and whether shear is checked there beside bending.

        Shear starts at h/2. The outermost piles are checked even within that, or a thicker footing would
        pass by hiding them.
        """
        half = self.thickness / 2
        yield ROOT, False
        if half < self.length:
            yield Cut("h/2", half), True
        for number, row in enumerate(reversed(self.rows), 1):
            beyond = row.x >= half
            yield Cut(f"{number}列目の杭", row.x), beyond or number == 1
            if row.x < self.length:
                yield Cut(f"{number}列目の杭の外側", row.x, False), beyond

    def _lever(self, cut: Cut) -> tuple[float, float]:
        """S and M at the face, of the vertical reactions beyond the section; without any, of all the loads."""
        if rows := self._rows(cut):
            return sum(row.vertical for row in rows), sum(row.vertical * row.x for row in rows)
        force, moment = self._weight(cut.at if self.rows else 0.0)
        return -force, -moment - force * cut.at * bool(self.rows)

    def span(self, cut: Cut) -> float:
        """L, which the overhang's length bounds where forces of both signs nearly cancel."""
        force, moment = self._lever(cut)
        return min(moment / force, self.length) if moment * force > 0 else self.length

    def explain(self, w: Working, cut: Cut, in_shear: bool) -> None:
        """Writes S0 or M0."""
        w.given("付け根から照査断面まで", "u", cut.at, "m", how=cut.name)
        rows = [(f"付け根から {row.x:.3f} m の杭列", row) for row in self._rows(cut)]
        pieces = [
            (p.name, (p.start - cut.at, p.end - cut.at, p.first, p.last))
            for whole in self.pressures
            if (p := whole.within(cut.at, self.length))
        ]
        where = {"B": ("フーチングの全幅", self.width, "m"), "h": ("フーチング厚", self.thickness, "m")}
        i = 0 if in_shear else 1
        symbol, what, unit = (("S", "せん断力", "kN"), ("M", "曲げモーメント", "kN·m"))[i]
        if rows:
            columns = _ROW if in_shear else (*_ROW, *_COUPLE)
            terms = [(name, (row.vertical, row.x, *row[2:])[: len(columns)]) for name, row in rows]
            term = "Vi" if in_shear else "Vi * (ui - u) + Hi * h / 2 + Mti"
            value = self._pile_forces(cut)[i]
            w.total(f"杭反力による{what}", f"{symbol}p", term, columns, terms, value, unit, MECHANICS, where)
        term = "(p1 + p2) / 2" if in_shear else "(p1 * (2 * a1 + a2) + p2 * (a1 + 2 * a2)) / 6"
        label, value = f"分布荷重（下向きが正）による{what}", self._weight(cut.at)[i]
        w.total(label, f"{symbol}w", f"B * (a2 - a1) * {term}", _PIECE, pieces, value, unit, MECHANICS, where)
        formula = f"{symbol}p - {symbol}w" if rows else f"-{symbol}w"
        w.derive(f"全幅の{what}", f"{symbol}0", formula, self.forces(cut)[i], unit, MECHANICS)

    def explain_span(self, w: Working, cut: Cut) -> None:
        force, moment = self._lever(cut)
        if moment * force <= 0:
            w.given("荷重の合力の位置", "L", self.length, "m", how="合力が張出しの上にないため、張出し長")
            return
        of = "断面より外側の杭の鉛直反力" if self._rows(cut) else "分布荷重"
        where = {
            "M'": (f"{of}による付け根の曲げモーメント", moment, "kN·m"),
            "S'": (f"{of}による付け根のせん断力", force, "kN"),
            "l": ("張出し長", self.length, "m"),
        }
        w.derive("荷重の合力の位置", "L", "min(M' / S', l)", self.span(cut), "m", None, where)
