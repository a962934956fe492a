"""Drive all trucks through one day with given delays, compiled.

Each truck behaves as a `rules.duty.Duty` does, and FIRST_COME is `schedule.meet_at_docks`.
"""

import numpy as np

from msvrp.rules.compiled import NOBODY, Records, cached, inlined
from msvrp.rules.compiled_driving import drive as drive_leg
from msvrp.rules.queues import join_line
from msvrp.rules.replay.state import BOOKED_ORDER, FIRST_COME, PREFER_BOOKED, Day


@inlined
def _next_start(day: Day, call: Records, moment: int) -> int:
    """A truck that has missed a receiving period waits for the next. After the last, for none."""
    for index in range(call.first_period, call.end_period):
        if moment <= day.periods[index].end:
            return max(moment, day.periods[index].start)
    return moment


@inlined
def _ready(day: Day, truck: Records) -> int:
    call = day.calls[truck.call]
    return _next_start(day, call, max(truck.arrival, call.opens, truck.rested))


@inlined
def _rest_end(truck: Records, free: int) -> int:
    return max(free, truck.rest_from) + truck.rest


@inlined
def _take_rest(truck: Records, free: int) -> None:
    truck.rested, truck.owes_rest = _rest_end(truck, free), False


@inlined
def _leg(day: Day, truck: Records, free: int, seconds: int) -> tuple[int, int]:
    if len(day.spells) == 1 and truck.first_ban == truck.end_ban:
        return free, free + seconds
    return drive_leg(day.spells, day.bans[truck.first_ban : truck.end_ban], free, seconds)


@inlined
def _drive_on(day: Day, truck: Records, free: int, factors: Records) -> None:
    """Send the truck to its `call`. The crew rests before or after the drive, if that is due."""
    call = day.calls[truck.call]
    seconds = int(np.rint(call.drive * factors[call.drive_factor]))
    leave, truck.arrival = _leg(day, truck, free, seconds)
    truck.work = int(np.rint(call.work * factors[call.work_factor]))
    if truck.owes_rest and free <= truck.rest_to:
        is_wanted = truck.planned_rest == 2 * truck.call - 1 or _rest_end(truck, free) <= leave
        if truck.arrival > truck.rest_to or (is_wanted and not call.is_home):
            _take_rest(truck, free)
            _, truck.arrival = _leg(day, truck, truck.rested, seconds)
    if truck.owes_rest and truck.planned_rest == 2 * truck.call:
        _take_rest(truck, truck.arrival)


@inlined
def _claim_turn(day: Day, truck: Records, rule: int) -> int:
    """Return when the truck's next turn comes."""
    call, ready = day.calls[truck.call], _ready(day, truck)
    if rule == FIRST_COME:
        place, behind = (ready, truck.arrival), (call.behind_ready, call.behind_arrival)
        if place < behind:
            place = behind
        truck.first_claim, truck.second_claim = place[1], call.precedence
        return place[0]
    if rule == PREFER_BOOKED:
        truck.first_claim, truck.second_claim = call.booked, ready
        return ready
    truck.first_claim, truck.second_claim = max(ready, call.held), 0
    return call.booked


@inlined
def _after_all(day: Day, call: Records, moment: int) -> int:
    """When a door is free for good."""
    if call.dock != NOBODY:
        dock = day.docks[call.dock]
        if dock.end_slot - dock.first_slot >= dock.doors:
            moment = max(moment, day.slots[dock.end_slot - dock.doors].end)
    return _next_start(day, call, moment)


@inlined
def _first_gap(day: Day, call: Records, start: int, length: int) -> int:
    """As `Docks.first_free`: a short job may fit before a truck that waits for the next period."""
    if call.dock == NOBODY:
        return _next_start(day, call, start)
    dock, slots = day.docks[call.dock], day.slots
    while True:
        first = dock.end_slot
        while first > dock.first_slot and slots[first - 1].end > start:
            first -= 1
        for index in range(first, dock.end_slot - dock.doors + 1):
            full_from = slots[index + dock.doors - 1].start
            if full_from >= start + max(length, 1):
                break
            if full_from < slots[index].end:
                start = slots[index].end
        opening = _next_start(day, call, start)
        if opening == start:
            return start
        start = opening


@inlined
def _hold(day: Day, dock: Records, start: int, end: int) -> None:
    slots, place = day.slots, dock.end_slot
    while place > dock.first_slot and slots[place - 1].start > start:
        slots[place].start = slots[place - 1].start
        place -= 1
    slots[place].start, place = start, dock.end_slot
    while place > dock.first_slot and slots[place - 1].end > end:
        slots[place].end = slots[place - 1].end
        place -= 1
    slots[place].end = end
    dock.end_slot += 1


@inlined
def _take_turn(day: Day, truck: Records, moment: int, rule: int, factors: Records) -> int:
    """Let the truck work and drive on, if it can. Return when its next turn comes."""
    call = day.calls[truck.call]
    if rule == FIRST_COME:
        start = _first_gap(day, call, moment, truck.work)
    elif rule == BOOKED_ORDER:
        call.soonest = _after_all(day, call, _ready(day, truck))
        start = max(call.soonest, call.held)
    else:
        start = _after_all(day, call, moment)
        if start > moment:  # a truck that is booked earlier may yet come before then
            return start
    if truck.owes_rest and (
        start + truck.work > truck.rest_to or _rest_end(truck, truck.arrival) <= start
    ):
        _take_rest(truck, truck.arrival)
        if _ready(day, truck) > start:
            return _claim_turn(day, truck, rule)
    call.start = start
    if call.dock != NOBODY:
        _hold(day, day.docks[call.dock], start, start + truck.work)
    truck.call += 1
    _drive_on(day, truck, start + truck.work, factors)
    return _claim_turn(day, truck, rule)


@inlined
def _drive_day(day: Day, rule: int, factors: Records) -> None:
    line, length = day.line, len(day.trucks)
    for index in range(len(day.docks)):
        day.docks[index].end_slot = day.docks[index].first_slot
    for number in range(length - 1, -1, -1):
        truck = day.trucks[number]
        truck.call, truck.rested = truck.first_call, 0
        truck.owes_rest = truck.rest > 0 and truck.departure < truck.rest_from
        _drive_on(day, truck, truck.departure, factors)
        join_line(day, number, length, _claim_turn(day, truck, rule), number)
    while length > 0:
        number = line[0].truck
        truck = day.trucks[number]
        moment = _take_turn(day, truck, line[0].moment, rule, factors)
        if day.calls[truck.call].is_home:
            day.calls[truck.call].start = truck.arrival
            length -= 1
            moment, number = line[length].moment, line[length].truck
        join_line(day, 0, length, moment, number)


@cached
def drive_days(day: Day, rule: int, factors: Records, moments: Records) -> None:
    """For each row of `factors`, write a row of `moments`: the `start` of every call."""
    for today in range(len(factors)):
        _drive_day(day, rule, factors[today])
        for call in range(len(day.calls)):
            moments[today, call] = day.calls[call].start


def drive(day: Day, rule: int, factors: Records) -> None:
    """Write each call's `start`, and each truck's `arrival` back at its depot."""
    drive_days(day, rule, factors[np.newaxis], np.empty((1, len(day.calls)), np.int64))
