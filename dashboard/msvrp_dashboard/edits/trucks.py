"""Trucks: one set of rows, of which two tables show some columns each."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from msvrp.language import marked, tr
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.model.network import Network
from msvrp.model.trucks import TruckType
from msvrp.tables.build.fleets import merged, truck_type
from msvrp.tables.build.periods import daily
from msvrp.tables.build.windows import in_shift, working_span
from msvrp.tables.defaults import Assumptions, Defaults
from msvrp_dashboard.edits.columns import (
    AMOUNT,
    CLOCK,
    COUNT,
    KILOMETRES,
    MINUTES,
    NAMES,
    SPANS,
    CellReader,
    Cells,
    Column,
    filled,
    frame_of,
    shown,
)

Fleets = Mapping[str, tuple[Cells, ...]]
"""By supplier, the rows that replace its trucks as read."""

FLEET, TRUCKS = marked("Fleet and costs"), marked("Trucks")
SUPPLIER, KIND = marked("Supplier"), marked("Kind of truck")

COSTS = (
    Column(marked("Trucks"), "count", AMOUNT, "2"),
    Column(marked("Capacity"), "capacity", AMOUNT, "1000", unit="load_unit"),
    Column(marked("Volume"), "volume", AMOUNT, "8", math.inf, unit="volume_unit"),
    Column(marked("Cost per km"), "cost_per_km", AMOUNT, "3", unit="currency"),
    Column(marked("Cost per minute"), "cost_per_minute", AMOUNT, "3", unit="currency"),
    Column(marked("Fixed cost"), "fixed_cost", AMOUNT, "300", unit="currency"),
    Column(marked("Shift starts"), "start", CLOCK, "08:30"),
    Column(marked("Shift ends"), "end", CLOCK, "17:30", math.inf),
)
_BREAK = Column(
    marked("Break"),
    "break_minutes",
    MINUTES,
    marked("45 min"),
    0,
    marked("The crew's one paid break."),
)
_BREAK_STARTS = Column(
    marked("Break starts"), "break", SPANS, "11:00-13:30", (), marked("Between these times.")
)
NO_DRIVING = Column(
    marked("No driving"),
    "no_driving",
    SPANS,
    "06:00-09:00; 16:00-20:00",
    (),
    marked("It may still load or unload."),
)
RULES = (
    Column(
        marked("Trips"), "trips", COUNT, "2", 1, marked("The most that it makes. Blank is one.")
    ),
    Column(
        marked("Loading"),
        "load_minutes",
        MINUTES,
        marked("20 min"),
        0,
        marked("At the depot, before each trip."),
    ),
    Column(
        marked("Features"),
        "features",
        NAMES,
        marked("chilled; tail lift"),
        (),
        marked("What orders may need."),
    ),
    Column(
        marked("Longest duty"),
        "max_minutes",
        MINUTES,
        marked("10 h"),
        math.inf,
        marked("Paid time in all."),
    ),
    Column(
        marked("Most km"), "max_km", KILOMETRES, "180", math.inf, marked("All its trips together.")
    ),
    _BREAK,
    _BREAK_STARTS,
    NO_DRIVING,
)


def supplier_choices(network: Network) -> dict[str, str]:
    """Ids, by how they are shown."""
    return {f"{s.name} ({s.id})" if s.name else s.id: s.id for s in network.suppliers}


def _rows_as_read(network: Network) -> dict[str, tuple[Cells, ...]]:
    rows: dict[str, list[Cells]] = {supplier: [] for supplier in network.depot_of}
    for kind in network.truck_types:
        starts = ((kind.break_from, kind.break_to),) if kind.break_minutes else ()
        cells = shown(COSTS + RULES, {**vars(kind), "break": starts})
        rows[kind.supplier].append(filled({KIND: kind.name, **cells}, ()))
    return {supplier: tuple(own) for supplier, own in rows.items()}


def rows(as_read: Network, fleets: Fleets) -> list[Cells]:
    present = _rows_as_read(as_read) | dict(fleets)
    return [
        {SUPPLIER: label, **cells}
        for label, supplier in supplier_choices(as_read).items()
        for cells in present[supplier]
    ]


def frame(as_read: Network, fleets: Fleets) -> pd.DataFrame:
    return frame_of(rows(as_read, fleets), (SUPPLIER, KIND), COSTS + RULES)


def labels(rows: Sequence[Cells]) -> list[str]:
    """What tells each row from the others, in a message or a list."""
    names = [", ".join(str(row[t]) for t in (SUPPLIER, KIND) if t in row) for row in rows]
    total, seen, found = Counter(names), Counter[str](), []
    for name in names:
        seen[name] += 1
        numbered = tr("{name}, its row {number}", name=name, number=seen[name])
        found.append(numbered if total[name] > 1 else name)
    return found


def taken(edited: Sequence[Mapping[str, Any]], as_read: Network, fleets: Fleets) -> Fleets:
    """Keep the fleets that differ from those read, and those of another day's suppliers."""
    ids, original = supplier_choices(as_read), _rows_as_read(as_read)
    found: dict[str, tuple[Cells, ...]] = dict.fromkeys(original, ())
    for cells in (filled(row, COSTS + RULES) for row in edited):
        if SUPPLIER in cells:
            found[ids[str(cells.pop(SUPPLIER))]] += (cells,)
    return {s: own for s, own in {**fleets, **found}.items() if own != original.get(s)}


def truck_types(
    as_read: Network, fleets: Fleets, defaults: Defaults, reader: CellReader
) -> tuple[TruckType, ...]:
    kinds: list[TruckType] = []
    for label, supplier in supplier_choices(as_read).items():
        if supplier not in fleets:
            kinds += (kind for kind in as_read.truck_types if kind.supplier == supplier)
            continue
        counted = []
        names = labels([{SUPPLIER: label, **cells} for cells in fleets[supplier]])
        for name, cells in zip(names, fleets[supplier], strict=True):
            given = reader.read(FLEET, name, COSTS, cells) or {}
            kind = truck_type(supplier, given, Assumptions(defaults))
            rules = _rules(kind, name, cells, reader)
            named = replace(kind, name=str(cells.get(KIND, "")), **rules)
            counted.append((named, given.get("count", math.inf)))
        kinds += merged(counted)
    return tuple(kinds)


def _rules(kind: TruckType, row: str, cells: Cells, reader: CellReader) -> dict[str, Any]:
    """Times are put on the day of the truck's shift."""
    given = reader.read(TRUCKS, row, RULES, cells)
    if given is None:
        return {}
    if (None, None) in given["no_driving"]:
        remedy = tr("Write it like {example}, or leave it blank.", example=NO_DRIVING.example)
        reader.refuse(TRUCKS, row, tr("No driving would keep it at home all day."), remedy)
    given["no_driving"] = daily(given["no_driving"], *working_span([kind]))
    match given["break_minutes"], given.pop("break"):
        case 0, ():
            pass
        case 0, _:
            reader.refuse(TRUCKS, row, tr("The break has no length. Fill in Break too."))
        case _, [(first, last)] if _is_break_time(first, last):
            start = given["break_from"] = in_shift(first, [kind])
            given["break_to"] = start + (last - first) % MINUTES_PER_DAY
        case _:
            remedy = tr("Write Break starts like {example}.", example=_BREAK_STARTS.example)
            reader.refuse(TRUCKS, row, tr("The break needs two times to start between."), remedy)
    return given


def _is_break_time(first: float | None, last: float | None) -> bool:
    """`23:00-01:00` runs past midnight, while `13:00-09:00` is a slip."""
    return first is not None and last is not None and not 0 < first - last <= MINUTES_PER_DAY / 2
