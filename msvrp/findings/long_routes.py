"""Routes that run on, or into another day, although nothing in the tables asked for that."""

import math

from msvrp.model.clock import MINUTES_PER_DAY, clock_time, duration
from msvrp.model.route import Route
from msvrp.planning.comparison import Comparison


def long_routes(comparison: Comparison) -> str:
    return " ".join(filter(None, (_open_ended(comparison), _into_another_day(comparison))))


def _open_ended(comparison: Comparison) -> str:
    """Flexible departure buys its saving with later hours, which cost nothing unless limited."""
    plans = {"coordinated": comparison.coordinated, "booked": comparison.booked}
    last = [
        f"{clock_time(max(late))} in the {name} plan"
        for name, plan in plans.items()
        if plan and (late := [route.finish for route in plan.routes if _is_put_off_freely(route)])
    ]
    if not last:
        return ""
    return (
        "No closing time or shift end holds the day in for some trucks that leave late to avoid "
        f"waiting. The last of them is back at {' and at '.join(last)}. If that is too late, give "
        "customers a closing time or shifts an end; the saving may then be smaller."
    )


def _is_put_off_freely(route: Route) -> bool:
    kind = route.truck.type
    limits = kind.end, *(stop.order.latest_start for stop in route.stops)
    return route.departure > kind.start and min(limits) == math.inf


def _into_another_day(comparison: Comparison) -> str:
    plans = {"coordinated": comparison.coordinated, "independent": comparison.independent}
    for name, plan in plans.items():
        if found := [route for route in plan.routes if _runs_on(route)]:
            worst = max(found, key=lambda route: route.finish)
            days = _day(worst.finish) - _day(worst.departure)
            when = {0: "after midnight", 1: "the next day"}.get(days, f"{days} days later")
            others = f" It is one of {len(found):,} such routes." if len(found) > 1 else ""
            return (
                f"In the {name} plan, truck {worst.truck.id} of "
                f"{comparison.network.supplier(worst.supplier).label} is out for "
                f"{duration(worst.minutes)} {_rests(worst)} and is back {when}, at "
                f"{clock_time(worst.finish % MINUTES_PER_DAY)}.{others} If trucks must be back "
                "sooner, give their shifts an end; if that looks too far, check the places and "
                "travel times."
            )
    return ""


def _rests(route: Route) -> str:
    if not route.breaks:
        return "without a rest"
    return f"with one break of {duration(route.truck.type.break_minutes)}"


def _runs_on(route: Route) -> bool:
    kind = route.truck.type
    moments = [kind.start, kind.end, route.departure + kind.max_minutes]
    for order in route.itinerary.orders:
        moments += order.opens, order.closes, order.ready, *(end for _, end in order.hours)
    asked = max(moment for moment in moments if moment < math.inf)
    is_too_long = route.minutes > MINUTES_PER_DAY >= asked - route.departure
    return is_too_long or _day(route.finish) > max(_day(asked), kind.start // MINUTES_PER_DAY)


def _day(minutes: float) -> int:
    """24:00 is the end of day 0."""
    return max(0, math.ceil(minutes / MINUTES_PER_DAY) - 1)
