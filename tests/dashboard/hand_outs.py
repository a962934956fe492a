"""What a planner does on the Hand out step, in whichever language the page speaks."""

from playwright.sync_api import expect

from msvrp.language import LANGUAGES, speaking, tr
from msvrp_dashboard.workspace import Step
from tests.dashboard.pages import choose, download, go_to, settle
from tests.export.plans import printed


def words(page, english):
    with speaking(page.evaluate("document.documentElement.lang")):
        return tr(english)


def open_hand_outs(page):
    go_to(page, words(page, Step.HAND_OUT.value))
    expect(page.get_by_role("button", name=words(page, "Route sheets (PDF)"))).to_be_visible()


def date_sheets(page, date):
    page.get_by_test_id("stDateInput").get_by_role("spinbutton").first.click()
    page.keyboard.type(f"{date:%d%m%Y}")
    page.keyboard.press("Enter")
    page.locator(".lead").first.click()
    settle(page)


def choose_sheets_language(page, language):
    choose(page, words(page, "Language of the sheets"), LANGUAGES[language])


def route_sheets(page):
    """Download the PDF. Return its file name, and the text of each page."""
    name, content = download(page, words(page, "Route sheets (PDF)"))
    return name, printed(content)


def print_dated_sheets(page, date, language):
    """From any step, once there is a result. Return the text of each page."""
    open_hand_outs(page)
    date_sheets(page, date)
    choose_sheets_language(page, language)
    return route_sheets(page)[1]
