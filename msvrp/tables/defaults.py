"""What applies where the tables are silent."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from msvrp.model.clock import clock_time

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

    def phrases(self) -> dict[str, str]:
        """By setting, what was assumed. No fixed cost and no end of shift go without saying."""
        d = self.defaults
        wording = {
            "trucks": "as many trucks as needed"
            if d.trucks is None
            else f"{d.trucks} truck(s) each",
            "capacity": f"a capacity of {d.capacity:,g}",
            "cost_per_km": f"{d.cost_per_km:,g} per km",
            "cost_per_minute": f"{d.cost_per_minute:,g} per minute",
            "fixed_cost": f"{d.fixed_cost:,g} per truck used" if d.fixed_cost else "",
            "start": f"shifts start at {clock_time(d.start)}",
            "end": f"shifts end at {clock_time(d.end)}" if d.end < math.inf else "",
            "unload_minutes": f"{d.unload_minutes:,g} min to unload",
            "docks": f"{d.docks} {'dock' if d.docks == 1 else 'docks'} per customer",
        }
        return {
            name: phrase + (" where not given" if self._used[name] < self._asked[name] else "")
            for name, phrase in wording.items()
            if phrase and self._used[name]
        }
