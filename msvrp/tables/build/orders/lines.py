"""Read the wanted rows into order lines, each with its supplier, its place and its load."""

from dataclasses import dataclass
from typing import Any

from msvrp.language import joined, tr
from msvrp.tables.build.measures import Amount
from msvrp.tables.build.orders.depots import Depots
from msvrp.tables.build.orders.places import Places
from msvrp.tables.build.orders.rows import OrderRow
from msvrp.tables.build.records import Reader
from msvrp.tables.build.sites import Register
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.ids import loose
from msvrp.tables.problems import Place, some
from msvrp.tables.questions import Subject
from msvrp.tables.recognise.table import LOAD_FIELDS, Table
from msvrp.tables.wording import unit_name

_OWN_FIELDS = (
    *LOAD_FIELDS,
    "unit",
    "weight_unit",
    "volume_unit",
    "unit_weight",
    "unit_volume",
    "product",
    "collect",
)
"""What a continuation row never takes from the row above."""


@dataclass(slots=True)
class ReadLine:
    supplier: str
    customer: str
    row: OrderRow
    values: dict[str, Any]
    """With `quantity` and `volume` in the network's units."""


def read_lines(
    rows: list[OrderRow], reader: Reader, suppliers: Register, customers: Register, depots: Depots
) -> list[ReadLine]:
    """The registers learn who takes part."""
    places, loads, lines = Places(customers), _Loads(reader), []
    for row, given in loads.of([(row, _values(row, reader)) for row in rows]):
        customer = places.place_of(row, given)
        text = row.supplier or depots.supplier_of(customer)
        is_new = text not in suppliers.first_named_at
        supplier = suppliers.name(text, row.place("supplier")) if is_new else text
        if "supplier_name" in given:
            suppliers.add_details(supplier, {"name": given["supplier_name"]})
        lines.append(ReadLine(supplier, customer, row, given))
    return lines


def _values(row: OrderRow, reader: Reader) -> dict[str, Any]:
    if row.cell:
        return {"quantity": row.cell[1]}
    given = reader.record(row.table, row.row).values
    if row.head == row.row:
        return given
    shared = [field for field in row.table.by_field if field not in _OWN_FIELDS]
    return reader.record(row.table, row.head, shared).values | given


Given = tuple[OrderRow, dict[str, Any]]


