"""Both plans on maps, side by side."""

from functools import partial
from typing import Any

import streamlit as st

from msvrp.language import tr, tr_n
from msvrp.model.network import Network
from msvrp.planning.comparison import Comparison
from msvrp.roads import osrm
from msvrp_dashboard import text
from msvrp_dashboard.kept import kept
from msvrp_dashboard.maps import frame, pins
from msvrp_dashboard.maps.layout import layout_of
from msvrp_dashboard.maps.marking import Marking, marking_of
from msvrp_dashboard.maps.scene import scene_of
from msvrp_dashboard.selection import Selection
from msvrp_dashboard.workspace import Workspace

_LONGEST_KEY = 60


def show(workspace: Workspace, comparison: Comparison) -> None:
    layout = layout_of(comparison.network)
    marking, fault = _marking(comparison, workspace.selection, osrm.server_url())
    names = {"independent": tr("Independent"), "coordinated": tr("Coordinated")}
    for column, (plan, name), state in zip(
        st.columns(2), names.items(), marking.states, strict=True
    ):
        with column.container(gap="xxsmall"):
            st.markdown(f"**{name}**")
            frame.show(
                "routes.js",
                key=f"{plan} map",
                title=tr("Map: {plan}", plan=name),
                ground=layout.name,
                scene=_scene(comparison, plan),
                state=state,
                on_click=partial(_choose, workspace),
                is_schematic=layout.is_schematic,
            )
    if len(marking.key) <= _LONGEST_KEY:
        text.colour_key(marking.key)
    if fault:
        text.callout("warning", f"{fault} {tr('Routes are drawn as straight lines.')}")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(_caption(comparison))
        pins.offer(workspace, _chosen_site(comparison.network, workspace.selection))


def _chosen_site(network: Network, selection: Selection) -> int | None:
    if selection.customer:
        return network.site_of.get(selection.customer)
    return network.depot_of.get(selection.supplier or "")


@kept
def _scene(comparison: Comparison, plan: str) -> str:
    return frame.as_script(scene_of(comparison.network, getattr(comparison, plan)))


@kept
def _marking(comparison: Comparison, selection: Selection, road_server: str) -> tuple[Marking, str]:
    """With the road server's fault, which is kept so that no redraw waits for it again."""
    plans = comparison.independent, comparison.coordinated
    try:
        return marking_of(comparison.network, plans, selection, road_server), ""
    except osrm.OsrmError as error:
        return marking_of(comparison.network, plans, selection), error.message


def _choose(workspace: Workspace, click: dict[str, Any]) -> None:
    workspace.selection = Selection(*click["ids"])


@kept
def _caption(comparison: Comparison) -> str:
    layout, plans = layout_of(comparison.network), (comparison.independent, comparison.coordinated)
    sentences = [
        tr(
            "Click a route, a number, a customer or a depot (a square) to choose it. Zoom in for "
            "more numbers and names. Red rings grow with the queueing."
        )
    ]
    if any(len(route.trips) > 1 for plan in plans for route in plan.routes):
        sentences.append(tr("Dashed lines are a truck's later trips."))
    if layout.is_schematic:
        sentences.append(
            tr(
                "**The maps are schematic:** with no coordinates, sites are laid out by "
                "their distances."
            )
        )
    elif unplaced := layout.points.count(None):
        sentences.append(
            tr_n(
                "**{count:,} place has no coordinates,** and the lines pass it by.",
                "**{count:,} places have no coordinates,** and the lines pass them by.",
                unplaced,
            )
        )
    return " ".join(sentences)
