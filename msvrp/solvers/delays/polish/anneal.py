"""The compiled entry point: try moves, each on as many days as it takes to judge it."""

import math

from msvrp.rules.compiled import cached, inlined, kernel
from msvrp.solvers.delays.polish.moves import change, draw_trucks, link, take_back
from msvrp.solvers.delays.polish.punctuality import plan_penalty, stop_penalty
from msvrp.solvers.delays.polish.state import BLOCKS, DAYS, LANES, STAGES, Polish
from msvrp.solvers.delays.polish.traffic import drive_block, muster, return_of
from msvrp.solvers.search.chance import uniform
from msvrp.solvers.search.reference import by_reference

_HOPE = 0.3
"""Of what two routes lose by waiting, the most that a move is hoped to win back."""
_DOUBT = 0.5
"""In standard errors, how much worse a move may look and still be driven through more days."""
_CAP_PENALTY = 10
"""Per unit of money by which a supplier passes its cap."""
_SCEPTICISM = 100
"""So many days on which a move changes no lateness are added to those that have been driven."""
_HOUR_WEIGHT = 0.01
"""What a minute of leaving later weighs against a paid one, so that the day is not drawn out."""


@kernel
def _paper_penalty(polish: Polish) -> float:
    """For what the routes break on the day without delays."""
    status, late = polish.status[0], polish.tried.late[STAGES]
    for index in range(len(late)):
        late[index] = 0
    drive_block(polish, 0, status.buffer, late)
    faults, over = 0.0, 0.0
    for count in late:
        faults += count > 0
    for supplier in polish.suppliers:
        supplier.cost = 0.0
    for place in range(status.out):
        kind, route = polish.trucks[polish.out[place]], polish.routes[polish.out[place]]
        back = return_of(polish, 0, place)
        faults += back > kind.end
        paid = kind.per_second * (back - route.departure)
        polish.suppliers[kind.depot].cost += route.road_cost + paid
    for supplier in polish.suppliers:
        over += max(0.0, supplier.cost - supplier.cap)
    return status.price * stop_penalty(1.0, status.steepness) * faults + _CAP_PENALTY * over


@kernel
def _drive_stage(polish: Polish, stage: int) -> int:
    """Drive the stage's days, and return how many have then been driven in all."""
    status, costs, late = polish.status[0], polish.tried.costs, polish.tried.late[stage]
    for index in range(len(late)):
        late[index] = polish.tried.late[stage - 1, index] if stage else 0
    for block in range(2**stage // 2, 2**stage):
        drive_block(polish, 1 + (status.first_block + block) % BLOCKS, 0, late)
        for lane in range(LANES):
            costs[block * LANES + lane] = 0.0
        for place in range(status.out):
            truck = polish.out[place]
            kind, route = polish.trucks[truck], polish.routes[truck]
            polish.paid[truck] *= block > 0
            hour = _HOUR_WEIGHT * (route.departure - kind.start)
            cost = route.road_cost + kind.per_second * (hour - route.departure)
            for lane in range(LANES):
                back = return_of(polish, lane, place)
                costs[block * LANES + lane] += cost + kind.per_second * back
                polish.paid[truck] += back - route.departure
                late[len(polish.stops) + truck] += back > kind.end
    return 2**stage * LANES


@kernel
def _lateness(polish: Polish, stage: int, weight: float) -> float:
    """The penalty of the held routes, with `weight` for each day that the tried ones differ by."""
    status, tried, held = polish.status[0], polish.tried.late, polish.held.late
    penalty = late_a_day = 0.0
    for index in range(tried.shape[1]):
        known = held[STAGES - 1, index] / DAYS
        share = known + weight * (tried[stage, index] - held[stage, index])
        if tried[stage, index] == 0:  # a cure shows sooner than a change of degree
            share = min(share, known / (1 + held[stage, index]))
        penalty += stop_penalty(max(0.0, share), status.steepness)
        late_a_day += share * (index < len(polish.stops))
    return status.price * (penalty + plan_penalty(late_a_day, len(polish.stops), status.steepness))


@kernel
def _may_cost_less(polish: Polish, allowance: float) -> bool:
    """Whether the tried routes score within `allowance` of the held ones on all the days."""
    before = polish.status[0].lateness
    for stage in range(STAGES):
        days = _drive_stage(polish, stage)
        total = squares = 0.0
        for day in range(days):
            more = polish.tried.costs[day] - polish.held.costs[day]
            total, squares = total + more, squares + more * more
        unknown = 1 - days / DAYS
        doubt = math.sqrt(max(0.0, squares - total**2 / days) * unknown) / days
        later = _lateness(polish, stage, 1 / (days + _SCEPTICISM * unknown)) - before
        if total / days + later - _DOUBT * doubt > allowance:
            return False
    return True


@kernel
def _hold(polish: Polish, paper: float) -> None:
    """Take the tried routes, which have been driven through all the days."""
    status, held = polish.status[0], polish.held
    for day in range(DAYS):
        held.costs[day] = polish.tried.costs[day]
    for stage in range(STAGES):
        for index in range(held.late.shape[1]):
            held.late[stage, index] = polish.tried.late[stage, index]
    status.paper, status.lateness = paper, _lateness(polish, STAGES - 1, 0.0)
    late = held.late[STAGES - 1]
    size, steepness, total = len(polish.stops), status.steepness, 0.0
    for stop in range(size):
        total += late[stop] / DAYS
    for truck, route in enumerate(polish.routes):
        penalty, others = stop_penalty(late[size + truck] / DAYS, steepness), total
        for position in range(route.size):
            share = late[polish.visits[truck, position]] / DAYS
            penalty, others = penalty + stop_penalty(share, steepness), others - share
        penalty += plan_penalty(total, size, steepness) - plan_penalty(others, size, steepness)
        paid = polish.trucks[truck].per_second * polish.paid[truck] / DAYS
        waiting = max(0.0, route.road_cost + paid - route.free_cost)
        route.hope = _HOPE * waiting + status.price * penalty if route.size else 0.0


@inlined
def _is_taken(polish: Polish, allowance: float) -> bool:
    """The day without delays seldom objects, so it is asked last unless it has faults to mend."""
    held = polish.status[0].paper
    muster(polish)
    paper = _paper_penalty(polish) if held else 0.0
    if not _may_cost_less(polish, allowance + held - paper):
        return False
    if not held and _paper_penalty(polish):
        return False
    _hold(polish, paper)
    return True


@cached
def anneal(arrays: Polish, work: int, temperature: float) -> None:
    """Judge the routes that Python has written, and then try moves until `work` is done."""
    polish = by_reference(arrays)
    status, routes = polish.status[0], polish.routes
    for truck in range(len(routes)):
        link(polish, truck)
    muster(polish)
    for stage in range(STAGES):
        _drive_stage(polish, stage)
    _hold(polish, _paper_penalty(polish))
    status.work = 0
    while status.work < work:
        status.work += 1
        one, other = draw_trucks(polish)
        if routes[one].size == 0:
            continue
        allowance = -temperature * math.log(1.0 - uniform(status))
        hope = uniform(status) * (routes[one].hope + routes[other].hope)
        limit = routes[one].free_cost + routes[other].free_cost + allowance + hope
        is_new = change(polish, one, other)
        is_promising = is_new and link(polish, one) + link(polish, other) <= limit
        if one == other and routes[one].departure > polish.kept_routes[0].departure:
            allowance = 0.0  # or chance alone would carry it into the night
        if not (is_promising and _is_taken(polish, allowance)):
            take_back(polish, one, 0)
            take_back(polish, other, 1)
