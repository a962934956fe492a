"""Put the rules of a working day into the search's arrays."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from msvrp.model.clock import NEVER, to_seconds
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.rules.compiled import NOBODY, Records
from msvrp.rules.compiled_driving import SPAN, spell_table
from msvrp.rules.docks import next_start
from msvrp.rules.driving import Span, spans_of
from msvrp.solvers.search.day import state
from msvrp.solvers.task import Task


def has_depot_queues(network: Network, kinds: Sequence[TruckType]) -> bool:
    return any(kind.load_minutes and network.supplier(kind.supplier).docks for kind in kinds)


def fill_orders(table: Records, orders: Sequence[Order]) -> Records:
    """Return the closures that the table then refers to."""
    table["collect"] = [order.collect for order in orders]
    table["ready"] = [to_seconds(order.ready) for order in orders]
    closures: list[Span] = []
    for row, order in zip(table, orders, strict=True):
        if order.hours:
            row["opens"], row["first_closure"] = next_start(order, int(row["opens"])), len(closures)
            closures += [Span(a.end, b.start) for a, b in pairwise(spans_of(order.periods))]
            row["end_closure"] = len(closures)
    return np.array(closures, SPAN)


def fill_admissions(
    table: Records, orders: Sequence[Order], kinds: Sequence[TruckType], network: Network
) -> Records:
    """Return which types may carry what. Orders for which that is the same share their entries."""
    fleets: dict[str, list[TruckType]] = {}
    for kind in kinds:
        fleets.setdefault(kind.supplier, []).append(kind)
    admitted: list[bool] = []
    entries: dict[tuple[bool, ...], int] = {}
    for row, order in zip(table, orders, strict=True):
        answers = tuple(network.can_carry(kind, order) for kind in fleets[order.supplier])
        if answers not in entries:
            entries[answers] = len(admitted)
            admitted += answers
        row["admission"] = entries[answers]
    return np.array(admitted, bool)


def fill_trucks(table: Records, kinds: Sequence[TruckType], task: Task, queues: bool) -> Records:
    """The table has one row for each type. Return the bans that it then refers to."""
    network, bans = task.network, list[Span]()
    has_hours = DayRule.HOURS in rules_in(network)
    for index, (row, kind) in enumerate(zip(table, kinds, strict=True)):
        is_first = index == 0 or kinds[index - 1].supplier != kind.supplier
        row["type"] = 0 if is_first else table["type"][index - 1] + 1
        row["trips"] = min(kind.trips, len(task.open_orders_of[kind.supplier]))
        row["loading"] = to_seconds(kind.load_minutes)
        row["max_seconds"] = min(to_seconds(kind.max_minutes), NEVER - 1)
        if not task.settings.flexible:
            row["end"] = min(row["end"], row["start"] + row["max_seconds"])
        row["collects"] = any(order.collect for order in task.open_orders_of[kind.supplier])
        row["max_metres"] = 1000 * kind.max_km + 1e-4
        row["break_length"] = to_seconds(kind.break_minutes)
        row["break_from"], row["break_to"] = to_seconds(kind.break_from), to_seconds(kind.break_to)
        row["first_ban"] = len(bans)
        bans += spans_of(kind.no_driving)
        row["end_ban"] = len(bans)
        factors = set(_factors_in_shift(network, kind))
        row["fastest"], row["is_steady"] = min(factors), factors == {1} and not kind.no_driving
        is_timed = row["per_second"] > 0 or kind.max_minutes < math.inf
        row["leaves_late"] = task.settings.flexible and is_timed
        row["minds_the_hour"] = queues or has_hours or kind.break_minutes or not row["is_steady"]
    for supplier in {kind.supplier for kind in kinds if kind.max_km < math.inf}:
        own = [kind.supplier == supplier for kind in kinds]
        table["metres_in_doubt"][own] = _worst_rounding(network, supplier)
    return np.array(bans, SPAN)


def _worst_rounding(network: Network, supplier: str) -> float:
    sites = np.unique(network.path(supplier, network.orders_of[supplier]))
    km = network.distances[np.ix_(sites, sites)]
    metres = 1000 * km[np.isfinite(km)]
    return float((metres - np.rint(metres)).max())


def _factors_in_shift(network: Network, kind: TruckType) -> Iterator[float]:
    for spell in spell_table(network.traffic):
        if spell["end"] > to_seconds(kind.start) and spell["start"] <= to_seconds(kind.end):
            yield float(spell["factor"])


def depot_tables(task: Task, suppliers: Sequence[str]) -> tuple[Records, Records]:
    """Depots with room for a loading for every order, and the locked routes' already booked."""
    depots, events = np.zeros(len(suppliers), state.DEPOT), list[tuple[int, int, int]]()
    for depot, name in zip(depots, suppliers, strict=True):
        held = sorted(
            (to_seconds(moment), change, NOBODY)
            for route in task.locked
            for loading in route.loadings
            if route.supplier == name and loading.end > loading.start
            for moment, change in ((loading.start, 1), (loading.end, -1))
        )
        # An order may still hold a loading on one route when it has opened a trip on another.
        room = 4 * len(task.open_orders_of[name]) + 1
        docks = min(task.network.supplier(name).docks or 0, len(held) + room)
        depot["doors"], depot["first_event"], depot["events"] = docks, len(events), len(held)
        events += held + [(0, 0, NOBODY)] * room
    return depots, np.array(events, state.EVENT)
