import os
import shutil
import sys
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from msvrp import read_network
from msvrp.solvers import search
from msvrp.tables.samples import FOLDER
from tests.dashboard.pages import open_saved
from tests.dashboard.runs import Runs
from tests.servers import dashboard, missing

PATIENCE = int(os.environ.get("MSVRP_TEST_PATIENCE", 90)) * 1000
"""Seconds to wait for the page. Fewer make a failing test end sooner."""
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="session")
def app_url(tmp_path_factory):
    search.warm_up()
    search.warm_up(read_network(FOLDER / "full-day"))
    with dashboard([sys.executable, "-m", "msvrp"], tmp_path_factory.mktemp("elsewhere")) as url:
        yield url


@pytest.fixture(scope="session")
def chromium():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        try:
            path = shutil.which("chromium") or shutil.which("chromium-browser")
            browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        except Error:
            missing("Chromium")
        yield browser
        browser.close()


@pytest.fixture
def visit(chromium):
    """Open an address in a browser of its own, which can reach nothing but this machine."""

    def only_loopback(route):
        route.continue_() if urlsplit(route.request.url).hostname == "127.0.0.1" else route.abort()

    def visit(url, *, locale="en-GB", color_scheme="light", viewport=(1366, 900), **options):
        size = dict(zip(("width", "height"), viewport, strict=True))
        context = stack.enter_context(
            chromium.new_context(locale=locale, color_scheme=color_scheme, viewport=size, **options)
        )
        context.route("**/*", only_loopback)
        context.set_default_timeout(PATIENCE)
        context.on("page", Runs.watch)
        page = context.new_page()
        page.goto(url)
        return page

    with ExitStack() as stack:
        yield visit


@pytest.fixture
def reopen(visit, app_url):
    """Open a comparison, or a saved one's bytes, without solving. The options are `visit`'s."""
    return lambda comparison, **options: open_saved(visit(app_url, **options), comparison)
