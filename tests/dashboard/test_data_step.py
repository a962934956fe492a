"""The Data step in both languages, in real Chromium."""

import re

from playwright.sync_api import expect

from tests.dashboard.pages import (
    PHONE,
    accessibility_faults,
    go_to,
    open_view,
    press,
    settle,
    type_in_cell,
    upload,
)
from tests.dashboard.test_questions import export


def headings(page):
    return page.get_by_test_id("stDataFrame").last.locator("th")


def test_edits_faults_and_the_open_table_outlast_a_switch_of_language(visit, app_url):
    page = visit(app_url, locale="th-TH")
    press(page, "ไฟล์คำสั่งซื้อหนึ่งสัปดาห์")
    press(page, "ใช้คำตอบนี้")
    open_view(page, "กฎของวัน")
    go_to(page, "คำสั่งซื้อ")
    type_in_cell(page, 0, "รับคืน (กก.)", "-2")
    expect(page.get_by_role("alert")).to_contain_text('รับคืน มีค่า "-2"')

    go_to(page, "English")
    expect(page.get_by_role("tab", selected=True)).to_have_text("Rules of the day")
    expect(page.get_by_role("alert")).to_contain_text('Collect is "-2"')
    type_in_cell(page, 0, "Collect (kg)", "2")
    expect(page.get_by_text(re.compile("Rules of the day:.* returns"))).to_be_visible()


def test_a_half_given_answer_outlasts_a_switch_of_language_on_a_phone(visit, app_url):
    page = visit(app_url, viewport=PHONE, color_scheme="dark")
    upload(page, export("2026-03-17", "Held"))
    page.get_by_text("Held (1)").click()
    is_ticked = page.get_by_role("checkbox", name="Held").is_checked()
    go_to(page, "ไทย")
    expect(page.get_by_role("checkbox", name="Held")).to_be_checked(checked=is_ticked)
    assert accessibility_faults(page) == []
    press(page, "ใช้คำตอบนี้")
    page.get_by_label("หรือพิมพ์").fill("13.8, 100.55")
    go_to(page, "English")
    press(page, "Use this answer")
    expect(page.locator(".lead").first).to_contain_text("1 order, 40 kg in all")


def test_a_planner_gives_the_date_and_units_that_the_files_lack(visit, app_url):
    page = visit(app_url)
    press(page, "The report's example")
    press(page, "Date and units")
    page.get_by_test_id("stDateInput").get_by_role("spinbutton").first.click()
    page.keyboard.type("17032026")
    page.get_by_label("Currency").fill("EUR")
    page.get_by_label("Unit of load").fill("crates")
    settle(page)
    press(page, "Apply")

    expect(page.get_by_text("5,200 crates in all")).to_be_visible()
    expect(page.get_by_text("For Tuesday 17 March 2026.")).to_be_visible()
    expect(headings(page)).to_contain_text(["Capacity (crates)", "Fixed cost (EUR)"])
