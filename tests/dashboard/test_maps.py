"""Both plans' maps, in real Chromium."""

import re
import sys
from itertools import combinations

import pytest
from playwright.sync_api import expect

from msvrp import Settings, compare_plans, read_network
from msvrp.tables.samples import FOLDER
from tests.dashboard.pages import PHONE, accessibility_faults, compare, maps, upload
from tests.roads.test_osrm import tables
from tests.servers import crossing, dashboard
from tests.tables.sheets import text_file

BOXES = "signs => signs.map(sign => sign.getBoundingClientRect().toJSON())"


@pytest.fixture(scope="module")
def hotels():
    return compare_plans(read_network(FOLDER / "bangkok-hotels"), Settings(iterations=10))


def ask(frame, script, argument=None):
    return frame.locator("#map_div").evaluate(f"(_, given) => {script}", argument)


def view_of(frame):
    return ask(frame, "[map.getZoom(), map.getCenter().lat, map.getCenter().lng]")


def wait_for_zoom(frame, zoom):
    frame.locator("#map_div").wait_for_function("(_, zoom) => map.getZoom() === zoom", arg=zoom)


def overlap(a, b):
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    return min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])) > 1


def test_a_choice_on_one_map_marks_both_and_keeps_the_zoom(reopen, hotels):
    page = reopen(hotels)
    left, right = maps(page)
    routes, network = hotels.coordinated.routes, hotels.network
    expect(right.locator(".route.in-front")).to_have_count(len(routes))
    expect(right.locator(".stops")).to_have_count(0)

    right.locator(".depot").first.click()
    own = hotels.coordinated.routes_of(network.suppliers[0].id)
    expect(right.locator(".route.in-front")).to_have_count(len(own))
    expect(right.locator(".route")).to_have_count(len(routes))
    for route in own:
        expect(page.locator(".key").last).to_contain_text(route.truck.id)

    far, named = view_of(right)[0], right.locator(".name:not(.is-faded)").count()
    for step in (1, 2):
        left.get_by_title("Zoom in").click()
        wait_for_zoom(right, far + step)
    assert view_of(right) == pytest.approx(view_of(left))
    assert right.locator(".name:not(.is-faded)").count() > named
    boxes = right.locator(".name, .stops").evaluate_all(BOXES)
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))

    near = view_of(right)
    ask(left, "window.isTheSame = true")
    badge = right.locator(".stops b").first
    number, box = int(badge.inner_text()), badge.evaluate_all(BOXES)[0]
    truck = badge.evaluate("badge => badge.stands.ids[1]")
    badge.click()
    expect(right.locator(".route.in-front")).to_have_count(1)
    expect(page.locator(".key").last).to_have_text(truck)
    (route,) = (route for route in own if route.truck.id == truck)
    customer = network.customer(route.stops[number - 1].customer)
    dot = ask(right, "map.latLngToContainerPoint(given)", customer.location)
    assert max(abs(box["x"] + 8 - dot["x"]), abs(box["y"] + 8 - dot["y"])) < 15

    right.locator("#map_div").click(position=dot)
    calls = sum(any(stop.customer == customer.id for stop in r.stops) for r in routes)
    expect(right.locator(".route.in-front")).to_have_count(calls)
    expect(left.locator("#map_div")).to_have_attribute("data-chosen", re.compile(customer.id))
    assert (ask(left, "window.isTheSame"), view_of(right)) == (True, near)

    left.get_by_title("Show the whole map").click()
    wait_for_zoom(right, far)
    right.locator("#map_div").click(position={"x": 90, "y": 8})
    expect(right.locator(".route.in-front")).to_have_count(len(routes))


def test_on_a_dark_phone_in_thai(reopen, hotels):
    page = reopen(hotels, viewport=PHONE, color_scheme="dark", locale="th-TH")
    for frame in maps(page):
        expect(frame.locator("#map_div")).to_have_css("background-color", "rgb(26, 36, 40)")
        expect(frame.get_by_title("ซูมเข้า")).to_be_visible()
        expect(frame.locator(".depot")).to_have_count(len(hotels.network.suppliers))
    upper, lower = page.locator("iframe").evaluate_all(BOXES)
    assert (upper["bottom"] < lower["top"], lower["right"] <= PHONE[0]) == (True, True)
    assert accessibility_faults(page) == []


def test_routes_follow_the_roads(visit, osrm_url, tmp_path):
    with dashboard([sys.executable, "-m", "msvrp"], tmp_path, MSVRP_OSRM_URL=osrm_url) as url:
        page = visit(url)
        upload(page, *(text_file(name, rows) for name, rows in tables(crossing(5, 7)).items()))
        compare(page)
        expect(page.get_by_text("from the road server")).to_be_attached()
        line = maps(page)[1].locator("path.route")
        expect(line).to_have_attribute("d", re.compile("(L[^L]+){4}"))
