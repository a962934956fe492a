"""Make a network's sites, trucks and visits from what was read."""

import datetime
import math
import re
from collections import defaultdict
from dataclasses import replace
from functools import partial
from typing import Any

from msvrp.language import tr
from msvrp.model.clock import MINUTES_PER_DAY, Period, common_periods, periods_text
from msvrp.model.network import Customer, Network, Site, Supplier
from msvrp.model.orders import Line
from msvrp.rules.sharing import Journey, visits_for
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.fleets import currency_of, read_fleets
from msvrp.tables.build.measures import Amount
from msvrp.tables.build.orders.depots import UNNAMED_DEPOT
from msvrp.tables.build.orders.lines import ReadLine
from msvrp.tables.build.orders.rows import OrderRow
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.traffic import read_traffic
from msvrp.tables.build.travel.roads import Roads
from msvrp.tables.build.windows import (
    Window,
    hours_of,
    in_shift,
    order_window,
    warn_of_outside_hours,
    window_of,
    working_span,
)
from msvrp.tables.cells import dates
from msvrp.tables.cells.ids import loose
from msvrp.tables.cells.values import plain
from msvrp.tables.defaults import Assumptions
from msvrp.tables.problems import some
from msvrp.tables.wording import delivery

_HOURS_FIELDS = ("hours", "break_from", "break_to", "break_end")


