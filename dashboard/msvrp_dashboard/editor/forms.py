"""The way by keyboard: all that a drag or a click does in the timeline."""

import datetime
import math
from collections.abc import Hashable, Sequence

import streamlit as st

from msvrp.language import joined, retold, tr
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck
from msvrp.planning.edit import Place, places_for, route_of, trucks_for
from msvrp.rules.wording import visit_labels
from msvrp_dashboard import text
from msvrp_dashboard.editor.actions import Editor
from msvrp_dashboard.timetable.rows import truck_label

_STOP, _LOCKS = "edited stop", "locked trucks"


def stop_form(editor: Editor) -> None:
    comparison, supplier = editor.comparison, editor.supplier
    plan, names = comparison.coordinated, visit_labels(comparison.network, supplier)
    stops = {
        stop.order: _stop_label(names[stop.order], route, number, stop)
        for route in plan.routes_of(supplier)
        if route.truck not in comparison.locked
        for number, stop in enumerate(route.stops, 1)
    } | {
        each.order: tr("{stop} (not served)", stop=names[each.order])
        for each in plan.unserved
        if each.order.supplier == supplier
    }
    trucks = trucks_for(comparison, supplier)
    if not (stops and trucks):
        st.caption(tr("This supplier has no unlocked truck."))
        return
    st.session_state[_STOP] = editor.order if editor.order in stops else next(iter(stops))
    order = st.selectbox(
        tr("Stop"),
        list(stops),
        format_func=stops.__getitem__,
        key=_STOP,
        on_change=lambda: editor.choose_order(st.session_state[_STOP]),
    )
    case = editor.workspace.revision, order.key
    _moving(editor, order, trucks, names, case)
    if route := route_of(plan, order):
        _pinning(editor, next(stop for stop in route.stops if stop.order == order), case)
    if editor.by_keyboard and editor.refusal:
        text.callout("error", retold(editor.refusal))


def _preset(key: str, value: object, case: Hashable) -> str:
    """Give a widget a value for each new case. A new key would too, but is slow to draw."""
    if key not in st.session_state or st.session_state.get(f"{key} case") != case:
        st.session_state[key], st.session_state[f"{key} case"] = value, case
    return key


def _stop_label(name: str, route: Route, number: int, stop: Stop) -> str:
    values = {"stop": name, "truck": route.truck.id, "number": number}
    if len(route.trips) > 1:
        return tr("{stop} ({truck}, stop {number}, trip {trip})", trip=stop.trip, **values)
    return tr("{stop} ({truck}, stop {number})", **values)


def _moving(
    editor: Editor, order: Order, trucks: list[Truck], names: dict[Order, str], case: Hashable
) -> None:
    comparison = editor.comparison
    routes = {r.truck: r.itinerary.orders for r in comparison.coordinated.routes_of(order.supplier)}
    own = next((truck for truck in trucks if order in routes.get(truck, ())), trucks[0])
    labels = {t: t.id if t in routes else tr("{truck} (unused)", truck=t.id) for t in trucks}
    left, middle, right = st.columns([4, 6, 3], vertical_alignment="bottom")
    key = _preset("edited truck", own, case)
    truck = left.selectbox(tr("To truck"), trucks, format_func=labels.__getitem__, key=key)
    others = [names[each] for each in routes.get(truck, ()) if each != order]
    choices = place_labels(places_for(comparison, order, truck), others)
    key = _preset("edited place", next(p for p in choices if not p.is_new_trip), (case, truck.id))
    place = middle.selectbox(tr("Position"), choices, format_func=choices.__getitem__, key=key)
    # Not a callback, which would be given the choices as they stood when the page was last drawn.
    if right.button(tr("Move stop"), key="move stop", width="stretch"):
        editor.move(order, truck, place)
        _show_outcome(editor)


def _show_outcome(editor: Editor) -> None:
    editor.by_keyboard = True
    st.rerun()


def place_labels(places: Sequence[Place], others: Sequence[str]) -> dict[Place, str]:
    """`others` name the truck's other stops. Trips are spoken of only where there is a choice."""
    has_trips = any(place.trip > 1 for place in places)
    labels, begun = {}, set[int]()
    for place in places:
        if place.is_new_trip and place.trip > 1:
            words = tr("on a new trip, after trip {trip}", trip=place.trip - 1)
        elif place.is_new_trip:
            words = tr("on a new trip, before trip 1")
        else:
            is_first = place.trip not in begun
            words = tr("first") if is_first else tr("after {stop}", stop=others[place.position - 1])
            if has_trips:
                words = joined(tr("trip {trip}", trip=place.trip), words, between=", ")
            begun.add(place.trip)
        labels[place] = f"{place.position + 1}: {words}"
    return labels


def _pinning(editor: Editor, stop: Stop, case: Hashable) -> None:
    left, right = st.columns([4, 9], vertical_alignment="bottom")
    now = datetime.time(*divmod(round(stop.start) % MINUTES_PER_DAY, 60))
    time = left.time_input(tr("Unloading starts"), key=_preset("edited time", now, case), step=60)
    with right.container(horizontal=True):
        pins = st.button(tr("Pin slot"), key="pin slot", icon=":material/keep:")
        is_free = stop.order not in editor.comparison.pinned
        unpins = st.button(tr("Unpin"), key="unpin", icon=":material/keep_off:", disabled=is_free)
    if pins:
        editor.pin(stop.order, None if time in (now, None) else nearest_minute(time, stop.start))
    elif unpins:
        editor.unpin(stop.order)
    if pins or unpins:
        _show_outcome(editor)


def nearest_minute(time: datetime.time, present: float) -> int:
    """A clock time names no day. A shift may pass midnight, and a slot may be put off for hours."""
    minute = 60 * time.hour + time.minute
    sooner = present - MINUTES_PER_DAY / 3
    return minute + MINUTES_PER_DAY * max(0, math.ceil((sooner - minute) / MINUTES_PER_DAY))


def locks(editor: Editor) -> None:
    workspace, comparison = editor.workspace, editor.comparison
    trucks = [route.truck for route in comparison.coordinated.routes]
    st.session_state[_LOCKS] = [n for n, truck in enumerate(trucks) if truck in comparison.locked]

    def lock() -> None:
        workspace.amend(editor.comparison.with_locks(trucks[n] for n in st.session_state[_LOCKS]))

    st.multiselect(
        tr("Locked trucks keep their stops and dock slots"),
        range(len(trucks)),
        format_func=lambda index: truck_label(comparison.network, trucks[index]),
        key=_LOCKS,
        on_change=lock,
        placeholder=tr("Choose trucks"),
    )
