"""The main jobs, in real Chromium."""

import io
import re

import openpyxl
from playwright.sync_api import expect

from msvrp.tables.samples import sample_files
from tests.dashboard.pages import (
    choose,
    compare,
    download,
    figures,
    go_to,
    in_one_go,
    look_up,
    maps,
    open_view,
    press,
    set_time_limit,
    settle,
    type_in_cell,
    upload,
    wait_for_result,
)
from tests.networks import AWKWARD_NAMES
from tests.tables.sheets import report_tables, text_file

REPORT = sample_files("report-example")
IS_WIDE = "shape => shape.getBoundingClientRect().width > 20"


def test_upload_compare_and_download(visit, app_url):
    page = visit(app_url)
    upload(page, *REPORT)
    expect(page.get_by_text("3 suppliers, 5 customers and 15 orders")).to_be_visible()
    compare(page)
    assert figures(page)[0].endswith("→ 5,966.10")
    for panel in ("xy", "x2y"):
        expect(page.locator(f".subplot.{panel} .bartext")).to_have_count(15)
        page.locator(f".subplot.{panel} .point path").last.wait_for_function(IS_WIDE)
    for frame in maps(page):
        expect(frame.locator("path.route")).to_have_count(6)
        frame.locator("path.route").first.wait_for_function(IS_WIDE)
    expect(page.get_by_text("The maps are schematic")).to_be_visible()
    for view, words in (
        ("Who gains", "Transfer payments"),
        ("Who gains", "Alone, booked, together"),
        ("Will it hold?", "Coordination wins on"),
    ):
        open_view(page, view)
        expect(page.get_by_text(words)).to_be_visible()

    go_to(page, "Hand out")
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Workbook")[1]))
    summary = {row[0]: row[2] for row in book["Summary"].values}
    assert (summary["Cost"], summary["Distance (km)"], summary["Driving (min)"]) == (
        5966.1,
        485.7,
        1047,
    )
    assert download(page, "Route sheets (PDF)")[1].startswith(b"%PDF")


def test_a_solve_survives_a_reload_and_belongs_to_one_browser(visit, app_url):
    page = visit(app_url)
    press(page, "Bangkok hotel district")
    set_time_limit(page, 600)
    page.get_by_role("button", name="Compare plans").click()
    expect(page.get_by_role("button", name="Stop and keep")).to_be_visible()
    page.reload()
    press(page, "Stop and keep")
    wait_for_result(page)
    expect(page.get_by_text("stopped early")).to_be_visible()

    stranger = visit(page.url)
    expect(stranger.get_by_text("Give your orders")).to_be_visible()

    expect(page.get_by_text("have changed since")).to_have_count(0)
    go_to(page, "Data")
    open_view(page, "Where the tables are silent")
    page.get_by_label("Speed for estimates").fill("20")
    page.keyboard.press("Enter")
    expect(page.get_by_text("at 20 km/h")).to_be_visible()
    go_to(page, "Compare")
    expect(page.get_by_text("have changed since")).to_be_visible()


def test_a_quick_click_takes_what_was_entered_just_before_it(visit, app_url):
    page = visit(app_url)
    press(page, "The report's example")
    with in_one_go(page):
        type_in_cell(page, 0, "Capacity", "400")
        press(page, "Settings")
        page.get_by_label("Time limit (seconds)").fill("2")
        page.keyboard.press("Enter")
        page.keyboard.press("Escape")
        press(page, "Compare plans")
    wait_for_result(page)
    expect(page.get_by_text("up to 2 s")).to_be_visible()
    expect(page.get_by_text("orders not served in the coordinated")).to_be_visible()
    expect(page.get_by_text("have changed since")).to_have_count(0)
    open_view(page, "Edit and lock")
    choose(page, "Supplier", "S3")
    with in_one_go(page):
        choose(page, "Position", "2: after")
        press(page, "Move stop")
    expect(page.get_by_text("took the cost from")).to_be_visible()


