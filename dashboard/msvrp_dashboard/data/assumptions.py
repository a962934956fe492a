"""Edit what applies where the tables are silent."""

import datetime
import math
from dataclasses import replace
from typing import Any

import streamlit as st

from msvrp_dashboard.workspace import Workspace

_AMOUNTS = {
    "capacity": ("Truck capacity", 0.0, 1e9, 100.0),
    "cost_per_km": ("Cost per km", 0.0, 1e9, 1.0),
    "cost_per_minute": ("Cost per minute", 0.0, 1e9, 1.0),
    "fixed_cost": ("Fixed cost per truck", 0.0, 1e9, 50.0),
    "unload_minutes": ("Unloading (min)", 0.0, 1440.0, 5.0),
    "speed": ("Speed for estimates (km/h)", 1.0, 200.0, 5.0),
    "detour": ("Road km per straight km", 1.0, 10.0, 0.05),
}


def show(workspace: Workspace) -> None:
    old = workspace.inputs.defaults
    st.caption(
        "These fill only what the tables leave out. To override a table, edit "
        "the fleet or the table itself."
    )
    cells = iter([cell for _ in range(3) for cell in st.columns(4)])

    def tied_to(name: str) -> dict[str, Any]:
        key = f"default {name} {workspace.revision}"
        return {"key": key, "on_change": _take, "args": (workspace, name, key)}

    next(cells).number_input(
        "Trucks per supplier",
        0,
        value=old.trucks,
        placeholder="As many as needed",
        **tied_to("trucks"),
    )
    for name, (label, least, most, step) in _AMOUNTS.items():
        value = float(getattr(old, name))
        next(cells).number_input(label, least, most, value, step, "%g", **tied_to(name))
    next(cells).number_input("Docks per customer", 1, value=old.docks, **tied_to("docks"))
    for name, label in (("start", "Shift starts"), ("end", "Shift ends")):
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
