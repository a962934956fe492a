"""What if, in real Chromium."""

from dataclasses import replace

from playwright.sync_api import expect

from tests.advice.cases import one_dock, solved
from tests.dashboard import what_if_pages as what_if
from tests.dashboard.pages import accessibility_faults, download, open_view, press, settle
from tests.networks import AWKWARD_NAMES

NAME = " ".join(AWKWARD_NAMES)


def test_a_change_is_tried_and_two_runs_are_kept_renamed_opened_and_removed(reopen):
    network = one_dock()
    customers = (replace(network.customers[0], name=NAME),)
    page = reopen(solved(replace(network, customers=customers, currency="THB")))
    open_view(page, "What if")
    what_if.keep_the_present_run(page, "Today")
    dock = f"A second dock at {NAME}"
    assert what_if.find_what_helps(page) == {dock: "Saves 180.00 THB a day."}
    assert what_if.try_a_dock(page, NAME) == {dock: "Saves 180.00 THB a day."}
    assert download(page, "Page for the customer")[1].startswith(b"%PDF")

    what_if.keep_the_outcome(page)
    rows = what_if.runs(page)
    assert rows["Coordinated plan"] == ["Today", dock]
    assert rows["Cost a day"] == ["900.00 THB", "720.00 THB"]
    expect(page.get_by_text(f"Docks: {NAME} 1 → 2")).to_be_visible()
    assert accessibility_faults(page) == []

    name = page.get_by_role("textbox", name="Name of the run").last
    name.fill("Two docks")
    name.press("Enter")
    settle(page)
    press(page, "Open this run")
    expect(page.locator(".lead").first).to_contain_text("costs the same")
    expect(page.get_by_text("tried on another plan")).to_be_visible()
    page.get_by_role("button", name="Remove").first.click()
    settle(page)
    assert what_if.runs(page)["Coordinated plan"] == ["Two docks"]
