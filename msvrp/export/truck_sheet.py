"""A driver's sheet: the whole day, a row for each thing to do, in the order of doing it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from msvrp.export import columns, pauses, phrases
from msvrp.export.days import date_line
from msvrp.export.pauses import Cause, Pause
from msvrp.export.phrases import capitalised, joined
from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import retold, tr, tr_n
from msvrp.model import units
from msvrp.model.clock import clock_time, duration, periods_text
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop, Trip


class _Row(NamedTuple):
    what: str
    """A customer, or what else there is to do."""
    times: Sequence[Value]
    notes: str | None = None
    km: float | None = None
    stop: int | None = None
    order: Order | None = None
    address: str | None = None


def truck_title(network: Network, route: Route) -> str:
    supplier = network.supplier(route.supplier).label
    return tr("{supplier}: truck {truck}", supplier=supplier, truck=route.truck.id)


def truck_sheet(network: Network, route: Route) -> Sheet:
    orders = route.itinerary.orders
    goods, person = columns.goods(network, orders), columns.in_use(orders, columns.person())
    headings = (
        columns.stop_heading(),
        Heading(tr("Customer"), width=26),
        *columns.time_headings(),
        *columns.headings(goods),
        columns.km_heading(),
        Heading(tr("Address"), width=32),
        *columns.headings(person),
        Heading(tr("Notes"), width=32),
    )
    rows = list(_rows(network, route))
    cells: list[list[Value]] = [
        [
            row.stop,
            row.what,
            *row.times,
            *columns.values(goods, row.order),
            row.km,
            row.address,
            *columns.values(person, row.order),
            row.notes,
        ]
        for row in rows
    ]
    remarks = _figures(network, route), _rules(route), retold(network.travel_note)
    return Sheet(
        truck_title(network, route),
        headings,
        cells,
        [*filter(None, remarks)],
        date_line(network),
        shaded={at for at, row in enumerate(rows) if route.loadings and not row.stop},
    )


def _figures(network: Network, route: Route) -> str:
    count, length = len(route.trips), duration(route.minutes)
    trips = tr_n("{count:,} trip", "{count:,} trips", count)
    first, last = clock_time(route.departure), clock_time(route.finish)
    return joined(
        trips if count > 1 else capitalised(phrases.fill_text(network, route)),
        units.km(route.distance),
        tr("{duration} on duty, {first} to {last}", duration=length, first=first, last=last)
        if route.loadings
        else tr("{duration} out", duration=length),
        # Without a currency, the rates may be no more than weights for km and minutes.
        network.currency and tr("planned cost {cost}", cost=units.money(network, route.cost)),
    )


def _rules(route: Route) -> str:
    over, rules = route.minutes - route.truck.type.max_minutes, phrases.duty_text(route)
    if over > 0.5 / 60:
        return joined(tr("OVER its longest duty by {duration}", duration=duration(over)), rules)
    return rules


def _times(
    arrive: float | None = None, start: float | None = None, leave: float | None = None
) -> list[Value]:
    return [arrive, None, start, leave]


def _rows(network: Network, route: Route) -> Iterator[_Row]:
    first = 1
    for trip in route.trips:
        yield from _pause_rows(pauses.before_loading(network, route, trip), tr("at the depot"))
        yield _setting_out(network, route, trip, first)
        after = pauses.after_work(route, trip.loading)
        yield from _pause_rows(after, tr("at the depot, off the dock"))
        for number, stop in enumerate(trip.stops, first):
            yield from _stop_rows(network, route, number, stop)
        first += len(trip.stops)
        returns = phrases.returns_text(network, trip)
        notes = returns and tr("Unload {returns}", returns=returns)
        yield _Row(tr("Back at depot"), _times(arrive=trip.back), notes, trip.home_distance)


def _setting_out(network: Network, route: Route, trip: Trip, first: int) -> _Row:
    loading, has_trips = trip.loading, len(route.trips) > 1
    if not (has_trips or loading.leave > loading.arrival):
        return _Row(tr("Leave depot"), _times(leave=trip.departure))
    count = len(trip.stops)
    stops = f"{first}–{first + count - 1}" if count > 1 else first
    notes = (
        tr_n("For stop {stops}", "For stops {stops}", count, stops=stops),
        phrases.trip_fill_text(network, route.truck.type, trip),
        phrases.ready_text(*trip.orders),
        tr("loaded by {time}", time=clock_time(loading.end)) if loading.stays else "",
    )
    return _Row(
        tr("Load trip {number}", number=trip.number) if has_trips else tr("Load at depot"),
        _times(start=loading.start, leave=trip.departure),
        joined(*notes),
    )


def _stop_rows(network: Network, route: Route, number: int, stop: Stop) -> Iterator[_Row]:
    order, customer = stop.order, network.customer(stop.customer)
    if stop.rest and stop.rests_first:
        place = tr("at {customer}, before unloading", customer=customer.label)
        (rest,) = _pause_rows([Pause(Cause.BREAK, *stop.rest)], place)
        yield rest._replace(times=_times(arrive=stop.arrival, start=stop.rest.start))
    details = phrases.needs_text(network, order), phrases.priority_text(order)
    done = tr("Unloaded by {time}", time=clock_time(stop.end)) if stop.stays else ""
    notes = columns.notes(stop, *map(capitalised, details), done)
    address = "" if customer.address == customer.label else customer.address
    yield _Row(customer.label, columns.times(stop), notes, stop.distance, number, order, address)
    if after := pauses.after_work(route, stop):
        yield from _pause_rows(after, tr("at {customer}, off the dock", customer=customer.label))


def _pause_rows(found: Iterable[Pause], place: str) -> Iterator[_Row]:
    for pause in found:
        minutes = round(pause.end) - round(pause.start)  # as the clock times are printed
        ban = tr("the ban is {periods}", periods=periods_text(pause.bans)) if pause.bans else ""
        yield _Row(
            tr("{pause} until {time}", pause=tr(pause.cause.value), time=clock_time(pause.end)),
            _times(start=pause.start),
            joined(f"{duration(minutes or pause.end - pause.start)} {place}", ban, between="; "),
        )
