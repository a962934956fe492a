"""Who the suppliers and the customers are: as their tables list them, and as orders name them."""

from collections import defaultdict
from typing import Any

from msvrp.language import joined, tr
from msvrp.model.network import Point
from msvrp.tables.build import pins
from msvrp.tables.build.records import Reader, Record
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.ids import Directory, suggestion
from msvrp.tables.problems import Place, some
from msvrp.tables.questions import Subject
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import term

_OF_ONE_PLACE = ("id", "address", "postcode", "lat", "lon", "east", "north")
_MAY_DIFFER = ("id", "contact", "phone", "postcode", "notes")


class Register:
    """The suppliers, or the customers.

    A listed row is read only once an order names it, so totals and footnotes do no harm.
    """

    def __init__(self, role: str, reader: Reader) -> None:
        self.role, self._reader = role, reader
        self.directory = Directory()
        self.first_named_at: dict[str, Place] = {}
        """The ids that orders name."""
        self._rows: dict[str, list[tuple[Table, int]]] = defaultdict(list)
        self._records: dict[str, list[Record]] = {}
        self._pinned: dict[str, Point | None] = {}
        self.sources: dict[str, tuple[Table, int]] = {}
        """For each site that orders name, the first row that does."""
        self.branches: dict[str, str] = {}
        """For each further address of a customer, the customer."""
        self._details: dict[str, dict[str, Any]] = defaultdict(dict)
        for table in reader.of_kind(f"{role}s") + reader.of_kind("sites"):
            for row in table.body:
                if site_id := table.site_in(row):
                    self.enlist(site_id, table, row)

    def enlist(self, site_id: str, table: Table, row: int) -> None:
        known = self.directory.find(site_id)
        if known and all(other is not table for other, _ in self._rows[known]):
            site_id = known  # a second table about the same site
        self.directory.add(site_id, table.text(row, "name"))
        self._rows[site_id].append((table, row))

    @property
    def ids(self) -> list[str]:
        """The ids that orders name, in the order of their table."""
        return [site_id for site_id in self.directory.ids if site_id in self.first_named_at]

    def listed_in(self, kind: str) -> list[str]:
        """The ids in tables of this kind, in order, without totals and footnotes."""
        return [
            site_id
            for site_id, rows in self._rows.items()
            for table, row in rows[:1]
            if table.kind == kind
            and (
                site_id in self.first_named_at
                or (len(table.grid.filled_columns(row)) > 1 and not vocabulary.is_total(site_id))
            )
        ]

    def is_listed(self, text: str) -> bool:
        return any(
            table.kind != "sites"
            for site_id in self.directory.matches(text)
            for table, _ in self._rows.get(site_id, ())
        )

    def name(self, text: str, place: Place) -> str:
        """Return the id that an order means by `text`, registering it if it is new."""
        matches = self.directory.matches(text)
        if len(matches) > 1:
            message = tr(
                'The {role} "{name}" could be any of {names}.',
                role=term(self.role),
                name=text,
                names=some(matches),
            )
            self._reader.log.error(place, message, tr("Write the id exactly as it is listed."))
        site_id = matches[0] if matches else text
        self.directory.add(site_id)
        self.first_named_at.setdefault(site_id, place)
        return site_id

    def add_details(self, site_id: str, details: dict[str, Any]) -> None:
        """Keep what an order line says of the site. Its own table has the last word."""
        self._details[site_id] = details | self._details[site_id]
        self.directory.add(site_id, details.get("name", ""))

    def details(self, site_id: str) -> dict[str, Any]:
        merged = dict(self._details[site_id])
        for record in self.records(site_id):
            merged.update(record.values)
        if parent := self.branches.get(site_id):  # it shares the hours, and not the place
            shared = self.details(parent).items()
            merged = {name: v for name, v in shared if name not in _OF_ONE_PLACE} | merged
        for key in (merged[name] for name in ("address", "postcode") if name in merged):
            # A list of places may go by address or postcode, and not by customer.
            place = None if "lat" in merged else self.directory.find(key)
            for record in self.records(place) if place else ():
                merged |= {n: v for n, v in record.values.items() if n in ("lat", "lon")}
        if "lat" not in merged and "address" in merged:
            merged |= self._reader.position_at(merged["address"])
        if self.role == "supplier" and "hours" in merged and "start" not in merged:
            merged |= {"opens": merged["hours"][0][0], "closes": merged["hours"][-1][1]}
            message = tr(
                'The depot "{name}" is taken to stay open between its periods.', name=site_id
            )
            self._reader.log.warn(
                Place(), message, tr("Give its crews a break, if they rest then.")
            )
        if self.role == "supplier" and merged.get("closes") != 0:  # a depot's hours are its shift
            hours = {"start": merged.get("opens"), "end": merged.get("closes")}
            merged = {name: at for name, at in hours.items() if at is not None} | merged
        return merged

    def name_of(self, site_id: str) -> str:
        listed = (table.text(row, "name") for table, row in self._rows.get(site_id, ()))
        return next(filter(None, listed), "") or str(self._details[site_id].get("name", ""))

    def rows(self, site_id: str) -> list[tuple[Table, int]]:
        """The rows that describe a site: those that list it, or else the first that names it."""
        return self._rows.get(site_id) or list(filter(None, [self.sources.get(site_id)]))

    def place(self, site_id: str, field: str = "id") -> Place:
        records = self.records(site_id)
        return records[0].place(field) if records else self.first_named_at[site_id]

    def records(self, site_id: str) -> list[Record]:
        if site_id not in self._records:
            records = [self._reader.record(*where) for where in self._rows.get(site_id, ())]
            self._records[site_id] = records
            self._check_agreement(site_id, records)
        return self._records[site_id]

    def _check_agreement(self, site_id: str, records: list[Record]) -> None:
        """Rows are sorted so that the one to believe comes last."""
        first_seen: dict[str, Record] = {}
        for record in list(records):
            for field, value in record.values.items():
                first = first_seen.setdefault(field, record)
                if first.values[field] != value and field not in _MAY_DIFFER:
                    is_first = self._believes_first(site_id, first, record, field)
                    records.sort(key=lambda each: (each is first) == is_first)
                    return

    def _believes_first(self, site_id: str, first: Record, second: Record, field: str) -> bool:
        clash = tr(
            'The {role} "{name}" is listed twice, and the two differ in "{field}". '
            "The other is at {place}.",
            role=term(self.role),
            name=site_id,
            field=vocabulary.label(field),
            place=first.place(field),
        )
        hint = tr("Several kinds of truck go in a trucks table.") if self.role == "supplier" else ""
        answer = self._reader.ask.choose(
            "listed-twice",
            Subject(second.place(field), second.table.grid.shape),
            joined(clash, hint, tr("Where rows disagree, which holds?")),
            {"first": tr("The first"), "last": tr("The last")},
        )
        return answer == "first"

    def location(self, site_id: str) -> Point | None:
        details, log = self.details(site_id), self._reader.log
        lat, lon = details.get("lat"), details.get("lon")
        if lat is None or lon is None or lat == lon == 0:
            return None
        if abs(lat) > 90:
            place = self.place(site_id, "lat")._replace(cell="")
            if abs(lon) > 90:
                log.warn(
                    place,
                    tr('"{name}" has a latitude of {lat:g}.', name=site_id, lat=lat),
                    tr("Correct its position."),
                )
                return None
            message = tr("Latitude and longitude are swapped: some latitudes pass 90.")
            log.warn(place, message, tr("They were read the other way round; check the map."))
            return Point(lon, lat)
        return Point(lat, lon)

    def pin_key(self, site_id: str, details: dict[str, Any]) -> str:
        """A branch's number, and a stop's in a list, may be another's tomorrow."""
        own_id = self.branches.get(site_id, site_id)
        is_located = "address" in details or "lat" in details
        is_row_number = own_id.isdecimal() and is_located and not self.records(site_id)
        shape = self._reader.of_kind("orders")[0].grid.named_shape
        return pins.key_for(self.role, "" if is_row_number else own_id, details, shape)

    def pinned_location(self, site_id: str) -> Point | None:
        """Where the planner has put it, or else `location`."""
        if site_id not in self._pinned:
            key = self.pin_key(site_id, self.details(site_id))
            self._pinned[site_id] = pins.pinned_at(self._reader.ask.answers, key)
        return self._pinned[site_id] or self.location(site_id)

    def warn_of_unlisted(self, unreachable: set[str]) -> None:
        """Name those who order but are missing from their table, unless that is an error."""
        if not self._reader.of_kind(f"{self.role}s"):
            return
        spare = [site_id for site_id in self._rows if site_id not in self.first_named_at]
        # A slip in one line leaves the right id in use, but C12 is no slip for C1.
        spare += [site_id for site_id in self._rows if not any(map(str.isdigit, site_id))]
        known = self._rows.keys() | unreachable | self.branches.keys()
        unlisted = [site_id for site_id in self.first_named_at if site_id not in known]
        for site_id in unlisted[:60]:
            message = tr(
                '"{name}" is not in the {kind} table, so the settings apply to it.',
                name=site_id,
                kind=term(f"{self.role}s"),
            )
            self._reader.log.warn(
                self.first_named_at[site_id],
                joined(message, suggestion(site_id, spare)),
                tr("Add it there, or correct the id."),
            )
