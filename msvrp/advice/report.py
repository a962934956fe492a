"""An outcome in a planner's words, and in figures without and with the change."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from msvrp.advice.changes import MoreTrucks
from msvrp.advice.outcome import Measured, Outcome, Verdict
from msvrp.findings.expected import USUAL_SPREAD, percent
from msvrp.language import joined, tr, tr_n
from msvrp.model.clock import clock_time, duration
from msvrp.model.plan import HALF_CENT, Plan, Totals
from msvrp.model.route import Stop
from msvrp.model.units import km, money
from msvrp.planning.comparison import Comparison
from msvrp.tables.problems import some

_SUPPLIERS_NAMED = 4


class Row(NamedTuple):
    label: str
    without: str
    with_it: str


def in_brief(comparison: Comparison, outcome: Outcome) -> str:
    network, saving = comparison.network, outcome.saving or 0
    if outcome.verdict is Verdict.SERVES_MORE:
        if outcome.more_orders <= 0:
            return tr("Serves orders of higher priority.")
        return tr_n(
            "Serves {count:,} more order.", "Serves {count:,} more orders.", outcome.more_orders
        )
    if outcome.verdict is Verdict.SAVES:
        return tr("Saves {amount} a day.", amount=money(network, saving))
    if outcome.verdict is Verdict.MORE_PUNCTUAL:
        old, new = (f"{side.late:,.1f}" for side in (outcome.without, outcome.with_it))
        return tr("Late deliveries and returns fall from {old} to {new} a day.", old=old, new=new)
    return tr("No clear gain.")


def how_sure(comparison: Comparison, outcome: Outcome) -> list[str]:
    """What qualifies `in_brief`."""
    return list(filter(None, (noise(comparison, outcome), *_conditions(comparison, outcome))))


def noise(comparison: Comparison, outcome: Outcome) -> str:
    saving, amount = outcome.saving, money(comparison.network, outcome.noise)
    if saving is None:
        unlike = tr("The two plans serve different orders, so their costs do not compare.")
        if outcome.helps:
            return joined(unlike, tr("The search found no way to do as well without the change."))
        return joined(unlike, tr("Which of them serves more may be the luck of the search."))
    if outcome.verdict is Verdict.SAVES:
        if outcome.noise < HALF_CENT:
            return tr("The saving was the same in the last rounds of the search.")
        return tr("The saving moved by {noise} in the last rounds of the search.", noise=amount)
    if saving > HALF_CENT:
        return tr(
            "The plan with the change costs {amount} less, which may be the luck of the search.",
            amount=money(comparison.network, saving),
        )
    return tr("The search found no cheaper plan with the change than without it.")


def _conditions(comparison: Comparison, outcome: Outcome) -> Iterator[str]:
    if abs(outcome.without.plan.cost - comparison.coordinated.cost) > HALF_CENT:
        yield tr(
            "“Without” is the present plan after as much further search. What that found is not "
            "credited to the change."
        )
    if outcome.without.late != outcome.with_it.late and not comparison.settings.spread:
        yield tr("Neither plan is made for delays, so their lateness differs partly by chance.")
    if outcome.trucks_replanned:
        yield tr_n(
            "Only the {count:,} truck nearest to the change was planned again.",
            "Only the {count:,} trucks nearest to the change were planned again.",
            outcome.trucks_replanned,
        )
    if outcome.helps:
        yield price_left_out(outcome)


def price_left_out(outcome: Outcome) -> str:
    if isinstance(outcome.change, MoreTrucks):
        return tr("The truck's rates and fixed cost are counted, but nothing else that it costs.")
    return tr("What the change costs the customer is not counted.")


def who_gains(comparison: Comparison, outcome: Outcome) -> list[str]:
    """Nothing unless the whole is a saving: the parts of noise are noise."""
    if outcome.verdict is not Verdict.SAVES:
        return []
    network = comparison.network
    savings = sorted((outcome.saving_of(each.id), each.label) for each in network.suppliers)

    def named(pairs: list[tuple[float, str]]) -> str:
        items = [f"{name} ({money(network, abs(amount))})" for amount, name in pairs]
        return some(items, _SUPPLIERS_NAMED)

    gainers = [each for each in reversed(savings) if each[0] > HALF_CENT]
    losers = [each for each in savings if each[0] < -HALF_CENT]
    found: list[str] = []
    if gainers:
        found.append(tr("Suppliers that pay less: {suppliers}.", suppliers=named(gainers)))
    if losers:
        found.append(tr("Suppliers that pay more: {suppliers}.", suppliers=named(losers)))
    return found


def plan_rows(comparison: Comparison, outcome: Outcome) -> list[Row]:
    """The whole coordinated plan."""
    network, spread = comparison.network, comparison.settings.spread

    def row(label: str, of: Callable[[Measured], str]) -> Row:
        return Row(label, of(outcome.without), of(outcome.with_it))

    cost = tr("Cost of an average day") if spread else tr("Cost a day")
    rows = [
        row(cost, lambda side: money(network, side.cost)),
        row(tr("Queueing"), lambda side: duration(side.plan.totals.queueing)),
        row(tr("Orders served"), lambda side: served(side.plan)),
        row(tr("Trucks"), lambda side: f"{len(side.plan.routes):,}"),
    ]
    if outcome.without.plan.totals.early:
        rows.insert(2, row(tr("Waiting for opening"), lambda s: duration(s.plan.totals.early)))
    if outcome.without.late is not None:
        late = tr(
            "Late deliveries and returns a day, when times vary by {spread}",
            spread=percent(spread or USUAL_SPREAD),
        )
        rows.append(row(late, lambda side: f"{side.late or 0:,.1f}"))
    return rows


def served(plan: Plan) -> str:
    count = len(plan.served)
    return tr("{count:,} of {all:,}", count=count, all=count + len(plan.unserved))


def supplier_rows(comparison: Comparison, outcome: Outcome, supplier: str) -> list[Row]:
    """One supplier's own figures, on a day without delays."""
    network = comparison.network
    figures: dict[str, Callable[[Totals], str]] = {
        tr("Cost a day"): lambda totals: money(network, totals.cost),
        tr("Deliveries"): lambda totals: f"{totals.deliveries:,}",
        tr("Trucks"): lambda totals: f"{totals.trucks:,}",
        tr("Distance"): lambda totals: km(totals.distance),
        tr("Queueing"): lambda totals: duration(totals.queueing),
    }
    without, with_it = (s.plan.totals_of(supplier) for s in (outcome.without, outcome.with_it))
    return [Row(label, of(without), of(with_it)) for label, of in figures.items()]


def customer_rows(outcome: Outcome, customer: str) -> list[Row]:
    """What a customer sees at its own door."""
    without, with_it = (_at_the_door(s.plan, customer) for s in (outcome.without, outcome.with_it))
    return [Row(label, without[label], with_it[label]) for label in without]


def _at_the_door(plan: Plan, customer: str) -> dict[str, str]:
    stops = [stop for route in plan.routes for stop in route.stops if stop.customer == customer]
    waits = [wait for stop in stops if (wait := _wait(stop))]
    return {
        tr("Deliveries received"): f"{len(stops):,}",
        tr("Trucks that wait outside"): f"{len(waits):,}",
        tr("Their waiting in all"): duration(sum(waits)),
        tr("Longest wait"): duration(max(waits, default=0)),
        tr("First unloading starts"): clock_time(min(s.start for s in stops)) if stops else "–",
        tr("Last unloading ends"): clock_time(max(s.end for s in stops)) if stops else "–",
    }


def _wait(stop: Stop) -> float:
    return stop.queueing + stop.early
