"""Columns that may bear on the plan are asked about. The rest get one line between them."""

from itertools import pairwise
from statistics import median

from msvrp.language import tr
from msvrp.tables.cells import dates, values, vocabulary
from msvrp.tables.problems import Log, some
from msvrp.tables.questions import Interview, Subject
from msvrp.tables.recognise import contents, headers
from msvrp.tables.recognise.blocks import TRAVEL_KINDS
from msvrp.tables.recognise.table import Column, Table
from msvrp.tables.wording import term, unit_name

_MOST_LIKELY_DOCKS = 4
_LONGEST_EXPORT_DAYS = 31


def settle(tables: list[Table], ask: Interview) -> list[Table]:
    has_matrix = any(table.kind in TRAVEL_KINDS for table in tables)
    settled = []
    for table in tables:
        if table.kind == "orders" and table.columns:
            table = _with_time(_with_day(table, ask), ask)
        if table.columns:
            table = _with_flat_map(
                _with_unloading_unit(_with_docks(table, ask), ask), has_matrix, ask
            )
        settled.append(table)
    return settled


def _is_told(table: Table, column: Column) -> bool:
    return column.index in table.correction.fields or column.index in table.correction.units


def _with_day(table: Table, ask: Interview) -> Table:
    """Several days in a column that does not say what they are could be a week of deliveries."""
    present = table.by_field.get("date")
    if table.day or (present and _is_told(table, present)):
        return table
    dated = [
        column
        for column in table.spare
        if contents.are_dates(table.sample(column))
        or (column.meaning.unknown and contents.are_weekdays(table.sample(column)))
    ]
    if present:
        fit = headers.misfit_of("orders", "date", present.header)
        rivals = [c for c in dated if fit and headers.misfit_of("orders", "date", c.header) == fit]
        columns = [
            present,
            *(c for c in rivals if table.cells(c.index) != table.cells(present.index)),
        ]
        if len(columns) == 1:
            return table
    else:
        timed = [table.by_field[name] for name in ("opens", "closes", "window") if table.has(name)]
        if any(contents.are_dates(table.sample(column)) for column in timed):
            return table
        columns = [*dated, *filter(None, [table.by_field.get("ordered_on")])]
        columns = [c for c in columns if not _is_told(table, c) and _could_be_deliveries(table, c)]
        columns = columns or _batches(table)
        if not columns:
            return table
    # Goods are delivered after they are ordered.
    columns.sort(key=lambda column: max(_days_in(table, column), default=0), reverse=not present)
    columns.sort(key=lambda c: (c.meaning.has("created", "order"), -len(table.sample(c))))
    by_name = {column.header: column for column in columns}
    choices = {name: name for name in by_name} | {"none": tr("None: deliver all lines on one day")}
    is_past = columns[0].meaning.has("created", "order")
    answer = ask.choose(
        "day-column",
        table.grid.subject(table.header_row, columns[0].index),
        tr("The lines may be for several days. Which column gives the day of delivery?"),
        choices,
        likeliest="none" if is_past else "",
    )
    if answer in by_name:
        return table.with_fields({by_name[answer].index: "date"})
    return table.with_fields({present.index: ""}) if present else table


def _batches(table: Table) -> list[Column]:
    """Columns that cut a list of stops into runs, in each of which the customers come again."""
    sites = [table.site_in(row) for row in table.body]
    if table.has("order", "product", "supplier") or len(set(sites)) > 0.8 * len(sites):
        return []
    found = []
    for column in table.spare:
        cells = table.cells(column.index)
        runs = sum(before != cell for before, cell in pairwise(cells)) + 1
        is_once_each = len(set(zip(cells, sites, strict=True))) > 0.97 * len(sites)
        if 1 < runs == len(set(cells)) <= len(cells) / 3 and is_once_each:
            found.append(column)
    return found


def _days_in(table: Table, column: Column) -> list[int]:
    """The different dates, as day numbers, each read so as to lie closest together."""
    written = [each for cell in set(table.cells(column.index)) if (each := dates.date_of(cell))]
    ways = (
        sorted(
            {date.toordinal() for each in written if (date := each.day_first or each.month_first)}
        ),
        sorted(
            {date.toordinal() for each in written if (date := each.month_first or each.day_first)}
        ),
    )
    return min(ways, key=lambda days: days[-1] - days[0] if days else 0)


def _could_be_deliveries(table: Table, column: Column) -> bool:
    """Not so dates of the past, or those strewn over months, as best-before dates are."""
    days = _days_in(table, column)
    if not days:
        return len(set(table.sample(column))) > 1
    is_strewn = days[-1] - days[0] > _LONGEST_EXPORT_DAYS and len(days) > len(table.body) / 2
    return len(days) > 1 and not is_strewn and not column.meaning.has("past")


def _with_time(table: Table, ask: Interview) -> Table:
    """One time of day for each line may be a deadline, an opening time, or neither."""
    if table.has("opens", "closes", "window"):
        return table
    for column in table.spare:
        meaning, cells = column.meaning, table.sample(column)
        is_other = meaning.has("past", "created", "order", "pickup", "travel", "dispatch", "date")
        is_timed = contents.look_timed(cells) and not contents.are_dates(cells)
        if (
            is_timed
            and not is_other
            and (meaning.has("time", "delivery", "window") or not meaning.words)
        ):
            choices = {"closes": tr("The latest time"), "opens": tr("The earliest time")}
            choices = choices if contents.are_clocks(cells) else {"window": tr("Yes")}
            choices["none"] = tr("No")
            text = tr('Is "{header}" a limit on when to deliver?', header=column.header)
            subject = table.grid.subject(table.header_row, column.index)
            likeliest = "" if meaning.has("delivery", "window") or "window" in choices else "none"
            answer = ask.choose("time", subject, text, choices, likeliest=likeliest)
            return table if answer == "none" else table.with_fields({column.index: answer})
    return table


