"""What is wrong with the input, as data, so that all of it can be shown at once."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from msvrp.language import joined, marked, retold, tr

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")

_MOST_PER_SHEET = 50
_MORE = {
    "error": marked("There are more errors like these."),
    "warning": marked("There are more warnings like these."),
    "note": marked("There are more notes like these."),
}


class Place(NamedTuple):
    file: str = ""
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        sheet = self.sheet and tr("sheet {name}", name=self.sheet)
        cell = self.cell and tr("cell {name}", name=self.cell)
        return joined(self.file, sheet, cell, between=", ")

    @property
    def key(self) -> str:
        """The file and the sheet as saved answers name them, the same in every language."""
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file


@dataclass(frozen=True)
class Problem:
    """An error stops the plan; a warning is probably a mistake; a note says what was done."""

    severity: Severity
    place: Place
    message: str
    remedy: str = ""
    question: str = ""
    """The key of the question whose answer settles it, if there is one."""

    def __str__(self) -> str:
        return joined(str(self.place), joined(self.message, self.remedy), between=": ")

    def retold(self) -> "Problem":
        return replace(self, message=retold(self.message), remedy=retold(self.remedy))


class InputError(ValueError):
    """The input cannot be planned. `problems` lists every reason."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = problems
        super().__init__(str(self))

    def __str__(self) -> str:
        return joined(*map(str, self.problems), between="\n")


def refusal(place: Place, message: str, remedy: str) -> InputError:
    return InputError(Problem("error", place, message, remedy))


class Log:
    """Collects problems, and only counts those past the first fifty of a sheet."""

    def __init__(self) -> None:
        self._problems: dict[Problem, None] = {}
        self._counts: Counter[tuple[Severity, Place]] = Counter()

    def add(self, *problems: Problem) -> None:
        for problem in problems:
            group = problem.severity, problem.place._replace(cell="")
            if problem not in self._problems:
                self._counts[group] += 1
                if self._counts[group] <= _MOST_PER_SHEET:
                    self._problems[problem] = None

    def is_full(self, severity: Severity, place: Place) -> bool:
        """Whether one more would go unreported, and so need not be put into words."""
        return self._counts[severity, Place(place.file, place.sheet)] > _MOST_PER_SHEET

    def error(self, place: Place, message: str, remedy: str) -> None:
        self.add(Problem("error", place, message, remedy))

    def warn(self, place: Place, message: str, remedy: str) -> None:
        self.add(Problem("warning", place, message, remedy))

    def note(self, place: Place, message: str) -> None:
        self.add(Problem("note", place, message))

    def has_error_at(self, place: Place) -> bool:
        return any(p.severity == "error" and p.place == place for p in self._problems)

    @property
    def failed(self) -> bool:
        return any(severity == "error" for severity, _ in self._counts)

    @property
    def has_faults(self) -> bool:
        """Whether any error is more than an open question."""
        return any(p.severity == "error" and not p.question for p in self._problems)

    @property
    def problems(self) -> tuple[Problem, ...]:
        more = [
            Problem(severity, place, tr(_MORE[severity]))
            for (severity, place), count in self._counts.items()
            if count > _MOST_PER_SHEET
        ]
        found = [*self._problems, *more]
        return tuple(sorted(found, key=lambda p: (SEVERITIES.index(p.severity), not p.question)))


def some(
    names: Sequence[Any], most: int = 5, between: str = ", ", worded: Callable[[Any], str] = retold
) -> str:
    """Return `a, b, c and 12 more`. Only those that are listed are `worded`."""
    listed, rest = joined(*map(worded, names[:most]), between=between), len(names) - most
    return tr("{names} and {count:,} more", names=listed, count=rest) if rest > 0 else listed
