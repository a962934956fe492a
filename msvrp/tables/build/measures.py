"""Bring loads and capacities to one unit, and volumes to another."""

from typing import NamedTuple

from msvrp.language import tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.problems import Place
from msvrp.tables.questions import Interview, Question, Subject
from msvrp.tables.recognise.contents import number_in
from msvrp.tables.recognise.measures import FLEET_KINDS
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import unit_name

CUBIC_METRES = "m³"


class Amount(NamedTuple):
    number: float
    unit: str = ""
    """One of the vocabulary's, or the planner's own word, such as `bag`."""


class Measures:
    """Loads keep the orders' unit, unless the trucks are limited in something else."""

    def __init__(self, tables: list[Table], ask: Interview) -> None:
        self._ask = ask
        self._rates: dict[str, float] = {}
        orders = [table for table in tables if table.kind in ("orders", "products")]
        fleets = [table for table in tables if table.kind in FLEET_KINDS]
        ordered = _stated(orders, "quantity", "unit_weight") or next(
            (table.unit for table in orders if table.unit), ""
        )
        if not any(table.has("quantity", "unit_weight") for table in orders):
            ordered = ordered or _stated(orders, "unit_volume")
        limited = _stated(fleets, "capacity")
        is_alike = vocabulary.unit_family(ordered) == vocabulary.unit_family(limited)
        by_row = any(table.has("unit", "weight_unit") for table in orders) and not ordered
        self.load_unit = limited if limited and (by_row or (ordered and not is_alike)) else ordered
        """Where it is "", the first cell that has a unit sets it."""
        self.is_mixed = False
        """Whether counts of different things, such as boxes and bags, are added up."""
        self._by_row, self._limited = by_row, limited
        self._volume_stated = _stated(tables, "volume", "unit_volume")
        seconds = [table.by_field["volume"] for table in orders if table.has("volume")]
        own = [c for c in seconds if not (c.unit or c.meaning.has("volume"))]
        is_plain = any(vocabulary.squash(column.header) == "volume" for column in seconds)
        self.volume_unit = CUBIC_METRES if self._volume_stated or is_plain else ""
        if own:  # a second load, such as `Frozen demand`
            self.volume_unit = " ".join(own[0].meaning.unknown)

    def load(self, amount: Amount, place: Place) -> float:
        number, unit = amount
        if unit and not self.load_unit:
            is_weight = self._by_row and vocabulary.unit_family(unit) == "weight"
            self.load_unit = "kg" if is_weight else unit
        if unit in ("", self.load_unit):
            return number
        if unit not in self._rates:
            self._rates[unit] = self._rate(unit, place)
        return round(number * self._rates[unit], 9)

    def volume(self, amount: Amount) -> float:
        unit = amount.unit or self._volume_stated
        if vocabulary.unit_family(unit) != "volume":
            return amount.number
        self.volume_unit = CUBIC_METRES
        return round(amount.number * vocabulary.unit_size("load", unit), 9)

    def _rate(self, unit: str, place: Place) -> float:
        if (rate := rate_between(unit, self.load_unit)) is not None:
            return rate
        question = Question(
            f"size-of-{vocabulary.squash(unit)}-in-{vocabulary.squash(self.load_unit)}",
            Subject(place),
            tr(
                'This is counted in "{unit}", while other loads are in {other}. '
                "How many {other} does one come to?",
                unit=unit_name(unit),
                other=unit_name(self.load_unit),
            ),
            {},
            (),
            typed=tr("a number"),
        )
        told = self._ask.told(question.topic)
        rate = number_in(told) if isinstance(told, str) else None
        self._ask.settle(question, (f"{rate:g}",) if rate else None)
        return rate or 1.0


def rate_between(unit: str, other: str) -> float | None:
    """How many of the other one unit makes; None if they measure different things."""
    if unit == other:
        return 1.0
    if vocabulary.unit_family(unit) != vocabulary.unit_family(other):
        return None
    return vocabulary.unit_size("load", unit) / vocabulary.unit_size("load", other)


def _stated(tables: list[Table], *fields: str) -> str:
    units = (t.by_field[f].unit for f in fields for t in tables if t.has(f))
    return next(filter(None, units), "")
