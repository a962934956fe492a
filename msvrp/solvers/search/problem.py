"""The part of the search's arrays that never changes, and that all threads share."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from msvrp.model.clock import NEVER, to_seconds
from msvrp.model.day_rules import has_day_rules
from msvrp.model.orders import Order
from msvrp.model.route import Route
from msvrp.model.settings import DEFAULT_TIME_LIMIT
from msvrp.model.trucks import TruckType
from msvrp.rules.compiled import NOBODY, Records
from msvrp.rules.compiled_driving import spell_table
from msvrp.rules.docks import Docks
from msvrp.solvers.search import state, tuning
from msvrp.solvers.search.day import state as day_state
from msvrp.solvers.search.day import tables
from msvrp.solvers.search.legs import Legs
from msvrp.solvers.task import Task

NEIGHBOURS, NEIGHBOURS_IN_HASTE = 100, 16
_LEGS_PER_SECOND = 10_000_000
"""Of time limit. With more, preparing them fully would take the time that it should save."""
_HORIZON = NEVER // 2
"""Stands in for a missing deadline. It is below NEVER, so that a missing road is still too slow."""
_TIE_BREAK = 1e-6
"""What money weighs against km where km are minimised: enough to settle ties and no more."""
# In units of scale. Each outweighs any change in what comes after it.
UNSERVED_PENALTY, IDLE_PENALTY = 1e8, 1e5


class Problem:
    """Some suppliers' open orders and free trucks, numbered as the search wants them.

    Without `shared_docks` there is one supplier, which meets only its own trucks at a dock.
    `taken` and `start` stand in for the slots of the task's locked routes, and for its start.
    """

    def __init__(
        self,
        task: Task,
        legs: Legs,
        suppliers: Sequence[str],
        *,
        shared_docks: bool,
        least_km: bool = False,
        taken: Docks | None = None,
        start: Sequence[Route] = (),
    ) -> None:
        self.task, self.legs, self.shared_docks = task, legs, shared_docks
        self.start = task.start if taken is None else start
        network = task.network
        self.kinds = [
            k for name in suppliers for k in network.fleet_of[name] if k in task.free_trucks
        ]
        names = dict.fromkeys(kind.supplier for kind in self.kinds)
        self._supplier_index = {name: index for index, name in enumerate(names)}
        self.orders = [order for name in names for order in _by_customer(task.open_orders_of[name])]
        self.kind_of_truck = [kind for kind in self.kinds for _ in range(task.free_trucks[kind])]
        self.sites = np.array([network.site_of[order.customer] for order in self.orders], int)

        self.is_plain = not has_day_rules(network)
        self.records: Any = state if self.is_plain else day_state
        """The module that says what an order, a truck, a stop and a route hold."""
        self.has_rivals = shared_docks and taken is None
        """Whether other suppliers' trucks can be moved."""
        self.is_mixed = len(self.kinds) > len(names)
        """Whether some supplier has several types of truck."""
        profile = tuning.profile_for(
            self.is_plain, self.has_rivals, self.is_mixed, len(self.orders)
        )
        self.profile = profile.cooling_through(*task.cooling)

        self.order_table = self._order_table()
        self._first_visits = self._count_visits()
        self.has_siblings = bool(self.order_table["has_sibling"].any())
        self.has_depot_queues = tables.has_depot_queues(network, self.kinds)
        self.has_queues = shared_docks or self.has_siblings or self.has_depot_queues
        self.docks, self.slots = self._dock_tables(taken)
        types = self._type_table(least_km)
        self.day = None if self.is_plain else self._day_tables(types)
        self.trucks = np.repeat(types, [task.free_trucks[kind] for kind in self.kinds])
        self.fleets, self.suppliers = self._fleet_and_supplier_tables()
        self.packed_legs, self.rows, self.columns, self.steps = self._lay_out_legs()
        self.neighbours, self.scale = self._neighbours_and_scale()
        self.trucks["idle_penalty"] *= IDLE_PENALTY * self.scale

    def _slot_length(self, unloading: Records) -> Records:
        """A supplier alone keeps no buffer: that is a rule of the coordinated plan."""
        buffer = to_seconds(self.task.settings.buffer_minutes) if self.shared_docks else 0
        return np.where(unloading, unloading + buffer, 0)

    def _order_table(self) -> Records:
        table = np.zeros(len(self.orders), self.records.ORDER)
        table["quantity"] = [order.quantity for order in self.orders]
        table["volume"] = [order.volume for order in self.orders]
        table["supplier"] = [self._supplier_index[order.supplier] for order in self.orders]
        table["unloading"] = [to_seconds(order.unload_minutes) for order in self.orders]
        table["opens"] = [to_seconds(order.opens) for order in self.orders]
        table["closes"] = [min(to_seconds(o.latest_start), _HORIZON) for o in self.orders]
        levels = [self.task.levels[order] for order in self.orders]
        table["level"] = np.unique(levels, return_inverse=True)[1]
        table["dock"] = self.sites - len(self.task.network.suppliers)
        table["slot_length"] = self._slot_length(table["unloading"])
        return table

    def _count_visits(self) -> Records:
        """Fill in what follows from several visits to a customer. Return each one's first."""
        table, customers = self.order_table, self.task.network.customers
        is_first = np.ones(len(table), bool)
        is_first[1:] = (np.diff(self.sites) != 0) | (np.diff(table["supplier"]) != 0)
        firsts, group = np.flatnonzero(is_first), np.cumsum(is_first) - 1
        needs_dock = table["slot_length"] > 0
        harmless = 1 if self.shared_docks else [customers[d].docks for d in table["dock"][firsts]]
        table["visits"] = np.bincount(group)[group]
        table["has_sibling"] = needs_dock & (np.bincount(group, needs_dock) > harmless)[group]
        if not self.shared_docks:
            table["slot_length"] *= table["has_sibling"]
        return firsts

    def _dock_tables(self, taken: Docks | None) -> tuple[Records, Records]:
        """Docks with room for every order, and the slots that cannot move already booked."""
        network, locked = self.task.network, self.task.locked if self.shared_docks else ()
        if not self.has_queues:
            self.order_table["dock"] = 0
            return np.zeros(1, state.DOCK), np.zeros(1, state.SLOT)
        taken = taken or Docks.holding(network, locked, self.task.settings.buffer_minutes)
        sites, dock, visits = np.unique(self.sites, return_inverse=True, return_counts=True)
        self.order_table["dock"] = dock
        customers = [network.customers[site - len(network.suppliers)] for site in sites.tolist()]
        books = [taken.at_customer(customer.id) for customer in customers]
        docks = np.zeros(len(sites), state.DOCK)
        docks["booked"] = [len(starts) for starts, _ in books]
        room = visits + docks["booked"]
        docks["doors"] = [min(c.docks, most) for c, most in zip(customers, room, strict=True)]
        docks["first_slot"] = np.cumsum(room) - room
        slots = np.zeros(room.sum() + 1, state.SLOT)
        free_before = np.repeat(np.cumsum(visits) - visits, docks["booked"])
        held = np.arange(len(free_before)) + free_before
        slots["start"][held] = [start for starts, _ in books for start in starts]
        slots["end"][held] = [end for _, ends in books for end in ends]
        slots["order"][held] = NOBODY
        return docks, slots

    def _type_table(self, least_km: bool) -> Records:
        table = np.zeros(len(self.kinds), self.records.TRUCK)
        for row, kind in zip(table, self.kinds, strict=True):
            fleet = self.task.network.fleet_of[kind.supplier]
            rates = _weighed_by_km(kind, fleet) if least_km else kind
            row["capacity"], row["volume"] = kind.capacity, kind.volume
            row["fixed_cost"] = rates.fixed_cost
            row["per_metre"] = rates.cost_per_km / 1000
            row["per_second"] = rates.cost_per_minute / 60
            row["start"], row["end"] = to_seconds(kind.start), min(to_seconds(kind.end), _HORIZON)
            row["supplier"] = self._supplier_index[kind.supplier]
            row["idle_penalty"] = self.task.must_use(kind)
        table["trips"] = 1
        return table

    def _day_tables(self, types: Records) -> day_state.Day:
        task, network = self.task, self.task.network
        return day_state.Day(
            spell_table(network.traffic),
            tables.fill_trucks(types, self.kinds, task, self.has_queues),
            tables.fill_orders(self.order_table, self.orders),
            tables.fill_admissions(self.order_table, self.orders, self.kinds, network),
            *tables.depot_tables(task, list(self._supplier_index)),
        )

    def _fleet_and_supplier_tables(self) -> tuple[Records, Records]:
        fleets = np.zeros(len(self.kinds), state.FLEET)
        counts = np.array([self.task.free_trucks[kind] for kind in self.kinds], int)
        fleets["end_truck"] = np.cumsum(counts)
        fleets["first_truck"] = fleets["end_truck"] - counts
        suppliers = np.zeros(len(self._supplier_index), state.SUPPLIER)
        for name, owners in (
            ("order", self.order_table["supplier"]),
            ("fleet", self.trucks["supplier"][fleets["first_truck"]]),
        ):
            suppliers[f"first_{name}"] = np.searchsorted(owners, range(len(suppliers)), "left")
            suppliers[f"end_{name}"] = np.searchsorted(owners, range(len(suppliers)), "right")
        suppliers["cap"] = [
            self.task.caps_left.get(name, math.inf) for name in self._supplier_index
        ]
        fleet_of = self.task.network.fleet_of
        suppliers["density"] = [_density(fleet_of[name]) for name in self._supplier_index]
        return fleets, suppliers

    def _customers_by_supplier(self) -> Iterator[tuple[Records, Records, Records]]:
        """Yield each supplier, its first visit to each customer, and its number of visits there."""
        for supplier in self.suppliers:
            own = supplier["first_order"], supplier["end_order"]
            firsts = self._first_visits[slice(*np.searchsorted(self._first_visits, own))]
            yield supplier, firsts, self.order_table["visits"][firsts]

    def _is_in_haste(self, customers: int) -> bool:
        """Whether time is too short for all suppliers' legs, if each has so many customers."""
        settings, legs = self.task.settings, customers * len(self.task.network.orders)
        seconds = settings.time_limit or DEFAULT_TIME_LIMIT
        return not settings.iterations and legs > seconds * _LEGS_PER_SECOND

    def _lay_out_legs(self) -> tuple[Records, ...]:
        """Return the legs, and each stop's row, column and step in them."""
        depots = [self.task.network.depot_of[name] for name in self._supplier_index]
        customers = [self.sites[firsts] for _, firsts, _ in self._customers_by_supplier()]
        copy = not self._is_in_haste(max(map(len, customers), default=0))
        legs, *by_site = self.legs.laid_out(list(map(np.append, customers, depots)), copy)
        visits = self.order_table["visits"][self._first_visits]

        def by_stop(groups: list[Records]) -> Records:
            at_customers = np.concatenate([np.empty(0, int), *(group[:-1] for group in groups)])
            at_depots = np.array([group[-1] for group in groups], int)[self.trucks["supplier"]]
            return np.append(np.repeat(at_customers, visits), at_depots)

        return legs, *map(by_stop, by_site)

    def _neighbours_and_scale(self) -> tuple[Records, float]:
        """The scale is what a short leg and a turn at a dock cost: the unit of temperature."""
        neighbours = np.full((len(self.orders), NEIGHBOURS), NOBODY, np.int32)
        steps = np.zeros(len(self.orders))
        for supplier, firsts, visits in self._customers_by_supplier():
            own = slice(supplier["first_order"], supplier["end_order"])
            rates = self.trucks[self.fleets[supplier["first_fleet"]]["first_truck"]]
            most = NEIGHBOURS_IN_HASTE if self._is_in_haste(len(firsts)) else NEIGHBOURS
            nearest, costs = self.legs.nearest(self.sites[firsts], most, rates)
            neighbours[own, : nearest.shape[1]] = np.repeat(firsts[nearest], visits, axis=0)
            short = costs[:, 1:6][np.isfinite(costs[:, 1:6])]
            turn = rates["per_second"] * self.order_table["slot_length"][own].mean()
            steps[own] = (short.mean() if short.size else 0.0) + turn + 0.01 * rates["fixed_cost"]
        least = self.trucks["per_metre"] * 100 + self.trucks["per_second"] * 10
        return neighbours, float(max(steps.sum() / max(1, len(steps)), least.max(initial=1e-6)))


def _by_customer(orders: Sequence[Order]) -> Iterator[Order]:
    """Bring the visits to each customer together, and otherwise keep the order."""
    visits = defaultdict(list)
    for order in orders:
        visits[order.customer].append(order)
    return chain.from_iterable(visits.values())


def _density(fleet: Sequence[TruckType]) -> float:
    volume = sum(kind.volume for kind in fleet)
    return (sum(kind.capacity for kind in fleet) or 1) / volume if volume else 0.0


def _weighed_by_km(kind: TruckType, fleet: Sequence[TruckType]) -> TruckType:
    """Rates under which the fewest km win, and among those the least cost."""
    dearest = max(max(k.cost_per_km, k.cost_per_minute, k.fixed_cost / 100) for k in fleet)
    weight = _TIE_BREAK / (dearest or 1)
    return replace(
        kind,
        cost_per_km=1 + weight * kind.cost_per_km,
        cost_per_minute=weight * kind.cost_per_minute,
        fixed_cost=weight * kind.fixed_cost,
    )