def test_problems_are_mended_in_place_and_a_bad_upload_loses_nothing(visit, app_url):
    page, given = visit(app_url), report_tables()
    given["orders"][0][2], given["orders"][1][2] = "Xyzzy", "lots"
    upload(page, *(text_file(name, rows) for name, rows in given.items()))
    expect(page.get_by_text("Which column holds the load")).to_be_visible()
    choose(page, "Correct a column", "C: Xyzzy")
    look_up(page, "It is", "Volume")
    look_up(page, "It is", "Quantity")
    expect(page.get_by_role("alert")).to_contain_text('orders.csv, cell C2: Quantity is "lots"')
    type_in_cell(page, 1, "C", "385")
    expect(page.get_by_text("Ready: 3 suppliers")).to_be_visible()
    upload(page, ("orders.csv", b"PK\x03\x04 torn"), ("plan.msvrp", b"{"))
    expect(page.get_by_role("alert")).to_contain_text(re.compile("cannot be opened.*damaged", re.S))
    expect(page.get_by_text("Ready: 3 suppliers")).to_be_visible()


def test_a_list_stays_open_while_the_page_glides_on(visit, app_url):
    page = visit(app_url)
    press(page, "The report's example")
    open_view(page, "Tables as read")
    box = page.get_by_role("combobox", name="Correct a table")
    box.scroll_into_view_if_needed()
    glide = "document.querySelector('[data-testid=stMain]').scrollBy(0, 3)"
    page.evaluate(f"document.addEventListener('click', () => {glide}, {{capture: true}})")
    box.click()
    settle(page)
    expect(page.get_by_role("option")).to_have_count(5)


def test_the_fleet_can_be_edited(visit, app_url):
    page = visit(app_url)
    press(page, "The report's example")
    type_in_cell(page, 0, "Capacity", "100")
    expect(page.get_by_role("button", name="Return to the fleet as read")).to_be_visible()
    compare(page)
    expect(page.get_by_text("5 orders not served")).to_be_visible()


def test_names_appear_literally(visit, app_url):
    page, names = (
        visit(app_url),
        dict(zip(["C1", "C2", "C3", "C4", "C5", "S1"], AWKWARD_NAMES, strict=True)),
    )
    given = {
        name: [[names.get(c, c) for c in row] for row in rows]
        for name, rows in report_tables().items()
    }
    given["customers"] = [[*row, "![a](b)"] for row in given["customers"]]
    upload(page, *(text_file(name, rows) for name, rows in given.items()))
    expect(page.get_by_text('The column "![a](b)" was not used')).to_be_visible()
    compare(page)
    ticks = page.locator(".gantt-row button")
    expect(ticks).to_have_count(5)
    assert set(ticks.all_text_contents()) == set(AWKWARD_NAMES[:5])
    page.get_by_role("button", name="Trucks").or_(page.get_by_role("radio", name="Trucks")).click()
    for name in AWKWARD_NAMES[:5]:
        expect(page.locator(".bartext").filter(has_text=name[:3]).first).to_be_visible()
    for name in AWKWARD_NAMES:
        expect(maps(page)[0].get_by_text(name, exact=True)).to_be_visible()
    go_to(page, "Hand out")
    choose(page, "Look at a sheet", "Dock schedule: <b>")
    expect(page.get_by_role("cell", name=AWKWARD_NAMES[5], exact=True)).to_be_visible()


def test_a_plan_that_will_not_hold_is_made_again_for_the_delays_shown(visit, app_url):
    page = visit(app_url)
    press(page, "Bangkok hotel district")
    set_time_limit(page, 1)
    compare(page)
    expect(page.locator(".lead")).to_contain_text("a day when times vary by 20%")
    open_view(page, "Will it hold?")
    page.get_by_role("slider", name="How much times vary").press("ArrowRight")
    settle(page)
    press(page, "Plan for 25%")
    wait_for_result(page)
    expect(page.locator(".lead")).to_contain_text("vary by 25%")
    expect(page.get_by_text("Only the coordinated plan is made for times")).to_be_visible()
    expect(page.get_by_role("button", name="Plan for 25%")).to_be_disabled()
    expect(page.get_by_text("for delays of 25%")).to_be_visible()

    press(page, "Settings")
    page.get_by_text("Plan for delays", exact=True).click()
    expect(page.get_by_text("for delays of 25%")).to_have_count(0)
    expect(page.get_by_text("have changed since this result")).to_be_visible()
