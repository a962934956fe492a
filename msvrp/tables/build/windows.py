"""Turn opening times as written into the window of each order."""

import math
from collections.abc import Mapping
from typing import Any

from msvrp.language import tr
from msvrp.model.clock import MINUTES_PER_DAY, Period, clock_time
from msvrp.model.trucks import TruckType
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.periods import daily, without
from msvrp.tables.problems import Log, Place

Window = tuple[float, float]

_EVENING = 18 * 60


def window_of(given: Mapping[str, Any], shift_start: float, place: Place, log: Log) -> Window:
    """Either side may be missing, and one that closes before it opens runs into the next day."""
    opens, closes = given.get("opens", 0.0), given.get("closes", math.inf)
    if closes == 0 == given.get("opens"):  # how programs write "no window"
        return 0.0, math.inf
    opens, closes = opens and from_midnight(opens, shift_start), from_midnight(closes, shift_start)
    opens = float(opens)
    if closes < opens or closes == 0:
        written = closes
        closes += MINUTES_PER_DAY * max(1, math.ceil((opens - closes) / MINUTES_PER_DAY))
        if closes - opens > MINUTES_PER_DAY / 2 and closes % MINUTES_PER_DAY:
            message = tr(
                "The window {opens} to {closes} was read as running into the next day.",
                opens=clock_time(opens),
                closes=clock_time(written),
            )
            log.warn(place, message, tr("If it should not, check which time is which."))
    return opens, closes


def order_window(
    own: Window, customer: Window, fleet: list[TruckType], place: Place, log: Log
) -> Window:
    """An order's window narrows its customer's hours, or stands alone if it lies outside them."""
    own, customer = _for_shift(own, fleet), _for_shift(customer, fleet)
    opens, closes = max(own[0], customer[0]), min(own[1], customer[1])
    if opens <= closes:
        return opens, closes
    warn_of_outside_hours(place, log)
    return own


def warn_of_outside_hours(place: Place, log: Log) -> None:
    log.warn(
        place,
        tr("This order's window lies outside its customer's hours, and was taken as it is."),
        tr("Check that the customer will receive it then."),
    )


def hours_of(
    given: Mapping[str, Any], working: Window, place: Place, log: Log
) -> tuple[Period, ...]:
    """A row's several periods, or its one with a break taken out. Empty if it has neither."""
    for opens, closes in given.get("hours", ()):
        if opens and closes:
            window_of({"opens": opens, "closes": closes}, working[0], place, log)  # to be warned
    hours = daily(given.get("hours", ()), *working)
    first, last = given.get("break_from"), given.get("break_end", given.get("break_to"))
    if first == last:
        return hours
    if first is None or last is None or last < first:
        log.error(
            place,
            tr("This break has no start, or no end after it."),
            tr("Write it like 12:00-13:00."),
        )
        return hours
    opens, closes = _for_day(window_of(given, working[0], place, log), working)
    whole = hours or (Period(opens, closes),)
    left = without(whole, daily([(first, last)], *working))
    return hours if left == whole else left or hours


def _for_day(window: Window, working: Window) -> Window:
    """A period has an end, where a window need not."""
    opens, closes = window
    return opens, closes if closes < math.inf else max(opens, working[1], MINUTES_PER_DAY)


def working_span(fleet: list[TruckType]) -> Window:
    """From when until when trucks may be out. A shift with no end stops at midnight, or at noon."""

    def end_of(kind: TruckType) -> float:
        usual = MINUTES_PER_DAY * (1.5 if _works_past_midnight(kind) else 1)
        return kind.end if kind.end < math.inf else usual

    start = min((kind.start for kind in fleet), default=0)
    return start, max(map(end_of, fleet), default=MINUTES_PER_DAY)


def in_shift(moment: float, fleet: list[TruckType]) -> float:
    """To a night shift, one in the morning is tomorrow."""
    start, end = working_span(fleet)
    return float(moment + MINUTES_PER_DAY * (moment < start and moment + MINUTES_PER_DAY < end))


def _for_shift(window: Window, fleet: list[TruckType]) -> Window:
    """To a night shift, a window that closed before it began is the next morning's."""
    opens, closes = window
    if fleet and all(closes < kind.start and _works_past_midnight(kind) for kind in fleet):
        return opens and opens + MINUTES_PER_DAY, closes + MINUTES_PER_DAY
    return window


def _works_past_midnight(kind: TruckType) -> bool:
    return kind.end > MINUTES_PER_DAY if kind.end < math.inf else kind.start >= _EVENING
