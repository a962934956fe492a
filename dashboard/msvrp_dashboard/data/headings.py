"""How the editable tables' columns are headed and drawn. Their titles are keys, so stay English."""

from collections.abc import Sequence
from typing import Any

from streamlit import column_config, context

from msvrp.language import joined, tr, tr_as
from msvrp.model.network import Network
from msvrp.model.units import MONEY_DECIMALS, with_unit
from msvrp_dashboard.edits import listings, trucks
from msvrp_dashboard.edits.columns import AMOUNT, Column

_NAMING = trucks.SUPPLIER, trucks.KIND, listings.CUSTOMER, listings.ORDER_NUMBER, listings.PRODUCT
_WIDTHS = {"trips": 76, "load_minutes": 96, "max_km": 100, "break_minutes": 82, "no_driving": 170}
"""In pixels, so that all of a truck's rules fit on a laptop's screen."""


def of(columns: Sequence[Column], network: Network, naming: str = "") -> dict[str, Any]:
    """For these columns, and for those that say which row is which. `naming` says it best."""
    pinned = naming if is_phone() else ""
    load = with_unit(tr(listings.LOAD), network.load_unit)
    return {
        **{title: column_config.TextColumn(tr(title), pinned=title == pinned) for title in _NAMING},
        listings.LOAD: column_config.TextColumn(load, alignment="right"),
        **{column.title: _drawn(column, column.heading(network)) for column in columns},
    }


def is_phone() -> bool:
    """There a table scrolls sideways, so a column is pinned. Elsewhere that would only fade it."""
    return "Mobi" in context.headers.get("User-Agent", "")


def _drawn(column: Column, heading: str) -> Any:
    if column.form is not AMOUNT:
        advice = joined(column.meaning and tr(column.meaning), column.advice)
        return column_config.TextColumn(heading, help=advice, width=_WIDTHS.get(column.field))
    if column.field == "count":
        return column_config.NumberColumn(tr_as("label", "Trucks"), min_value=0, step=1)
    style = f"%,.{MONEY_DECIMALS}f" if column.unit == "currency" else "localized"
    return column_config.NumberColumn(heading, min_value=0, format=style)
