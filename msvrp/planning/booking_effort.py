"""How much search the booked plan gets. Like the plan alone, it gets moves and not seconds."""

from typing import NamedTuple

from msvrp.model.day_rules import has_day_rules
from msvrp.planning.time_limit import time_limit
from msvrp.solvers.search.cooling import LEAST_MOVES_PER_ORDER
from msvrp.solvers.task import Task

BOOKING_SHARE = 0.28
"""Of the time that is left once suppliers are planned alone. The moves take a good half of it."""
_MOVES_PER_SECOND, _DAY_MOVES_PER_SECOND = 13_000, 7_000
_AS_BASELINE = 2
"""How many times the moves and the time it gets where the saving is measured against it."""
_MOVES_PER_ORDER_SQUARED = 12
"""In a supplier's turn. Past that, another round gains more than a longer turn."""
_MOST_ROUNDS = 8
_TELLING_MOVES_PER_ORDER = 26
"""With fewer, the booked plan is so far above its best that it would flatter coordination."""


class Effort(NamedTuple):
    moves: float
    """For each order, in each round."""
    rounds: int
    share: float = BOOKING_SHARE
    is_telling: bool = True

    @classmethod
    def of(cls, task: Task) -> "Effort":
        """It goes by the time limit, which unlike the time that is left is the same every run."""
        network, settings = task.network, task.settings
        factor = _AS_BASELINE if settings.baseline == "booking" else 1
        pace = _DAY_MOVES_PER_SECOND if has_day_rules(network) else _MOVES_PER_SECOND
        moves = (settings.iterations or pace * time_limit(settings)) / len(network.orders)
        size = sum(len(own) ** 2 for own in network.orders_of.values()) / len(network.orders)
        ample = max(LEAST_MOVES_PER_ORDER, _MOVES_PER_ORDER_SQUARED * size)
        affordable = min(round(moves / ample), int(moves / LEAST_MOVES_PER_ORDER))
        in_a_row = min(affordable, _MOST_ROUNDS // task.threads) or 1
        each = factor * min(moves / in_a_row, 2 * ample)
        is_hurried = each < LEAST_MOVES_PER_ORDER / 2  # rounds would then mostly share the GIL
        rounds = 1 if is_hurried else min(_MOST_ROUNDS, in_a_row * task.threads)
        # Trucks that may leave late mostly find their slots without a search.
        is_telling = settings.flexible or moves >= _TELLING_MOVES_PER_ORDER
        if settings.iterations:
            return cls(each, rounds, factor * BOOKING_SHARE)
        return cls(max(LEAST_MOVES_PER_ORDER, each), rounds, factor * BOOKING_SHARE, is_telling)
