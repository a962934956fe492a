"""Find a table's columns of amounts, and what each measures: weight, volume, a count or money."""

from collections import Counter, defaultdict
from typing import NamedTuple

from msvrp.language import marked, tr
from msvrp.tables.cells import dates, values, vocabulary
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.table import PLACE_FIELDS, Column, Table, as_field

FIELDS = ("quantity", "volume", "pieces", "unit_weight", "unit_volume", "capacity")
FLEET_KINDS = ("suppliers", "sites", "trucks")
OF_THE_DAY = marked("the load of the day")
"""What is left of a header that only names a day."""
_LOADS = ("weight", "volume", "count", "demand")
_UNITS = ("weight_unit", "volume_unit", "count_unit")
_NOT_LOADS = (
    *("tare", "size", "speed", "time", "date", "service", "distance", "least", "dock"),
    *("past", "closed"),
)


class Rank(NamedTuple):
    """Among columns that measure the same, the lowest is the likeliest."""

    may_be_money: bool
    is_not_remaining: bool
    is_not_total: bool
    is_net: bool
    is_unlisted: bool
    listed_as: int


class Measure(NamedTuple):
    column: Column
    family: str
    """`weight`, `volume`, `money`, what it counts, or "" where it does not say."""
    rank: Rank
    is_each: bool = False
    """It is that of one piece, and not of the line."""

    @property
    def is_count(self) -> bool:
        return self.family not in ("weight", "volume", "money")


def measures_in(table: Table, by_ideas: bool = True) -> list[Measure]:
    """The likeliest first. Columns on which the planner has ruled are left out."""
    told = table.correction.fields
    columns = [c for c in table.columns if c.field in ("", *FIELDS) and c.index not in told]
    found = (measure_of(table, column, by_ideas) for column in columns)
    return sorted(filter(None, found), key=lambda measure: measure.rank)


def measure_of(table: Table, column: Column, by_ideas: bool = True) -> Measure | None:
    is_fleet, meaning = table.kind in FLEET_KINDS, column.meaning
    field = "capacity" if is_fleet else "quantity"
    listed = vocabulary.header_rank(table.kind, field, column.header)
    beside = table.sample(Column(column.index + 1, "", ""))[:40] if by_ideas else []
    by_neighbour = next((f for f in ("weight", "volume") if contents.are_units(beside, f)), "")
    if listed is None and not (by_neighbour or (by_ideas and _may_be_a_load(table, column))):
        return None
    rank = Rank(
        may_be_money=meaning.has("amount"),
        is_not_remaining=not meaning.has("remaining"),
        is_not_total=not meaning.has("total", "gross", "line"),
        is_net=meaning.has("net"),
        is_unlisted=listed is None,
        listed_as=listed or 0,
    )
    cells = table.sample(column)[:40]
    texts = [cell for cell in cells if isinstance(cell, str)]
    if meaning.has("money") or any(map(vocabulary.currency_in, texts)):
        return Measure(column, "money", rank)
    if (listed is None and not contents.are_numbers(cells)) or contents.are_units(cells, "weight"):
        return None
    unit = as_field(column, field, table.correction.units.get(column.index, "")).unit
    family = vocabulary.unit_family(unit or _commonest_unit(texts))
    family = next((idea for idea in ("weight", "volume") if meaning.has(idea)), family)
    family = family or ("" if meaning.has(*_LOADS) else by_neighbour)
    is_each = meaning.has("each") or ("/" in column.header and meaning.has("count_unit"))
    is_each &= family in ("weight", "volume") and not (is_fleet or meaning.has("total"))
    return Measure(column, family, rank, is_each)


def _commonest_unit(texts: list[str]) -> str:
    units = Counter(
        values.amount(text, "load", lambda: ".")[1] for text in filter(contents.number_in, texts)
    )
    return next((unit for unit, _ in units.most_common(1)), "")


def _may_be_a_load(table: Table, column: Column) -> bool:
    meaning = column.meaning
    if meaning.has(*_NOT_LOADS) or (meaning.has("id") and not meaning.has("count_unit")):
        return False
    if table.kind not in FLEET_KINDS:
        is_limit = meaning.has("capacity", "most", "truck")
        return meaning.has(*_LOADS, *_UNITS, "money", "amount") and not is_limit
    is_limit = table.kind == "trucks" or meaning.has("most", "truck")
    is_limit |= meaning.is_only("volume", "volume_unit")
    return meaning.has("capacity") or (
        is_limit and meaning.has("weight", "volume", "demand", *_UNITS)
    )


def with_likeliest(table: Table, by_ideas: bool) -> Table:
    """Mark a first choice, by which the table's kind can be told. `loads` has the last word."""
    if table.kind == "products":
        found = reversed(measures_in(table, by_ideas))
        first = {m.family: m.column.index for m in found if m.family in ("weight", "volume")}
        return table.with_fields({index: f"unit_{family}" for family, index in first.items()})
    field = "quantity" if table.kind == "orders" else "capacity"
    if table.kind not in ("orders", *FLEET_KINDS) or table.has(field):
        return table
    columns = [m.column for m in measures_in(table, by_ideas) if m.family != "money"]
    if table.kind == "orders" and _head_wide_orders(table, columns):
        columns = []
    if table.kind == "orders" and table.by_field and not columns:
        columns = [column for own in day_columns(table).values() for column in own]
    return table.with_fields({column.index: field for column in columns[:1]})


def _head_wide_orders(table: Table, columns: list[Column]) -> bool:
    """`Ice (kg)` and `Fish (kg)` name suppliers, where nothing else makes the table a list."""
    are_names = all(c.meaning.unknown and not c.meaning.has(*_LOADS) for c in columns)
    return len(columns) > 1 and are_names and not table.has("supplier", "order", *PLACE_FIELDS)


def day_columns(table: Table) -> dict[dates.Day, list[Column]]:
    """Where loads stand in a column per day: those columns, with the day taken off the headers."""
    found: dict[dates.Day, list[Column]] = defaultdict(list)
    for column in (column for column in table.columns if column.field in ("", *FIELDS)):
        cells, header = table.sample(column), column.header
        has_more_to_say = len(header) > 1 and (column.meaning.unknown or header[0].isdigit())
        is_candidate = has_more_to_say and (not cells or contents.are_numbers(cells))
        if is_candidate and (named := dates.day_in_name(header)):
            found[named[0]].append(Column(column.index, named[1] or tr(OF_THE_DAY), ""))
    return found if len(found) > 1 else {}


def limit_for(load: Column | None, limits: list[Measure]) -> Measure | None:
    """`Frozen demand` goes with `Frozen capacity`."""
    words = load.meaning.unknown if load else ()
    return next(
        (limit for limit in limits if words and limit.column.meaning.unknown == words), None
    )


def without_measures(table: Table) -> Table:
    """Take back the first choice."""
    told = table.correction.fields
    return table.with_fields(
        {c.index: "" for c in table.columns if c.field in FIELDS and c.index not in told}
    )
