"""A change of the planner's own choosing."""

from collections.abc import Callable

import streamlit as st

from msvrp.advice.changes import (
    USUAL_MINUTES_EARLIER,
    Change,
    EarlierOpening,
    MoreDocks,
    MoreTrucks,
    opening,
)
from msvrp.language import marked, tr
from msvrp.model.network import Customer, Network
from msvrp.model.units import weight
from msvrp_dashboard.what_if.state import WhatIf
from msvrp_dashboard.workspace import Result

_MOST_MINUTES_EARLIER = 720


def show(state: WhatIf, result: Result) -> None:
    kind = st.radio(tr("What would change"), list(_KINDS), format_func=tr, key="own kind")
    change = _KINDS[kind](result.comparison.network)
    st.button(
        tr("Try it"),
        key="try own",
        type="primary",
        on_click=state.start_trying,
        args=(result, [change]),
        disabled=change is None,
    )


def _customer(network: Network, suits: Callable[[Customer], bool], key: str) -> str | None:
    served = {order.customer for order in network.orders}
    choices = [each for each in network.customers if each.id in served and suits(each)]
    if not choices:
        return None
    labels = _told_apart({each.id: each.label for each in choices})
    return st.selectbox(tr("Customer"), list(labels), format_func=labels.__getitem__, key=key)


def _told_apart(labels: dict[str, str]) -> dict[str, str]:
    """A list takes two options with the same words for one."""
    if len(set(labels.values())) == len(labels):
        return labels
    return {key: f"{label} ({key})" for key, label in labels.items()}


def _dock(network: Network) -> Change | None:
    customer = _customer(network, lambda _: True, "own dock")
    return None if customer is None else MoreDocks(customer)


def _opening(network: Network) -> Change | None:
    customer = _customer(network, lambda each: opening(each) > 0, "own opening")
    if customer is None:
        st.caption(tr("No customer has an opening time."))
        return None
    minutes = st.number_input(
        tr("Earlier by (min)"),
        1,
        _MOST_MINUTES_EARLIER,
        int(USUAL_MINUTES_EARLIER),
        15,
        key="own minutes",
    )
    return EarlierOpening(customer, minutes)


def _truck(network: Network) -> Change | None:
    kinds = [kind for kind in network.truck_types if kind.count is not None]
    if not kinds:
        st.caption(tr("Every supplier already has as many trucks as it needs."))
        return None
    names = (
        f"{network.supplier(kind.supplier).label}: {kind.name or weight(network, kind.capacity)}"
        for kind in kinds
    )
    labels = _told_apart({str(number): name for number, name in enumerate(names, 1)})
    number = st.selectbox(
        tr("Supplier and kind of truck"),
        list(labels),
        format_func=labels.__getitem__,
        key="own truck",
    )
    return MoreTrucks(kinds[int(number) - 1])


_KINDS = {
    marked("One more dock at a customer"): _dock,
    marked("A customer opens earlier"): _opening,
    marked("One more truck for a supplier"): _truck,
}
