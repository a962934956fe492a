"""How to plan: the solver, its budget, and the rules that are a matter of choice."""

import math
from dataclasses import dataclass, replace
from typing import Literal, get_args

SolverName = Literal["heuristic", "cp-sat", "random-search", "milp", "assignment", "time-window"]
Baseline = Literal["cost", "distance", "current", "booking"]
Departure = Literal["fixed", "flexible"]

DEFAULT_TIME_LIMIT = 10.0


@dataclass(frozen=True, kw_only=True)
class Settings:
    solver: SolverName = "heuristic"
    time_limit: float | None = None
    """Seconds for both plans together. None is 10 s, or no limit where `iterations` is given."""
    iterations: int | None = None
    """Search moves per thread and plan. With the same seed and threads, the result repeats."""
    seed: int = 0
    threads: int | None = None
    """None is every core."""
    baseline: Baseline | None = None
    """What suppliers do alone. None is the network's current routes if it has any, else `cost`."""
    departure: Departure = "fixed"
    use_all_trucks: bool = False
    no_worse_off: bool = False
    """No supplier may pay more in the coordinated plan than in the independent one."""
    buffer_minutes: float = 0.0
    """How long a dock stays empty after each slot of the coordinated plan."""
    split_orders: bool = False
    """An order line that fits no truck may go in parts."""
    finish_in_hours: bool = False
    """Unloading must end, and not just start, within receiving hours and windows."""
    spread: float = 0.0
    """The coordinated plan is to stay on time when driving and unloading vary by this share."""

    def __post_init__(self) -> None:
        for name, choices in (
            ("solver", get_args(SolverName)),
            ("baseline", (*get_args(Baseline), None)),
            ("departure", get_args(Departure)),
        ):
            if getattr(self, name) not in choices:
                raise ValueError(f"{name} is {getattr(self, name)!r}; choose from {choices}.")
        for name in ("time_limit", "iterations", "threads"):
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise ValueError(f"{name} is {value}; it must be a number above 0.")
        for name in ("buffer_minutes", "spread"):
            if not 0 <= getattr(self, name) < math.inf:
                raise ValueError(f"{name} is {getattr(self, name)}; it must be 0 or more.")

    @property
    def flexible(self) -> bool:
        return self.departure == "flexible"

    @property
    def unbuffered(self) -> "Settings":
        """The rules of the independent plan, whose docks take the next truck at once."""
        return replace(self, buffer_minutes=0.0)
