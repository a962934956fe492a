"""What charts and maps say of the thing that is pointed at. All of it is HTML."""

import math
from collections.abc import Iterable, Sequence

from msvrp.export import phrases
from msvrp.export.pauses import Pause
from msvrp.export.table import shown
from msvrp.findings.summary import counted
from msvrp.model.clock import clock_time, duration, periods_text
from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.route import Route, Stop, Trip
from msvrp.tables.problems import some
from msvrp_dashboard.look import literal, shortened
from msvrp_dashboard.timetable.rows import truck_label
from msvrp_dashboard.timetable.spells import Kind, before_unloading

_MOST_WAITED_FOR = 4
_LONGEST_DETAIL = 100


def _lines(*plain: str) -> list[str]:
    return [literal(shortened(phrases.capitalised(p), _LONGEST_DETAIL)) for p in plain if p]


def _tip(heading: str, *plain: str) -> str:
    return "<br>".join([heading, *_lines(*plain)])


def _span(start: float, end: float) -> str:
    return f"{clock_time(start)}–{clock_time(end)}"


def _truck(network: Network, route: Route, trip: int = 0, place: str = "") -> str:
    which = f", trip {trip} of {len(route.trips)}" if trip and len(route.trips) > 1 else ""
    return f"<b>{literal(truck_label(network, route.truck))}</b>{place}{which}"


def of_trip(network: Network, route: Route, trip: Trip) -> str:
    km = sum(stop.distance for stop in trip.stops) + trip.home_distance
    loading = trip.loading
    day = f"{_span(route.departure, route.finish)}, {route.distance:,.1f} km"
    return _tip(
        _truck(network, route, trip.number),
        f"loads {_span(loading.start, loading.end)}" if loading.end > loading.start else "",
        f"leaves {clock_time(trip.departure)}, back {clock_time(trip.back)}",
        f"{counted(len(trip.stops), 'stop')}, {km:,.1f} km, "
        + phrases.trip_fill_text(network, route.truck.type, trip),
        phrases.returns_text(network, trip),
        phrases.ready_text(*trip.orders),
        f"its whole day: {day}" if len(route.trips) > 1 else "",
    )


def of_pause(network: Network, route: Route, pause: Pause) -> str:
    stands = f"stands {_span(pause.start, pause.end)}"
    return _tip(_truck(network, route), pause.title, stands)


def of_overtime(route: Route) -> str:
    kind = route.truck.type
    limit = "shift" if kind.end <= route.departure + kind.max_minutes else "longest duty"
    return f"Back {duration(route.overtime)} after its {limit}"


def of_stop(
    network: Network, route: Route, stop: Stop, visits: Iterable[tuple[Stop, Route]]
) -> str:
    """`visits` are all those to the stop's customer."""
    leaves = f", leaves {clock_time(stop.leave)}" if stop.stays else ""
    lines = [
        _truck(network, route, stop.trip, f" at {literal(network.customer(stop.customer).label)}"),
        f"Arrives {clock_time(stop.arrival)}, unloads {_span(stop.start, stop.end)}{leaves}",
        *_lines(*phrases.details(network, stop.order), phrases.day_text(network)),
    ]
    if early := sum(s.end - s.start for s in before_unloading(stop) if s.kind is Kind.EARLY):
        lines.append(f"Waits {duration(early)} for opening time")
    if stop.rest:
        lines.append(f"Break {_span(*stop.rest)}")
    if queues := stop.queues:
        ahead = [
            literal(truck_label(network, other.truck))
            for at, other in sorted(visits, key=lambda visit: visit[0].start)
            if at.start < stop.start and at.end > queues[0].start
        ]
        behind = f" behind {some(ahead, _MOST_WAITED_FOR)}" if ahead else ""
        lines.append(f"Queues {duration(stop.queueing)}{behind}")
    if window := phrases.window_text(stop.order):
        late = f": <b>{duration(stop.lateness)} late</b>" if stop.lateness else ""
        lines.append(f"Receives {window}{late}")
    return "<br>".join(lines)


def of_customer(network: Network, customer: Customer, queueing: float) -> str:
    largest = phrases.joined(shown(customer.max_capacity, "amount"), network.load_unit, between=" ")
    return _tip(
        f"<b>{literal(customer.label)}</b>",
        f"{duration(queueing)} of queueing" if queueing else "no queue",
        _receives(customer),
        f"needs {', '.join(customer.needs)}" if customer.needs else "",
        f"admits trucks of up to {largest}" if customer.max_capacity < math.inf else "",
    )


def _receives(customer: Customer) -> str:
    if customer.hours:
        return f"receives {periods_text(customer.hours)}"
    if customer.closes < math.inf:
        return f"receives {_span(customer.opens, customer.closes)}"
    return f"receives from {clock_time(customer.opens)}" if customer.opens else ""


def of_depot(supplier: Supplier, routes: Sequence[Route]) -> str:
    trips = sum(len(route.trips) for route in routes)
    return _tip(
        f"<b>{literal(supplier.label)}</b>",
        counted(len(routes), "truck") + (f", {trips} trips" if trips > len(routes) else ""),
        f"loads {counted(supplier.docks, 'truck')} at a time" if supplier.docks else "",
    )
