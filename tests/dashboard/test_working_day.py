"""The rules of a working day, in real Chromium."""

import io
import re

import openpyxl
from playwright.sync_api import expect

from msvrp import open_comparison
from tests.dashboard.pages import (
    choose,
    compare,
    download,
    go_to,
    maps,
    open_view,
    press,
    set_time_limit,
    settle,
    type_in_cell,
)

HAS_UNFOLDED = "panel => !panel.getAnimations({subtree: true}).length"
FINISH = "Unloading must end within receiving hours"


def legend(page):
    return page.locator(".gantt-legend")


def test_rules_are_added_by_hand_and_from_presets_and_then_planned(visit, app_url):
    page = visit(app_url)
    press(page, "The report's example")
    expect(page.get_by_text(FINISH)).to_have_count(0)
    open_view(page, "Rules of the day")
    type_in_cell(page, 0, "Trips", "two")
    type_in_cell(page, 0, "Loading", "20 min")
    page.reload()
    open_view(page, "Rules of the day")
    expect(page.get_by_role("alert")).to_contain_text('S1: Trips is "two"')
    expect(page.get_by_role("button", name="Compare plans")).to_be_disabled()
    type_in_cell(page, 0, "Trips", "2")
    choose(page, "For these trucks", "S3")
    page.keyboard.press("Escape")
    press(page, "Fill in the ban")
    for table, row, title, text in (
        ("Depots", 0, "Docks", "1"),
        ("Customers", 1, "Receiving periods", "8-12; 13-22"),
        ("Orders", 2, "Collect", "50"),
    ):
        go_to(page, table)
        type_in_cell(page, row, title, text)
    go_to(page, "Traffic")
    press(page, "Bangkok's rush hours")
    type_in_cell(page, 0, "Factor", "1.5")
    open_view(page, "Fleet and costs")
    type_in_cell(page, 0, "Fixed cost", "100")
    press(page, "Settings")
    page.get_by_text(FINISH).click()
    settle(page)
    page.keyboard.press("Escape")
    set_time_limit(page, 1)
    compare(page)

    go_to(page, "Hand out")
    saved = open_comparison(download(page, "Save the plan")[1])
    network, (first, _, third) = saved.network, saved.network.truck_types
    assert (first.trips, first.load_minutes, first.fixed_cost) == (2, 20, 100)
    assert third.no_driving == ((360, 540), (960, 1200))
    assert (network.supplier("S1").docks, network.orders[2].collect) == (1, 50)
    assert network.customer("C2").hours == ((480, 720), (780, 1320))
    assert network.traffic[:2] == ((360, 1.5), (540, 1))
    assert saved.settings.finish_in_hours
    assert min(route.trips[0].departure for route in saved.coordinated.routes_of("S3")) >= 540


def test_the_full_day_goes_from_a_click_to_sheets(visit, app_url):
    page = visit(app_url)
    press(page, "A full working day")
    set_time_limit(page, 2)
    compare(page)
    expect(legend(page)).to_contain_text("Closed")
    expect(maps(page)[1].locator("path.route[stroke-dasharray]").first).to_be_attached()
    go_to(page, "Depot")
    expect(page.locator(".gantt-row button").first).to_have_text(re.compile(", 1 dock"))
    go_to(page, "Truck")
    for kind in ("Driving", "Break", "Loading", "Back at the depot"):
        expect(legend(page)).to_contain_text(kind)

    open_view(page, "Edit and lock")
    choose(page, "Position", re.compile(r"trip \d, after"))
    press(page, "Move stop")
    expect(page.get_by_text("The last change")).to_be_visible()
    press(page, "Undo")
    for view, words in (("Who gains", "Loading (min)"), ("Will it hold?", "Late deliveries a day")):
        open_view(page, view)
        expect(page.get_by_text(words).first).to_be_visible()

    go_to(page, "Hand out")
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Workbook")[1]))
    text = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row).lower()
    for words in ("load trip 2", "break until", "collect"):
        assert words in text
    assert download(page, "Route sheets (PDF)")[1].startswith(b"%PDF")


def test_a_method_names_the_rules_that_it_cannot_take(visit, app_url):
    page = visit(app_url)
    press(page, "A full working day")
    set_time_limit(page, 1)
    compare(page)
    press(page, "Settings")
    page.get_by_text("Advanced").click()
    settle(page)
    page.get_by_test_id("stExpander").wait_for_function(HAS_UNFOLDED)
    choose(page, "Use one of the research report's methods", "MILP")
    press(page, "Compare plans")
    expect(page.get_by_role("alert")).to_contain_text("several trips a truck")
