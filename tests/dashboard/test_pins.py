"""Placing and moving pins, in real Chromium."""

import re

import pytest
from playwright.sync_api import expect

from msvrp import Settings, compare_plans
from tests.dashboard.pages import accessibility_faults, maps, press, settle, upload
from tests.dashboard.test_maps import ask
from tests.dashboard.test_pinning import files
from tests.tables.sheets import read
from tests.tables.test_pins import located


def paste(page, text):
    page.get_by_label("Map link or coordinates").fill(text)
    press(page, "Put the pin there")


def position(page):
    told = page.get_by_text(re.compile("It is (now )?at")).inner_text()
    return [float(each) for each in re.findall(r"\d+\.\d{6}", told)]


def test_a_customer_with_no_coordinates_is_placed_before_any_plan(visit, app_url):
    page = visit(app_url)
    upload(page, *files(located(("", ""))))
    expect(page.get_by_text("It has no coordinates")).to_be_visible()
    expect(page.get_by_role("button", name="Compare plans")).to_have_count(0)
    paste(page, "https://maps.app.goo.gl/AbCdEf123")
    expect(page.get_by_text("paste the long address")).to_be_visible()

    frame = page.frame_locator("iframe")
    expect(frame.locator(".depot")).to_be_attached()
    spot = ask(frame, "map.latLngToContainerPoint(given)", [13.72, 100.52])
    frame.locator("#map_div").click(position=spot)
    expect(page.get_by_role("button", name="Compare plans")).to_be_enabled()
    assert position(page) == pytest.approx([13.72, 100.52], abs=0.0005)
    settle(page)
    assert accessibility_faults(page) == []

    paste(page, "https://www.google.com/maps/place/B/@13.7,100.4,15z/data=!8m2!3d13.75!4d100.55")
    assert position(page) == [13.75, 100.55]
    press(page, "Undo the move")
    assert position(page) == pytest.approx([13.72, 100.52], abs=0.0005)


def test_a_pin_is_dragged_from_the_results_maps_which_are_then_out_of_date(reopen):
    page = reopen(compare_plans(read(located()).network, Settings(iterations=1)))
    maps(page)[0].get_by_text("B", exact=True).click()
    expect(maps(page)[0].locator("#map_div")).to_have_attribute("data-chosen", re.compile("B"))
    press(page, "Move a pin")
    assert position(page) == [13.72, 100.52]
    frame = page.get_by_role("dialog").frame_locator("iframe")
    frame.locator(".pin").hover()
    box = frame.locator(".pin").bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] - 60, box["y"] + 80, steps=4)
    page.mouse.up()
    expect(page.get_by_text("from where it was")).to_be_visible()
    lat, lon = position(page)
    assert (13.7 < lat < 13.72, 100.5 < lon < 100.52) == (True, True)
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(page.get_by_text("have changed since")).to_be_visible()
