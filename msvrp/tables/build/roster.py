"""The sites that a plan needs, in the order of the network's matrices."""

from collections.abc import Container
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from msvrp.language import tr
from msvrp.model.network import Point
from msvrp.roads.estimates import straight_lines
from msvrp.tables.build.orders.lines import ReadLine
from msvrp.tables.build.pins import Pin, pinned_at
from msvrp.tables.build.sites import Register
from msvrp.tables.problems import Place, some
from msvrp.tables.questions import Interview
from msvrp.tables.recognise.table import Table


class Roster:
    def __init__(self, suppliers: Register, customers: Register, lines: list[ReadLine]) -> None:
        self.suppliers, self.customers, self._lines = suppliers, customers, lines
        self.sites = [(each, site_id) for each in (suppliers, customers) for site_id in each.ids]
        self._index = {site: index for index, site in enumerate(self.sites)}
        self._found: dict[str, list[int]] = {}
        self.spelling: dict[int, str] = {}
        """By site, the label of its row in a matrix."""
        self.absent: set[str] = set()
        """Ids already reported as having no travel figures."""
        self.guessed: set[Table] = set()
        """The matrices whose labels were taken to count rows."""
        self.labels: set[str] = set()
        """All that the matrices have."""
        self.pins: list[Pin] = []
        """By site, after `take_pins`. There are none on a flat map."""

    def __len__(self) -> int:
        return len(self.sites)

    def id(self, site: int) -> str:
        return self.sites[site][1]

    def label(self, site: int) -> str:
        """What a planner would know it by, where its id is only a number."""
        own = self.details[site]
        known_as = own.get("name") or own.get("address")
        return str(known_as) if known_as and self.id(site).isdecimal() else self.id(site)

    def index(self, register: Register, site_id: str) -> int | None:
        return self._index.get((register, site_id))

    def find(self, label: str) -> list[int]:
        """The sites that a matrix means by a label: two, if a supplier is also a customer."""
        if label not in self._found:
            registers = [self.suppliers, self.customers]
            registers = [each for each in registers if label in each.directory.ids] or registers
            found = (self.index(each, each.directory.find(label) or "") for each in registers)
            self._found[label] = [site for site in found if site is not None]
        return self._found[label]

    @cached_property
    def details(self) -> list[dict[str, Any]]:
        return [register.details(site_id) for register, site_id in self.sites]

    @cached_property
    def locations(self) -> list[Point | None]:
        return [register.location(site_id) for register, site_id in self.sites]

    def take_pins(self, ask: Interview, in_matrices: Container[int] = ()) -> None:
        """Call once the matrices are read: their labels and units go by the files' positions."""
        if not any(self.locations) and any("east" in own for own in self.details):
            return
        for site, (register, site_id) in enumerate(self.sites):
            own, given = self.details[site], self.locations[site]
            key = register.pin_key(site_id, own)
            moved = pinned_at(ask.answers, key)
            self.locations[site] = moved or given
            self.pins.append(
                Pin(
                    keys=(key,),
                    label=str(own.get("name") or self.label(site)),
                    address=str(own.get("address", "")),
                    is_depot=register is self.suppliers,
                    at=moved or given,
                    given=given,
                    is_moved=bool(moved),
                    sets_travel=site not in in_matrices,
                )
            )
        if names := [pin.label for pin in self.pins if pin.is_moved]:
            message = tr(
                "Placed by your own pins, and not by the files: {names}.", names=some(names)
            )
            ask.log.note(Place(), message)

    def straight_lines(self) -> NDArray[np.float64]:
        """Km between all sites, on the globe or on a flat map; NaN where one has no position."""
        if any(self.locations):
            return straight_lines([point or Point(np.nan, np.nan) for point in self.locations])
        flat = np.array(
            [complex(d.get("east", np.nan), d.get("north", np.nan)) for d in self.details]
        )
        return np.abs(flat[:, None] - flat)

    @cached_property
    def needed(self) -> NDArray[np.bool_]:
        """The legs that some truck could drive: between a supplier's depot and its customers."""
        stops = [[depot] for depot in range(len(self.suppliers.ids))]
        for supplier, customer in {(line.supplier, line.customer) for line in self._lines}:
            stops[self._index[self.suppliers, supplier]].append(
                self._index[self.customers, customer]
            )
        needed = np.zeros((len(self), len(self)), dtype=bool)
        for sites in stops:
            needed[np.ix_(sites, sites)] = True
        np.fill_diagonal(needed, False)
        return needed
