"""What a planner does on the page."""

import re
from contextlib import contextmanager

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from msvrp import save_comparison
from tests.dashboard.runs import Runs

LAPTOP, PHONE = (1366, 768), (390, 844)
_OUR_MARKUP = [
    '[data-testid="stHtml"]',
    '[data-testid^="stBidiComponent"]',
    '[data-testid="stPlotlyChart"]',
    "iframe",
]
_MOST_ROUNDS = 450


def settle(page):
    """Wait until the server has answered all that the page has asked, and the page shows it."""
    runs, seen = Runs.of(page), None
    for _ in range(_MOST_ROUNDS):
        # Widgets report a moment late. Timers fire in order, however busy the machine is.
        page.evaluate("new Promise(done => setTimeout(done, 200))")
        if runs.is_idle and seen == runs.finished:
            app = page.get_by_test_id("stApp")
            expect(app).to_have_attribute("data-test-script-state", "notRunning")
            return
        seen = runs.finished
    raise AssertionError("The page never came to rest.")


@contextmanager
def in_one_go(page):
    """As on a slow server: all that is done meanwhile is answered by a single run."""
    page.evaluate("""() => {
        const send = WebSocket.prototype.send;
        let last;
        WebSocket.prototype.send = function (message) { last = [this, message.slice()]; };
        window.release = () => { WebSocket.prototype.send = send; send.call(...last); };
    }""")
    yield
    page.evaluate("new Promise(done => setTimeout(done, 50)).then(release)")
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).click()
    settle(page)


def go_to(page, step):
    page.get_by_test_id("stButtonGroup").get_by_text(step).click()
    settle(page)


def open_view(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def look_up(page, label, option):
    """A long list draws only the options in view, which may hold the word but not be it."""
    box = page.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def upload(page, *files):
    payloads = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        for name, content in files
    ]
    settle(page)
    zone = page.locator("input[type=file]").element_handle()
    zone.set_input_files(payloads)
    page.wait_for_function("zone => !zone.isConnected", arg=zone)  # once taken, it is replaced
    settle(page)


def open_saved(page, comparison):
    """`comparison` may also be the bytes of a saved one."""
    content = comparison if isinstance(comparison, bytes) else save_comparison(comparison)
    upload(page, ("plan.msvrp", content))
    expect(page.locator(".lead").first).to_be_visible()
    settle(page)
    return page


def accessibility_faults(page):
    """What axe-core finds serious or critical in our own markup, a line for each element."""
    for frame in page.frames:
        frame.evaluate(f"() => {{ if (!window.axe) {{ {AXE_SCRIPT} }} }}")
    found = page.evaluate(
        "include => axe.run({include}, {resultTypes: ['violations']})", _OUR_MARKUP
    )
    return [
        f"{fault['id']}: {node['html'][:200]}: {node['failureSummary']}"
        for fault in found["violations"]
        for node in fault["nodes"]
        if node["impact"] in ("serious", "critical")
    ]


def set_time_limit(page, seconds):
    press(page, "Settings")
    page.get_by_label("Time limit (seconds)").fill(str(seconds))
    page.keyboard.press("Enter")
    expect(page.get_by_text(f"up to {seconds} s")).to_be_visible()
    settle(page)
    page.keyboard.press("Escape")


def wait_for_result(page):
    expect(page.get_by_role("tab", name="Who gains")).to_be_visible()
    expect(page.get_by_role("button", name="Stop and keep")).to_have_count(0)
    settle(page)


def compare(page):
    press(page, "Compare plans")
    wait_for_result(page)


def figures(page):
    expect(page.get_by_test_id("stMetricValue").nth(3)).to_be_visible()
    return page.get_by_test_id("stMetricValue").all_inner_texts()[:4]


def download(page, name):
    with page.expect_download() as event:
        page.get_by_role("button", name=name).click()
    return event.value.suggested_filename, event.value.path().read_bytes()


def maps(page):
    expect(page.locator("iframe")).to_have_count(2)
    return [page.frame_locator("iframe").nth(index) for index in range(2)]


def type_in_cell(page, row, title, text):
    """Rows count from 0. The editor is a canvas, with a hidden table that says what is drawn."""
    frame = page.get_by_test_id("stDataFrame").last
    header = frame.locator("th").filter(has_text=re.compile(f"^{re.escape(title)}$"))
    header.wait_for(state="attached")
    column = frame.locator("th").all_text_contents().index(title)
    frame.click(position={"x": 70, "y": 50})
    expect(frame.locator(":focus")).to_be_attached()
    for key in ("Control+Home", *["ArrowRight"] * column, *["ArrowDown"] * row):
        page.keyboard.press(key)
    cell = frame.locator("tbody tr").nth(row).locator("td").nth(column)
    expect(cell).to_have_attribute("aria-selected", "true")
    page.keyboard.press("Enter")
    page.locator("#portal textarea, #portal input").fill(text)
    page.keyboard.press("Enter")
    settle(page)
