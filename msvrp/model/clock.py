"""Time as people read it (minutes after midnight) and as solvers hold it (whole seconds)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msvrp.language import joined, tr, tr_n

MINUTES_PER_DAY = 24 * 60

NEVER = 2**28
"""Seconds that stand for "no deadline" or "no road": over eight years, and safe to add in int32."""
_NEVER_MINUTES = NEVER / 60


class Period(NamedTuple):
    """A stretch of the day, in minutes after midnight."""

    start: float
    end: float


def joined_periods(periods: Iterable[Period]) -> tuple[Period, ...]:
    """Sorted, with those that overlap or touch made one."""
    found: list[Period] = []
    for start, end in sorted(periods):
        if found and start <= found[-1].end:
            found[-1] = Period(found[-1].start, max(end, found[-1].end))
        else:
            found.append(Period(float(start), float(end)))
    return tuple(found)


def common_periods(first: Sequence[Period], second: Sequence[Period]) -> tuple[Period, ...]:
    both = (Period(max(a.start, b.start), min(a.end, b.end)) for a in first for b in second)
    return joined_periods(period for period in both if period.start <= period.end)


def to_seconds(minutes: float) -> int:
    """Round to whole seconds, so that decimal minutes survive and slots compare exactly."""
    return round(minutes * 60) if minutes < _NEVER_MINUTES else NEVER


def clock_time(minutes: float) -> str:
    """Return `08:05`, or `01:00 (+1 day)` for a time past midnight."""
    days, minute = divmod(round(minutes), MINUTES_PER_DAY)
    text = f"{minute // 60:02d}:{minute % 60:02d}"
    return (
        tr_n("{time} (+{count} day)", "{time} (+{count} days)", days, time=text) if days else text
    )


def periods_text(periods: tuple[Period, ...]) -> str:
    """Return `08:00–11:30, 13:00–16:00`."""
    spans = (joined(clock_time(start), clock_time(end), between="–") for start, end in periods)
    return joined(*spans, between=", ")


def duration(minutes: float) -> str:
    """Return `0.5 min`, `45 min` or `2 h 05 min`."""
    if round(minutes) < 60:
        return tr("{number} min", number=f"{round(minutes, 1):g}")
    hours, rest = divmod(round(minutes), 60)
    return tr("{hours:,} h {minutes:02d} min", hours=hours, minutes=rest)
