"""How much of a time limit the searches may use. The rest is for timing and verifying the plans."""

import math
import threading
from collections.abc import Callable
from dataclasses import replace

from msvrp.language import tr
from msvrp.model.day_rules import has_day_rules
from msvrp.model.settings import DEFAULT_TIME_LIMIT, Settings
from msvrp.rules.replay.outlook import has_deadlines
from msvrp.solvers import search
from msvrp.solvers.budget import Budget, Progress
from msvrp.solvers.task import Task

Listener = Callable[[Progress], None]

_SECONDS_TO_FINISH_PER_ORDER = {"fixed": 7e-5, "flexible": 1.4e-4}
"""By departure."""
_ORDERS_IN_CACHE = 10_000
"""Each further one takes twice as long."""
_SECONDS_TO_REPLAY_PER_ORDER = 4e-5
"""Where there are deadlines, for the lateness that the headline gives."""
_DAY_FACTOR = 5
_TIMINGS_TO_FINISH = 2
"""Finishing takes about so many times as long as it took to time the suppliers' own routes."""


def start_clock(task: Task, progress: Listener | None, stop: threading.Event | None) -> Budget:
    if progress:
        progress(Progress(tr("Preparing the search"), 0.0))
    search.warm_up(task.network)
    limit = time_limit(task.settings)
    orders = len(task.network.orders)
    orders += max(0, orders - _ORDERS_IN_CACHE)
    finishing = _SECONDS_TO_FINISH_PER_ORDER[task.settings.departure] * orders
    finishing *= _DAY_FACTOR if has_day_rules(task.network) else 1
    finishing += _SECONDS_TO_REPLAY_PER_ORDER * orders * has_deadlines(task.network)
    reserve = min(limit / 2, finishing)
    return Budget(limit - reserve, stop or threading.Event(), progress)


def at_this_pace(task: Task, budget: Budget, timing: float) -> Budget:
    """Keep more back on a machine that needed `timing` seconds for the suppliers' own routes."""
    return replace(
        budget, seconds=min(budget.seconds, time_limit(task.settings) - _TIMINGS_TO_FINISH * timing)
    )


def time_limit(settings: Settings) -> float:
    return settings.time_limit or (math.inf if settings.iterations else DEFAULT_TIME_LIMIT)
