"""Single values: an argument, a line of a conditions block, or a column of a table."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any, Self

from kiso_calc.core import InputError
from kiso_calc.core.text import quoted
from kiso_udfs.inputs.cells import CellError, is_blank, single
from kiso_udfs.inputs.unused import Values

REQUIRED: Any = object()


class Argument:
    """Something that a function takes.

    `name` is the English identifier (the Python keyword, and a label too); `label` is the Japanese
    one. Without a `default` it is required; a default of None passes None for a blank.

    Reading has two stages, so that a what-if table can change one parsed value and build again
    without reading the cells twice.
    """

    unit = ""
    is_range = False

    def __init__(self, name: str, label: str, *, help: str = "", default: Any = REQUIRED) -> None:
        self.name, self.label, self.help, self.default = name, label, help, default

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    def parse(self, value: object) -> Any:
        """Checked values from the cells."""
        raise NotImplementedError

    def build(self, parsed: Any) -> Any:
        """The object that the calculation takes."""
        return parsed

    def but(self, **changes: Any) -> Self:
        """A copy with another name, label, help or default."""
        other = copy(self)
        vars(other).update(changes)
        return other

    def describe(self) -> str:
        """One line of Japanese help."""
        unit = f"（{self.unit}）" if self.unit else ""
        return f"{self.label}{unit}。{self.help}{'' if self.required else '省略可。'}"


class Raw(Argument):
    """Cells passed on as they came."""

    is_range = True

    def parse(self, value: object) -> object:
        return value


class Field(Argument):
    """One value. `aliases` are further labels; the first is usually its symbol."""

    also: Sequence[str] = ()
    """Labels that are taken for it only where a table has no column under its own."""
    is_replaceable = False
    """A table may lack it with nothing lost, so a column that resembles it is not refused."""
    names_default = False
    """Functions differ in its default, so a result says which one it took."""

    def __init__(
        self, name: str, label: str, *, aliases: Sequence[str] = (), help: str = "", default: Any = REQUIRED
    ) -> None:
        super().__init__(name, label, help=help, default=default)
        self.aliases = tuple(aliases)

    @property
    def labels(self) -> tuple[str, ...]:
        return (self.label, *self.aliases, self.name)

    def convert(self, cell: object, unit: str) -> Any:
        """The value of a cell that is neither blank nor an error."""
        raise NotImplementedError

    def show(self, value: Any) -> float | str:
        """A value as it would be typed."""
        return str(value)

    def read(self, cell: object, unit: str = "") -> Any:
        """The value of a cell, or the default. The error does not say where the cell is."""
        if type(cell) is not float:
            if is_blank(cell):
                if self.default is REQUIRED:
                    raise InputError("値がありません。")
                return self.default
            if isinstance(cell, CellError):
                raise InputError(f"セルがエラー（{cell.code}）です。")
        return self.convert(cell, unit)

    def parse(self, value: object) -> Any:
        cell = value if type(value) is float else single(value, self.label)
        # LibreOffice passes 0 for an argument that is left empty between two commas.
        if cell == 0 and not self.required and not self.takes_zero():
            return self.default
        try:
            return self.read(cell)
        except InputError as error:
            raise InputError(f"{self.label}：{error}") from None

    def takes_zero(self) -> bool:
        return True

    def blank_note(self, values: Values) -> str:
        """What the result says when this is left blank."""
        if not self.names_default:
            return ""
        value = f"{self.show(self.default)} {self.unit}".strip()
        return f"{self.label}が空欄のため、{value} としました。"

    def describe(self) -> str:
        if self.required or self.default is None:
            return super().describe()
        return f"{super().describe().removesuffix('省略可。')}省略時は {self.show(self.default)}。"


class _Spelt(float):
    """A number that a text stands for, as an area does for D32@125."""

    text = ""


class Text(Field):
    """Free text. `interpret` turns it into something else, such as a catalogue entry.

    `suggestions` gives the entries of a template's drop-down.
    """

    def __init__(
        self,
        name: str,
        label: str,
        interpret: Callable[[str], Any] = str,
        *,
        suggestions: Callable[[], Sequence[str]] = tuple,
        aliases: Sequence[str] = (),
        help: str = "",
        default: Any = REQUIRED,
    ) -> None:
        super().__init__(name, label, aliases=aliases, help=help, default=default)
        self.interpret, self.suggestions = interpret, suggestions

    def convert(self, cell: object, unit: str) -> Any:
        text = f"{cell:.12g}" if isinstance(cell, float) else str(cell).strip()
        if len(text) > 200:
            raise InputError(f"{quoted(text)}は長すぎます（200 文字まで）。")
        value = self.interpret(text)
        if type(value) is float:
            value = _Spelt(value)
            value.text = text
        return value

    def takes_zero(self) -> bool:
        return False

    def show(self, value: Any) -> str:
        return value.text if isinstance(value, _Spelt) else str(value)
