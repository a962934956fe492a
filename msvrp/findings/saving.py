"""Whence a saving comes, how far it can be trusted, and why there may be none."""

from collections.abc import Iterator

from msvrp.findings.remembering import remembered
from msvrp.findings.steps import three_steps
from msvrp.language import joined, marked, tr, tr_as
from msvrp.model.clock import duration
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.units import money
from msvrp.planning.comparison import Comparison
from msvrp.rules.verify import LATENESS, Rule, Violation, find_violations
from msvrp.solvers.task import Task

_ENOUGH_EFFORT = 0.9
_LIBERTIES = {
    Rule.TRIPS: marked("Today's routes make more trips than a truck may."),
    Rule.DISTANCE: marked("Today's routes go further than a truck may."),
    Rule.FEATURES: marked("Today's routes send a truck that lacks what a stop needs."),
    Rule.SIZE: marked("Today's routes send a truck that is too large for a customer."),
}


def split(comparison: Comparison) -> str:
    parts = _without_coordination, three_steps, _why_booking_wins
    return joined(*(part(comparison) for part in parts))


def _why_booking_wins(comparison: Comparison) -> str:
    """Unless booking is the baseline: `why_dearer` then says it."""
    booked, saving = comparison.booked, comparison.saving_over_booking
    if booked is None or saving is None or saving > -HALF_CENT:
        return ""
    if comparison.settings.baseline == "booking":
        return ""
    causes = list(_burdens(comparison, booked, is_booked=True))
    if comparison.settings.no_worse_off:
        causes.append(
            tr("Booking may leave a supplier worse off than it is in the independent plan.")
        )
    return joined(*causes)


def _without_coordination(comparison: Comparison) -> str:
    saving, alone = comparison.saving, comparison.saving_alone
    if saving is None or saving < HALF_CENT:
        return ""
    if alone is None:
        return tr(
            "How much of the saving needs coordination cannot be said: {reason}.",
            reason=_doubt(comparison),
        )
    if not comparison.shares_docks:
        return tr("The saving needs no coordination: no two suppliers share a dock.")
    if alone < HALF_CENT and comparison.settings.baseline not in ("current", "distance"):
        return ""
    return tr(
        "Of the saving, {alone} needs no coordination: suppliers reach it by each minimising "
        "their own cost. Only {together} comes from coordinating.",
        alone=money(comparison.network, alone),
        together=money(comparison.network, saving - alone),
    )


def _doubt(comparison: Comparison) -> str:
    own_best = comparison.baselines.own_best
    if comparison.violations:
        return tr("the coordinated plan breaks a rule")
    if own_best.served != comparison.independent.served:
        return tr("the plans differ in orders")
    return tr(
        "by each minimising their own cost, suppliers would save {amount}, but queues would make "
        "them late",
        amount=money(comparison.network, comparison.independent.cost - own_best.cost),
    )


def weak_baseline(comparison: Comparison) -> str:
    baseline, sentences = comparison.settings.baseline, []
    too_dear = tr("the independent plan may be too dear, and any saving too high")
    if comparison.baseline_effort < _ENOUGH_EFFORT:
        too_low = tr("what they could save without coordination may be too low")
        effect = too_low if baseline == "current" else too_dear
        sentences += [
            _cut_short(tr("Planning the suppliers alone"), comparison.baseline_effort, effect)
        ]
    if comparison.booked is None and not comparison.booking_effort:
        sentences += [
            tr(
                "There was no time to work out how much of the saving suppliers would reach just "
                "by booking dock slots in turn."
            )
        ]
    elif comparison.booking_effort < _ENOUGH_EFFORT:
        too_high = tr("the saving over booking may be too high")
        effect = too_dear if baseline == "booking" else too_high
        sentences += [_cut_short(tr("Booking in turn"), comparison.booking_effort, effect)]
    more = (
        tr("Allow more iterations.") if comparison.settings.iterations else tr("Allow more time.")
    )
    return joined(*sentences, more) if sentences else ""


def _cut_short(what: str, effort: float, effect: str) -> str:
    return tr(
        "{what} was cut short, at {effort:.0%} of the search that it needs, so {effect}.",
        what=what,
        effort=effort,
        effect=effect,
    )


def why_dearer(comparison: Comparison) -> str:
    if comparison.saving is None or comparison.saving > -HALF_CENT:
        return ""
    return joined(*handicaps(comparison)) or tr("The search found no plan as cheap in its time.")


def handicaps(comparison: Comparison) -> Iterator[str]:
    """What the coordinated plan must bear and the independent one does not."""
    if not comparison.independent.on_time:
        yield _unpunctual(comparison.independent)
    broken = {violation.rule for violation in _todays_violations(comparison)}
    if broken & {Rule.CAPACITY, Rule.FLEET}:
        yield tr("Today's routes carry more, or use more trucks, than the fleet allows.")
    yield from (tr(fault) for rule, fault in _LIBERTIES.items() if rule in broken)
    yield from _burdens(comparison, comparison.independent, is_booked=False)


def _burdens(comparison: Comparison, rival: Plan, *, is_booked: bool) -> Iterator[str]:
    settings = comparison.settings
    if is_booked:
        name = tr_as("in a sentence", "the booked plan")
        no_buffer = tr("The booked plan keeps no buffer between slots.")
    else:
        name = tr_as("in a sentence", "the independent plan")
        no_buffer = tr("The independent plan keeps no buffer between slots.")
    if settings.buffer_minutes:
        yield no_buffer
    if settings.spread:
        yield tr(
            "The coordinated plan is chosen to stay on time under delays, and {plan} is "
            "not. That can cost more on a day without any.",
            plan=name,
        )
    task = Task(comparison.network, settings)
    if (more := task.rank(rival).idle_trucks - task.rank(comparison.coordinated).idle_trucks) > 0:
        yield tr(
            "“Use every truck” makes the coordinated plan send out {count:,} that {plan} "
            "leaves idle.",
            count=more,
            plan=name,
        )
    if comparison.edited:
        yield tr("The coordinated plan was changed by hand.")
    elif comparison.locked:
        yield tr("Trucks of the coordinated plan are locked.")


def _unpunctual(plan: Plan) -> str:
    if plan.totals.late_deliveries or any(r.finish > r.truck.type.end for r in plan.routes):
        return tr("The independent plan is late, and being on time can cost more than it does.")
    return tr("The independent plan overruns a longest duty, and keeping to it can cost more.")


def buffer(comparison: Comparison) -> str:
    minutes = comparison.settings.buffer_minutes
    return (
        tr(
            "Only the coordinated plan keeps {duration} free between slots.",
            duration=duration(minutes),
        )
        if minutes
        else ""
    )


def todays_faults(comparison: Comparison) -> list[str]:
    """What today's routes break, lateness aside."""
    return [violation.message for violation in _todays_violations(comparison)]


@remembered
def _todays_violations(comparison: Comparison) -> list[Violation]:
    network, settings = comparison.network, comparison.settings
    if settings.baseline != "current":
        return []
    violations = find_violations(network, comparison.independent, settings.unbuffered)
    return [each for each in violations if each.rule not in LATENESS]
