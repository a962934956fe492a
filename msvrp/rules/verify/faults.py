"""What can be wrong with a plan, and which faults may be put up with."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from msvrp.model.trucks import Truck

ROUNDING = 0.51 / 60
"""Solvers round each input time to a whole second, which moves it by half a second at most."""


class Rule(Enum):
    ORDERS = auto()
    TIMING = auto()
    COST = auto()
    DOCKS = auto()
    CAPACITY = auto()
    FLEET = auto()
    WINDOW = auto()
    SHIFT = auto()
    DUTY = auto()
    BREAK = auto()
    FEATURES = auto()
    SIZE = auto()
    TRIPS = auto()
    DISTANCE = auto()
    BAN = auto()
    READY = auto()
    HOURS = auto()


LATENESS = frozenset({Rule.WINDOW, Rule.SHIFT, Rule.DUTY, Rule.BREAK})
"""What queueing may do to an independent plan."""

PLANNERS_CHOICE = LATENESS | {
    Rule.CAPACITY,
    Rule.FLEET,
    Rule.FEATURES,
    Rule.SIZE,
    Rule.TRIPS,
    Rule.DISTANCE,
}
"""What routes made by hand may break: they are timed and reported, not refused."""

Faults = Iterator[tuple[Rule, str]]
"""Of one route."""


@dataclass(frozen=True)
class Violation:
    rule: Rule
    message: str
    truck: Truck | None = None


class BrokenPlanError(Exception):
    def __init__(self, violations: list[Violation]) -> None:
        super().__init__(" ".join(violation.message for violation in violations[:5]))
        self.violations = violations
