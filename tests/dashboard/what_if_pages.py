"""What a planner does under “What if”. Controls are found by key, so any language will do."""

from playwright.sync_api import expect

from tests.dashboard.pages import settle


def control(page, key):
    return page.locator(f".st-key-{key.replace(' ', '-')}")


def _work(page, key):
    """Press a button that starts a job, and wait until it has ended."""
    control(page, key).locator("button:visible").click()
    settle(page)
    expect(control(page, "stop trying")).to_have_count(0)
    expect(control(page, "keep outcome").locator("button:visible")).to_be_enabled()
    settle(page)


def find_what_helps(page):
    """Return each change that was tried with its verdict, the best first."""
    _work(page, "find advice")
    return outcomes(page)


def try_a_dock(page, customer):
    control(page, "own change").locator("button:visible").click()
    box = control(page, "own dock").get_by_role("combobox")
    box.click()
    box.fill(customer)
    page.get_by_role("option", name=customer, exact=True).click()
    settle(page)
    _work(page, "try own")
    return outcomes(page)


def outcomes(page):
    ranking = control(page, "outcomes").get_by_role("radiogroup")
    lines = [line for line in ranking.inner_text().splitlines() if line.strip()]
    return dict(zip(lines[::2], lines[1::2], strict=True))


def keep_the_outcome(page):
    _work(page, "keep outcome")


def keep_the_present_run(page, name):
    box = control(page, "run name").get_by_role("textbox")
    box.fill(name)
    box.press("Enter")
    settle(page)


def runs(page):
    """The table's rows by their labels. The first holds the runs' names."""
    rows = control(page, "runs").locator("tr").all()
    cells = (row.locator("th, td").all_inner_texts() for row in rows)
    return {label: others for label, *others in cells}
