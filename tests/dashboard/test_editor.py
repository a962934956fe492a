"""The editor in Chromium, with real drags. Each leg takes 10 min, and costs 60."""

import re
from dataclasses import replace

from playwright.sync_api import expect

from msvrp import open_comparison
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.dashboard.dragging import (
    answered,
    dragging,
    ghost,
    point_in,
    row,
    seconds_to_drop,
    stop,
    stops,
    timeline,
    touching,
)
from tests.dashboard.pages import (
    PHONE,
    accessibility_faults,
    choose,
    download,
    go_to,
    open_view,
    press,
    set_time_limit,
    settle,
    wait_for_result,
)
from tests.networks import AWKWARD_NAMES, comparison_of, report_comparison, small_network

ODD = AWKWARD_NAMES[1]
"""X does not serve it. X is at A at 08:10 and at B at 08:50, and Y is at B from 08:10 to 08:40."""
ORDERS = [
    Order("X", "A", 400, closes=600),
    Order("X", "B", 400),
    Order("X", ODD, 300),
    Order("Y", "B", 1),
]
FLEET = [TruckType("X", count=2, trips=2), TruckType("Y")]
NETWORK = replace(small_network(ORDERS, FLEET), load_unit="kg", currency="THB")
DAY = comparison_of(NETWORK, ["X A B", "Y B"], ["X A B", "Y B"])


def editing(page):
    open_view(page, "Edit and lock")
    answered(page)
    return page


def at(page, line, time, bar=None):
    """The point on a line at which the bar, held by its middle, starts at a labelled time."""
    x = timeline(page).locator(".tick", has_text=time).bounding_box()["x"]
    return x + (bar.bounding_box()["width"] / 2 if bar else 0), point_in(line)[1]


def said(page):
    return timeline(page).locator(".said")


def test_a_stop_is_dragged_and_the_cost_changes_and_that_is_undone_and_redone(reopen):
    page = editing(reopen(DAY))
    with dragging(page, stop(page, "A"), lambda: point_in(row(page, "X-2"))):
        expect(ghost(page)).to_contain_text("Move to X-2, first")
        expect(ghost(page)).to_contain_text("Load 400 of 1,000 kg")
    expect(stops(page, "X-2")).to_have_text(["A"])
    expect(said(page)).to_contain_text("from 570.00 THB to 720.00 THB (+150.00 THB)")
    expect(page.locator(".lead").first).to_contain_text("150.00 THB")

    page.keyboard.press("Control+z")
    expect(stops(page, "X-1")).to_have_text(["A", "B"])
    page.keyboard.press("Control+y")
    expect(stops(page, "X-2")).to_have_text(["A"])
    press(page, "Undo")
    expect(said(page)).to_contain_text("costs 570.00 THB")
    press(page, "Redo")
    expect(stops(page, "X-2")).to_have_text(["A"])
    press(page, "Undo")

    with dragging(page, stop(page, "A"), lambda: point_in(stop(page, "B"), 0.9)):
        expect(ghost(page)).to_contain_text("Move to X-1, after B")
        page.keyboard.press("Escape")
    expect(said(page)).to_contain_text("costs 570.00 THB")
    assert seconds_to_drop(page) > 0
    expect(stops(page, "X-1")).to_have_text(["B", "A"])
    expect(page.get_by_role("button", name="Redo")).to_be_disabled()


def test_an_unserved_order_is_dragged_onto_a_full_trip_and_then_onto_a_new_one(reopen):
    page = editing(reopen(DAY, color_scheme="dark"))
    with dragging(page, stop(page, ODD), lambda: point_in(stop(page, "A"), 0.9)):
        expect(ghost(page).locator(".bad")).to_have_text("Load 1,100 of 1,000 kg")
    expect(stops(page, "X-1")).to_have_text(["A", ODD, "B"])
    expect(said(page)).to_contain_text("It serves 1 more order. 1 rule is broken")
    expect(said(page)).to_contain_text("carries 1,100 kg, but its capacity is 1,000 kg")
    expect(row(page, "X-1").locator(".over")).to_be_visible()
    assert accessibility_faults(page) == []

    with dragging(
        page, stop(page, ODD), lambda: point_in(timeline(page).locator(".new-trip").first)
    ):
        expect(ghost(page)).to_contain_text("Move to a new trip of X-1")
    expect(stops(page, "X-1")).to_have_text([ODD, "A", "B"])
    expect(row(page, "X-1").locator(".trip")).to_have_count(2)
    expect(said(page)).not_to_contain_text("broken")

    with dragging(
        page,
        stop(page, ODD),
        lambda: at(page, timeline(page).locator(".dock"), "09:30", stop(page, ODD)),
    ):
        expect(ghost(page)).to_contain_text("Pin at 09:30")
    expect(stop(page, "A")).to_have_class(re.compile("fault"))
    expect(said(page)).to_contain_text("20 min late at A")


