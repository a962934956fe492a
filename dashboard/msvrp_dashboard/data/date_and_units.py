"""Ask for the date, currency and units that the files do not give, and for no others."""

import datetime

import streamlit as st

from msvrp.language import marked, tr
from msvrp.model.network import Network
from msvrp.model.units import unit_name
from msvrp_dashboard.edits import labels
from msvrp_dashboard.workspace import Workspace

_FIELDS = {
    "currency": (marked("Currency"), "THB"),
    "load_unit": (marked("Unit of load"), "kg"),
    "volume_unit": (marked("Unit of volume"), "m³"),
}


def show(workspace: Workspace, network: Network) -> None:
    inputs = workspace.inputs
    units, has_date = labels.open_units(inputs, network), labels.is_date_open(inputs, network)
    if not inputs.files or not (units or has_date):
        return
    title = tr("Date and units") if units and has_date else tr("Units") if units else tr("Date")
    key = f"date and units {workspace.revision}"
    with (
        st.popover(title, icon=":material/edit_calendar:", type="tertiary", key=key),
        st.form(f"{key} form", border=False, width=280),
    ):
        st.caption(
            tr("Your files do not give these. They label figures and sheets, and convert nothing.")
        )
        date = _date(network, f"{key} date") if has_date else network.date
        typed = {name: _unit(name, getattr(inputs.defaults, name), key) for name in units}
        if any(getattr(inputs.defaults, name) and not getattr(network, name) for name in units):
            st.caption(tr("The files mix several units, so none is shown."))
        if st.form_submit_button(tr("Apply"), type="primary"):
            dated = inputs if date == network.date else labels.with_date(inputs, network, date)
            workspace.replace_inputs(labels.with_units(dated, typed))
            st.rerun()


def _date(network: Network, key: str) -> datetime.date | None:
    # Only a field whose default is empty can be emptied again.
    st.session_state.setdefault(key, network.date)
    return st.date_input(
        tr("Date of delivery (day/month/year)"), None, key=key, format="DD/MM/YYYY"
    )


def _unit(name: str, present: str, key: str) -> str:
    label, example = _FIELDS[name]
    hint = tr("such as {example}", example=unit_name(example))
    return st.text_input(tr(label), present, max_chars=12, key=f"{key} {name}", placeholder=hint)
