"""Read the rules of a truck's day: its trips, its limits, its break and its bans."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from msvrp.language import joined, tr
from msvrp.model.clock import MINUTES_PER_DAY, clock_time, duration
from msvrp.model.trucks import TruckType
from msvrp.tables.build.clocks import from_midnight
from msvrp.tables.build.periods import daily
from msvrp.tables.build.records import Reader, Record
from msvrp.tables.build.windows import in_shift, working_span
from msvrp.tables.recognise.day_fields import is_clean
from msvrp.tables.recognise.table import Table

_AS_GIVEN = ("load_minutes", "max_minutes", "max_km")
_BREAK_TIMES = ("break_from", "break_to", "break_end")


def with_duty(kind: TruckType, rows: list[Record], reader: Reader) -> TruckType:
    """`rows` are the supplier's and then the truck's, which inherits what it leaves blank."""
    given = {name: value for row in rows for name, value in row.values.items()}
    features: set[str] = set()
    for row in rows:
        features = set(row.values.get("features", features)) | set(row.values.get("ticked", ()))
        features -= set(row.values.get("unticked", ()))

    def source(*fields: str) -> Record:
        return next(row for row in reversed(rows) if not row.values.keys().isdisjoint(fields))

    kind = replace(
        kind,
        **{name: given[name] for name in _AS_GIVEN if name in given},
        trips=int(given.get("trips", 1)),
        features=tuple(sorted(features)),
        no_driving=daily(given.get("no_driving", ()), *working_span([kind])),
    )
    is_waived = given.get("break_minutes") == 0 or given.get("break_end") == 0 == given.get(
        "break_from"
    )
    if is_waived or given.keys().isdisjoint(("break_minutes", *_BREAK_TIMES)):
        return kind
    if "break_minutes" not in given and "break_end" not in given:
        # A supplier may give the hours, and leave it to each truck whether its crew rests.
        if (row := source(*_BREAK_TIMES)) is rows[-1]:
            _refuse(row, "break_from", tr("This break has no length."), "break_minutes", reader)
        return kind
    return _with_break(kind, given, source, reader)


def _with_break(
    kind: TruckType, given: Mapping[str, Any], source: Callable[..., Record], reader: Reader
) -> TruckType:
    """`12:00-13:00` is the break itself, or with a length beside it, the time that it lies in."""
    first, last, over = (
        in_shift(from_midnight(given[name], kind.start), [kind]) if name in given else None
        for name in _BREAK_TIMES
    )
    row = source("break_minutes", *_BREAK_TIMES)
    if first is None:
        _refuse(
            row, "break_minutes", tr("This break has no time to start from."), "break_from", reader
        )
        return kind
    minutes = given.get("break_minutes")
    last, over = (
        each + MINUTES_PER_DAY if each is not None and first - each > MINUTES_PER_DAY / 2 else each
        for each in (last, over)
    )
    if last is None and over is not None:
        minutes = minutes or max(0, over - first)
        last = over - minutes
    elif last is None and _is_appointed(source("break_from").table):
        last = first
    if last is None:
        _refuse(row, "break_from", tr("This break has no time to start by."), "break_to", reader)
    elif last < first or not minutes:
        field = "break_to" if "break_to" in given else "break_end"
        message = _does_not_fit(minutes, clock_time(first), clock_time(given[field]))
        reader.log.error(
            source(field).place(field), message, tr("Correct the times, or the break's length.")
        )
    else:
        return replace(kind, break_minutes=minutes, break_from=first, break_to=last)
    return kind


def _does_not_fit(minutes: float | None, first: str, last: str) -> str:
    if not minutes:
        return tr("A break does not fit between {first} and {last}.", first=first, last=last)
    length = duration(minutes)
    return tr(
        "A break of {length} does not fit between {first} and {last}.",
        length=length,
        first=first,
        last=last,
    )


def _is_appointed(table: Table) -> bool:
    """`Break start`, with only a length beside it, is the very time."""
    column = table.by_field.get("break_from")
    return bool(column and not is_clean(column.field, column.header) and not table.has("break_to"))


def _refuse(row: Record, beside: str, message: str, lacking: str, reader: Reader) -> None:
    place = row.place(lacking if row.table.has(lacking) else beside)
    if reader.log.has_error_at(place):
        return
    remedy = tr("Give break_minutes, and the break_from and break_to between which it starts.")
    column = row.table.by_field.get(beside)
    if column and not is_clean(beside, column.header) and not row.table.has(lacking):
        # Such a column may be kept for another purpose, and need not stop the plan.
        place = row.table.grid.place(row.table.header_row, column.index)
        reader.log.warn(place, joined(message, tr("None is planned.")), remedy)
    else:
        reader.log.error(place, message, remedy)
