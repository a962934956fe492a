"""The Gantt pair and the page around it, in real Chromium."""

import re
from dataclasses import replace
from functools import cache

import pytest
from playwright.sync_api import expect

from benchmarks.generator import Shape, generate
from msvrp import Settings, compare_plans, read_network
from msvrp.tables.samples import FOLDER
from tests.dashboard.pages import (
    LAPTOP,
    PHONE,
    accessibility_faults,
    choose,
    go_to,
    look_up,
    open_saved,
    open_view,
    press,
    settle,
)
from tests.export.working_day import working_day

BARS = """plots => plots.flatMap(plot => (plot.data ?? []).filter(t => t.name === "unloading")
    .flatMap(t => t.customdata.map((bar, at) => [t.meta, ...bar.of, t.marker.opacity[at]])))"""


@cache
def hotels():
    return compare_plans(read_network(FOLDER / "bangkok-hotels"), Settings(iterations=50))


@cache
def town():
    return compare_plans(generate(Shape(5, 90, 0.6, 5), 1), Settings(iterations=20))


def names(page):
    return page.locator(".gantt-row button")


def unloadings(page):
    """Those that are drawn, each as its plan, supplier, truck, customer and opacity."""
    settle(page)
    expect(page.locator(".gantt-scroller")).to_have_attribute("aria-busy", "false")
    return page.locator(".gantt-plot").evaluate_all(BARS)


def point_at(page, bar):
    """Plotly lays a sheet over its bars, so a locator's own click would wait for ever."""
    box = bar.bounding_box()
    page.mouse.move(*(middle := (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)))
    return middle


def named_bars(page, plan="xy"):
    return page.locator(f".gantt .subplot.{plan} .point:has(.bartext) path")


@pytest.mark.parametrize("locale", ["en-GB", "th-TH"])
def test_the_first_screen_has_the_headline_its_doubts_and_ten_customers(reopen, locale):
    page = reopen(replace(hotels(), baseline_effort=0.3), viewport=LAPTOP, locale=locale)
    drawn = unloadings(page)
    expect(page.locator(".lead")).to_be_in_viewport(ratio=1)
    expect(page.locator(".findings .doubt")).to_contain_text("30%")
    expect(page.locator(".findings .doubt")).to_be_in_viewport(ratio=1)
    ids = {customer.label: customer.id for customer in hotels().network.customers}
    for name in names(page).all()[:10]:
        expect(name).to_be_in_viewport(ratio=1)
        assert {bar[0] for bar in drawn if bar[3] == ids[name.text_content()]} == {0, 1}
    expect(named_bars(page, "x2y").first).to_be_in_viewport()
    expect(page.locator(".gantt-entry")).to_contain_text([re.compile("Closed|ปิด")])


def test_every_row_is_reached_under_a_clock_that_stays_and_zooms_both_plans(reopen):
    page = reopen(town(), viewport=LAPTOP)
    choose(page, "Sort rows", "As listed")
    assert "C90" not in {bar[3] for bar in unloadings(page)}
    clock = page.locator(".gantt-axis").first.bounding_box()
    page.locator(".gantt-scroller").press("End")
    expect(names(page).last).to_have_text("C90")
    expect(names(page).last).to_be_in_viewport(ratio=0.9)
    orders = sum(order.customer == "C90" for order in town().network.orders)
    assert sum(bar[3] == "C90" for bar in unloadings(page)) == 2 * orders > 0
    assert page.locator(".gantt-axis").first.bounding_box() == clock
    assert names(page).count() < 40

    def ranges():
        both = "plot => [plot.layout.xaxis.range, plot.layout.xaxis2.range]"
        return page.locator(".gantt-plot").last.evaluate(both)

    whole = ranges()
    page.mouse.move(clock["x"] + 100, clock["y"] + 200)
    page.mouse.down()
    page.mouse.move(clock["x"] + 250, clock["y"] + 200, steps=3)
    page.mouse.up()
    expect(page.get_by_role("button", name="Zoom out")).to_be_enabled()
    left, right = ranges()
    assert left == right
    assert whole[0][0] < left[0] < left[1] < whole[0][1]
    for _ in range(2):
        page.get_by_role("button", name="Zoom out").click()
    assert ranges() == whole


