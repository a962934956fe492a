"""Build each supplier's trucks."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from msvrp.language import joined, tr
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.model.trucks import TruckType
from msvrp.tables import limits
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.duties import with_duty
from msvrp.tables.build.orders.selection import still_open
from msvrp.tables.build.records import Reader, Record
from msvrp.tables.build.sites import Register
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.ids import suggestion
from msvrp.tables.defaults import Assumptions
from msvrp.tables.problems import refusal
from msvrp.tables.recognise.table import Table

_RATES = ("capacity", "cost_per_km", "cost_per_minute", "fixed_cost", "start", "end")
_MONEY_FIELDS = ("cost_per_km", "cost_per_minute", "fixed_cost", "currency")


def read_fleets(
    reader: Reader, suppliers: Register, loads: Mapping[str, float], assumptions: Assumptions
) -> dict[str, list[TruckType]]:
    """A supplier's rows in a trucks table replace its own fleet, and inherit what they omit."""
    listed = _truck_records(reader, suppliers)
    fleets = {}
    for supplier in suppliers.ids:
        own = _in_units(suppliers.details(supplier), suppliers, supplier, reader)
        rows = []
        for record in listed[supplier]:
            given = own | _in_units(record.values, suppliers, supplier, reader)
            kind = replace(
                truck_type(supplier, given, assumptions), name=record.values.get("id", "")
            )
            kind = with_duty(kind, [*suppliers.records(supplier), record], reader)
            rows.append((kind, record.values.get("count", 1)))
        if rows and _are_kinds(listed[supplier], rows, loads[supplier], reader):
            rows = [(kind, math.inf) for kind, _ in rows]
        if not rows:
            count = assumptions.get(own, "trucks")
            kind = truck_type(supplier, own, assumptions)
            kind = with_duty(kind, suppliers.records(supplier), reader)
            rows.append((kind, math.inf if count is None else count))
        fleets[supplier] = merged(rows)
    if (kinds := sum(map(len, fleets.values()))) > limits.TRUCK_KINDS:
        raise refusal(
            next(iter(reader.of_kind("trucks") or reader.tables)).grid.place(),
            tr(
                "It lists {count:,} different trucks; the limit is {limit:,}.",
                count=kinds,
                limit=limits.TRUCK_KINDS,
            ),
            tr("Give like trucks one row, with their number in a column headed count."),
        )
    return fleets


def _in_units(
    given: dict[str, Any], suppliers: Register, supplier: str, reader: Reader
) -> dict[str, Any]:
    found = dict(given)
    if "capacity" in given:
        found["capacity"] = reader.measures.load(
            given["capacity"], suppliers.place(supplier, "capacity")
        )
    if "volume" in given:
        found["volume"] = reader.measures.volume(given["volume"])
    if "start" in given:
        found["start"] = float(from_midnight(given["start"], reader.clocks.shift_start))
    if "end" in given:
        found["end"] = float(from_midnight(given["end"], reader.clocks.shift_start))
    return found


def _are_kinds(
    records: list[Record], rows: list[tuple[TruckType, float]], load: float, reader: Reader
) -> bool:
    """A list of truck types with no numbers may be a catalogue. It matters if they are too few."""
    table = records[0].table
    column = table.by_field.get("id")
    is_catalogue = column and column.meaning.has("type") and not table.has("count", "supplier")
    if not is_catalogue or sum(kind.capacity * kind.trips for kind, _ in rows) >= load:
        return False
    text = tr("One truck of each type cannot carry the orders. Is each row one truck?")
    choices = {"kinds": tr("No: there are as many of each as needed"), "trucks": tr("Yes")}
    return reader.ask.choose("truck-rows", table.grid.subject(), text, choices) == "kinds"


def merged(rows: list[tuple[TruckType, float]]) -> list[TruckType]:
    """Add up the counts of identical trucks. An infinite count is as many as needed."""
    counts: dict[TruckType, float] = defaultdict(float)
    for kind, count in rows:
        counts[kind] += count
    return [
        replace(k, count=int(count) if count < math.inf else None) for k, count in counts.items()
    ]


def truck_type(supplier: str, given: dict[str, Any], assumptions: Assumptions) -> TruckType:
    rates = {name: assumptions.get(given, name) for name in _RATES}
    while rates["end"] <= rates["start"]:  # a night shift
        rates["end"] += MINUTES_PER_DAY
    return TruckType(supplier, **rates, volume=given.get("volume", math.inf))


def _truck_records(reader: Reader, suppliers: Register) -> dict[str, list[Record]]:
    records = defaultdict(list)
    for table in reader.of_kind("trucks"):
        if not table.has("supplier") and len(suppliers.ids) > 1:
            message = tr(
                "It does not say whose the trucks are, so every supplier was given them all."
            )
            reader.log.warn(table.grid.place(), message, tr("Add a supplier column."))
        for row in _available(table, reader):
            text = table.text(row, "supplier")
            supplier = suppliers.directory.find(text)
            filled = [table.grid.text(row, column) for column in table.grid.filled_columns(row)]
            is_truck = len(filled) > 1 and not any(map(vocabulary.is_total, filled))
            if supplier:
                records[supplier].append(reader.record(table, row))
            elif not table.has("supplier"):
                has_size = (
                    table.text(row, "capacity") or table.text(row, "volume") or table.is_unmeasured
                )
                for each in (
                    suppliers.ids if has_size and (is_truck or len(table.columns) < 2) else ()
                ):
                    records[each].append(reader.record(table, row))
            elif is_truck:
                message = tr(
                    'This truck was not used: its supplier "{name}" has no orders.', name=text
                )
                reader.log.warn(
                    table.grid.place(row, table.by_field["supplier"].index),
                    joined(message, suggestion(text, suppliers.ids)),
                    tr("Correct the supplier if it should be used."),
                )
    return defaultdict(list, {supplier: _each_once(own) for supplier, own in records.items()})


def _each_once(records: list[Record]) -> list[Record]:
    """A truck that two tables list under one id is one truck."""
    found: dict[object, Record] = {}
    for record in records:
        first = found.get(key := record.values.get("id"))
        if (
            key
            and first
            and first.table is not record.table
            and first.values.get("capacity") == record.values.get("capacity")
        ):
            found[key] = replace(first, values=record.values | first.values)
        else:
            found[id(record) if first or not key else key] = record
    return list(found.values())


def _available(table: Table, reader: Reader) -> list[int]:
    if not table.has("status"):
        return table.body
    wanted = still_open(table, [table.text(row, "status") for row in table.body], reader.ask)
    return [row for row, is_wanted in zip(table.body, wanted, strict=True) if is_wanted]


def currency_of(reader: Reader) -> str:
    """That of the trucks' costs, or else of the orders' values."""
    tables = sorted((t for t in reader.tables if t.columns), key=lambda t: t.kind == "orders")
    for table in tables:
        priced = [c for c in table.spare if c.meaning.has("money", "amount")]
        for column in (*(table.by_field[f] for f in _MONEY_FIELDS if table.has(f)), *priced):
            texts = [column.header, *(str(cell) for cell in table.sample(column)[:5])]
            if currency := next(filter(None, map(vocabulary.currency_in, texts)), ""):
                return currency
            if column.field == "currency" and len(texts) > 1:
                return texts[1]
    return ""
