"""What charts and maps say of the thing that is pointed at. All of it is HTML."""

import math
from collections.abc import Iterable, Sequence

from msvrp.export import phrases
from msvrp.export.days import day_text
from msvrp.export.pauses import Pause
from msvrp.language import tr, tr_n
from msvrp.model.clock import clock_time, duration, periods_text
from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.route import Route, Stop, Trip
from msvrp.model.units import km, weight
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


def time_span(start: float, end: float) -> str:
    return f"{clock_time(start)}–{clock_time(end)}"


def _truck(network: Network, route: Route, trip: int = 0, customer: str = "") -> str:
    heading = f"<b>{literal(truck_label(network, route.truck))}</b>"
    if customer:
        heading = tr("{truck} at {customer}", truck=heading, customer=literal(customer))
    if trip and len(route.trips) > 1:
        return tr(
            "{truck}, trip {trip} of {trips}", truck=heading, trip=trip, trips=len(route.trips)
        )
    return heading


def of_trip(network: Network, route: Route, trip: Trip) -> str:
    distance = sum(stop.distance for stop in trip.stops) + trip.home_distance
    loading, stops = trip.loading, tr_n("{count:,} stop", "{count:,} stops", len(trip.stops))
    loads = tr("Loads {period}", period=time_span(loading.start, loading.end))
    day = f"{time_span(route.departure, route.finish)}, {km(route.distance)}"
    return _tip(
        _truck(network, route, trip.number),
        loads if loading.end > loading.start else "",
        tr("Leaves {out}, back {back}", out=clock_time(trip.departure), back=clock_time(trip.back)),
        f"{stops}, {km(distance)}, {phrases.trip_fill_text(network, route.truck.type, trip)}",
        phrases.returns_text(network, trip),
        phrases.ready_text(*trip.orders),
        tr("Its whole day: {day}", day=day) if len(route.trips) > 1 else "",
    )


def of_pause(network: Network, route: Route, pause: Pause) -> str:
    stands = tr("Stands {period}", period=time_span(pause.start, pause.end))
    return _tip(_truck(network, route), pause.title, stands)


def of_overtime(route: Route) -> str:
    kind, over = route.truck.type, duration(route.overtime)
    if kind.end <= route.departure + kind.max_minutes:
        return tr("Back {duration} after its shift", duration=over)
    return tr("Back {duration} after its longest duty", duration=over)


def of_stop(
    network: Network, route: Route, stop: Stop, visits: Iterable[tuple[Stop, Route]]
) -> str:
    """`visits` are all those to the stop's customer."""
    arrival, unloading = clock_time(stop.arrival), time_span(stop.start, stop.end)
    times = tr("Arrives {time}, unloads {period}", time=arrival, period=unloading)
    if stop.stays:
        times = tr("{times}, leaves {time}", times=times, time=clock_time(stop.leave))
    lines = [
        _truck(network, route, stop.trip, network.customer(stop.customer).label),
        times,
        *_lines(*phrases.details(network, stop.order), day_text(network)),
    ]
    if early := sum(s.end - s.start for s in before_unloading(stop) if s.kind is Kind.EARLY):
        lines.append(tr("Waits {duration} for opening time", duration=duration(early)))
    if stop.rest:
        lines.append(tr("Break {period}", period=time_span(*stop.rest)))
    if stop.queues:
        lines.append(_queueing(network, stop, visits))
    if window := phrases.window_text(stop.order):
        late = tr("{duration} late", duration=duration(stop.lateness))
        lines.append(
            tr("Receives {hours}", hours=window) + f": <b>{late}</b>" * bool(stop.lateness)
        )
    return "<br>".join(lines)


def _queueing(network: Network, stop: Stop, visits: Iterable[tuple[Stop, Route]]) -> str:
    since, wait = stop.queues[0].start, duration(stop.queueing)
    ahead = [visit for visit in visits if visit[0].start < stop.start and visit[0].end > since]
    if not ahead:
        return tr("Queues {duration}", duration=wait)
    ahead.sort(key=lambda visit: visit[0].start)
    trucks = some([truck_label(network, route.truck) for _, route in ahead], _MOST_WAITED_FOR)
    return tr("Queues {duration} behind {trucks}", duration=wait, trucks=literal(trucks))


def of_customer(network: Network, customer: Customer, queueing: float) -> str:
    largest = customer.max_capacity
    return _tip(
        f"<b>{literal(customer.label)}</b>",
        tr("{duration} of queueing", duration=duration(queueing)) if queueing else tr("No queue"),
        _receives(customer),
        tr("Needs {features}", features=", ".join(customer.needs)) if customer.needs else "",
        tr("Admits trucks of up to {load}", load=weight(network, largest))
        if largest < math.inf
        else "",
    )


def _receives(customer: Customer) -> str:
    if customer.hours:
        return tr("Receives {hours}", hours=periods_text(customer.hours))
    if customer.closes < math.inf:
        return tr("Receives {hours}", hours=time_span(customer.opens, customer.closes))
    return tr("Receives from {time}", time=clock_time(customer.opens)) if customer.opens else ""


def of_depot(supplier: Supplier, routes: Sequence[Route]) -> str:
    trips, docks = sum(len(route.trips) for route in routes), supplier.docks
    fleet = [tr_n("{count:,} truck", "{count:,} trucks", len(routes))]
    if trips > len(routes):
        fleet.append(tr_n("{count:,} trip", "{count:,} trips", trips))
    return _tip(
        f"<b>{literal(supplier.label)}</b>",
        ", ".join(fleet),
        tr_n("Loads {count:,} truck at a time", "Loads {count:,} trucks at a time", docks)
        if docks
        else "",
    )
