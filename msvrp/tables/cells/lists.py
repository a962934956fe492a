"""Read cells that list several things: periods of the day, or the names of features."""

import re
from collections.abc import Iterable

from msvrp.tables.cells import times, vocabulary
from msvrp.tables.cells.values import CellError, is_blank, plain
from msvrp.tables.files.grid import Cell, as_text

_HALF_DAY = 12 * 60
_BETWEEN_PERIODS = re.compile(
    rf"[;|&]|,(?!\d\d\b(?! ?[-–:.]))|/|{vocabulary.pattern_of('also')}"
    r"|(?:(?<=\d)|(?<=[ap]m)|(?<=น\.)) (?=\d[\d:.]* ?(?:[ap]m ?|น\. ?)?(?:[-–~]|to|ถึง))"
)


def spans(cell: Cell) -> list[times.Span]:
    """Read `8-11.30, 13-16` or `before 11; after 14`. A single span gives a list of one."""
    parts = [part.strip() for part in _BETWEEN_PERIODS.split(plain(cell)) if part.strip()]
    try:
        found = [times.span(part) for part in parts] if len(parts) > 1 else []
    except CellError:
        found = []
    moments = [moment for each in found for moment in each]
    if not found or None in moments[1:-1]:  # `8, 12` is one span
        return [times.span(cell)]
    for index in range(1, len(found)):
        found[index] = _after(found[index - 1], found[index], parts[index])
    return found


def _after(before: times.Span, span: times.Span, text: str) -> times.Span:
    """In `8-12, 1.30-4.30` the `pm` goes without saying."""
    (_, earlier), (opens, closes) = before, span
    is_loose = not re.search(r"(?<![\d:.])0\d|am", text)
    if is_loose and earlier and opens and opens < min(6 * 60, earlier) <= opens + _HALF_DAY:
        return opens + _HALF_DAY, closes and closes + _HALF_DAY * (closes < _HALF_DAY)
    return span


class Spellings:
    """Gives `Tail lift`, `tail-lift` and `taillift` the one spelling that came first."""

    def __init__(self, known: Iterable[str] = ()) -> None:
        self._first: dict[str, str] = {}
        for name in known:
            self.of(name)

    def unite(self) -> None:
        """Also take words that mean the same, such as `reefer` and `chilled`, for one name."""
        for field in vocabulary.tick_fields():
            name = vocabulary.english_label(field).casefold()
            self._first |= {_key(word): name for word in vocabulary.words_for(field)}

    def of(self, name: str) -> str:
        return self._first.setdefault(_key(name), " ".join(name.split()))

    def names_in(self, cell: Cell) -> tuple[str, ...]:
        parts = (part.strip() for part in re.split(r"[;,\n]", as_text(cell)))
        return tuple(sorted({self.of(part) for part in parts if not is_blank(part)}))


def _key(name: str) -> str:
    return re.sub(r"[ _-]", "", plain(name))
