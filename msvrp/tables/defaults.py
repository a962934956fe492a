"""What applies where the tables are silent."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from msvrp.language import joined, tr, tr_n
from msvrp.model import units
from msvrp.model.clock import clock_time
from msvrp.model.network import Network

UNITS = ("currency", "load_unit", "volume_unit")
"""The defaults that are text. A network has fields of the same names."""


@dataclass(frozen=True, kw_only=True)
class Defaults:
    trucks: int | None = None
    """Per supplier; None is as many as needed."""
    capacity: float = 1000.0
    cost_per_km: float = 3.0
    cost_per_minute: float = 3.0
    fixed_cost: float = 0.0
    start: float = 480.0
    end: float = math.inf
    unload_minutes: float = 30.0
    docks: int = 1
    speed: float = 25.0
    """Km/h, to estimate times from distances or the reverse."""
    detour: float = 1.35
    """How much longer a road is than a straight line."""
    currency: str = ""
    """Such as `THB`. Like the next two it only labels figures, and converts none."""
    load_unit: str = ""
    volume_unit: str = ""

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self) if field.name not in UNITS):
            value, positive = getattr(self, name), name in ("docks", "speed", "detour")
            if value is None or (name == "end" and value == math.inf):
                continue
            if not 0 <= value < math.inf or (positive and value == 0):
                least = "above 0" if positive else "0 or more"
                raise ValueError(f"{name} is {value}; it must be a number, {least}.")


class Assumptions:
    """Hands out defaults, and remembers which were needed."""

    def __init__(self, defaults: Defaults) -> None:
        self.defaults = defaults
        self._used: Counter[str] = Counter()
        self._asked: Counter[str] = Counter()

    def get(self, given: Mapping[str, Any], name: str) -> Any:
        self._asked[name] += 1
        if name in given:
            return given[name]
        self._used[name] += 1
        return getattr(self.defaults, name)

    def phrases(self, network: Network | None) -> dict[str, str]:
        """By setting, what was assumed, in the network's units if it could be read."""
        return {
            name: tr("{assumption} where not given", assumption=phrase)
            if self._used[name] < self._asked[name]
            else phrase
            for name, phrase in _in_words(self.defaults, network).items()
            if phrase and self._used[name]
        }


def _in_words(d: Defaults, network: Network | None) -> dict[str, str]:
    """No fixed cost and no end of shift go without saying."""

    def money(amount: float) -> str:
        """A rate of 0.125 is said as it is used, and not rounded."""
        if network and round(amount, units.MONEY_DECIMALS) == amount:
            return units.money(network, amount)
        return joined(units.exact(amount), units.unit_name(network.currency) if network else "")

    load = units.weight(network, d.capacity) if network else units.exact(d.capacity)
    fixed_cost = tr("{cost} per truck used", cost=money(d.fixed_cost))
    return {
        "trucks": tr("as many trucks as needed")
        if d.trucks is None
        else tr("{count} truck(s) each", count=d.trucks),
        "capacity": tr("a capacity of {load}", load=load),
        "cost_per_km": tr("{cost} per km", cost=money(d.cost_per_km)),
        "cost_per_minute": tr("{cost} per minute", cost=money(d.cost_per_minute)),
        "fixed_cost": fixed_cost if d.fixed_cost else "",
        "start": tr("shifts start at {time}", time=clock_time(d.start)),
        "end": tr("shifts end at {time}", time=clock_time(d.end)) if d.end < math.inf else "",
        "unload_minutes": tr("{minutes:,g} min to unload", minutes=d.unload_minutes),
        "docks": tr_n("{count} dock per customer", "{count} docks per customer", d.docks),
    }