def test_a_slot_is_pinned_by_dragging_or_refused_with_its_reason(reopen):
    page = editing(reopen(DAY))
    dock, a, b = timeline(page).locator(".dock"), stop(page, "A"), stop(page, "B")
    with dragging(page, b, lambda: at(page, row(page, "X-1"), "09:30", b)):
        expect(ghost(page)).to_contain_text("Pin at 09:30")
        expect(dock.locator(".other")).to_have_attribute("title", "Y-1 08:10–08:40")
    expect(b).to_have_attribute("title", re.compile(r"Pinned\s.*unloads 09:30–10:00"))
    expect(said(page)).to_contain_text("(+120.00 THB)")

    with dragging(page, b, lambda: at(page, dock, "08:30", b)):
        expect(ghost(page).locator(".bad")).to_have_text("The truck cannot start before 08:50")
        expect(ghost(page)).to_contain_text("Y-1 may have to give way")
    expect(said(page)).to_contain_text("would not unload at B until 08:50")
    with dragging(page, a, lambda: at(page, dock, "10:15", a)):
        expect(dock.locator(".closed")).to_be_visible()
        expect(ghost(page).locator(".bad")).to_have_text("Outside receiving hours")
    expect(said(page)).to_contain_text("must start by 10:00")

    b.click()
    press(page, "Unpin this slot")
    expect(said(page)).to_contain_text("(-120.00 THB)")
    press(page, "Lock X-1")
    with dragging(page, a, lambda: point_in(row(page, "X-2"))):
        expect(ghost(page).locator(".bad")).to_contain_text("X-1 is locked")
    expect(said(page)).to_contain_text("That move was not made. Truck X-1 is locked")


def test_a_finger_moves_and_pins_on_a_phone_in_thai(reopen):
    page = reopen(DAY, viewport=PHONE, locale="th-TH", has_touch=True)
    page.get_by_role("tab").nth(3).click()
    answered(page)
    timeline(page).locator(".scroller").evaluate("e => e.scrollIntoView({block: 'center'})")
    a = stop(page, "A")
    with touching(page, a, lambda: (point_in(a)[0], point_in(row(page, "X-2"))[1])):
        expect(ghost(page)).to_contain_text("ย้ายไปรถ X-2")
    expect(stops(page, "X-2")).to_have_text(["A"])
    settle(page)
    with touching(page, a, lambda: at(page, row(page, "X-2"), "09:00", a)):
        expect(ghost(page)).to_contain_text("ตรึงไว้ที่ 09:00")
    expect(a).to_have_class(re.compile("pinned"))
    box = timeline(page).bounding_box()
    assert box["x"] + box["width"] <= PHONE[0]
    assert accessibility_faults(page) == []


def test_edit_lock_re_solve_save_and_reopen(reopen):
    page = reopen(report_comparison())
    set_time_limit(page, 1)
    editing(page)
    choose(page, "Position", "2: after")
    press(page, "Move stop")
    expect(said(page)).to_contain_text("took the cost from 5,966.10")
    choose(page, "Locked trucks", "S1-1")
    page.keyboard.press("Escape")
    stop(page, "C4").click()
    press(page, "Pin at this time")
    slot = re.search("unloads [0-9:–]+", stop(page, "C4").get_attribute("title"))[0]
    press(page, "Re-solve the rest")
    wait_for_result(page)
    headline = page.locator(".lead").first.inner_text()
    go_to(page, "Hand out")
    _, content = download(page, "Save the plan")
    assert [truck.id for truck in open_comparison(content).locked] == ["S1-1"]

    colleague = editing(reopen(content))
    expect(colleague.locator(".lead").first).to_have_text(headline)
    expect(colleague.get_by_text("have changed since")).to_have_count(0)
    expect(colleague.get_by_role("button", name="Lock S1-1")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(stops(colleague, "S1-1")).to_have_text(["C1", "C2"])
    expect(stop(colleague, "C4")).to_have_attribute("title", re.compile(rf"Pinned\s.*{slot}"))
