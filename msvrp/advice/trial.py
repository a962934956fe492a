"""Try a change by search, and credit it with no more than is its own.

Any further search improves a large plan. So a control searches just as long without the change,
and is also handed every plan that is found with it, to keep of it what it can. What still parts the
two after the last round is the gain, and how far that moved between rounds is the noise.
"""

import math
import threading
from collections.abc import Iterable, Iterator
from dataclasses import replace

from msvrp.advice.candidates import promising
from msvrp.advice.carrying import carried
from msvrp.advice.changes import Change, changed
from msvrp.advice.neighbourhood import free_trucks, held_trucks
from msvrp.advice.outcome import Outcome, Round, outcome_of
from msvrp.advice.side import Side, Turn
from msvrp.language import tr
from msvrp.model.day_rules import has_day_rules
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison
from msvrp.planning.time_limit import Listener
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.catalogue import solver_named
from msvrp.solvers.task import Task, available_cores

_MOVES, _DAY_MOVES = 70_000, 30_000
"""Of each turn. A small neighbourhood needs fewer."""
_MOVES_PER_ORDER_SQUARED = 60
_SETTLING = 0.6, 1.2
_ROUNDS = (0.7, 1.2), (0.5, 1.2), (0.5, 1.2), (0.7, 1.3)
"""Stretches of the usual cooling. They begin cool enough to keep most of the plan that they get."""
_HANDING_BACK, _HANDING_BACK_SHARE = (0.8, 1.3), 0.4
_ORDERS_TO_MELT = 60
"""With no more, a turn is long enough to begin at full heat."""
_LEAST_GAIN = 0.001
"""Of the cost that is planned again. With more orders, a search can be stuck by as much."""


def try_changes(
    comparison: Comparison,
    changes: Iterable[Change] | None = None,
    *,
    effort: float = 1.0,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Iterator[Outcome]:
    """Yield each change's outcome as it is known; without `changes`, those of the `promising`.

    `effort` multiplies the search. Setting `stop` drops the change that is under way.
    """
    if not 0 < effort < math.inf:
        raise ValueError(f"effort is {effort}; it must be a number above 0.")
    changes = promising(comparison) if changes is None else list(changes)
    budget = Budget(stop=stop or threading.Event(), listener=progress)
    replace(budget, stage=tr("Preparing the search")).report(0)
    trials = _Trials(comparison, effort, budget.stop)
    for index, change in enumerate(changes):
        bar = index / len(changes), (index + 1) / len(changes)
        stage = tr(
            "Trying {number} of {count}: {change}",
            number=index + 1,
            count=len(changes),
            change=change.title(comparison.network),
        )
        if (outcome := trials.run(change, replace(budget, bar=bar, stage=stage))) is None:
            return
        yield outcome


class _Trials:
    def __init__(self, comparison: Comparison, effort: float, stop: threading.Event) -> None:
        self._comparison, self._effort, self._stop = comparison, effort, stop
        settings = comparison.settings
        self._settings = replace(
            settings,
            solver="heuristic",
            time_limit=None,
            iterations=_MOVES,
            threads=min(settings.threads or available_cores(), available_cores()),
        )
        self._searched: dict[tuple[frozenset[Truck], Turn], tuple[Plan, Plan]] = {}
        """The control's turns so far, each with its start and its end. Many trials share them."""
        solver_named("heuristic").prepare(Task(comparison.network, self._settings))
        search.warm_up(comparison.network)

    def run(self, change: Change, bar: Budget) -> Outcome | None:
        """None if it was stopped: half a trial would favour the side that searched last."""
        comparison, present = self._comparison, self._comparison.coordinated
        bar.report(0)
        free = free_trucks(comparison, change)
        network = changed(comparison.network, change, comparison.settings)
        control, trial = self._side(comparison.network, free), self._side(network, free)
        orders = sum(map(len, control.task.open_orders_of.values()))
        settling, *turns = self._turns(orders)
        if not control.task.unexcused(comparison.violations):
            control.take(present)
        self._search_on(control, free, settling, present)
        rounds = []
        for number, turn in enumerate(turns, 1):
            bar.report(number / (len(turns) + 1))
            if self._stop.is_set():
                return None
            trial.offer(control.best)
            trial.search_on(turn, control.best)
            self._search_on(control, free, turn, control.best)
            control.offer(trial.best)
            moves = math.ceil(_HANDING_BACK_SHARE * turn.moves)
            control.search_from(trial.best, Turn(turn.seed, moves, _HANDING_BACK))
            rounds.append(Round(control.rank, trial.rank))
        if self._stop.is_set():
            return None
        trial.offer(control.best)
        plans = control.finished(), trial.finished()
        is_local = len(free) + len(held_trucks(comparison)) < len(present.routes)
        at_stake = sum(route.cost for route in present.routes if route.truck in free)
        least = _LEAST_GAIN * at_stake if orders > _ORDERS_TO_MELT else 0.0
        return outcome_of(comparison, change, network, plans, rounds, len(free) * is_local, least)

    def _search_on(self, control: Side, free: frozenset[Truck], turn: Turn, start: Plan) -> None:
        known_start, end = self._searched.get((free, turn), (None, None))
        if end and known_start is start:
            control.take(end)
        else:
            control.search_on(turn, start)
            self._searched.setdefault((free, turn), (start, control.best))

    def _side(self, network: Network, free: frozenset[Truck]) -> Side:
        comparison = self._comparison
        held = (route for route in comparison.coordinated.routes if route.truck not in free)
        suppliers = network.depot_of if comparison.settings.no_worse_off else ()
        caps = {supplier: comparison.independent.cost_of(supplier) for supplier in suppliers}
        task = Task(network, self._settings, locked=carried(held, network), caps=caps)
        return Side(task, comparison.coordinated, Budget(stop=self._stop))

    def _turns(self, orders: int) -> list[Turn]:
        """The first is the control's alone, and twice as long: both sides set out from its end."""
        most = _DAY_MOVES if has_day_rules(self._comparison.network) else _MOVES
        moves = math.ceil(self._effort * min(most, _MOVES_PER_ORDER_SQUARED * orders**2 or 1))
        return [
            Turn(
                self._settings.seed + number,
                moves if number else 2 * moves,
                (0.0 if orders <= _ORDERS_TO_MELT else hot, cold),
            )
            for number, (hot, cold) in enumerate((_SETTLING, *_ROUNDS))
        ]
