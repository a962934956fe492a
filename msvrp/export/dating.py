"""Put a finished plan on another day. Nothing is solved again."""

import datetime
from dataclasses import replace

from msvrp.export.days import day_text
from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.tables.cells.dates import Day, weekday_of


def on_day(network: Network, day: Day) -> Network:
    """A weekday leaves a date that falls on it as it is."""
    if day in (network.date, network.weekday):
        return network
    date = day if isinstance(day, datetime.date) else None
    return replace(network, date=date, weekday=weekday_of(day))


def other_day_warning(planned: Network, dated: Network) -> str:
    """Empty unless the new day contradicts the one that the orders were for."""
    if planned.date in (None, dated.date) and planned.weekday in ("", dated.weekday):
        return ""
    return tr(
        "This plan was made for {planned}, but the sheets are dated {dated}.",
        planned=day_text(planned),
        dated=day_text(dated),
    )
