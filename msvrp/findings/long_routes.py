"""Routes that run on, or into another day, although nothing in the tables asked for that."""

import math

from msvrp.language import joined, tr, tr_as
from msvrp.model.clock import MINUTES_PER_DAY, clock_time, duration
from msvrp.model.route import Route
from msvrp.planning.comparison import Comparison


def long_routes(comparison: Comparison) -> str:
    return joined(_open_ended(comparison), _into_another_day(comparison))


def _open_ended(comparison: Comparison) -> str:
    """Flexible departure buys its saving with later hours, which cost nothing unless limited."""
    last = [
        tr("{time} in {plan}", time=clock_time(max(late)), plan=name)
        for name, plan in (
            (tr_as("in a sentence", "the coordinated plan"), comparison.coordinated),
            (tr_as("in a sentence", "the booked plan"), comparison.booked),
        )
        if plan and (late := [route.finish for route in plan.routes if _is_put_off_freely(route)])
    ]
    if not last:
        return ""
    return tr(
        "No closing time or shift end holds the day in for some trucks that leave late to avoid "
        "waiting. The last of them is back at {times}. If that is too late, give "
        "customers a closing time or shifts an end; the saving may then be smaller.",
        times=joined(*last, between=tr(" and at ")),
    )


def _is_put_off_freely(route: Route) -> bool:
    kind = route.truck.type
    limits = kind.end, *(stop.order.latest_start for stop in route.stops)
    return route.departure > kind.start and min(limits) == math.inf


def _into_another_day(comparison: Comparison) -> str:
    for name, plan in (
        (tr_as("in a sentence", "the coordinated plan"), comparison.coordinated),
        (tr_as("in a sentence", "the independent plan"), comparison.independent),
    ):
        if found := [route for route in plan.routes if _runs_on(route)]:
            worst = max(found, key=lambda route: route.finish)
            fact = tr(
                "In {plan}, truck {truck} of {supplier} is out for {duration} {rests} and is back "
                "{when}, at {time}.",
                plan=name,
                truck=worst.truck.id,
                supplier=comparison.network.supplier(worst.supplier).label,
                duration=duration(worst.minutes),
                rests=_rests(worst),
                when=_day_of_return(worst),
                time=clock_time(worst.finish % MINUTES_PER_DAY),
            )
            others = tr("It is one of {count:,} such routes.", count=len(found))
            remedy = tr(
                "If trucks must be back sooner, give their shifts an end; if that looks too far, "
                "check the places and travel times."
            )
            return joined(fact, others if len(found) > 1 else "", remedy)
    return ""


def _day_of_return(route: Route) -> str:
    days = _day(route.finish) - _day(route.departure)
    if days > 1:
        return tr("{count} days later", count=days)
    return tr("the next day") if days else tr("after midnight")


def _rests(route: Route) -> str:
    if not route.breaks:
        return tr("without a rest")
    return tr("with one break of {duration}", duration=duration(route.truck.type.break_minutes))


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
