"""Hold one route against the limits of its truck, its crew and its customers."""

import math

from msvrp.language import marked, tr
from msvrp.model.clock import clock_time, duration, periods_text
from msvrp.model.network import Network
from msvrp.model.route import Route, Stop, Trip
from msvrp.model.settings import Settings
from msvrp.model.units import space, weight
from msvrp.rules.verify.faults import ROUNDING, Faults, Rule
from msvrp.rules.wording import km_apart

_SLACK = 1e-6

_TRIPS = marked("Truck {truck} makes {trips} trips, but may make {most}.")
_DISTANCE = marked("Truck {truck} drives {needed}, but may drive {allowed}.")
_WEIGHT = marked("Truck {truck} carries {load}, but its capacity is {most}.")
_RETURNS = marked(
    "Truck {truck} carries {load} after collecting at {customer}, but its capacity is {most}."
)
_VOLUME = marked("Truck {truck} carries a volume of {load}, but has room for {most}.")
_FEATURES = marked("Truck {truck} lacks what its stop at {stop} needs: {features}.")
_SIZE = marked("Truck {truck} is too large for {customer}, which admits trucks of up to {most}.")
_CLOSED = marked("Truck {truck} unloads from {start} at {stop}, which receives {periods}.")
_TOO_SLOW = marked("Truck {truck} needs {length} to unload at {stop}, which receives {periods}.")
_STARTS_LATE = marked("Truck {truck} is {late} late at {stop}, which closes at {closes}.")
_ENDS_LATE = marked(
    "Truck {truck} finishes unloading {late} late at {stop}, which closes at {closes}."
)
_SHIFT = marked("Truck {truck} is back {late} after its shift ends at {end}.")
_DUTY = marked("Truck {truck} works {excess} more than its longest duty of {most}.")
_BREAK_OFF_TIME = marked(
    "Truck {truck} takes its break at {start}, but it must start between {first} and {last}."
)
_NO_BREAK = marked("Truck {truck} misses its break, which must start between {first} and {last}.")


def check_limits(network: Network, route: Route, settings: Settings, truck: str) -> Faults:
    """`truck` is what the messages call it."""
    kind = route.truck.type
    if len(route.trips) > kind.trips:
        yield Rule.TRIPS, tr(_TRIPS, truck=truck, trips=len(route.trips), most=kind.trips)
    if route.distance > kind.max_km + _SLACK:
        yield Rule.DISTANCE, tr(_DISTANCE, truck=truck, **km_apart(route.distance, kind.max_km))
    for trip in route.trips:
        yield from _check_load(network, route, trip, truck)
    for stop in route.stops:
        yield from _check_access(network, route, stop, truck)
        yield from _check_hours(network, stop, settings, truck)
    yield from _check_crew(route, truck)


def _check_load(network: Network, route: Route, trip: Trip, truck: str) -> Faults:
    def on_its_trip(load: str) -> str:
        is_the_only = len(route.trips) == 1
        return load if is_the_only else tr("{load} on trip {trip}", load=load, trip=trip.number)

    kind = route.truck.type
    aboard = heaviest = math.fsum(order.quantity for order in trip.orders)
    customer = ""
    for order in trip.orders:
        aboard += order.collect - order.quantity
        if aboard > heaviest + _SLACK:
            heaviest, customer = aboard, network.customer(order.customer).label
    if heaviest > kind.capacity + _SLACK:
        load, most = on_its_trip(weight(network, heaviest)), weight(network, kind.capacity)
        message = _RETURNS if customer else _WEIGHT
        yield Rule.CAPACITY, tr(message, truck=truck, load=load, customer=customer, most=most)
    volume = math.fsum(order.volume for order in trip.orders)
    if volume > kind.volume + _SLACK:
        load, most = on_its_trip(space(network, volume)), space(network, kind.volume)
        yield Rule.CAPACITY, tr(_VOLUME, truck=truck, load=load, most=most)


def _check_access(network: Network, route: Route, stop: Stop, truck: str) -> Faults:
    kind, customer = route.truck.type, network.customer(stop.customer)
    needs = dict.fromkeys(stop.order.needs + customer.needs)
    if lacking := ", ".join(need for need in needs if need not in kind.features):
        yield Rule.FEATURES, tr(_FEATURES, truck=truck, stop=_name(network, stop), features=lacking)
    if kind.capacity > customer.max_capacity:
        most = weight(network, customer.max_capacity)
        yield Rule.SIZE, tr(_SIZE, truck=truck, customer=customer.label, most=most)


def _check_hours(network: Network, stop: Stop, settings: Settings, truck: str) -> Faults:
    order = stop.order

    def said(message: str, **values: str) -> str:
        periods = periods_text(order.hours)
        return tr(message, truck=truck, stop=_name(network, stop), periods=periods, **values)

    must_end = order.ends_in_hours or settings.finish_in_hours
    length = order.unload_minutes if must_end else 0.0
    done, slack = stop.start + length, ROUNDING * (2 if must_end else 1)
    closes = order.closes
    is_received = any(a - ROUNDING <= stop.start and done <= b + slack for a, b in order.hours)
    if order.hours and not is_received:
        usable = [end for start, end in order.hours if start + length <= end + ROUNDING]
        if stop.start < order.hours[0].start - ROUNDING or (usable and done <= usable[-1]):
            yield Rule.HOURS, said(_CLOSED, start=clock_time(stop.start))
        elif usable:
            closes = min(closes, usable[-1])
        else:
            yield Rule.WINDOW, said(_TOO_SLOW, length=duration(length))
    if (late := done - closes) > slack:
        message = _ENDS_LATE if must_end else _STARTS_LATE
        yield Rule.WINDOW, said(message, late=duration(late), closes=clock_time(closes))


def _check_crew(route: Route, truck: str) -> Faults:
    kind = route.truck.type
    if (late := route.finish - kind.end) > ROUNDING:
        yield Rule.SHIFT, tr(_SHIFT, truck=truck, late=duration(late), end=clock_time(kind.end))
    if (excess := route.finish - route.departure - kind.max_minutes) > ROUNDING:
        most = duration(kind.max_minutes)
        yield Rule.DUTY, tr(_DUTY, truck=truck, excess=duration(excess), most=most)
    first, last = kind.break_from - ROUNDING, kind.break_to + ROUNDING
    is_due = kind.break_minutes and route.departure < first and route.finish > last
    if is_due and not any(first <= rest.start <= last for rest in route.breaks):
        due = {"first": clock_time(kind.break_from), "last": clock_time(kind.break_to)}
        if route.breaks:
            start = clock_time(route.breaks[0].start)
            yield Rule.BREAK, tr(_BREAK_OFF_TIME, truck=truck, start=start, **due)
        else:
            yield Rule.BREAK, tr(_NO_BREAK, truck=truck, **due)


def _name(network: Network, stop: Stop) -> str:
    customer = network.customer(stop.customer).label
    return f"{customer} ({', '.join(stop.order.ids)})" if stop.order.ids else customer
