"""A plan as the records from which its day is replayed."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import NEVER, Period, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.settings import Settings
from msvrp.rules import driving, schedule
from msvrp.rules.compiled import NOBODY, Records
from msvrp.rules.compiled_driving import SPAN, spell_table
from msvrp.rules.docks import dock_of, seconds_of, slots_of
from msvrp.rules.duty import Duty
from msvrp.rules.queues import TURN
from msvrp.rules.replay import state, walk
from msvrp.rules.replay.state import Day

INWARD, UNLOADING, HOMEWARD = range(3)
"""What is drawn for each order: the leg to it, its unloading, and the leg home if it is last."""


def even_factors(network: Network) -> NDArray[np.float64]:
    """A row for each thing that is drawn, end to end; then one more, for what never varies."""
    return np.ones(3 * len(network.orders) + 1)


def independent_day(network: Network, routes: Sequence[Route], settings: Settings) -> Day:
    """Trucks set out with what their suppliers meant: where to rest, and who goes first."""
    meant = [
        schedule.as_planned(network, route, settings)
        if route.intended or route.truck.type.break_minutes
        else route
        for route in routes
    ]
    day = _day(network, meant)
    firsts = day.trucks["first_call"].tolist()
    for first, route in zip(firsts, meant, strict=True):
        calls = day.calls[first : first + len(route.calls)]
        calls["precedence"] = network.depot_of[route.supplier] * (NEVER + 1)
        if route.intended:
            calls["precedence"] += seconds(route.intended)
    if any(route.intended for route in meant):
        duties = [Duty.on_roads(network, route.itinerary) for route in meant]
        for (index, position), place in schedule.giving_way(network, duties, meant).items():
            call = day.calls[firsts[index] + position]
            call["behind_ready"], call["behind_arrival"] = place
    return day


def coordinated_day(network: Network, routes: Sequence[Route]) -> Day:
    """Where the plan waits at a free dock, as for a buffer, so does a dock that keeps the order."""
    day = _day(network, routes)
    calls = day.calls
    calls["held"] = calls["booked"]
    walk.drive(day, state.BOOKED_ORDER, even_factors(network))
    calls["held"][calls["soonest"] >= calls["booked"]] = 0
    return day


def seconds(minutes: Iterable[float]) -> NDArray[np.int64]:
    return np.fromiter(map(to_seconds, minutes), np.int64)


def _day(network: Network, routes: Sequence[Route]) -> Day:
    ends = [0, *accumulate(len(route.calls) + 1 for route in routes)]
    calls, docks = np.zeros(ends[-1], state.CALL), np.zeros(len(network.sites), state.DOCK)
    calls["drive_factor"] = calls["work_factor"] = 3 * len(network.orders)
    calls["dock"] = NOBODY
    calls["is_home"][[end - 1 for end in ends[1:]]] = True
    calls["is_stop"][~calls["is_home"]] = [isinstance(c, Stop) for r in routes for c in r.calls]
    _add_legs(calls, network, routes, ends[1:])
    periods = _add_work(calls, network, routes, docks)
    callers = np.bincount(calls["dock"][calls["dock"] != NOBODY], minlength=len(docks))
    docks["first_slot"] = np.cumsum(callers) - callers
    return Day(
        calls=calls,
        trucks=_trucks(network, routes, ends[:-1]),
        docks=docks,
        slots=np.zeros(len(calls), state.SLOT),
        periods=_spans(periods),
        bans=_spans([ban for route in routes for ban in route.truck.type.no_driving]),
        spells=spell_table(network.traffic),
        line=np.zeros(len(routes), TURN),
    )


def _add_legs(calls: Records, network: Network, routes: Sequence[Route], ends: list[int]) -> None:
    """Factors belong to the orders' positions in the network."""
    numbers, row = {o: index for index, o in enumerate(network.orders)}, len(network.orders)
    driven_to, here, there, draws, stops = (list[int]() for _ in range(5))
    for route, end in zip(routes, ends, strict=True):
        for trip in route.itinerary.trips:
            own = [numbers[order] for order in trip]
            stops += own
            draws += [INWARD * row + number for number in own] + [HOMEWARD * row + own[-1]]
        way = network.way(route.itinerary)
        driven_to += range(end - len(way) + 1, end)
        here += way[:-1]
        there += way[1:]
    calls["drive"][driven_to] = seconds(network.times[here, there].tolist())
    calls["drive_factor"][driven_to] = draws
    calls["work_factor"][calls["is_stop"]] = [UNLOADING * row + number for number in stops]


def _add_work(
    calls: Records, network: Network, routes: Sequence[Route], docks: Records
) -> list[Period]:
    """Also note the doors of each dock that is used. Return the periods that calls refer to."""
    rows, periods, doors_at = [], list[Period](), dict[int, int]()
    for route in routes:
        trips = iter(route.itinerary.trips)
        for work, start in slots_of(route):
            length, first_period = seconds_of(work), len(periods)
            if isinstance(work, Order):
                opens = work.opens
                periods += work.periods if work.hours else ()
            else:
                opens = max(order.ready for order in next(trips))
            site, doors = dock_of(network, work)
            if doors and length:
                doors_at[site] = min(doors, NEVER)
            dock = site if doors and length else NOBODY
            rows.append((length, start, to_seconds(opens), first_period, len(periods), dock))
    names = "work", "booked", "opens", "first_period", "end_period", "dock"
    for name, column in zip(names, np.array(rows).T, strict=False):
        calls[name][~calls["is_home"]] = column
    docks["doors"][list(doors_at)] = list(doors_at.values())
    return periods


def _trucks(network: Network, routes: Sequence[Route], first_calls: Sequence[int]) -> Records:
    trucks, kinds = np.zeros(len(routes), state.TRUCK), [route.truck.type for route in routes]
    trucks["departure"] = seconds(route.departure for route in routes)
    trucks["precedence"] = [network.depot_of[route.supplier] for route in routes]
    trucks["first_call"] = first_calls
    ends = [0, *accumulate(len(kind.no_driving) for kind in kinds)]
    trucks["first_ban"], trucks["end_ban"] = ends[:-1], ends[1:]
    trucks["rest"] = seconds(kind.break_minutes for kind in kinds)
    trucks["rest_from"] = seconds(kind.break_from for kind in kinds)
    trucks["rest_to"] = seconds(kind.break_to for kind in kinds)
    trucks["planned_rest"] = [
        state.NO_REST if route.rest_place is None else 2 * first + route.rest_place
        for route, first in zip(routes, first_calls, strict=True)
    ]
    return trucks


def _spans(periods: Sequence[Period]) -> Records:
    return np.array(list(driving.spans_of(tuple(periods))), SPAN)
