"""Make whole comparisons of a trial's two plans, so that they can be shown and handed out."""

import threading
from dataclasses import replace

from msvrp.advice.carrying import carried
from msvrp.advice.changes import changed
from msvrp.advice.neighbourhood import held_trucks
from msvrp.advice.outcome import Outcome
from msvrp.model.network import Network
from msvrp.model.settings import Settings
from msvrp.planning.choice import best_plan
from msvrp.planning.compare import compare_plans
from msvrp.planning.comparison import Comparison
from msvrp.planning.time_limit import Listener
from msvrp.rules.unserved import plan_of
from msvrp.solvers.task import Task


def without_the_change(comparison: Comparison, outcome: Outcome) -> Comparison:
    """The control. It is what the plan with the change may fairly be set beside."""
    plan, settings = outcome.without.plan, comparison.settings
    if set(plan.routes) == set(comparison.coordinated.routes):
        return comparison
    task = Task(comparison.network, settings)
    baselines = comparison.baselines.learning_from(plan, task, settled=settings.no_worse_off)
    return comparison.after_search(plan, baselines, ())


def with_the_change(
    comparison: Comparison,
    outcome: Outcome,
    network: Network | None = None,
    settings: Settings | None = None,
    *,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Comparison:
    """Suppliers would use the change alone too, so this takes a whole solve for their plans.

    `network` already holds the change, and is the comparison's own with it if not given. Where the
    trial's plan does not suit it, the solve's own coordinated plan stands.
    """
    network = network or changed(comparison.network, outcome.change, comparison.settings)
    fresh = compare_plans(network, settings or comparison.settings, progress=progress, stop=stop)
    network, settings = fresh.network, fresh.settings
    routes = carried(outcome.with_it.plan.routes, network)
    held, locked = (
        {(truck.supplier, truck.id) for truck in trucks}
        for trucks in (held_trucks(comparison), comparison.locked)
    )
    suppliers = network.depot_of if settings.no_worse_off else ()
    task = Task(
        network,
        settings,
        locked=tuple(route for route in routes if (route.supplier, route.truck.id) in held),
        caps={supplier: fresh.independent.cost_of(supplier) for supplier in suppliers},
    )
    tried = plan_of(network, routes, settings)
    if len(routes) < len(outcome.with_it.plan.routes) or not task.allows(tried):
        return fresh
    baselines = fresh.baselines.learning_from(tried, task, settled=settings.no_worse_off)
    fairer = [fresh.coordinated] if task.rank(tried).over_caps else []
    plan = tried if held else best_plan(task, tried, *baselines.plans, *fairer)
    pinned = {order.key for order in comparison.pinned}
    return replace(
        fresh.after_search(plan, baselines, fresh.notes if stop and stop.is_set() else ()),
        locked=frozenset(r.truck for r in task.locked if (r.supplier, r.truck.id) in locked),
        pinned=frozenset(order for order in plan.served if order.key in pinned),
        edited=comparison.edited and bool(held),
    )
