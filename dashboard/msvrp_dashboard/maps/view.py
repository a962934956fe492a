"""Both plans on maps, side by side."""

from pathlib import Path

import streamlit as st
import streamlit.components.v1 as components
from streamlit_folium import st_folium
from xstatic.pkg import jquery, leaflet

from msvrp.planning.comparison import Comparison
from msvrp.roads import osrm
from msvrp_dashboard import text
from msvrp_dashboard.maps import route_map
from msvrp_dashboard.maps.layout import layout_of
from msvrp_dashboard.workspace import Workspace

_MOST_ROUTES_AT_FIRST = 12


@st.fragment
def show(workspace: Workspace, comparison: Comparison) -> None:
    network, plans = comparison.network, (comparison.independent, comparison.coordinated)
    choices = [None, *network.depot_of]
    worst = max(network.depot_of, key=lambda each: plans[0].totals_of(each).queueing)
    supplier = st.selectbox(
        "Routes on the maps",
        choices,
        choices.index(worst) if len(plans[0].routes) > _MOST_ROUTES_AT_FIRST else 0,
        lambda each: network.supplier(each).label if each else "All suppliers",
        width=320,
        placeholder="All suppliers",
    )
    layout, assets = layout_of(network), _served_assets()
    shown = [plan.routes_of(supplier) if supplier else plan.routes for plan in plans]
    try:
        lines = [
            route_map.route_lines(network, layout, routes, osrm.server_url()) for routes in shown
        ]
    except osrm.OsrmError as error:
        text.callout("warning", f"{error} Routes are drawn as straight lines.")
        lines = [route_map.route_lines(network, layout, routes) for routes in shown]
    sites = {site for routes in shown for r in routes for site in network.way(r.itinerary)}
    has_reloads = any(len(route.trips) > 1 for routes in shown for route in routes)
    for column, name, routes, drawn in zip(
        st.columns(2), ("Independent", "Coordinated"), shown, lines, strict=True
    ):
        with column:
            st.markdown(f"**{name}**")
            figure = route_map.route_map(network, layout, routes, drawn, sites, assets)
            st_folium(
                figure,
                key=name,
                height=440,
                use_container_width=True,
                returned_objects=[],
                render=False,
            )
    st.caption(
        "Squares are depots. Arrows show the direction, and numbers the order of stops; zoom "
        "in for more. Red rings grow with the minutes that these trucks queue."
        + " Dashed lines are a truck's later trips." * has_reloads
        + (
            " **The maps are schematic:** with no coordinates, sites are "
            "laid out by their distances."
            if layout.is_schematic
            else ""
        )
    )


def _served_assets() -> route_map.Assets:
    """Serve Leaflet and jQuery from this app, so that maps draw with no internet."""
    names = [
        components.declare_component(package.NAME, path=Path(package.BASE_DIR)).name
        for package in (leaflet, jquery)
    ]
    return route_map.Assets(
        scripts=[
            ("leaflet", f"../{names[0]}/leaflet.js"),
            ("jquery", f"../{names[1]}/jquery.min.js"),
        ],
        styles=[("leaflet_css", f"../{names[0]}/leaflet.css")],
    )
