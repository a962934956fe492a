"""Let a few changed trucks take turns with the others, and time only those that they disturb.

Without pins, the outcome is that of `in_booked_turns` on the whole plan, in a fraction of the time.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from operator import itemgetter
from typing import NamedTuple

from msvrp.model.clock import to_seconds
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison
from msvrp.planning.pins import Miss, Pins, bound_by, with_orders
from msvrp.rules.booking import Booking
from msvrp.rules.docks import Docks, Work, site_of, slots_of
from msvrp.rules.duty import Duty
from msvrp.rules.schedule import take_turn

_IN_TURN = 2


class Precedence(Enum):
    """Whose calls on the way to a pin go first: the ranks of the others', and of the changed."""

    NOBODY = _IN_TURN, _IN_TURN
    OTHERS = 0, 1
    CHANGED = 1, 0


class _Turn(NamedTuple):
    second: int
    route: int
    position: int
    work: Work


class Ripple:
    """The coordinated plan without the `changed` trucks. `pins` are those that are to hold."""

    def __init__(self, comparison: Comparison, changed: Iterable[Truck], pins: Pins) -> None:
        self._network, self._settings = comparison.network, comparison.settings
        self._pins, self._true_orders = pins, {order.key: order for order in pins}
        routes = {route.truck: route for route in comparison.coordinated.routes}
        former = [routes.pop(truck) for truck in changed if truck in routes]
        self._vacated = {site_of(work) for route in former for work, _ in slots_of(route)}
        self.locked = [routes.pop(truck) for truck in list(routes) if truck in comparison.locked]
        self.others = list(routes.values())
        self._turns = _turns_of((slots_of(route) for route in self.others), 0)

    def with_bookings(self, bookings: Sequence[Booking], first: Precedence) -> list[Route] | Miss:
        """Return the routes that are timed anew. The bookings' orders are `bound_by` the pins."""
        network, is_flexible = self._network, self._settings.flexible
        new = _turns_of((booking.slots for booking in bookings), len(self.others))
        turns, docks = self._in_order([*self._turns, *new], first), self._fixed_slots()
        disturbed = self._vacated | {site_of(turn.work) for turn in new}
        duties = {}
        for index, booking in enumerate(bookings, len(self.others)):
            duties[index] = Duty.on_roads(network, booking.itinerary, booking.rest)
            if is_flexible:
                duties[index].leave_for(to_seconds(booking.turns[0]))
        for turn in turns:
            second, index, _, work = turn
            pinned = self._pinned(work) if self._pins else None
            if index not in duties:
                if pinned:
                    continue
                if site_of(work) not in disturbed or self._stays(turn, docks):
                    docks.hold(work, second)
                    continue
                duties[index] = self._driven_until(turn)
            if pinned:
                docks.release(pinned, to_seconds(self._pins[pinned]))
            start = take_turn(docks, duties[index], is_flexible)
            if pinned and start != to_seconds(self._pins[pinned]):
                return Miss(duties[index].truck, pinned, start / 60)
            if start != second:
                disturbed.add(site_of(work))
        return [with_orders(duty.route(), self._true_orders) for duty in duties.values()]

    def _pinned(self, work: Work) -> Order | None:
        return self._true_orders.get(work.key) if isinstance(work, Order) else None

    def _in_order(self, turns: list[_Turn], first: Precedence) -> list[_Turn]:
        turns.sort(key=itemgetter(0, 1, 2))
        if first is not Precedence.NOBODY:
            last_pin = {turn.route: turn.position for turn in turns if self._pinned(turn.work)}
            turns.sort(
                key=lambda turn: (
                    first.value[turn.route >= len(self.others)]
                    if turn.position <= last_pin.get(turn.route, -1)
                    else _IN_TURN
                )
            )
        return turns

    def _fixed_slots(self) -> Docks:
        docks = Docks.holding(self._network, self.locked, self._settings.buffer_minutes)
        held = {stop.order for route in self.locked for stop in route.stops}
        docks.hold_all((o, to_seconds(at)) for o, at in self._pins.items() if o not in held)
        return docks

    def _stays(self, turn: _Turn, docks: Docks) -> bool:
        """Whether it is plain that the slot it has is still the first that it can get."""
        call = self.others[turn.route].calls[turn.position]
        if not isinstance(call, Stop) or call.rest:
            return False
        ready = to_seconds(max(call.arrival, call.order.opens))
        return docks.first_free(call.order, ready) == turn.second

    def _driven_until(self, turn: _Turn) -> Duty:
        route = self.others[turn.route]
        duty = Duty.on_roads(self._network, bound_by(route.itinerary, self._pins))
        duty.leave_at(to_seconds(route.departure), route.rest_place)
        for call in route.calls[: turn.position]:
            duty.work_at(to_seconds(call.start))
        return duty


def _turns_of(routes: Iterable[Iterable[tuple[Work, int]]], first: int) -> list[_Turn]:
    return [
        _Turn(second, index, position, work)
        for index, slots in enumerate(routes, first)
        for position, (work, second) in enumerate(slots)
    ]
