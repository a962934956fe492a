"""A Thai planner's morning, from a sample to the drivers' sheets."""

import datetime

from playwright.sync_api import expect

from tests.dashboard import dragging, what_if_pages
from tests.dashboard.hand_outs import print_dated_sheets, words
from tests.dashboard.pages import LAPTOP, open_view, press, settle


def test_a_stop_is_dragged_and_put_back_a_change_is_tried_and_thai_sheets_are_printed(
    visit, app_url
):
    page = visit(app_url, locale="th-TH", viewport=LAPTOP)
    expect(page.locator("html")).to_have_attribute("lang", "th")
    press(page, words(page, "The report's example"))
    press(page, words(page, "Compare plans"))
    cost = page.get_by_test_id("stMetricValue").first
    expect(cost).to_contain_text("→ 5,966.10")
    settle(page)

    open_view(page, words(page, "Edit and lock"))
    dragging.answered(page)
    dragging.seconds_to_drop(page)
    expect(cost).not_to_contain_text("→ 5,966.10")
    press(page, words(page, "Undo"))
    expect(cost).to_contain_text("→ 5,966.10")

    open_view(page, words(page, "What if"))
    outcomes = what_if_pages.find_what_helps(page)
    assert any("ช่องจอด" in change for change in outcomes)

    sheets = print_dated_sheets(page, datetime.date(2026, 3, 17), "th")
    assert len(sheets) > 1
    assert all("17 มีนาคม พ.ศ. 2569" in sheet for sheet in sheets)
