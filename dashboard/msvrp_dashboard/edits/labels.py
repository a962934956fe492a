"""The date, currency and units that a planner gives where the files give none."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from msvrp.model.network import Network
from msvrp.tables.answers import lasting
from msvrp.tables.defaults import UNITS
from msvrp.tables.questions import DAY
from msvrp_dashboard.edits.listings import ORDERS, redated
from msvrp_dashboard.inputs import Inputs


def open_units(inputs: Inputs, network: Network) -> list[str]:
    """Those that the files leave to the planner. A volume needs none until there is one."""
    has_volume = any(order.volume for order in network.orders)
    return [
        name
        for name in UNITS
        if getattr(network, name) in ("", getattr(inputs.defaults, name))
        and (has_volume or name != "volume_unit")
    ]


def is_date_open(inputs: Inputs, network: Network) -> bool:
    """Files that give weekdays, or nothing, leave the date to the planner."""
    listed = [day for each in inputs.reading.questions if each.key == DAY for day in each.choices]
    date = str(network.date)
    return network.date is None or (inputs.answers.get(DAY) == date and date not in listed)


def with_units(inputs: Inputs, units: Mapping[str, str]) -> Inputs:
    typed: dict[str, Any] = {name: unit.strip() for name, unit in units.items()}
    defaults = replace(inputs.defaults, **typed)
    return inputs if defaults == inputs.defaults else replace(inputs, defaults=defaults)


def with_date(inputs: Inputs, network: Network, date: datetime.date | None) -> Inputs:
    """`network` is what the inputs come to so far."""
    has_days = any(question.key == DAY for question in inputs.reading.questions)
    day = str(date or (network.weekday if has_days else ""))
    dated = replace(inputs, answers=lasting(inputs.answers) | ({DAY: day} if day else {}))
    after = dated.reading.network
    if after is None or (has_days and after.weekday != network.weekday):
        return dated  # other orders, or none
    typed = redated(inputs.edits.typed_in(ORDERS), network, after)
    return dated.with_edits(inputs.edits.with_typed(ORDERS, typed))
