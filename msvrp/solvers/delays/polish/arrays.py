"""Put a plan into the polish's arrays, and read routes back."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from msvrp.model.clock import to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.rules.compiled import Records
from msvrp.rules.duty import Duty
from msvrp.rules.replay import planned
from msvrp.rules.replay.trial import random_days
from msvrp.rules.schedule import meet_at_docks
from msvrp.solvers.delays.polish import state
from msvrp.solvers.delays.polish.state import DAYS, HOME, LANES, STAGES, Polish, Tally
from msvrp.solvers.search.legs import leg_table
from msvrp.solvers.task import Task

_SPARE_TRUCKS = 2
"""Of each type, beside those that the plan uses."""


def crowded_customers(network: Network, orders: Iterable[Order]) -> dict[str, int]:
    """Those with fewer docks than unloadings, and how many docks each has."""
    callers = Counter(order.customer for order in orders if order.unload_minutes)
    return {c.id: c.docks for c in network.customers if callers[c.id] > c.docks}


class Layout:
    """A plan's orders and trucks, numbered as the polish wants them. Locked trucks come last."""

    def __init__(self, task: Task, plan: Plan) -> None:
        self.task = task
        self.orders = [stop.order for route in plan.routes for stop in route.stops]
        self.trucks = [*self._open_trucks(plan), *((r.truck.type, r) for r in task.locked)]
        self.movable = len(self.trucks) - len(task.locked)

    def _open_trucks(self, plan: Plan) -> Iterator[tuple[TruckType, Route | None]]:
        locked = {route.truck for route in self.task.locked}
        for kind, count in self.task.free_trucks.items():
            own = plan.routes_of(kind.supplier)
            used = [r for r in own if r.truck.type == kind and r.truck not in locked]
            yield from ((kind, route) for route in used)
            yield from [(kind, None)] * min(count - len(used), _SPARE_TRUCKS)

    @property
    def fleets(self) -> list[range]:
        """Each supplier's trucks, other than the locked ones."""
        own = self._truck_table()[: self.movable]
        return list(dict.fromkeys(map(range, own["first_mate"], own["end_mate"])))

    def polishes(self, threads: int, price: float, random: np.random.Generator) -> list[Polish]:
        first, *seeds = random.integers(2**32, 2**62, 1 + threads).tolist()
        days = self._days(first)
        return [self._polish(days, price, seed) for seed in seeds]

    def _polish(self, days: tuple[Records, Records], price: float, seed: int) -> Polish:
        stops, doors = self._stops_and_doors()
        routes, visits = self._routes_and_visits()
        places = len(routes) + state.PLACES_AT_ONCE
        status, settings = np.zeros(1, state.STATUS), self.task.settings
        status["random"], status["price"], status["flexible"] = seed, price, settings.flexible
        status["buffer"], status["doors"] = to_seconds(settings.buffer_minutes), doors.shape[1]
        suppliers = np.zeros(len(self.task.network.suppliers), state.SUPPLIER)
        suppliers["cap"] = [self.task.caps.get(s, math.inf) for s in self.task.network.depot_of]
        tried, held = (
            Tally(np.zeros(DAYS), np.zeros((STAGES + 1, len(stops) + len(routes)), np.int32))
            for _ in range(2)
        )
        return Polish(
            leg_table(self.task.network).table,
            self._truck_table(),
            suppliers,
            *days,
            free_doors=doors.ravel(),
            stops=stops,
            routes=routes,
            visits=visits,
            movable=np.arange(self.movable),
            kept_routes=np.zeros(2, state.ROUTE),
            kept_visits=np.zeros((2, visits.shape[1]), np.uint32),
            out=np.zeros(len(routes), np.uint32),
            turns=np.zeros(LANES * places, np.int32),
            bound_for=np.zeros(LANES * places, np.uint32),
            next_turns=np.zeros(LANES, np.int32),
            doors=np.zeros(LANES * doors.size, np.float32),
            paid=np.zeros(len(routes), np.int64),
            tried=tried,
            held=held,
            status=status,
        )

    def _days(self, seed: int) -> tuple[Records, Records]:
        """Return `unloadings` and `paces`."""
        network, size = self.task.network, len(self.task.network.orders)
        drawn = random_days(network, self.task.settings.spread, DAYS, seed)
        days = np.vstack([np.ones((LANES, 3 * size + 1)), *drawn], dtype=np.float32)
        # Any order's draws will do for any other.
        blocks = days[:, :-1].reshape(-1, LANES, 3, size)[..., : len(self.orders)]
        blocks = blocks.transpose(0, 2, 3, 1)
        seconds = planned.seconds(order.unload_minutes for order in self.orders)
        unloadings = blocks[:, planned.UNLOADING] * seconds.astype(np.float32)[:, np.newaxis]
        paces = blocks[:, [planned.HOMEWARD, planned.INWARD]]
        unloadings, paces = (each.reshape(len(blocks), -1).copy() for each in (unloadings, paces))
        return unloadings, paces

    def _doors(self) -> tuple[Records, Records]:
        """Return `free_doors` with a row for each dock, and each stop's row.

        A stop at which no truck can be in another's way has a dock to itself.
        """
        crowded = crowded_customers(self.task.network, self.orders)
        docks: dict[str | Order, int] = {}
        names = (
            o.customer if o.unload_minutes and o.customer in crowded else o for o in self.orders
        )
        rows = [docks.setdefault(name, len(docks)) for name in names]
        counts = np.array([crowded[name] if isinstance(name, str) else 1 for name in docks])
        return HOME * (np.arange(counts.max()) >= counts[:, np.newaxis]), np.array(rows)

    def _stops_and_doors(self) -> tuple[Records, Records]:
        network, stops = self.task.network, np.zeros(len(self.orders), state.STOP)
        doors, rows = self._doors()
        stops["first_door"] = doors.shape[1] * rows
        stops["site"] = [network.site_of[order.customer] for order in self.orders]
        stops["quantity"] = [order.quantity for order in self.orders]
        stops["volume"] = [order.volume for order in self.orders]
        stops["opens"] = [to_seconds(order.opens) for order in self.orders]
        stops["closes"] = [to_seconds(order.latest_start) for order in self.orders]
        stops["unloading"] = [to_seconds(order.unload_minutes) for order in self.orders]
        return stops, doors

    def _truck_table(self) -> Records:
        table, kinds = np.zeros(len(self.trucks), state.TRUCK), [kind for kind, _ in self.trucks]
        for row, kind in zip(table, kinds, strict=True):
            row["capacity"], row["volume"] = kind.capacity, kind.volume
            row["per_metre"], row["per_second"] = kind.cost_per_km / 1000, kind.cost_per_minute / 60
            row["fixed_cost"], row["must_go"] = kind.fixed_cost, self.task.must_use(kind)
            row["start"], row["end"] = to_seconds(kind.start), to_seconds(kind.end)
            row["kind"], row["depot"] = kinds.index(kind), self.task.network.depot_of[kind.supplier]
        depots = table["depot"][: self.movable]
        table["first_mate"] = np.searchsorted(depots, table["depot"], "left")
        table["end_mate"] = np.searchsorted(depots, table["depot"], "right")
        return table

    def _routes_and_visits(self) -> tuple[Records, Records]:
        number = {order: index for index, order in enumerate(self.orders)}
        most = max(Counter(order.supplier for order in self.orders).values())
        routes = np.zeros(len(self.trucks), state.ROUTE)
        visits = np.zeros((len(self.trucks), most), np.uint32)
        for truck, (kind, route) in enumerate(self.trucks):
            own = [number[stop.order] for stop in route.stops] if route else []
            routes[truck]["departure"] = to_seconds(route.departure if route else kind.start)
            routes[truck]["size"], visits[truck, : len(own)] = len(own), own
        return routes, visits

    def routes_in(self, polish: Polish) -> list[Route]:
        """The open ones, as docks would serve them on a day without delays, bookings or buffers."""
        network, alone = self.task.network, []
        for (kind, _), route, visits in zip(self.trucks, polish.routes, polish.visits, strict=True):
            if orders := tuple(self.orders[stop] for stop in visits[: route["size"]]):
                duty = Duty.on_roads(network, Itinerary(Truck("", kind), orders))
                duty.leave_at(int(route["departure"]))
                duty.drive_alone()
                alone.append(duty.route())
        return list(meet_at_docks(network, alone))[: len(alone) - len(self.task.locked)]
