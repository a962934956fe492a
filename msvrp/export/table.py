"""A titled table, which each file format draws in its own way."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Self

from msvrp.language import tr
from msvrp.model.clock import clock_time
from msvrp.model.units import KM_DECIMALS, MONEY_DECIMALS, exact, figure

Style = Literal["text", "clock", "whole", "decimal", "amount", "money", "tick", "signature"]
"""An amount is a load, and is never rounded. The last two are filled in on paper."""
Value = str | float | None

BOX = "☐"
"""In a column to tick."""
_DECIMALS = {"whole": 0, "decimal": KM_DECIMALS, "money": MONEY_DECIMALS}
_MOST_LINES_IN_A_CELL = 6


class Rounded(float):
    """A figure with decimals of its own, for a column that holds several kinds."""

    decimals: int

    @classmethod
    def to(cls, decimals: int, value: float) -> Self:
        rounded = cls(round(value, decimals) or 0)
        rounded.decimals = decimals
        return rounded


class Heading(NamedTuple):
    title: str
    style: Style = "text"
    width: int = 9
    """In characters."""


@dataclass(frozen=True)
class Sheet:
    """Its words are in the language that was spoken when it was made."""

    title: str
    headings: tuple[Heading, ...]
    rows: list[list[Value]]
    remarks: list[str] = field(default_factory=list)
    day: str = ""
    """The day that it is for, in words, or a blank to write it in."""
    shaded: Collection[int] = ()
    """The positions of the rows that are set off from the others."""

    def folded_rows(self) -> Iterator[tuple[list[Value], list[str]]]:
        """Each row, and the texts that go across the page under it, being too long for a cell."""
        for row in self.rows:
            cells, below = list(row), []
            for index, (value, heading) in enumerate(zip(row, self.headings, strict=True)):
                if isinstance(value, str) and len(value) > _MOST_LINES_IN_A_CELL * heading.width:
                    cells[index] = tr("see below")
                    below.append(f"{heading.title}: {value}")
            yield cells, below


def shown(value: Value, style: Style) -> str:
    return shown_column([value], style)[0]


def shown_column(values: Sequence[Value], style: Style) -> list[str]:
    decimals = decimals_of(values, style)

    def text(value: Value) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if style == "clock":
            return clock_time(value)
        return figure(value, value.decimals if isinstance(value, Rounded) else decimals)

    return list(map(text, values))


def decimals_of(values: Iterable[Value], style: Style) -> int:
    """The amounts in a column all get as many as any of them needs, so that they line up."""
    if style != "amount":
        return _DECIMALS.get(style, 0)
    figures = (v for v in values if isinstance(v, float) and not isinstance(v, Rounded))
    return max((len(exact(each).partition(".")[2]) for each in figures if each % 1), default=0)
