"""Deal out a thread's moves, by the clock or by count."""

import time
from dataclasses import dataclass

from msvrp.solvers.budget import Budget
from msvrp.solvers.search import anneal
from msvrp.solvers.search.state import Search

_CALL_SECONDS = 0.01
"""How long the kernel runs between looks at the clock."""
_CALL_MOVES = 1000
"""The same, where the result must not depend on the clock."""
_LAG = 0.1
"""Of its time, how far a search with a set number of moves may fall behind before it hurries."""


@dataclass
class Pace:
    """Unless `by_clock`, the clock can only cut the search short.

    A search that `is_counted` repeats exactly, as long as the machine keeps up with it.
    """

    budget: Budget
    most: int
    by_clock: bool
    is_counted: bool
    made: int = 0
    _per_call: int = 50

    @property
    def done(self) -> float:
        lag = _LAG if self.is_counted else 0.0
        used = (self.budget.used - lag) / (1 - lag) if self.by_clock else 0.0
        return max(self.made / self.most, used)

    def is_before(self, fraction: float) -> bool:
        return self.done < fraction and self.budget.remaining > 0

    def run(self, search: Search, temperature: float) -> None:
        per_call = _CALL_MOVES if self.is_counted else self._per_call
        moves = min(per_call, 1 + self.most // 100, self.most - self.made)
        began = time.monotonic()
        anneal.anneal(search, moves, temperature)
        self.made += moves
        room = min(_CALL_SECONDS, self.budget.seconds / 20) / max(time.monotonic() - began, 1e-6)
        self._per_call = max(20, int(moves * min(2.0, room)))
