"""Whence a saving comes, how far it can be trusted, and why there may be none."""

from collections.abc import Iterator

from msvrp.findings.steps import three_steps
from msvrp.model.clock import duration
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.planning.comparison import Comparison
from msvrp.rules.verify import LATENESS, Rule, Violation, find_violations
from msvrp.solvers.task import Task

_ENOUGH_EFFORT = 0.9
_LIBERTIES = {
    Rule.TRIPS: "make more trips than a truck may",
    Rule.DISTANCE: "go further than a truck may",
    Rule.FEATURES: "send a truck that lacks what a stop needs",
    Rule.SIZE: "send a truck that is too large for a customer",
}


def split(comparison: Comparison) -> str:
    parts = _without_coordination, three_steps, _why_booking_wins
    return " ".join(filter(None, (part(comparison) for part in parts)))


def _why_booking_wins(comparison: Comparison) -> str:
    """Unless booking is the baseline: `why_dearer` then says it."""
    booked, saving = comparison.booked, comparison.saving_over_booking
    if booked is None or saving is None or saving > -HALF_CENT:
        return ""
    if comparison.settings.baseline == "booking":
        return ""
    causes = list(_burdens(comparison, booked, "booked"))
    if comparison.settings.no_worse_off:
        causes.append("Booking may leave a supplier worse off than it is in the independent plan.")
    return " ".join(causes)


def _without_coordination(comparison: Comparison) -> str:
    saving, alone = comparison.saving, comparison.saving_alone
    if saving is None or saving < HALF_CENT:
        return ""
    if alone is None:
        return f"How much of the saving needs coordination cannot be said: {_doubt(comparison)}."
    if not comparison.shares_docks:
        return "The saving needs no coordination: no two suppliers share a dock."
    if alone < HALF_CENT and comparison.settings.baseline not in ("current", "distance"):
        return ""
    return (
        f"Of the saving, {alone:,.1f} needs no coordination: suppliers reach it by each minimising "
        f"their own cost. Only {saving - alone:,.1f} comes from coordinating."
    )


def _doubt(comparison: Comparison) -> str:
    own_best = comparison.baselines.own_best
    if comparison.violations:
        return "the coordinated plan breaks a rule"
    if own_best.served != comparison.independent.served:
        return "the plans differ in orders"
    return (
        "by each minimising their own cost, suppliers would save "
        f"{comparison.independent.cost - own_best.cost:,.1f}, but queues would make them late"
    )


def weak_baseline(comparison: Comparison) -> str:
    baseline, sentences = comparison.settings.baseline, []
    too_dear = "the independent plan may be too dear, and any saving too high"
    if comparison.baseline_effort < _ENOUGH_EFFORT:
        too_low = "what they could save without coordination may be too low"
        effect = too_low if baseline == "current" else too_dear
        sentences += [
            _cut_short("Planning the suppliers alone", comparison.baseline_effort, effect)
        ]
    if comparison.booked is None and not comparison.booking_effort:
        sentences += [
            "There was no time to work out how much of the saving suppliers would reach just by "
            "booking dock slots in turn."
        ]
    elif comparison.booking_effort < _ENOUGH_EFFORT:
        too_high = "the saving over booking may be too high"
        effect = too_dear if baseline == "booking" else too_high
        sentences += [_cut_short("Booking in turn", comparison.booking_effort, effect)]
    more = "iterations" if comparison.settings.iterations else "time"
    return " ".join((*sentences, f"Allow more {more}.")) if sentences else ""


def _cut_short(what: str, effort: float, effect: str) -> str:
    return f"{what} was cut short, at {effort:.0%} of the search that it needs, so {effect}."


def why_dearer(comparison: Comparison) -> str:
    if comparison.saving is None or comparison.saving > -HALF_CENT:
        return ""
    return " ".join(handicaps(comparison)) or "The search found no plan as cheap in its time."


def handicaps(comparison: Comparison) -> Iterator[str]:
    """What the coordinated plan must bear and the independent one does not."""
    if not comparison.independent.on_time:
        yield _unpunctual(comparison.independent)
    broken = {violation.rule for violation in _todays_violations(comparison)}
    if broken & {Rule.CAPACITY, Rule.FLEET}:
        yield "Today's routes carry more, or use more trucks, than the fleet allows."
    yield from (f"Today's routes {fault}." for rule, fault in _LIBERTIES.items() if rule in broken)
    yield from _burdens(comparison, comparison.independent, "independent")


def _burdens(comparison: Comparison, rival: Plan, name: str) -> Iterator[str]:
    settings = comparison.settings
    if settings.buffer_minutes:
        yield f"The {name} plan keeps no buffer between slots."
    if settings.spread:
        yield (
            f"The coordinated plan is chosen to stay on time under delays, and the {name} plan is "
            "not. That can cost more on a day without any."
        )
    task = Task(comparison.network, settings)
    if (more := task.rank(rival).idle_trucks - task.rank(comparison.coordinated).idle_trucks) > 0:
        yield (
            f"“Use all trucks” makes the coordinated plan send out {more:,} that the {name} "
            "plan leaves idle."
        )
    if comparison.edited:
        yield "The coordinated plan was changed by hand."
    elif comparison.locked:
        yield "Trucks of the coordinated plan are locked."


def _unpunctual(plan: Plan) -> str:
    if plan.totals.late_deliveries or any(r.finish > r.truck.type.end for r in plan.routes):
        return "The independent plan is late, and being on time can cost more than it does."
    return "The independent plan overruns a longest duty, and keeping to it can cost more."


def buffer(comparison: Comparison) -> str:
    minutes = comparison.settings.buffer_minutes
    return (
        f"Only the coordinated plan keeps {duration(minutes)} free between slots."
        if minutes
        else ""
    )


def todays_faults(comparison: Comparison) -> list[str]:
    """What today's routes break, lateness aside."""
    return [violation.message for violation in _todays_violations(comparison)]


def _todays_violations(comparison: Comparison) -> list[Violation]:
    network, settings = comparison.network, comparison.settings
    if settings.baseline != "current":
        return []
    violations = find_violations(network, comparison.independent, settings.unbuffered)
    return [each for each in violations if each.rule not in LATENESS]
