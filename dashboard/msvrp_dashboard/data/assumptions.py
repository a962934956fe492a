"""Edit what applies where the tables are silent."""

import datetime
import math
from dataclasses import replace
from typing import Any

import streamlit as st

from msvrp.language import marked, tr
from msvrp.model.units import MONEY_DECIMALS, with_unit
from msvrp_dashboard import text
from msvrp_dashboard.workspace import Workspace

_AMOUNTS = {
    "capacity": (marked("Truck capacity"), "load_unit", 0.0, 1e9, 100.0),
    "cost_per_km": (marked("Cost per km"), "currency", 0.0, 1e9, 1.0),
    "cost_per_minute": (marked("Cost per minute"), "currency", 0.0, 1e9, 1.0),
    "fixed_cost": (marked("Fixed cost per truck"), "currency", 0.0, 1e9, 50.0),
    "unload_minutes": (marked("Unloading (min)"), "", 0.0, 1440.0, 5.0),
    "speed": (marked("Speed for estimates (km/h)"), "", 1.0, 200.0, 5.0),
    "detour": (marked("Road km per straight km"), "", 1.0, 10.0, 0.05),
}
"""Title, the field that names the unit, least, most and step."""


def show(workspace: Workspace) -> None:
    old = workspace.inputs.defaults
    st.caption(
        tr(
            "These fill only what the tables leave out. To override a table, edit "
            "the fleet or the table itself."
        )
    )
    cells = iter([cell for _ in range(3) for cell in st.columns(4)])

    def tied_to(name: str) -> dict[str, Any]:
        key = f"default {name} {workspace.revision}"
        return {"key": key, "on_change": _take, "args": (workspace, name, key)}

    next(cells).number_input(
        tr("Trucks per supplier"),
        0,
        value=old.trucks,
        placeholder=tr("As many as needed"),
        **tied_to("trucks"),
    )
    for name, (title, unit, least, most, step) in _AMOUNTS.items():
        named = getattr(workspace.inputs.network or old, unit) if unit else ""
        label, value = text.literal(with_unit(tr(title), named)), float(getattr(old, name))
        style = f"%.{MONEY_DECIMALS}f" if unit == "currency" else "%g"
        next(cells).number_input(label, least, most, value, step, style, **tied_to(name))
    next(cells).number_input(tr("Docks per customer"), 1, value=old.docks, **tied_to("docks"))
    for name, label in (("start", tr("Shift starts")), ("end", tr("Shift ends"))):
        minutes = getattr(old, name)
        time = datetime.time(*divmod(int(minutes), 60)) if minutes < math.inf else None
        next(cells).time_input(label, time, **tied_to(name))


def _take(workspace: Workspace, name: str, key: str) -> None:
    inputs, value = workspace.inputs, st.session_state[key]
    if isinstance(value, datetime.time):
        value = 60.0 * value.hour + value.minute
    elif value is None and name != "trucks":
        value = math.inf if name == "end" else getattr(inputs.defaults, name)
    workspace.edit_inputs(replace(inputs, defaults=replace(inputs.defaults, **{name: value})))
