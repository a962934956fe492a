"""Find the depot, and whose each order is, where the orders have no supplier column."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from msvrp.language import marked, tr
from msvrp.roads.estimates import straight_lines
from msvrp.tables.build.records import Reader
from msvrp.tables.build.sites import Register
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.ids import loose
from msvrp.tables.recognise.depot_rows import depot_rows, idle_first_row
from msvrp.tables.recognise.table import PLACE_FIELDS, Table

UNNAMED_DEPOT = "Depot"
"""The id of a depot that no list has. A matrix or the planner must say where it is."""
_DEPOT_FIELDS = (*PLACE_FIELDS, "lon", "north", "opens", "closes", "window")
_NEAREST = "nearest"
_MOST_OFFERED = {"sites": 30, "customers": 2}
"""A list with more rows that order nothing is a register of customers, and hides no depot."""

Row = tuple[Table, int]


class Depots:
    """Says which supplier delivers to a customer, for lines that do not."""

    def __init__(self, reader: Reader, suppliers: Register, customers: Register, firm: str) -> None:
        self._reader, self._suppliers, self._customers = reader, suppliers, customers
        self._firm, self._lists = firm, reader.of_kind("sites", "customers")
        self._ordering: set[str] = set()
        stop_lists = [table for table in reader.of_kind("orders") if table.columns]
        self.rows = [(table, row) for table in stop_lists for row in depot_rows(table)]
        """The rows among the orders that are a depot."""
        if not (self.rows or suppliers.listed_in("suppliers")):
            self.rows = self._first_rows(stop_lists)
        self._among_orders = [self._enlist(*each) for each in self.rows]

    def _first_rows(self, stop_lists: list[Table]) -> list[Row]:
        found = [(t, row) for t in stop_lists if (row := idle_first_row(t)) is not None]
        is_idle_always = len(found) == len(stop_lists) or not any(t.day for t in stop_lists)
        if not (found and is_idle_always) or any(map(depot_rows, self._lists)):
            return []
        for table, row in found:
            self._note_taken(
                table,
                row,
                marked('"{name}" is the first row and has no load, so it was taken as the depot.'),
            )
        return found

    def _note_taken(self, table: Table, row: int, message: str) -> None:
        self._reader.log.note(table.grid.place(row), tr(message, name=table.site_in(row)))

    def _enlist(self, table: Table, row: int) -> str:
        name = table.text(row, "supplier") or table.site_in(row)
        site_id = self._suppliers.directory.find(name) or name
        details = self._reader.record(table, row, _DEPOT_FIELDS).values
        label = table.text(row, "customer_name") or table.text(row, "name")
        self._suppliers.add_details(site_id, details | ({"name": label} if label else {}))
        self._suppliers.sources.setdefault(site_id, (table, row))
        return site_id

    def rule_out(self, customers: Iterable[str]) -> None:
        """Whoever orders on any day is no depot."""
        self._ordering.update(map(loose, customers))

    def supplier_of(self, customer: str) -> str:
        if own := self._customers.details(customer).get("supplier"):
            return str(own)
        if self._choice != _NEAREST:
            return self._choice
        here = self._customers.pinned_location(customer)
        points = [self._suppliers.pinned_location(each) for each in self._candidates]
        km = straight_lines([here, *filter(None, points)])[0, 1:] if here else [0]
        return self._candidates[int(np.argmin(km))]

    @cached_property
    def _choice(self) -> str:
        found, table = self._candidates, self._reader.of_kind("orders")[0]
        if len(found) == 1:
            return found[0]
        choices = {each: self._suppliers.name_of(each) or each for each in found}
        if all(map(self._suppliers.pinned_location, found)) and not self._firm:
            choices = {_NEAREST: tr("For each customer, the nearest")} | choices
        text = tr("The orders name no supplier, and there are several depots. Which one delivers?")
        return self._reader.ask.choose("supplier", table.grid.subject(by_name=True), text, choices)

    @cached_property
    def _candidates(self) -> list[str]:
        found = [*self._suppliers.listed_in("suppliers"), *self._among_orders]
        found = list(dict.fromkeys(found)) or [self._enlist(*row) for row in self._in_site_lists()]
        return list(filter(self._is_named_for_firm, found)) or found or [UNNAMED_DEPOT]

    def _in_site_lists(self) -> list[Row]:
        """Among the sites that order nothing: those marked or named so, or the only one."""
        idle = [
            (table, row) for table in self._lists for row in table.body if self._is_idle(table, row)
        ]
        depots = {(table, row) for table in self._lists for row in depot_rows(table)}
        sites = [(table, row) for table, row in idle if table.kind == "sites"]
        named = [
            (table, row) for table, row in sites if self._is_named_for_firm(table.site_in(row))
        ]
        if sure := [each for each in idle if each in depots] or named[:1]:
            return sure
        if len(idle) == len(sites) == 1:
            self._note_taken(
                *idle[0],
                marked('"{name}" is the one site without orders, so it was taken as the depot.'),
            )
            return idle
        return (
            self._asked_among(idle) if idle and len(idle) <= _MOST_OFFERED[idle[0][0].kind] else []
        )

    def _asked_among(self, idle: list[Row]) -> list[Row]:
        rows = {table.site_in(row): (table, row) for table, row in idle}
        choices = {name: table.text(row, "name") or name for name, (table, row) in rows.items()}
        table, row = idle[0]
        answer = self._reader.ask.choose(
            "depot",
            table.grid.subject(by_name=True),
            tr("No row is marked as the depot. Which of the sites without orders is it?"),
            choices | {"none": tr("None of these")},
            likeliest="" if table.kind == "sites" or row == table.body[0] else "none",
        )
        return [rows[answer]] if answer in rows else []

    def _is_idle(self, table: Table, row: int) -> bool:
        names = table.site_in(row), table.text(row, "name")
        is_site = bool(names[0]) and len(table.grid.filled_columns(row)) > 1
        return is_site and self._ordering.isdisjoint(map(loose, names))

    def _is_named_for_firm(self, site_id: str) -> bool:
        names = site_id, self._suppliers.name_of(site_id)
        return any(names_the_firm(name, self._firm) for name in names)


def names_the_firm(name: str, firm: str) -> bool:
    """Whether a supplier's name and a file's have one's words in the other's."""
    own, theirs = set(vocabulary.words_of(name)), set(vocabulary.words_of(firm))
    is_run_together = vocabulary.squash(name) == vocabulary.squash(firm)
    return bool(own and theirs) and (own <= theirs or theirs <= own or is_run_together)