class _Loads:
    """Works out what each line weighs and what room it takes."""

    def __init__(self, reader: Reader) -> None:
        self._reader, self._measures = reader, reader.measures
        self._products = {
            loose(table.text(row, "product")): (table, row)
            for table in reader.of_kind("products")
            for row in table.body
        }
        self._counted: set[tuple[str, str]] = set()

    def of(self, lines: list[Given]) -> list[Given]:
        """Return the lines that need a visit."""
        self._settle_counted_units(lines)
        kept, unknown = [], []
        for row, given in lines:
            has_goods = any(given[name].number for name in LOAD_FIELDS if name in given)
            absent = [name for name in LOAD_FIELDS if name not in given]
            is_known = self._work_out(row, given)
            is_unreadable = not is_known and not all(
                values.is_blank(row.table.text(row.row, name)) for name in absent
            )
            has_goods |= given["collect"] > 0
            if is_unreadable or given["quantity"] or has_goods:
                kept.append((row, given))
            if not (is_known or is_unreadable or (row.table.day and not has_goods)):
                unknown.append((row, given))
            elif is_known and not (given["quantity"] or has_goods or row.table.day):
                self._warn_of_nothing(row.place("quantity"))
        if not unknown:
            return kept
        wanted = {id(given) for _, given in kept} - {id(given) for _, given in unknown}
        if self._delivers_unknown([row for row, _ in unknown]):
            wanted.update(id(given) for _, given in unknown)
        return [(row, given) for row, given in lines if id(given) in wanted]

    def _warn_of_nothing(self, place: Place) -> None:
        if not self._reader.log.is_full("warning", place):
            message = tr("This order has a quantity of 0, so no visit is planned.")
            self._reader.log.warn(place, message, tr("Enter a quantity if it needs one."))

    def _settle_counted_units(self, lines: list[Given]) -> None:
        """Boxes and bags add up only where nothing is weighed, and the planner is told."""
        units = {
            self._unit_of(given) for _, given in lines if "unit" in given and "pieces" not in given
        }
        is_weighed = any(vocabulary.unit_family(unit) in ("weight", "volume") for unit in units)
        if is_weighed and not self._measures.load_unit:
            weights = [unit for unit in units if vocabulary.unit_family(unit) == "weight"]
            self._measures.load_unit = "kg" if weights and len(units) > 1 else ""
        elif len(units) > 1 and not self._measures.load_unit:
            self._measures.is_mixed = True
            message = tr(
                "Quantities in {names} were added up as if they were alike.",
                names=some(sorted(units), worded=unit_name),
            )
            self._reader.log.warn(
                lines[0][0].table.grid.place(), message, tr("Add a column of weights.")
            )

    @staticmethod
    def _unit_of(given: dict[str, Any]) -> str:
        return vocabulary.unit_in_cell(given.get("unit", ""))

    def _is_measured(self, given: dict[str, Any]) -> bool:
        return vocabulary.unit_family(self._unit_of(given)) in ("weight", "volume")

    def _work_out(self, row: OrderRow, given: dict[str, Any]) -> bool:
        """Replace the amounts by plain numbers. Return whether the load is known."""
        if listed := self._products.get(loose(given.get("product", ""))):
            given.update(self._reader.record(*listed).values | given)
        for field in row.table.per_order:
            if (key := (field, row.text("order"))) in self._counted:
                given[field] = Amount(0)
            self._counted.add(key)
        pieces = given.get("pieces")
        volume = given.get("volume") or _times(pieces, given.get("unit_volume"))
        volume = _in_unit(volume, given.get("volume_unit", ""))
        load = self._stated_load(row.table, given) or self._load_of_pieces(given)
        if pieces and not (load or row.table.has("quantity", "unit_weight") or self._has_weights()):
            load, volume = (volume, None) if self._is_by_volume() else (pieces, volume)
        load = load or (Amount(1) if row.table.is_unmeasured else None)
        given["quantity"] = self._load(load, row) if load else 0.0
        given["volume"] = self._measures.volume(volume) if volume else 0.0
        is_counted = pieces and load is not pieces and not self._is_measured(given)
        given["pieces"] = given["pieces"].number if is_counted else 0.0
        back = given.get("collect")
        given["collect"] = self._measures.load(back, row.place("collect")) if back else 0.0
        return load is not None or (
            given["collect"] > 0 and not row.table.text(row.row, "quantity")
        )

    def _stated_load(self, table: Table, given: dict[str, Any]) -> Amount | None:
        """Beside a weight, a unit such as `box` is that of a count in another column."""
        load = _in_unit(given.get("quantity"), given.get("weight_unit", ""))
        if load is None or load.unit or "unit" not in given or self._measures.is_mixed:
            return load
        is_of_a_count = table.by_field["quantity"].meaning.has("weight", "volume") and any(
            column.meaning.has("count", "count_unit")
            for column in table.columns
            if not column.field
        )
        return (
            load
            if is_of_a_count and not self._is_measured(given)
            else _in_unit(load, given["unit"])
        )

    def _load_of_pieces(self, given: dict[str, Any]) -> Amount | None:
        pieces = given.get("pieces")
        if pieces and vocabulary.unit_family(unit := self._unit_of(given)) == "weight":
            return Amount(pieces.number, unit)
        return _in_unit(_times(pieces, given.get("unit_weight")), given.get("weight_unit", ""))

    def _load(self, amount: Amount, row: OrderRow) -> float:
        is_plain = amount.unit in ("", self._measures.load_unit)
        return amount.number if is_plain else self._measures.load(amount, row.place("quantity"))

    def _has_weights(self) -> bool:
        return any(table.has("unit_weight") for table in self._reader.of_kind("products"))

    def _is_by_volume(self) -> bool:
        return vocabulary.unit_family(self._measures.load_unit) == "volume"

    def _delivers_unknown(self, rows: list[OrderRow]) -> bool:
        ask, first = self._reader.ask, rows[0]
        subject = Subject(first.place("quantity"), first.table.grid.shape)
        lack = tr("This order has no quantity or no weight.")
        if others := len(rows) - 1:
            lack = tr(
                "This order has no quantity or no weight, nor have {count:,} more.", count=others
            )
        answer = ask.choose(
            "no-load",
            subject,
            joined(lack, tr("Is that to be delivered?")),
            {"yes": tr("Yes, counting it as no load"), "no": tr("No, leave it out")},
        )
        return answer == "yes"


def _in_unit(amount: Amount | None, word: str) -> Amount | None:
    """A unit in the row outranks one in the header."""
    return Amount(amount.number, vocabulary.unit_in_cell(word)) if amount and word else amount


def _times(pieces: Amount | None, each: Amount | None) -> Amount | None:
    return Amount(round(pieces.number * each.number, 9), each.unit) if pieces and each else None