def _with_docks(table: Table, ask: Interview) -> Table:
    """`Dock #` says which dock, not how many."""
    column = table.by_field.get("docks")
    if column is None or _is_told(table, column):
        return table
    words = vocabulary.words_of(column.header.replace("#", " number"))
    is_singular = words[0] == "dock" and "count" not in words
    numbers = [
        contents.number_in(cell) for cell in table.sample(column) if not values.is_blank(cell)
    ]
    is_odd = any(number is None or number > _MOST_LIKELY_DOCKS for number in numbers)
    if not (is_singular and (words[-1] == "number" or is_odd)):
        return table
    answer = ask.choose(
        "docks",
        table.grid.subject(table.header_row, column.index),
        tr(
            'Does "{header}" say which dock to use, or how many docks there are?',
            header=column.header,
        ),
        {"which": tr("Which dock to use"), "count": tr("How many trucks can unload at once")},
        assume=words[-1] == "number",
    )
    return table if answer == "count" else table.with_fields({column.index: ""})


def _with_unloading_unit(table: Table, ask: Interview) -> Table:
    column = table.by_field.get("unload_minutes")
    if column is None or column.unit:
        return table
    numbers = [number for cell in table.sample(column) if (number := contents.number_in(cell))]
    if not numbers or 1 <= (typical := median(numbers)) <= 240:
        return table
    units = ["hours" if typical < 1 else "seconds", "minutes"]
    text = tr(
        '"{header}" is typically {typical:,g}. In which unit?',
        header=column.header,
        typical=typical,
    )
    subject = table.grid.subject(table.header_row, column.index)
    return table.with_unit(
        column, ask.choose("unloading-unit", subject, text, {u: unit_name(u) for u in units})
    )


def _with_flat_map(table: Table, has_matrix: bool, ask: Interview) -> Table:
    """X and Y that span a continent are more likely on a flat map than in degrees."""
    pair = [
        table.by_field.get(name)
        for name in (("east", "north") if table.has("east") else ("lon", "lat"))
    ]
    axes = [
        c for c in pair if c and c.meaning.has("x", "y") and not _is_told(table, c) and not c.unit
    ]
    if len(axes) < 2:
        return table
    is_flat = table.has("east")
    numbers = [
        [
            abs(n)
            for cell in table.sample(c)
            if (n := contents.number_in(str(cell).lstrip("-"))) is not None
        ]
        for c in axes
    ]
    if not all(numbers):
        return table
    is_whole = all(number.is_integer() for own in numbers for number in own)
    width = max(max(own) - min(own) for own in numbers)
    if not (is_flat or (width > 20 and (is_whole or min(map(min, numbers)) < width / 2))):
        return table
    units = ["metres", "km"] if width > 2000 else ["km", "metres"]
    choices = {unit: tr("{unit} on a flat map", unit=unit_name(unit)) for unit in (*units, "miles")}
    choices |= {} if is_flat else {"degrees": tr("Longitude and latitude")}
    answer = units[0]
    if not has_matrix:  # which makes the unit of no account
        x, y = (axis.header for axis in axes)
        text = tr('What do "{x}" and "{y}" measure?', x=x, y=y)
        answer = ask.choose(
            "map-unit",
            Subject(table.grid.place(table.header_row, axes[0].index), table.grid.shape),
            text,
            choices,
        )
    if answer == "degrees":
        return table
    table = table.with_fields({axes[0].index: "east", axes[1].index: "north"})
    return table.with_unit(axes[0], answer).with_unit(axes[1], answer)


def report_columns(table: Table, log: Log) -> None:
    for field in map(term, table.missing):
        names = some(table.columns, 8, worded=lambda column: f'"{column.header}"')
        log.error(
            table.grid.place(table.header_row),
            tr(
                "The {kind} table has no {field} column; its headers are {names}.",
                kind=term(table.kind),
                field=field,
                names=names,
            ),
            tr(
                'Add a column headed "{field}", or say which column it is in the dashboard.',
                field=field,
            ),
        )
    if (column := table.by_field.get("closes")) and vocabulary.squash(column.header) == "lat":
        message = tr(
            '"{header}" holds times, so it was read as the latest arrival.', header=column.header
        )
        place = table.grid.place(table.header_row, column.index)
        log.warn(place, message, tr("If it is latitude, add a longitude column."))
    unused = [column for column in table.spare if not vocabulary.is_index_header(column.header)]
    if unused and table.kind != "routes":
        names = some([f'"{" ".join(column.header.split())}"' for column in unused], 12)
        log.warn(
            table.grid.place(table.header_row, unused[0].index),
            tr("The column {names} was not used.", names=names)
            if len(unused) == 1
            else tr("The columns {names} were not used.", names=names),
            tr("If one matters, rename it as in the template, or say what it is in the dashboard."),
        )
