"""Move a pin that is in the wrong place, or place one that is missing."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any

import streamlit as st

from msvrp.language import marked, retold, tr, tr_n
from msvrp.model.network import Point
from msvrp.roads.links import is_on_earth
from msvrp.tables.build.pins import Pin
from msvrp.tables.problems import Severity
from msvrp_dashboard import text
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.look import shortened, supplier_colours
from msvrp_dashboard.maps import frame, pasting, pin_words
from msvrp_dashboard.maps.scene import short_name
from msvrp_dashboard.workspace import Workspace

TITLE = marked("Pins on the map")
_LIST, _PASTED = "pin list", "pin pasted"
_DEPOT_COLOUR = "#4F7088"


@dataclass
class _Desk:
    """What the planner is in the middle of. A pin is known by its first key."""

    chosen: str | None = None
    remark: tuple[Severity, str] | None = None
    """On what was last pasted."""

    def choose(self, key: str | None) -> None:
        self.chosen, self.remark = key, None


def _desk() -> _Desk:
    desk: _Desk = st.session_state.setdefault("pin desk", _Desk())
    return desk


def are_wanted(inputs: Inputs) -> bool:
    """Whether only questions stand in the way of a plan, and a missing pin would settle one."""
    errors = [p for p in inputs.reading.problems if p.severity == "error"]
    is_asked = bool(errors) and all(problem.question for problem in errors)
    return is_asked and any(pin.sets_travel and not pin.at for pin in inputs.reading.pins)


def offer(workspace: Workspace, site: int | None) -> None:
    """A button that opens `show` over a result, at the site with this index in the result."""
    inputs, comparison = workspace.inputs, workspace.comparison
    if inputs.is_empty or not st.button(tr("Move a pin"), icon=":material/edit_location_alt:"):
        return
    _desk().choose(None)
    if site is not None and comparison and inputs.network:
        wanted = comparison.network.sites[site]
        for own, pin in zip(inputs.network.sites, inputs.pins, strict=False):
            if (type(own), own.id) == (type(wanted), wanted.id):
                _desk().choose(pin.keys[0])
    st.dialog(tr(TITLE), width="large", on_dismiss="rerun")(_in_dialog)(workspace)


def _in_dialog(workspace: Workspace) -> None:
    show(workspace)
    if workspace.inputs.network is None:  # the Data step says so itself
        text.problems([p for p in workspace.inputs.reading.problems if p.severity == "error"])


def show(workspace: Workspace) -> None:
    pins, desk = {pin.keys[0]: pin for pin in workspace.inputs.pins}, _desk()
    if not pins:
        st.info(tr("These tables have no places that can be put on a street map."))
        return
    unplaced = [key for key, pin in pins.items() if not pin.at]
    if desk.chosen not in pins:
        desk.choose(next(iter(unplaced), None))
    pin = pins.get(desk.chosen or "")
    controls, ground = st.columns([2, 3])
    with controls:
        _list(pins, desk)
        if pin:
            _paste_box(workspace, pin)
            if desk.remark:
                text.callout(desk.remark[0], retold(desk.remark[1]))
        _buttons(workspace, pin, [key for key in unplaced if key != desk.chosen])
        if pin:
            text.remarks([pin_words.whereabouts(pin), pin_words.effect(workspace, pin)])
            st.caption(pin_words.how_long(workspace))
        else:
            text.remarks([tr("Choose a place in the list, or click it on the map.")])
    with ground:
        frame.show(
            "pins.js",
            key="pin map",
            title=tr(TITLE),
            ground=f"{next(iter(pins))} {len(pins)}",
            state=_state(workspace, pins, pin),
            on_click=partial(_clicked, workspace, pins),
        )


def _list(pins: dict[str, Pin], desk: _Desk) -> None:
    """Those with no position come first. Options are told apart by their words alone."""
    labels, seen = {}, Counter[str]()
    for key, pin in sorted(pins.items(), key=lambda each: bool(each[1].at)):
        notes = (
            tr("Depot") if pin.is_depot else "",
            shortened(pin.address, 40) if pin.address not in pin.label else "",
            tr("Your pin") if pin.is_moved else "" if pin.at else tr("No coordinates"),
        )
        label = " · ".join(filter(None, (pin.label, *notes)))
        seen[label] += 1
        labels[key] = f"{label} ({seen[label]})" if seen[label] > 1 else label
    st.session_state[_LIST] = desk.chosen
    st.selectbox(
        tr("Customer or depot"),
        list(labels),
        None,
        labels.__getitem__,
        _LIST,
        placeholder=tr("Type to search"),
        on_change=lambda: desk.choose(st.session_state[_LIST]),
    )


def _paste_box(workspace: Workspace, pin: Pin) -> None:
    def take() -> None:
        try:
            spot = pasting.spot_in(st.session_state[_PASTED])
        except pasting.PasteError as error:
            _desk().remark = "error", error.args[0]
            return
        _move(workspace, pin, spot.point)
        if spot.is_view:
            doubt = tr(
                "The link marks no place, so the middle of its map was taken. Check the pin."
            )
            _desk().remark = "warning", doubt

    with (
        st.form("pin form", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        st.text_input(tr("Map link or coordinates"), key=_PASTED, placeholder="13.7563, 100.5018")
        st.form_submit_button(tr("Put the pin there"), on_click=take)


def _buttons(workspace: Workspace, pin: Pin | None, unplaced: list[str]) -> None:
    def undo() -> None:
        workspace.undo_inputs()
        _desk().remark = None

    with st.container(horizontal=True, gap="xsmall"):
        if unplaced:
            label = tr_n(
                "Next without coordinates ({count:,} more)",
                "Next without coordinates ({count:,} more)",
                len(unplaced),
            )
            st.button(label, on_click=_desk().choose, args=(unplaced[0],))
        if (earlier := workspace.earlier_inputs) and earlier.differs_in_pins_only(workspace.inputs):
            st.button(tr("Undo the move"), on_click=undo, icon=":material/undo:")
        if pin and pin.is_moved:
            label = tr("Put it back") if pin.given else tr("Remove the pin")
            st.button(label, on_click=_move, args=(workspace, pin, None), type="tertiary")


def _move(workspace: Workspace, pin: Pin, point: Point | None) -> None:
    workspace.edit_inputs(workspace.inputs.with_pin(pin, point))
    _desk().remark, st.session_state[_PASTED] = None, ""


def _clicked(workspace: Workspace, pins: dict[str, Pin], click: dict[str, Any]) -> None:
    if "to" not in click:
        _desk().choose(click["site"])
    elif click["site"] in pins and is_on_earth(point := Point(*click["to"])):
        _move(workspace, pins[click["site"]], point)


def _state(workspace: Workspace, pins: dict[str, Pin], chosen: Pin | None) -> dict[str, Any]:
    """For `scripts/pins.js`. The depots come first, as in a network."""
    network = workspace.inputs.network
    colours = iter(supplier_colours(network).values() if network else ())
    sites = []
    for key, pin in pins.items():
        colour = next(colours, _DEPOT_COLOUR) if pin.is_depot else None
        tip = f"<b>{escape(pin.label)}</b><br>{escape(pin.address)}"
        if pin.at:
            sites.append([key, pin.at, short_name(pin.label), tip, colour])
    own = chosen and {"site": chosen.keys[0], "at": chosen.at, "given": chosen.given}
    return {"sites": sites, "chosen": own}
