"""Traffic by hour of day."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from msvrp.language import marked, tr
from msvrp.model.network import LEAST_TRAFFIC, MOST_TRAFFIC, Network, Traffic
from msvrp_dashboard.edits.columns import (
    CLOCK,
    FACTOR,
    CellReader,
    Cells,
    Column,
    filled,
    frame_of,
    shown,
)

Rows = tuple[Cells, ...] | None
"""None is the traffic as read."""

TRAFFIC = marked("Traffic")
COLUMNS = (
    Column(
        marked("From time"), "start", CLOCK, "07:00", None, marked("Until the next row's time.")
    ),
    Column(
        marked("Factor"),
        "factor",
        FACTOR,
        "1.8",
        None,
        marked("Driving takes so many times as long."),
    ),
)


def rows_of(traffic: Sequence[Traffic]) -> tuple[Cells, ...]:
    return tuple(shown(COLUMNS, each._asdict()) for each in traffic)


def frame(as_read: Network, rows: Rows) -> pd.DataFrame:
    return frame_of(rows_of(as_read.traffic) if rows is None else rows, (), COLUMNS)


def taken(edited: Sequence[Mapping[str, Any]], as_read: Network) -> Rows:
    rows = tuple(filter(None, (filled(row, COLUMNS) for row in edited)))
    return None if rows == rows_of(as_read.traffic) else rows


def traffic_in(rows: Sequence[Cells], reader: CellReader) -> tuple[Traffic, ...]:
    factors: dict[float, float] = {}
    for number, cells in enumerate(rows, 1):
        start, factor = (cells.get(column.title) for column in COLUMNS)
        row = tr("From {time}", time=start) if start else tr("Row {number}", number=number)
        if (given := reader.read(TRAFFIC, row, COLUMNS, cells)) is None:
            continue
        if len(given) < len(COLUMNS):
            reader.refuse(
                TRAFFIC, row, marked(tr("Fill in both the time and the factor, or delete the row."))
            )
        elif not LEAST_TRAFFIC <= given["factor"] <= MOST_TRAFFIC:
            fault = tr(
                "Factor is {factor}. It must be {least} to {most}; 2 is twice as long.",
                factor=factor,
                least=LEAST_TRAFFIC,
                most=MOST_TRAFFIC,
            )
            reader.refuse(TRAFFIC, row, fault)
        elif given["start"] in factors:
            reader.refuse(
                TRAFFIC, row, marked(tr("This time is listed twice. Delete one of the rows."))
            )
        else:
            factors[given["start"]] = given["factor"]
    return tuple(Traffic(*each) for each in sorted(factors.items()))
