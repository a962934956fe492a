"""Choose the columns that limit a truck, so that they measure what the orders do."""

from dataclasses import replace

from msvrp.language import tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.measures import (
    FLEET_KINDS,
    Measure,
    limit_for,
    measure_of,
    measures_in,
    without_measures,
)
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import unit_name


def settle(tables: list[Table], ask: Interview) -> list[Table]:
    orders = next((table for table in tables if table.kind == "orders"), None)
    products = [table for table in tables if table.kind == "products"]
    return [
        _with_limits(without_measures(table), orders, products, ask)
        if orders and table.kind in FLEET_KINDS and table.columns
        else table
        for table in tables
    ]


def _family_of(orders: Table, products: list[Table]) -> str:
    """What the orders' load measures; "" if they do not say."""
    if load := orders.by_field.get("quantity"):
        measure = measure_of(orders, load)
        return measure.family if measure else ""
    for family in ("weight", "volume"):
        if any(table.has(f"unit_{family}") for table in (orders, *products)):
            return family
    return vocabulary.unit_family(orders.unit)


def _with_limits(table: Table, orders: Table, products: list[Table], ask: Interview) -> Table:
    limits = [measure for measure in measures_in(table) if measure.family != "money"]
    if table.kind == "trucks" and table.missing and not limits:
        return _with_asked_capacity(table, ask)
    family = _family_of(orders, products)
    volume = limit_for(orders.by_field.get("volume"), limits) or _first(limits, "volume")
    others = [limit for limit in limits if limit is not volume]
    capacity = (
        limit_for(orders.by_field.get("quantity"), others)
        or (volume if family == "volume" else _first(others, family or "weight"))
        or _first(others, "")
        or next(iter(others), None)
    )
    has_volume = any(each.has("volume", "unit_volume") for each in (orders, *products))
    if volume and not (capacity or has_volume):
        if not family and vocabulary.squash(volume.column.header) != "volume":
            capacity = volume  # the orders do not say what they measure
        else:
            ask.log.warn(
                table.grid.place(table.header_row, volume.column.index),
                tr(
                    '"{header}" is a volume, '
                    "but the orders give only {measure}, so it limits nothing.",
                    header=volume.column.header,
                    measure=_family_name(family),
                ),
                tr("Add the trucks' capacity in the orders' measure, or the orders' volume."),
            )
    chosen = {"volume": volume, "capacity": capacity}
    return table.with_fields(
        {
            limit.column.index: field
            for field, limit in chosen.items()
            if limit and not table.has(field)
        }
    )


def _family_name(family: str) -> str:
    return tr("weight") if family == "weight" else unit_name(family) or tr("a quantity")


def _first(limits: list[Measure], family: str) -> Measure | None:
    return next((limit for limit in limits if limit.family == family), None)


def _with_asked_capacity(table: Table, ask: Interview) -> Table:
    columns = {c.header: c for c in table.spare if contents.are_numbers(table.sample(c))}
    unknown = [name for name, column in columns.items() if not column.meaning.words]
    answer = ask.choose(
        "capacity",
        table.grid.subject(table.header_row),
        tr("No header of the trucks table names a capacity. Which column gives it?"),
        {name: name for name in columns} | {"none": tr("None: use the capacity of the settings")},
        likeliest=next(iter(unknown), "none"),
    )
    if answer in columns:
        return table.with_fields({columns[answer].index: "capacity"})
    return replace(table, is_unmeasured=True)
