"""What a planner does on the page."""

from playwright.sync_api import expect


def settle(page):
    """Wait until the page has finished reacting."""
    page.wait_for_timeout(300)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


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


def upload(page, *files):
    payloads = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        for name, content in files
    ]
    page.locator("input[type=file]").set_input_files(payloads)
    page.wait_for_timeout(700)
    settle(page)


def set_time_limit(page, seconds):
    press(page, "Settings")
    page.get_by_label("Time limit (seconds)").fill(str(seconds))
    page.keyboard.press("Enter")
    expect(page.get_by_text(f"up to {seconds} s")).to_be_visible()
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
