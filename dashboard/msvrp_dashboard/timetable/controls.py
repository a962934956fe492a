"""The timetable's filters, and the way to choose and clear by keyboard."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from msvrp.language import current, marked, tr
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.network import Site
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.kept import kept
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.timetable.rows import Choice, truck_label
from msvrp_dashboard.workspace import Workspace

_VIEWS = {"customer": marked("Customers"), "truck": marked("Trucks"), "depot": marked("Depots")}
_ORDERS = {True: marked("Most queueing first"), False: marked("As listed")}


def show(workspace: Workspace, comparison: Comparison) -> Choice:
    network, viewing = comparison.network, workspace.viewing
    views = [each for each in _VIEWS if each != "depot" or DayRule.LOADING in _rules(comparison)]
    viewing.row_per = viewing.row_per if viewing.row_per in views else views[0]
    viewing.suppliers = viewing.suppliers.intersection(network.depot_of)
    viewing.customers = viewing.customers.intersection(network.site_of)

    def field(name: str) -> dict[str, Any]:
        return _bound(name, getattr(viewing, name), lambda value: setattr(viewing, name, value))

    def filter_suppliers(chosen: list[str]) -> None:
        """One supplier alone is chosen too, so that the maps follow."""
        if len(chosen) == 1:
            workspace.selection = Selection(chosen[0])
        elif {workspace.selection.supplier} == viewing.suppliers:
            workspace.selection = Selection()
        viewing.suppliers = frozenset(chosen)

    def filter_customers(chosen: list[str]) -> None:
        viewing.customers = frozenset(chosen)

    with st.container(key="timetable-controls", horizontal=True, vertical_alignment="center"):
        names = {each: tr(_VIEWS[each]) for each in views}
        st.segmented_control(
            tr("One row per"),
            views,
            format_func=names.__getitem__,
            required=True,
            **field("row_per"),
        )
        _filter(
            tr("Suppliers"),
            tr("All suppliers"),
            network.suppliers,
            _bound("suppliers", sorted(viewing.suppliers), filter_suppliers),
        )
        _filter(
            tr("Customers"),
            tr("All customers"),
            network.customers,
            _bound("customers", sorted(viewing.customers), filter_customers),
        )
        orders = {each: tr(words) for each, words in _ORDERS.items()}
        st.selectbox(
            tr("Sort rows"), orders, format_func=orders.__getitem__, **field("most_queueing_first")
        )
        _picker(workspace, comparison)
    return Choice(
        viewing.row_per, viewing.suppliers, viewing.customers, viewing.most_queueing_first
    )


@kept
def _rules(comparison: Comparison) -> set[DayRule]:
    return set(rules_in(comparison.network))


def _bound(name: str, value: object, take: Callable[[Any], None]) -> dict[str, Any]:
    """The options of a widget that shows `value`, and gives a new one to `take`."""
    key = f"timetable-{name}-{current()}"
    st.session_state[key] = value
    return {
        "key": key,
        "on_change": lambda: take(st.session_state[key]),
        "label_visibility": "collapsed",
    }


def _filter(label: str, unfiltered: str, sites: Sequence[Site], bound: dict[str, Any]) -> None:
    names = _distinct_names(sites)
    st.multiselect(
        label, list(names), format_func=names.__getitem__, placeholder=unfiltered, **bound
    )


def _distinct_names(sites: Sequence[Site]) -> dict[str, str]:
    """A list knows its options by their words."""
    uses = Counter(site.label for site in sites)
    return {s.id: s.label if uses[s.label] == 1 else f"{s.label} ({s.id})" for s in sites}


def _picker(workspace: Workspace, comparison: Comparison) -> None:
    selection, options = workspace.selection, _options(comparison)
    if selection and selection not in options:
        options = {selection: name_of(comparison, selection)} | options
    by_words = {words: each for each, words in options.items()}

    def choose(words: str | None) -> None:
        workspace.selection = by_words.get(words or "", Selection())

    label = tr("Mark a truck, customer or supplier")
    bound = _bound("mark", options.get(selection), choose)
    st.selectbox(label, list(by_words), None, placeholder=label, **bound)
    st.button(tr("Clear mark"), key="unmark", on_click=choose, args=(None,), disabled=not selection)


@kept
def _options(comparison: Comparison) -> dict[Selection, str]:
    network = comparison.network
    suppliers, customers = _distinct_names(network.suppliers), _distinct_names(network.customers)
    routes = (*comparison.coordinated.routes, *comparison.independent.routes)
    trucks = {
        Selection.of_truck(route.truck): truck_label(network, route.truck)
        for route in sorted(routes, key=lambda route: network.depot_of[route.supplier])
    }
    uses = Counter(trucks.values())
    trucks |= {key: f"{name} ({key.supplier})" for key, name in trucks.items() if uses[name] > 1}
    return {
        **{Selection(key): tr("{name} (supplier)", name=name) for key, name in suppliers.items()},
        **{
            Selection(customer=key): tr("{name} (customer)", name=name)
            for key, name in customers.items()
        },
        **{key: tr("{name} (truck)", name=name) for key, name in trucks.items()},
    }


def name_of(comparison: Comparison, selection: Selection) -> str:
    network, (supplier, truck, customer) = comparison.network, selection.ids
    if name := _options(comparison).get(selection):
        return name
    names = (
        supplier and network.supplier(supplier).label,
        truck,
        customer and network.customer(customer).label,
    )
    return " · ".join(filter(None, names))
