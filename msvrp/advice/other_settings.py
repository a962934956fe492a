"""The settings in which two runs differ."""

from collections.abc import Iterator

from msvrp.findings.expected import percent
from msvrp.findings.summary import BASELINES
from msvrp.language import tr, tr_as
from msvrp.model.clock import duration
from msvrp.model.settings import DEFAULT_TIME_LIMIT, Settings


def other_settings(old: Settings, new: Settings) -> Iterator[str]:
    before, after = _in_words(old), _in_words(new)
    return (f"{name}: {before[name]} → {now}" for name, now in after.items() if now != before[name])


def _in_words(settings: Settings) -> dict[str, str]:
    """Threads are left out: they belong to the computer, and not to the run."""
    on, off = tr_as("setting", "on"), tr_as("setting", "off")
    if settings.iterations:
        limit = tr("{count:,} iterations", count=settings.iterations)
    else:
        limit = tr("{seconds:g} s", seconds=settings.time_limit or DEFAULT_TIME_LIMIT)
    solvers = {"heuristic": tr("Fast search"), "cp-sat": "OR-Tools"}
    return {
        tr("Solver"): solvers.get(settings.solver, settings.solver),
        tr("Time limit"): limit,
        tr("Random seed"): str(settings.seed),
        tr("Independent plan"): tr(BASELINES[settings.baseline or "cost"]),
        tr("Plan for delays"): percent(settings.spread) if settings.spread else off,
        tr("Flexible departure"): on if settings.flexible else off,
        tr("No supplier worse off"): on if settings.no_worse_off else off,
        tr("Use every truck"): on if settings.use_all_trucks else off,
        tr("Split heavy orders"): on if settings.split_orders else off,
        tr("Unloading must end within receiving hours"): on if settings.finish_in_hours else off,
        tr("Buffer between slots"): duration(settings.buffer_minutes),
    }