class Builder:
    """Makes the network's parts, keyed by the ids as the registers have them."""

    def __init__(
        self,
        roster: Roster,
        lines: list[ReadLine],
        reader: Reader,
        assumptions: Assumptions,
        day: dates.Day | None,
    ) -> None:
        self._day = day
        self._roster, self._reader, self._assumptions = roster, reader, assumptions
        loads: dict[str, float] = defaultdict(float)
        for line in lines:
            loads[line.supplier] += line.values["quantity"]
        self._fleets = read_fleets(reader, roster.suppliers, loads, assumptions)
        self._working = working_span([kind for own in self._fleets.values() for kind in own])
        self._traffic = read_traffic(reader, self._working)
        self._suppliers: dict[str, Supplier] = {}
        self._customers: dict[str, Customer] = {}
        self._details: dict[str, dict[str, Any]] = {}
        self._lines: dict[tuple[str, str], list[Line]] = defaultdict(list)
        self._windows: dict[tuple[Any, ...], Window] = {}
        self._repeated: dict[tuple[str, str], OrderRow] = {}
        for site, (register, site_id) in enumerate(roster.sites):
            given = roster.details[site]
            site_of = self._spelling(site), self._name(site), roster.locations[site]
            if register is roster.suppliers:
                docks = int(given["docks"]) if "docks" in given else None
                self._suppliers[site_id] = Supplier(*site_of, docks)
                continue
            self._details[site_id] = given = self._with_early_hours(given, site_id)
            self._customers[site_id] = self._customer(Site(*site_of), site_id)

    def _with_early_hours(self, given: dict[str, Any], site_id: str) -> dict[str, Any]:
        """A customer that is open 22:00-05:00 is still open to trucks that start at four."""
        opens, closes = given.get("opens", 0), given.get("closes", math.inf)
        if not self._working[0] < closes < opens or "hours" in given:
            return given
        if not any(r.table.text(r.row, "window") for r in self._roster.customers.records(site_id)):
            return given
        self._reader.log.note(
            self._roster.customers.place(site_id, "closes")._replace(cell=""),
            tr(
                "Hours that run past midnight also hold this morning, "
                "as trucks start before they end."
            ),
        )
        rest = {name: value for name, value in given.items() if name not in ("opens", "closes")}
        return rest | {"hours": ((opens, closes),)}

    def _customer(self, site: Site, site_id: str) -> Customer:
        given, reader = self._details[site_id], self._reader
        place = partial(self._roster.customers.place, site_id)
        largest = given.get("max_capacity", Amount(math.inf))
        return Customer(
            site.id,
            site.name,
            site.location,
            given.get("address", ""),
            int(self._assumptions.get(given, "docks")),
            *window_of(given, reader.clocks.shift_start, place("closes"), reader.log),
            hours=hours_of(given, self._working, place(_field_of_hours(given)), reader.log),
            needs=_needs(given),
            max_capacity=reader.measures.load(largest, place("max_capacity")),
        )

    def _spelling(self, site: int) -> str:
        """As in its own table; else as in the matrix, unless a spreadsheet dropped its zeros."""
        register, site_id = self._roster.sites[site]
        label = self._roster.spelling.get(site, site_id)
        if site_id == UNNAMED_DEPOT and not register.rows(site_id):
            is_position = re.fullmatch(r"\(?-?\d+\.\d+[,; ]+-?\d+\.\d+\)?", label.strip())
            return site_id if is_position else label.splitlines()[0].strip()
        if register.records(site_id) or loose(label) != loose(site_id):
            return site_id
        if site_id.isdigit():
            return max(site_id, label, key=len) if label.isdigit() else site_id
        return label

    def _name(self, site: int) -> str:
        """Branches are told apart by their addresses."""
        (register, site_id), given = self._roster.sites[site], self._roster.details[site]
        name, parent = str(given.get("name", "")), register.branches.get(site_id)
        if (
            site_id.isdecimal()
            and not (name or parent or register.records(site_id))
            and "lat" not in given
        ):
            return str(given.get("address", ""))  # a stop list that only numbers its rows
        if (parent or site_id in register.branches.values()) and "address" in given:
            return f"{name or parent or site_id}, {given['address']}"
        return f"{name}{site_id.removeprefix(parent)}" if name and parent else name

    def add(self, line: ReadLine) -> None:
        given, customer = line.values, self._details[line.customer]
        timed = given if "unload_minutes" in given else customer
        own = self._lines[line.supplier, line.customer]
        if own and not (
            given.get("order") or given.get("product") or line.row.head != line.row.row
        ):
            self._repeated.setdefault((line.supplier, line.customer), line.row)
        own.append(
            Line(
                given["quantity"],
                self._assumptions.get(timed, "unload_minutes"),
                *self._window(line),
                notes="; ".join(filter(None, (given.get("notes"), customer.get("notes")))),
                volume=given["volume"],
                contact=given.get("contact") or customer.get("contact", ""),
                phone=given.get("phone") or customer.get("phone", ""),
                id=given.get("order", ""),
                product=given.get("product", ""),
                pieces=given["pieces"],
                hours=self._hours(line),
                ready=self._ready(line),
                needs=_needs(given),
                collect=given["collect"],
                priority=1 if given.get("urgent") else given.get("priority"),
            )
        )

    def _hours(self, line: ReadLine) -> tuple[Period, ...]:
        theirs, log = self._customers[line.customer].hours, self._reader.log
        if not theirs and line.values.keys().isdisjoint(_HOURS_FIELDS):
            return ()
        place = line.row.place("customer")
        own = hours_of(line.values, self._working, place, log)
        hours = common_periods(own, theirs) or own or theirs
        if own and theirs and not common_periods(own, theirs):
            warn_of_outside_hours(place, log)
        elif hours and not common_periods(hours, [Period(*self._window(line))]):
            message = tr(
                "This order's window lies outside the hours {hours}.", hours=periods_text(hours)
            )
            log.warn(place, message, tr("It cannot be served until one of the two is changed."))
        return hours

    def _ready(self, line: ReadLine) -> float:
        """A date beside the time counts: what was ready yesterday evening is ready."""
        if "ready" not in line.values:
            return 0.0
        moment = from_midnight(line.values["ready"], self._reader.clocks.shift_start)
        written = dates.date_in(plain(line.row.text("ready")))
        if written and isinstance(self._day, datetime.date):
            later = min(((d - self._day).days for d in written[:2] if d), key=abs, default=0)
            return max(0.0, moment + MINUTES_PER_DAY * later)
        if written:
            self._reader.log.warn(
                line.row.table.grid.place(),
                tr("The dates on which goods are ready were taken for the day of the plan."),
                tr("If some are earlier, add a column with the delivery date."),
            )
        return moment and in_shift(moment, self._fleets[line.supplier])

    def _window(self, line: ReadLine) -> Window:
        sources = line.values, self._details[line.customer]
        key = line.supplier, *(each.get(side) for each in sources for side in ("opens", "closes"))
        if key not in self._windows:
            fleet, log = self._fleets[line.supplier], self._reader.log
            start = min((kind.start for kind in fleet), default=self._reader.clocks.shift_start)
            place = line.row.place("customer")
            own = window_of(sources[0], start, place, log)
            hours = window_of(
                sources[1], start, self._roster.customers.place(line.customer, "closes"), log
            )
            self._windows[key] = order_window(own, hours, fleet, place, log)
        return self._windows[key]

    def network(self, roads: Roads) -> Network:
        measures, day = self._reader.measures, self._day
        network = Network(
            suppliers=tuple(self._suppliers.values()),
            customers=tuple(self._customers.values()),
            truck_types=tuple(
                replace(kind, supplier=self._suppliers[supplier].id)
                for supplier, fleet in self._fleets.items()
                for kind in fleet
            ),
            orders=(),
            distances=roads.distances,
            times=roads.times,
            travel_note=roads.note,
            date=day if isinstance(day, datetime.date) else None,
            weekday=dates.weekday_of(day) if day else "",
            load_unit=measures.load_unit,
            volume_unit=measures.volume_unit,
            currency=currency_of(self._reader),
            traffic=self._traffic,
        )
        orders = [
            order
            for (supplier, customer), lines in self._lines.items()
            for order in visits_for(
                Journey(network, self._suppliers[supplier].id, self._customers[customer].id),
                lines,
            )
        ]
        if self._repeated:
            names = some(list(self._repeated), worded=delivery)
            self._reader.log.warn(
                next(iter(self._repeated.values())).place("customer"),
                tr(
                    "Repeated order lines were summed into one visit where they fit: {names}.",
                    names=names,
                ),
                tr("If a line is there by mistake, delete it."),
            )
        return replace(network, orders=tuple(orders))


def _needs(given: dict[str, Any]) -> tuple[str, ...]:
    return tuple(sorted({*given.get("needs", ()), *given.get("ticked", ())}))


def _field_of_hours(given: dict[str, Any]) -> str:
    """The one to name, if they cannot be read."""
    return next(
        (name for name in ("break_from", "break_end", "break_to") if name in given), "closes"
    )
