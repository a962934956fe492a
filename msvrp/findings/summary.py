"""A comparison in words and figures: the same on screen, on the command line and in sheets."""

from collections.abc import Callable
from typing import NamedTuple

from msvrp.findings.expected import lateness, made_for_delays, most_at_risk, other_lateness
from msvrp.findings.fairness import fairness
from msvrp.findings.long_routes import long_routes
from msvrp.findings.remembering import remembered
from msvrp.findings.saving import buffer, split, todays_faults, weak_baseline, why_dearer
from msvrp.findings.steps import amount_and_share
from msvrp.language import joined, marked, retold, tr
from msvrp.model.clock import duration
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.network import Network
from msvrp.model.plan import HALF_CENT, Totals
from msvrp.model.units import KM_DECIMALS, MONEY_DECIMALS, money, with_unit
from msvrp.planning.comparison import Comparison

BASELINES = {
    "cost": marked("each supplier at its own least cost"),
    "distance": marked("each supplier at its fewest km"),
    "current": marked("today's routes"),
    "booking": marked("each supplier booking its slots in turn"),
}
"""In English: pass them through `tr`."""


class Figure(NamedTuple):
    label: str
    """In English. See `title`."""
    of: Callable[[Totals], float]
    decimals: int = 0
    is_money: bool = False

    def title(self, network: Network) -> str:
        """In the present language, and with its unit."""
        return with_unit(tr(self.label), network.currency if self.is_money else "")


FIGURES = (
    Figure(marked("Cost"), lambda totals: totals.cost, MONEY_DECIMALS, is_money=True),
    Figure(marked("Distance (km)"), lambda totals: totals.distance, KM_DECIMALS),
    Figure(marked("Driving (min)"), lambda totals: totals.driving),
    Figure(marked("Unloading (min)"), lambda totals: totals.unloading),
    Figure(marked("Queueing at docks (min)"), lambda totals: totals.queueing),
    Figure(marked("Waiting for opening (min)"), lambda totals: totals.early),
    Figure(marked("Trucks"), lambda totals: totals.trucks),
    Figure(marked("Deliveries"), lambda totals: totals.deliveries),
    Figure(marked("Late deliveries"), lambda totals: totals.late_deliveries),
    Figure(marked("Shifts overrun"), lambda totals: totals.overrun_shifts),
)
"""Those of every network."""
_TRIPS = Figure(marked("Trips"), lambda totals: totals.trips)
_DAY_MINUTES = (
    Figure(marked("Loading (min)"), lambda totals: totals.loading),
    Figure(marked("Breaks (min)"), lambda totals: totals.resting),
    Figure(marked("Other standing (min)"), lambda totals: totals.standing),
)


def figures_of(comparison: Comparison) -> tuple[Figure, ...]:
    """`FIGURES`, with those of a working day where its rules are used. Minutes add up to pay."""
    used = set(rules_in(comparison.network))
    plans = comparison.independent, comparison.coordinated
    minutes = [f for f in _DAY_MINUTES if any(f.of(plan.totals) for plan in plans)]
    has_trips = DayRule.TRIPS in used or any(p.totals.trips > p.totals.trucks for p in plans)
    *usual, trucks, deliveries, late, overrun = FIGURES
    if DayRule.LONGEST_DUTY in used:
        overrun = overrun._replace(label=marked("Shifts or longest duties overrun"))
    return *usual, *minutes, trucks, *[_TRIPS] * has_trips, deliveries, late, overrun


def headline(comparison: Comparison) -> str:
    """The lateness to expect, wherever there are deadlines; then cost; then queueing."""
    if not _serves_any(comparison):
        return tr("Neither plan serves any order, so there is nothing to compare.")
    before, after = comparison.independent.totals, comparison.coordinated.totals
    changes = [*lateness(comparison), _cost_sentence(comparison)]
    if before.queueing != after.queueing:
        old, new = duration(before.queueing), duration(after.queueing)
        changes.append(tr("Queueing goes from {old} to {new}.", old=old, new=new))
    return joined(*changes)


def _cost_sentence(comparison: Comparison) -> str:
    saving, before = comparison.saving, comparison.independent
    if saving is None:
        return tr(
            "The plans serve different orders ({independent:,} independent, "
            "{coordinated:,} coordinated), so no saving is claimed.",
            independent=len(before.served),
            coordinated=len(comparison.coordinated.served),
        )
    if abs(saving) < HALF_CENT:
        return tr("The coordinated plan costs the same as the independent one.")
    amount = amount_and_share(comparison.network, saving, before.cost)
    if saving > 0:
        return tr("The coordinated plan saves {amount}.", amount=amount)
    return tr("The coordinated plan costs {amount} more.", amount=amount)


def findings(comparison: Comparison) -> list[str]:
    """What qualifies the headline: whence the saving comes, how good the plan is, and who loses."""
    return [retold(sentence) for sentence in _findings(comparison)]


@remembered
def _findings(comparison: Comparison) -> list[str]:
    of_saving = long_routes, split, weak_baseline, why_dearer, _quality, fairness
    parts = *of_saving, buffer, other_lateness, made_for_delays, most_at_risk
    sentences = [part(comparison) for part in parts] if _serves_any(comparison) else []
    return [*filter(None, (*sentences, comparison.network.travel_note)), *comparison.notes]


def _serves_any(comparison: Comparison) -> bool:
    return bool(comparison.independent.routes or comparison.coordinated.routes)


def _quality(comparison: Comparison) -> str:
    plan, floor = comparison.coordinated, comparison.no_queue_cost
    if plan.status == "optimal":
        return tr("The coordinated plan is proved optimal.")
    sentences = []
    if plan.lower_bound and plan.lower_bound <= plan.cost:
        sentences.append(_proof(comparison, plan.lower_bound))
    if floor and plan.cost >= floor - HALF_CENT and floor > (plan.lower_bound or 0):
        estimate = tr(
            "Estimate: the coordinated plan is {share:.1%} above {cost}, the cost if each supplier "
            "had the docks to itself. That is not a proved bound.",
            share=max(0, plan.cost / floor - 1),
            cost=money(comparison.network, floor),
        )
        sentences.append(estimate)
    return joined(*sentences)


def _proof(comparison: Comparison, bound: float) -> str:
    plan, least = comparison.coordinated, money(comparison.network, bound)
    if comparison.settings.spread:
        least = tr("{cost} without delays", cost=least)
    if not plan.unserved:
        wording = marked("Proved: no plan costs less than {cost}, a gap of {gap:.1%}.")
    elif DayRule.PRIORITIES in rules_in(comparison.network):
        wording = marked(
            "Proved: no plan that serves as many orders of each priority costs less than {cost}, "
            "a gap of {gap:.1%}."
        )
    else:
        wording = marked(
            "Proved: no plan that serves as many orders costs less than {cost}, a gap of {gap:.1%}."
        )
    return tr(wording, cost=least, gap=1 - bound / plan.cost)


def broken_rules(comparison: Comparison) -> list[str]:
    """What today's routes break, lateness aside, and what a planner's edits break."""
    return [
        *(tr("Today's routes: {fault}", fault=fault) for fault in todays_faults(comparison)),
        *(retold(violation.message) for violation in comparison.violations),
    ]
