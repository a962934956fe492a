"""Read one cell as a number, an amount with a unit, a duration or a position."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable

from msvrp.language import marked, tr
from msvrp.roads import links
from msvrp.tables import limits
from msvrp.tables.cells import vocabulary
from msvrp.tables.files.grid import Cell, as_text

DecimalMark = Callable[[], str]
"""Asked only about a number such as `1,234`. Returns ".", "," or "" if it cannot tell."""


class CellError(ValueError):
    """Takes `marked` messages. Most cells are only being tried, so they are worded on demand."""

    def __init__(self, fault: str, remedy: str = "", **values: object) -> None:
        super().__init__(fault)
        self._fault, self._remedy, self._values = fault, remedy, values

    def about(self, subject: str, cell: Cell) -> str:
        return tr(self._fault, subject=subject, cell=as_text(cell), **self._values)

    @property
    def remedy(self) -> str:
        return self._remedy and tr(self._remedy)


def not_whole(least: int, remedy: str = "") -> CellError:
    fault = marked('{subject} is "{cell}", which is not a whole number from {least} up.')
    return CellError(fault, remedy, least=least)


NOT_A_NUMBER = marked('{subject} is "{cell}", which is not a number.')
_ONE_NUMBER = marked("Enter one number.")
_NOT_DEGREES = (
    marked('{subject} is "{cell}", which is not a coordinate.'),
    marked("Write it in degrees, like 13.7563."),
)


_DIGITS = r"[-+]?(?:\d[\d.,' ]*\d|\d\.?|[.,]\d+)(?:e[-+]?\d+)?"
_AMOUNT = re.compile(rf"({_DIGITS}) ?(\D*3?)")
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    ".": re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?(?:e[-+]?\d+)?"),
    ",": re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?(?:e[-+]?\d+)?"),
}
_MONEY = re.compile(vocabulary.MONEY.pattern + r"|[.,]-$")
_HOURS_MINUTES = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_DEGREES = re.compile(
    r"([nsew])? ?([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d\d?)?) ?"
    r"(?:° ?(?:(\d+(?:\.\d+)?) ?' ?(?:([\d.]+) ?(?:\"|''))?)?)? ?([nsew])?"
)


def plain(cell: Cell) -> str:
    """Lower case, with ASCII digits, signs and single spaces."""
    text = as_text(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−’′”", "-''\""))
        text = "".join(
            str(unicodedata.digit(char)) if char.isdecimal() else char
            for char in text
            if unicodedata.category(char) != "Cf"
        )
    return " ".join(text.casefold().split())


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and vocabulary.is_word("blank", cell)


def looks_numeric(cell: Cell) -> bool:
    text = plain(cell)
    return bool(_AMOUNT.fullmatch(text) or _HOURS_MINUTES.fullmatch(text))


def decimal_marks_in(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some of these numbers can only have been written with."""
    found: set[str] = set()
    for cell in set(cells):
        if isinstance(cell, str) and (amount := _AMOUNT.fullmatch(plain(cell))):
            marks = [mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(amount[1])]
            found.update(marks if len(marks) == 1 else ())
    return found


def either_way(cell: Cell) -> str:
    """The digits of a number such as `1,234`, which either decimal mark could have written."""
    found = isinstance(cell, str) and _EITHER_WAY.search(plain(cell))
    return found[0] if found and looks_numeric(cell) else ""


def _number(digits: str, decimal_mark: DecimalMark) -> float:
    if _EITHER_WAY.fullmatch(digits):
        mark = decimal_mark()
        if not mark:
            whole, decimal = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
            raise CellError(
                marked('{subject} is "{cell}", which could mean {whole} or {decimal:g}.'),
                marked(
                    "Write it without a thousands mark or with more decimals, "
                    "or set the table's decimal mark in the dashboard."
                ),
                whole=whole,
                decimal=decimal,
            )
    else:
        mark = next((mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(digits)), "")
        if not mark:
            raise CellError(NOT_A_NUMBER, _ONE_NUMBER)
    return float(re.sub(rf"[^-+\de{mark}]", "", digits).replace(",", "."))


