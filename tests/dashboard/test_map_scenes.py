"""What the maps are given to draw."""

import html
import json
from dataclasses import replace

import numpy as np
import pytest

from msvrp.model.network import Point
from msvrp_dashboard import launch
from msvrp_dashboard.look import supplier_colours
from msvrp_dashboard.maps import marking, tiles, view
from msvrp_dashboard.maps.frame import as_script, base_map
from msvrp_dashboard.maps.layout import classical_scaling, layout_of
from msvrp_dashboard.maps.marking import marking_of
from msvrp_dashboard.maps.scene import scene_of
from msvrp_dashboard.selection import Selection
from tests.export.working_day import working_day
from tests.networks import report_comparison
from tests.servers import crossing, free_port


def marked(selection, network=None, **options):
    result = report_comparison()
    plans = result.independent, result.coordinated
    return marking_of(network or result.network, plans, selection, **options)


def with_coordinates(count):
    """The report's network, with its first sites on the road server's streets."""
    network = report_comparison().network
    sites = [
        replace(site, location=Point(*crossing(1 + n, 1 + n * 3 % 8)) if n < count else None)
        for n, site in enumerate(network.sites)
    ]
    return replace(network, suppliers=tuple(sites[:3]), customers=tuple(sites[3:]))


def test_a_map_goes_by_the_depot_between_trips_and_tells_the_rules_of_a_place():
    day = working_day()
    scene = scene_of(day.network, day.coordinated)
    for (route, path, first_stop, _), number in zip(scene["trips"], (1, 3), strict=False):
        assert (route, path[0], path[-1], len(path), first_stop) == (0, 0, 0, 4, number)
    assert "trip 2 of 2" in scene["trips"][1][-1]
    assert html.unescape(scene["sites"][2][2]).split("<br>")[2:] == [
        "Receives 08:00–09:00, 13:00–16:00",
        "Needs tail lift",
        "Admits trucks of up to 800 kg",
    ]
    assert "Loads 1 truck at a time" in scene["sites"][0][2]


def test_with_nothing_chosen_every_route_has_its_suppliers_colour():
    result, (states, key) = report_comparison(), marked(Selection())
    assert key == supplier_colours(result.network)
    assert list(states[1]["colours"].values()) == [
        key[route.supplier] for route in result.coordinated.routes
    ]


def test_a_chosen_suppliers_trucks_differ_and_keep_their_colours():
    result, (states, key) = report_comparison(), marked(Selection("S2"))
    assert (list(key), len(set(key.values()))) == (["S2-1", "S2-2"], 2)
    for plan, state in zip((result.independent, result.coordinated), states, strict=True):
        assert {plan.routes[n].truck.id: each for n, each in state["colours"].items()} == key
    assert marked(Selection("S2", "S2-2")).key == {"S2-2": key["S2-2"]}


def test_a_chosen_customer_keeps_the_routes_that_come_to_it():
    result, state = report_comparison(), marked(Selection(customer="C4")).states[1]
    routes = [result.coordinated.routes[index] for index in state["colours"]]
    assert [[stop.customer for stop in r.stops].count("C4") for r in routes] == [1, 1, 1]
    assert state["customer"] == result.network.site_of["C4"]


def test_a_few_sites_without_coordinates_do_not_cost_the_street_map():
    layout = layout_of(with_coordinates(7))
    assert (layout.is_schematic, layout.points[0], layout.points[7]) == (
        False,
        crossing(1, 1),
        None,
    )
    assert layout_of(with_coordinates(2)).is_schematic


def test_of_too_many_routes_only_those_in_front_are_asked_of_the_road_server(osrm_url, monkeypatch):
    def roads(selection):
        return marked(selection, with_coordinates(7), road_server=osrm_url).states[1]["roads"]

    assert len(roads(Selection("S2"))) == 6
    monkeypatch.setattr(marking, "_MOST_ROUTES_ON_ROADS", 2)
    assert (len(roads(Selection())), len(roads(Selection("S2")))) == (0, 2)


def test_without_the_road_server_lines_are_straight_and_the_fault_is_told():
    result = replace(report_comparison(), network=with_coordinates(8))
    found, fault = view._marking(result, Selection(), f"http://127.0.0.1:{free_port()}")
    assert (found.states[1]["roads"], len(found.states[1]["colours"])) == ({}, 6)
    assert "gave no usable answer" in fault


def test_names_hold_nothing_that_streamlit_folium_would_rewrite():
    names = ["map_div2", "{{'x'}}", "alert(coords);", "maps/a/"]
    assert json.loads(as_script(names)) == names
    assert not any(name in as_script(names) for name in names)


@pytest.mark.parametrize("sites", [3, 400])
def test_a_schematic_layout_keeps_the_distances(sites):
    def distances(points):
        return np.linalg.norm(points[:, None] - points, axis=2)

    given = distances(np.random.default_rng(0).random((sites, 2)))
    drawn = distances(classical_scaling(given))
    np.testing.assert_allclose(drawn / drawn.max(), given / given.max(), atol=1e-6)


def map_page():
    return base_map(is_schematic=False).get_root().render()


def test_the_tile_server_can_be_changed_or_left_out(monkeypatch):
    monkeypatch.delenv(tiles.URL_VARIABLE, raising=False)
    assert "tile.openstreetmap.org" in map_page()
    monkeypatch.setenv(tiles.URL_VARIABLE, "http://127.0.0.1:8080/{z}/{x}/{y}.png?key=k")
    monkeypatch.setenv(tiles.CREDIT_VARIABLE, "Our own map")
    page = map_page()
    assert "http://127.0.0.1:8080/{z}/{x}/{y}.png?key=k" in page
    assert ("Our own map" in page, "openstreetmap.org" in page) == (True, False)
    monkeypatch.setenv(tiles.URL_VARIABLE, "none")
    assert "tileLayer" not in map_page()


@pytest.mark.parametrize("url", ["127.0.0.1/{z}/{x}/{y}", "http://127.0.0.1/{z}/{x}/{y}?{key}"])
def test_a_bad_tile_address_is_refused_at_launch(url, monkeypatch, capsys):
    monkeypatch.setenv(tiles.URL_VARIABLE, url)
    monkeypatch.setattr(launch, "cli", None)
    assert launch.launch("127.0.0.1", None) == 2
    assert "MSVRP_TILE_URL must be" in capsys.readouterr().err
