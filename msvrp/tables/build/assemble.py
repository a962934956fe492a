"""Join one firm's tables into a network."""

from collections import Counter

from msvrp.language import tr
from msvrp.model.network import Network
from msvrp.tables import limits
from msvrp.tables.build import plausibility
from msvrp.tables.build.builder import Builder
from msvrp.tables.build.orders import selection
from msvrp.tables.build.orders.days import Calendar, Days, on_day
from msvrp.tables.build.orders.depots import Depots
from msvrp.tables.build.orders.lines import read_lines
from msvrp.tables.build.orders.rows import OrderRow, order_rows
from msvrp.tables.build.records import Reader, check_for_overflow
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.sites import Register
from msvrp.tables.build.travel.roads import read_roads
from msvrp.tables.cells import dates
from msvrp.tables.defaults import Assumptions
from msvrp.tables.problems import Place, refusal
from msvrp.tables.questions import DAY


class Assembly:
    """Made in two steps, since the day is picked for all firms together."""

    def __init__(self, reader: Reader, firm: str) -> None:
        self.reader = reader
        for table in (table for table in reader.tables if table.columns):
            check_for_overflow(table, table.header_row, table.body, reader.log)
        self._suppliers, self._customers = (
            Register("supplier", reader),
            Register("customer", reader),
        )
        self._depots = Depots(reader, self._suppliers, self._customers, firm)
        rows = order_rows(reader, self._suppliers, self._customers, self._depots.rows)
        self._depots.rule_out({row.customer for row in rows})
        self._rows = selection.by_status(rows, reader.ask)
        if reader.ask.told(DAY) is None:  # else hidden lines of other days are of no account
            self._rows = selection.by_visibility(self._rows, reader.ask)
        self._calendars = {table: Calendar(table, reader) for table in reader.of_kind("orders")}
        self._days: list[Days] = []
        for table, own in selection.by_table(self._rows).items():
            self._days += self._calendars[table].days_of(own)

    @property
    def days(self) -> Counter[dates.Day]:
        """How many lines each day has."""
        due = (own for row, own in zip(self._rows, self._days, strict=True) if row.has_load)
        return Counter(day for own in due for day in own)

    def network(self, day: dates.Day | None, assumptions: Assumptions) -> Network | None:
        """Go on past errors as far as possible, so that all are found. Returns None if any were,
        or if the firm has no orders that day."""
        reader, suppliers, customers = self.reader, self._suppliers, self._customers
        rows = selection.by_visibility(on_day(self._rows, self._days, day, reader.ask), reader.ask)
        rows = selection.without_copies(rows, reader.ask)
        check_size(len({(row.supplier, row.customer) for row in rows}), 0, rows)
        lines = read_lines(rows, reader, suppliers, customers, self._depots)
        if not lines:
            return None
        roster = Roster(suppliers, customers, lines)
        check_size(0, len(roster), rows)
        roads = read_roads(roster, reader, assumptions.defaults)
        reader.pins = roster.pins
        plausibility.check_positions(roster, reader.log)
        for register in (suppliers, customers):
            register.warn_of_unlisted(roster.absent)
        builder = Builder(roster, lines, reader, assumptions, day)
        for line in lines:
            if "opens" in line.values and self._calendars[line.row.table].spans_days(line.row):
                del line.values["opens"]
            builder.add(line)
        if roads is None or reader.log.has_faults:
            return None
        network = builder.network(roads)
        check_size(len(network.orders), 0, rows)
        return network


def check_size(orders: int, sites: int, rows: list[OrderRow]) -> None:
    place = rows[0].table.grid.place() if rows else Place()
    if orders > limits.ORDERS:
        message = tr("There are more than {limit:,} orders.", limit=limits.ORDERS)
        raise refusal(place, message, tr("Plan one day or one area at a time."))
    if sites > limits.SITES:
        message = tr(
            "The orders name {count:,} sites; the limit is {limit:,}.",
            count=sites,
            limit=limits.SITES,
        )
        raise refusal(place, message, tr("Plan one area at a time."))