def _checked(value: float, most: float) -> float:
    if value < 0:
        raise CellError(
            marked('{subject} is "{cell}", which is negative.'), marked("Enter 0 or more.")
        )
    if not value <= most:
        raise CellError(
            marked('{subject} is "{cell}", which is too large.'),
            marked("Check the number and its unit."),
        )
    return value


def amount(cell: Cell, measure: str, decimal_mark: DecimalMark) -> tuple[float, str]:
    """Return a number that is not negative, and the unit written after it, if any."""
    if not isinstance(cell, str):
        return _checked(cell, limits.LARGEST_NUMBER), ""
    if cell.startswith("#"):
        raise CellError(
            marked('{subject} is "{cell}", which is a formula without a result.'),
            marked("Mend the formula and save the file again."),
        )
    found = _AMOUNT.fullmatch(_MONEY.sub("", plain(cell)).strip("' "))
    word = found[2].removeprefix("per ") if found else ""
    unit = vocabulary.unit_called(measure, word)
    if not found or (word and not unit):
        raise CellError(NOT_A_NUMBER, _ONE_NUMBER)
    return _checked(_number(found[1], decimal_mark), limits.LARGEST_NUMBER), unit


def kilometres(cell: Cell, unit: str, decimal_mark: DecimalMark) -> float:
    value, own_unit = amount(cell, "distance", decimal_mark)
    km = round(value * vocabulary.unit_size("distance", own_unit or unit), 9)
    return _checked(km, limits.LONGEST_KM)


def minutes(cell: Cell, unit: str, decimal_mark: DecimalMark) -> float:
    """Read `90`, `1.5 h`, `1:30`, `1h30` or `1 h 30 min`."""
    text = plain(cell)
    if found := _HOURS_MINUTES.fullmatch(text):
        return 60 * int(found[1]) + int(found[2]) + float(found[3] or 0) / 60
    found = re.fullmatch(r"(\d+) ?([^\d.,][^\d]*?) ?([0-5]?\d) ?(\D*)", text)
    if found and vocabulary.unit_called("duration", found[2]) == "hours":
        return minutes(found[1], "hours", decimal_mark) + minutes(
            found[3] + found[4], "", decimal_mark
        )
    value, own_unit = amount(cell, "duration", decimal_mark)
    total = round(value * vocabulary.unit_size("duration", own_unit or unit), 9)
    return _checked(total, limits.LONGEST_MINUTES)


def offset(cell: Cell, unit: str, decimal_mark: DecimalMark) -> float:
    """Km along one axis of a flat map, which may be negative."""
    text = plain(cell)
    return kilometres(text.removeprefix("-"), unit, decimal_mark) * (-1 if text[:1] == "-" else 1)


def degrees(cell: Cell) -> float:
    found = _DEGREES.fullmatch(plain(cell))
    if not found or (found[4] or "").count(".") > 1 or found[4] == ".":
        raise CellError(*_NOT_DEGREES)
    whole = float(found[2].replace(",", "."))
    value = math.copysign(
        abs(whole) + float(found[3] or 0) / 60 + float(found[4] or 0) / 3600, whole
    )
    if abs(value) > 180:
        raise CellError(*_NOT_DEGREES)
    return -value if (found[1] or found[5]) in ("s", "w") else value


def point(cell: Cell) -> tuple[float, float]:
    """Read `13.75, 100.50`, the same in degrees and minutes, or a map link that holds it."""
    text = plain(cell).strip("()[] ")
    if links.is_link(text) and (spot := links.spot_in(text)):
        return spot.point
    if link := re.search(r"[@=](-?\d+\.\d+),(-?\d+\.\d+)", text):
        return degrees(link[1]), degrees(link[2])
    for separator in (
        r" ?[;/|] ?",
        r",? (?=[ew] ?\d[^ns]*$)",
        r"(?<=[nsew]),? ",
        r", ",
        r" ",
        r",",
    ):
        if len(parts := re.split(separator, text)) == 2:
            first, second = degrees(parts[0]), degrees(parts[1])
            return (second, first) if re.search("[ns]", parts[1]) else (first, second)
    raise CellError(
        marked('{subject} is "{cell}", which is not a latitude and a longitude.'),
        marked("Write it like 13.7563, 100.5018."),
    )