def test_a_choice_in_one_view_is_marked_in_the_others(reopen):
    page = reopen(town(), viewport=LAPTOP)
    picker = page.get_by_role("combobox", name="Mark a truck")
    table, stops = (page.locator(f".st-key-{key} tbody") for key in ("totals", "stops"))
    unloadings(page)

    page.mouse.click(*point_at(page, named_bars(page).first))
    expect(picker).to_have_value(re.compile(r"\(truck\)"))
    truck = picker.input_value().split()[0]
    assert {bar[2] for bar in unloadings(page) if bar[4] == 1} == {truck}
    routes = (*town().independent.routes, *town().coordinated.routes)
    visited = [s.customer for route in routes if route.truck.id == truck for s in route.stops]
    expect(stops.locator("th")).to_have_text(visited)
    assert set(table.locator(".marked th").all_text_contents()) == set(visited)

    last = table.get_by_role("button").last
    table.get_by_role("button").first.press("End")
    page.keyboard.press("Enter")
    expect(picker).to_have_value(f"{last.text_content()} (customer)")
    expect(page.locator(".gantt-row.marked")).to_have_text(last.text_content())
    assert last.text_content() in {bar[3] for bar in unloadings(page)}

    look_up(page, "Mark a truck", "S2 (supplier)")
    assert {bar[1] for bar in unloadings(page) if bar[4] == 1} == {"S2"}
    press(page, "Clear mark")
    assert {bar[4] for bar in unloadings(page)} == {1}
    expect(page.locator(".gantt-row.marked, .listing .marked")).to_have_count(0)


def test_a_phone_has_both_plans_under_each_name_and_a_tap_tells_of_a_bar(reopen):
    page = reopen(hotels(), viewport=PHONE, has_touch=True, is_mobile=True)
    assert {bar[0] for bar in unloadings(page)} == {0, 1}
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth") <= PHONE[0]
    for name in ("Compare plans", "Settings"):
        expect(page.get_by_role("button", name=name)).to_be_in_viewport(ratio=1)
    expect(page.get_by_test_id("stMetricValue").last).to_be_in_viewport(ratio=1)
    page.locator(".gantt-scroller").scroll_into_view_if_needed()
    expect(names(page).nth(4)).to_be_in_viewport()
    axis = page.locator(".gantt-axis")
    assert axis.bounding_box()["width"] > 330
    page.touchscreen.tap(*point_at(page, named_bars(page).first))
    expect(page.locator(".st-key-stops")).to_contain_text("(truck)")
    expect(page.get_by_role("tooltip")).to_contain_text("Arrives")


def test_the_language_is_the_browsers_until_it_is_switched_and_the_place_is_kept(reopen):
    page = reopen(working_day(), locale="th-TH")
    expect(page.locator(".gantt-title").first).to_contain_text("แยกกัน")
    expect(page.locator("html")).to_have_attribute("lang", "th")
    loaded = "[...document.fonts].some(f => f.family === 'Sarabun' && f.status === 'loaded')"
    page.wait_for_function(loaded)
    go_to(page, "คลัง")
    open_view(page, "ใครได้ประโยชน์")
    go_to(page, "English")
    for _ in range(2):
        expect(page.get_by_role("tab", selected=True)).to_have_text("Who gains")
        expect(page.locator(".lead")).to_contain_text("plan")
        page.reload()
    open_view(page, "Timetable")
    expect(names(page)).to_have_text(["ICE, 1 dock"])
    tomorrow = page.context.new_page()
    tomorrow.goto(page.url.partition("?")[0])
    expect(tomorrow.get_by_text("1 · Data").first).to_be_visible()


def test_axe_finds_no_serious_fault_in_any_step_or_tab(visit, app_url):
    page, faults = visit(app_url), {}

    def look(place):
        """In both themes, which follow the browser's."""
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            settle(page)
            faults[place, scheme] = accessibility_faults(page)

    def look_at_tabs():
        for name in page.get_by_role("tab").all_inner_texts():
            open_view(page, name)
            look(name)

    expect(page.locator(".brand")).to_be_visible()
    look("the first screen")
    press(page, "The report's example")
    look_at_tabs()
    open_saved(page, replace(working_day(), baseline_effort=0.3))
    names(page).first.click()
    page.locator(".unserved summary").first.click()
    look_at_tabs()
    go_to(page, "Hand out")
    look("the hand-outs")
    assert len(faults) > 20
    assert {place: found for place, found in faults.items() if found} == {}
