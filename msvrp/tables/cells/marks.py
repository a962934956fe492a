"""Read one cell as a tick, a priority, or a factor on the driving time."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from msvrp.language import marked
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.concepts import meaning_of
from msvrp.tables.cells.values import CellError, DecimalMark, plain
from msvrp.tables.files.grid import Cell

LOWEST_FIRST, HIGHEST_FIRST = vocabulary.unit_names("rank")
TIMES, EXTRA, SPEED = vocabulary.unit_names("factor")
_LEVELS = ("urgent", "high", "normal", "low")
NORMAL = _LEVELS.index("normal") + 1


def tick(cell: Cell) -> bool:
    text = plain(cell)
    if vocabulary.is_word("ticked", text) or meaning_of(text).is_only("yes"):
        return True
    if vocabulary.is_word("unticked", text) or meaning_of(text).is_only("no"):
        return False
    raise CellError(
        marked('{subject} is "{cell}", which is neither yes nor no.'), marked("Write yes or no.")
    )


class Rank(NamedTuple):
    number: float
    word: str = ""
    """The level or letter, if it is one. Its number holds whichever way the column's own run."""


def rank(cell: Cell) -> Rank:
    """Read `2`, `P2`, `2 - high`, `B` or `urgent`."""
    text = plain(cell)
    if found := re.fullmatch(r"p?(\d+(?:[.,]\d+)?)(?:st|nd|rd|th| ?[-–(:] ?\D+| \D+)?", text):
        return Rank(float(found[1].replace(",", ".")))
    if re.fullmatch("[a-e]", text):
        return Rank(ord(text) - ord("a") + 1, text)
    word = " ".join(vocabulary.words_of(text)).removesuffix(" priority")
    for number, level in enumerate(_LEVELS, 1):
        if word in (" ".join(vocabulary.words_of(each)) for each in vocabulary.words_in(level)):
            return Rank(number, level)
    raise CellError(
        marked('{subject} is "{cell}", which is not a priority.'),
        marked("Enter a number from 1, the highest, or urgent, high, normal or low."),
    )


def ranks_among(cells: Iterable[Cell]) -> set[Rank]:
    found = set()
    for cell in set(cells):
        with suppress(CellError):
            found.add(rank(cell))
    return found


def factor(cell: Cell, sense: str, is_percent: bool, decimal_mark: DecimalMark) -> float:
    """Read `1.8`, `x1.8`, `180%` or `+80%`. In the sense EXTRA, `80%` is that too."""
    text = re.sub(r"^[x×] ?| ?(?:[x×]|times|เท่า)$", "", plain(cell))
    sign = {"+": 1, "-": -1}.get(text[:1], 0)
    number = values.amount(text.strip("+-% "), "", decimal_mark)[0]
    share = number / 100 if is_percent or "%" in text else number
    if sense == EXTRA or (sign and "%" in text):
        share = 1 + (sign or 1) * share
    elif sign < 0:
        share = -share
    return round(1 / share if sense == SPEED and share else share, 9)
