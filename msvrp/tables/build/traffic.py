"""Read how much longer driving takes at each hour of the day."""

from itertools import pairwise

from msvrp.language import marked, tr
from msvrp.model.clock import Period, clock_time
from msvrp.model.network import LEAST_TRAFFIC, MOST_TRAFFIC, Traffic
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.periods import daily
from msvrp.tables.build.records import Reader, Record
from msvrp.tables.build.windows import Window
from msvrp.tables.recognise.table import Table

_LACKING = {
    "from_time": marked("This row of traffic has no time to start from."),
    "factor": marked("This row of traffic has no factor."),
}


def read_traffic(reader: Reader, working: Window) -> tuple[Traffic, ...]:
    """A row holds until its own end, if it gives one, and else until the next row begins."""
    rows = [
        record
        for table in reader.of_kind("traffic")
        for row in table.body
        if not _is_footnote(table, row) and _is_whole(record := reader.record(table, row), reader)
    ]
    periods = sorted(
        ((period, row) for row in rows for period in _periods(row, reader, working)),
        key=lambda each: each[0],
    )
    for (first, above), (second, row) in pairwise(periods):
        is_clash = second.start < first.end or second.start == first.start
        if is_clash and (first, above.values["factor"]) != (second, row.values["factor"]):
            reader.log.error(
                row.place("from_time"),
                tr(
                    "The traffic at {time} is given twice; also at {place}.",
                    time=clock_time(second.start),
                    place=above.place("from_time"),
                ),
                tr("Keep one row for each time of day."),
            )
    factors = {period.end: 1.0 for period, _ in periods if period.start < period.end}
    factors |= {period.start: row.values["factor"] for period, row in periods}
    return tuple(Traffic(*each) for each in sorted(factors.items()))


def _periods(row: Record, reader: Reader, working: Window) -> tuple[Period, ...]:
    start = float(from_midnight(row.values["from_time"], reader.clocks.shift_start))
    if "to_time" not in row.values:
        return (Period(start, start),)
    return daily(
        [(start, from_midnight(row.values["to_time"], reader.clocks.shift_start))], *working
    )


def _is_footnote(table: Table, row: int) -> bool:
    first, *others = table.grid.filled_columns(row)
    return not others and table.grid.text(row, first)[0] not in "0123456789+-"


def _is_whole(record: Record, reader: Reader) -> bool:
    given, log = record.values, reader.log
    if "factor" in given and not LEAST_TRAFFIC <= given["factor"] <= MOST_TRAFFIC:
        log.error(
            record.place("factor"),
            tr(
                "Driving would take {factor:g} times as long; "
                "a factor must lie between {least:g} and {most:g}.",
                factor=given["factor"],
                least=LEAST_TRAFFIC,
                most=MOST_TRAFFIC,
            ),
            tr("Write 1.5, or 150%, for half as long again."),
        )
        return False
    for field, message in _LACKING.items():
        if field not in given and not log.has_error_at(record.place(field)):
            log.error(record.place(field), tr(message), tr("Fill it in, or delete the row."))
    return "from_time" in given and "factor" in given
