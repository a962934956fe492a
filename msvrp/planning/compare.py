"""The one entry point: make both plans for a network, within one time limit."""

import math
import threading
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.settings import Settings
from msvrp.planning import notes
from msvrp.planning.baselines import Baselines, BaselineSearch, shares_docks, suppliers_can_meet
from msvrp.planning.booked import BookingSearch
from msvrp.planning.booking_effort import Effort
from msvrp.planning.choice import best_plan
from msvrp.planning.comparison import Comparison
from msvrp.planning.pinned_search import solved_around_pins
from msvrp.planning.tidy import most_seconds, tidied
from msvrp.planning.time_limit import Listener, at_this_pace, start_clock
from msvrp.rules.visits import with_split_orders, with_unloading_rule
from msvrp.solvers.budget import Budget
from msvrp.solvers.catalogue import Solver, solver_named
from msvrp.solvers.task import Task, available_cores

UNCONSTRAINED_SHARE = 0.4
"""With `no_worse_off`: of the time for coordination, the part that prices the rule."""
_ORDERS_SLOW_TO_SET_UP = 10_000


def compare_plans(
    network: Network,
    settings: Settings | None = None,
    *,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Comparison:
    """Return the independent and the coordinated plan, both verified.

    `progress` is called from any thread. Setting `stop` ends the search with the best so far.
    Raises UnsuitableSolverError if one of the report's methods cannot take the network.
    """
    settings = settings or Settings()
    network = with_unloading_rule(network, settings.finish_in_hours)
    if settings.split_orders:
        network = with_split_orders(network)
    task = Task(network, _filled_in(settings, network))
    solver = solver_named(task.settings.solver)
    solver.prepare(task)
    budget = start_clock(task, progress, stop)
    alone = BaselineSearch(task, budget)
    baselines = alone.run()
    budget = at_this_pace(task, budget, alone.overrun)
    baselines, first, budget, booking_effort = _book(task, baselines, budget, alone.progress)

    task = replace(task, start=first.routes)
    has_orders = any(task.open_orders_of.values())
    share = UNCONSTRAINED_SHARE if task.settings.no_worse_off else 1
    is_out_of_time = _is_out_of_time(task, first, budget)
    if is_out_of_time:
        found = first
    else:
        found = _solved(solver, task, budget.part(0, share)) if has_orders else task.plan([])
        baselines = baselines.learning_from(found, task)
    plan = best_plan(task, found, *baselines.plans)
    is_report_method = _is_report_method(task.settings)
    remarks = [notes.fell_back(network, found)] if plan is not found and is_report_method else []
    if is_out_of_time and not budget.stop.is_set():
        remarks.append(notes.no_time(is_booked=plan is baselines.booked))

    unconstrained_cost = None
    if task.settings.no_worse_off:
        free = plan
        task = replace(task, start=free.routes, caps=_costs(network, baselines.independent))
        found = _solved(solver, task, budget.part(share, 1, tr("Leaving no supplier worse off")))
        baselines = baselines.learning_from(found, task, settled=True)
        plan = best_plan(task, found, free.with_proof(free.lower_bound), *baselines.plans)
        unconstrained_cost = min(free.cost, plan.cost) if free.served == plan.served else None

    return Comparison(
        network,
        task.settings,
        baselines.independent,
        plan,
        own_best=baselines.third_plan(task.settings),
        unconstrained_cost=unconstrained_cost,
        notes=(*remarks, *notes.of_search(task, plan, budget)),
        baseline_effort=alone.share_made,
        booked=baselines.booked,
        booking_effort=booking_effort,
    )


def replan(
    comparison: Comparison, *, progress: Listener | None = None, stop: threading.Event | None = None
) -> Comparison:
    """Search on from the coordinated plan. Locked trucks and pinned slots stay as they are."""
    network, settings, present = comparison.network, comparison.settings, comparison.coordinated
    locked = tuple(route for route in present.routes if route.truck in comparison.locked)
    caps = _costs(network, comparison.independent) if settings.no_worse_off else {}
    task = Task(network, settings, start=present.routes, locked=locked, caps=caps)
    solver = solver_named("cp-sat" if settings.solver == "cp-sat" else "heuristic")
    solver.prepare(task)
    stage = tr("Re-solving around the locked trucks and pinned slots")
    budget, remarks = start_clock(task, progress, stop).part(0, 1, stage), []
    if pins := comparison.pins:
        found, held = solved_around_pins(partial(_solved, solver), task, present, pins, budget)
        task = replace(task, locked=tuple(dict.fromkeys(locked + held)))
        remarks = [notes.held_for_pins(held, present)] if held else []
    else:
        found = _solved(solver, task, budget)
    baselines = comparison.baselines.learning_from(found, task, settled=settings.no_worse_off)
    if locked or pins:  # what was proved holds only for these
        plan = best_plan(task, found, present).with_proof(None)
    else:
        plan = best_plan(task, found, present, *baselines.plans)
    remarks += notes.of_search(task, plan, budget, has_pins=bool(pins))
    return comparison.after_search(plan, baselines, remarks)


def _solved(solver: Solver, task: Task, budget: Budget) -> Plan:
    """The report's methods are shown as they are."""
    if _is_report_method(task.settings):
        return solver.solve(task, budget)
    seconds = budget.seconds
    if task.settings.flexible and seconds < math.inf:  # otherwise tidying is brief, and rare
        seconds = max(seconds / 2, seconds - most_seconds(task.settings))
    found = solver.solve(task, replace(budget, seconds=seconds))
    return tidied(task, found, budget.stop)


def _filled_in(settings: Settings, network: Network) -> Settings:
    baseline = settings.baseline or ("current" if network.current_routes else "cost")
    if baseline == "current" and not network.current_routes:
        raise ValueError(tr("The baseline is 'current', but the network has no routes table."))
    return replace(settings, baseline=baseline, threads=settings.threads or available_cores())


class _Outset(NamedTuple):
    """What the coordinated search sets out with."""

    baselines: Baselines
    first: Plan
    budget: Budget
    booking_effort: float = 1.0


def _book(task: Task, baselines: Baselines, budget: Budget, progress: float) -> _Outset:
    """Add the booked plan, where it is the baseline or a step of the saving."""
    settings, own_best = task.settings, baselines.own_best
    is_baseline, rest = (
        settings.baseline == "booking",
        budget.part(progress, 1, tr("Coordinating routes and docks")),
    )
    if not is_baseline and (_is_report_method(settings) or not shares_docks(task.network)):
        return _Outset(baselines, own_best, rest)
    if not suppliers_can_meet(task.network):
        return _Outset(baselines.with_booked(own_best, settings), own_best, rest)
    effort = Effort.of(task)
    if not is_baseline and (budget.stop.is_set() or not effort.is_telling):
        return _Outset(baselines, own_best, rest, booking_effort=0.0)
    booking = BookingSearch(task, own_best, rest, effort)
    booked = booking.run()
    first = booked if booking.is_the_better_start(booked) else own_best
    rest = rest.part(booking.progress, 1)
    return _Outset(baselines.with_booked(booked, settings), first, rest, booking.share_made)


def _is_report_method(settings: Settings) -> bool:
    return settings.solver not in ("heuristic", "cp-sat")


def _is_out_of_time(task: Task, first: Plan, budget: Budget) -> bool:
    """A large search takes seconds to set up. They are spared if its start keeps every rule."""
    is_large = len(task.network.orders) >= _ORDERS_SLOW_TO_SET_UP
    is_valid = first.on_time and not task.settings.buffer_minutes
    return is_large and is_valid and task.settings.solver == "heuristic" and not budget.remaining


def _costs(network: Network, plan: Plan) -> dict[str, float]:
    return {supplier: plan.cost_of(supplier) for supplier in network.depot_of}
