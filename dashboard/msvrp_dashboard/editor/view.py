"""The planner has the last word: move stops, lock trucks, and re-solve the rest."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from msvrp.planning.comparison import Comparison
from msvrp.planning.edit import Place, move_stop, places_for, trucks_for
from msvrp.rules.wording import visit_labels
from msvrp_dashboard import text
from msvrp_dashboard.timetable import gantt, rows
from msvrp_dashboard.timetable.view import CHART
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace, comparison: Comparison) -> None:
    network = comparison.network
    moving, locking = st.columns([2, 1], border=True)
    with moving:
        st.markdown("##### Move a stop")
        top = st.columns([1, 2])
        suppliers, last = list(network.depot_of), st.session_state.get("last supplier")
        supplier = st.session_state["last supplier"] = top[0].selectbox(
            "Supplier",
            suppliers,
            suppliers.index(last) if last in suppliers else 0,
            lambda each: network.supplier(each).label,
            key="edited supplier",
        )
        _move_form(workspace, comparison, supplier, top[1])
        _last_change(workspace, comparison)
    with locking:
        _locks(workspace, comparison)
    if found := rows.truck_rows(
        comparison, rows.Choice(frozenset([supplier]), most_queueing_first=False)
    ):
        st.plotly_chart(gantt.coordinated_trucks(comparison, found), config=CHART, key="edited")


def _move_form(
    workspace: Workspace, comparison: Comparison, supplier: str, beside: DeltaGenerator
) -> None:
    network, plan = comparison.network, comparison.coordinated
    routes = {route.truck: route.itinerary.orders for route in plan.routes_of(supplier)}
    places = {
        stop.order: f"{route.truck.id}, stop {number}"
        + f", trip {stop.trip}" * (len(route.trips) > 1)
        for route in plan.routes_of(supplier)
        if route.truck not in comparison.locked
        for number, stop in enumerate(route.stops, 1)
    } | {each.order: "not served" for each in plan.unserved if each.order.supplier == supplier}
    trucks = trucks_for(comparison, supplier)
    if not (places and trucks):
        st.caption("This supplier has no unlocked truck.")
        return

    names = visit_labels(network, supplier)
    key = f"{supplier} {workspace.revision}"
    order = beside.selectbox(
        "Stop", list(places), format_func=lambda o: f"{names[o]} ({places[o]})", key=f"stop {key}"
    )
    left, middle, right = st.columns([4, 6, 2.2], vertical_alignment="bottom")
    own = next((index for index, truck in enumerate(trucks) if order in routes.get(truck, ())), 0)
    truck = left.selectbox(
        "To truck",
        trucks,
        own,
        lambda t: t.id if t in routes else f"{t.id} (unused)",
        key=f"truck {key} {own}",
    )
    others = [names[each] for each in routes.get(truck, ()) if each != order]
    choices = place_labels(places_for(comparison, order, truck), others)
    place = middle.selectbox(
        "Position",
        list(choices),
        next(index for index, each in enumerate(choices) if not each.is_new_trip),
        choices.__getitem__,
        key=f"position {key} {order.key} {truck.id}",
    )
    # Not a callback, which would be given the choices as they stood when the page was last drawn.
    if right.button("Move stop", type="primary"):
        try:
            workspace.amend(move_stop(comparison, order, truck, *place))
        except ValueError as error:
            text.callout("error", f"That move was not made. {error}")
        else:
            st.rerun()


def place_labels(places: Sequence[Place], others: Sequence[str]) -> dict[Place, str]:
    """`others` name the truck's other stops. Trips are spoken of only where there is a choice."""
    has_trips = any(place.trip > 1 for place in places)
    labels, begun = {}, set[int]()
    for place in places:
        if place.is_new_trip:
            when = f"after trip {place.trip - 1}" if place.trip > 1 else "before trip 1"
            words = f"on a new trip, {when}"
        else:
            words = f"after {others[place.position - 1]}" if place.trip in begun else "first"
            words = f"trip {place.trip}, {words}" if has_trips else words
            begun.add(place.trip)
        labels[place] = f"{place.position + 1}: {words}"
    return labels


def _last_change(workspace: Workspace, comparison: Comparison) -> None:
    if previous := workspace.previous:
        before, after = previous.coordinated.cost, comparison.coordinated.cost
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Undo", on_click=workspace.undo, icon=":material/undo:")
            st.write(
                f"The last change took the cost from {before:,.1f} to "
                f"**{after:,.1f}** ({after - before:+,.1f})."
                if round(after - before, 2)
                else "The last change left the cost as it was."
            )


def _locks(workspace: Workspace, comparison: Comparison) -> None:
    trucks = [route.truck for route in comparison.coordinated.routes]
    key = f"locks {workspace.revision}"

    def lock() -> None:
        chosen = frozenset(trucks[index] for index in st.session_state[key])
        workspace.amend(replace(comparison, locked=chosen))

    st.markdown("##### Lock trucks")
    st.multiselect(
        "Locked trucks keep their stops and dock slots",
        range(len(trucks)),
        [index for index, truck in enumerate(trucks) if truck in comparison.locked],
        lambda index: rows.truck_label(comparison.network, trucks[index]),
        key=key,
        on_change=lock,
        placeholder="Choose trucks",
    )
    st.button(
        "Re-solve the rest", on_click=workspace.solve_around_locks, icon=":material/play_arrow:"
    )
