"""Drive all routes through a block of days at once. Docks serve the truck that is ready first.

The days are independent and their steps have no branches, so the processor overlaps them. That is
many times faster than the replay, which knows bookings and the rules of a working day.
"""

import numpy as np

from msvrp.rules.compiled import Records, inlined, kernel
from msvrp.solvers.delays.polish.state import (
    HOME,
    LANES,
    LAST_SECOND,
    PLACES_AT_ONCE,
    TRUCK_BITS,
    Polish,
)

_PLACE = 2**TRUCK_BITS - 1
_NO_TURN = 2**31 - 1


@inlined
def _at(row: int, lane: int) -> np.uint64:
    """Unsigned, which spares Numba the check for counting from the end."""
    return np.uint64(row * LANES + lane)


@kernel
def muster(polish: Polish) -> None:
    """List the trucks that have a route."""
    count = 0
    for truck in range(len(polish.routes)):
        polish.out[count] = truck
        count += polish.routes[truck].size > 0
    polish.status[0].out = count
    for index in range(count * LANES, (count + PLACES_AT_ONCE) * LANES):
        polish.turns[index] = _NO_TURN


@inlined
def _set_out(polish: Polish, block: int) -> None:
    turns, doors, paces = polish.turns, polish.doors, polish.paces[block]
    for door, free in enumerate(polish.free_doors):
        for lane in range(LANES):
            doors[_at(door, lane)] = free
    for place in range(polish.status[0].out):
        truck = polish.out[place]
        first, departure = polish.visits[truck, 0], polish.routes[truck].departure
        stop = polish.stops[first]
        drive = polish.legs[polish.trucks[truck].depot, stop.site].seconds
        for lane in range(LANES):
            arrival = departure + int(drive * paces[_at(len(polish.stops) + first, lane)])
            ready = min(max(arrival, stop.opens), LAST_SECOND)
            turns[_at(place, lane)] = ready << TRUCK_BITS | place
            polish.bound_for[_at(place, lane)] = first


@inlined
def _find_next_turns(turns: Records, places: int, least: Records) -> None:
    for lane in range(len(least)):
        least[lane] = _NO_TURN
    for first in range(0, places, PLACES_AT_ONCE):
        rows = turns[_at(first, 0) :]
        for lane in range(len(least)):
            turn = least[lane]
            for place in range(PLACES_AT_ONCE):
                turn = min(turn, rows[_at(place, lane)])
            least[lane] = turn


@inlined
def _take_turns(polish: Polish, block: int, buffer: int, most_doors: int, late: Records) -> None:
    stops, turns, next_turns, doors = polish.stops, polish.turns, polish.next_turns, polish.doors
    unloadings, paces, bound_for = polish.unloadings[block], polish.paces[block], polish.bound_for
    for _ in range(len(stops)):
        _find_next_turns(turns, polish.status[0].out, next_turns)
        for lane in range(LANES):
            place = next_turns[lane] & _PLACE
            number = bound_for[_at(place, lane)]
            stop = stops[number]
            door = stop.first_door
            start = max(np.float32(next_turns[lane] >> TRUCK_BITS), doors[_at(door, lane)])
            end = start + unloadings[_at(number, lane)]
            ready = int(max(end + stop.drive * paces[_at(number, lane)], stop.next_opens))
            turns[_at(place, lane)] = min(ready, LAST_SECOND) << TRUCK_BITS | place | stop.is_last
            bound_for[_at(place, lane)] = stop.next
            late[number] += start > stop.closes
            free = end + np.float32(buffer)
            for other in range(1, most_doors):
                busy = doors[_at(door + other, lane)]
                doors[_at(door + other - 1, lane)], free = min(busy, free), max(busy, free)
            doors[_at(door + most_doors - 1, lane)] = free


@kernel
def drive_block(polish: Polish, block: int, buffer: int, late: Records) -> None:
    """Add to `late` for each stop, and leave each truck's return in its turn."""
    status = polish.status[0]
    _set_out(polish, block)
    if status.doors == 1:  # as a constant, it lets the compiler do without the loop over doors
        _take_turns(polish, block, buffer, 1, late)
    elif status.doors == 2:
        _take_turns(polish, block, buffer, 2, late)
    else:
        _take_turns(polish, block, buffer, status.doors, late)
    status.work += len(polish.stops)


@inlined
def return_of(polish: Polish, lane: int, place: int) -> int:
    return (polish.turns[_at(place, lane)] - HOME) >> TRUCK_BITS
