"""Find the afternoon's hours, where they have columns of their own beside the morning's."""

from contextlib import suppress

from msvrp.language import tr
from msvrp.tables.cells import times
from msvrp.tables.cells.values import CellError
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.headers import misfit_of
from msvrp.tables.recognise.table import Column, Table

_SECOND = {"opens": "second_opens", "closes": "second_closes", "window": "second_window"}
_ROWS_COMPARED = 300


def with_second_period(table: Table, ask: Interview) -> Table:
    """Saturday's hours look the same, but overlap those of a weekday."""
    names = ["opens", "closes"] if table.has("opens") and table.has("closes") else ["window"]
    if table.kind not in ("orders", "customers", "sites") or table.has(*_SECOND.values()):
        return table
    first = [table.by_field[name] for name in names if table.has(name)]
    second = [column for each in first if (column := _twin_of(table, each))]
    if len(set(second)) < len(names) or not _lie_apart(table, first, second):
        return table
    headers, *closes = (f'"{column.header}"' for column in second)
    if closes:
        headers = tr("{first} and {second}", first=headers, second=closes[0])
    answer = ask.choose(
        "second-period",
        table.grid.subject(table.header_row, second[0].index),
        tr("May unloading also start in the period under {headers}?", headers=headers),
        {"yes": tr("Yes"), "none": tr("No")},
        assume=True,
    )
    fields = {column.index: _SECOND[name] for column, name in zip(second, names, strict=True)}
    return table.with_fields(fields) if answer == "yes" else table


def _twin_of(table: Table, first: Column) -> Column | None:
    for column in table.spare:
        meaning = column.meaning
        is_alike = misfit_of("orders", first.field, column.header) or not meaning.words
        if is_alike and contents.suits(first.field, table.sample(column)):
            return column
    return None


def _lie_apart(table: Table, first: list[Column], second: list[Column]) -> bool:
    def period(row: int, columns: list[Column]) -> times.Span:
        cells = [table.grid.cell(row, column.index) for column in columns]
        return times.span(cells[0]) if len(cells) == 1 else times.span("{}-{}".format(*cells))

    apart = []
    for row in table.body[:_ROWS_COMPARED]:
        with suppress(CellError):
            (opens, closes), (reopens, recloses) = period(row, first), period(row, second)
            if opens and closes and reopens and recloses:
                apart.append(closes <= reopens < recloses or reopens < recloses <= opens)
    return bool(apart) and sum(apart) >= 0.9 * len(apart)
