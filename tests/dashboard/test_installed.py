"""The wheel, away from the checkout, with the dependencies that are already installed."""

import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests.dashboard.pages import press
from tests.servers import ROOT, dashboard


def test_the_wheel_opens_the_themed_dashboard_with_its_samples(visit, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    start = f"import msvrp.cli as cli; assert cli.__file__.startswith({str(site)!r}); cli.main()"
    with dashboard([sys.executable, "-c", start], tmp_path, PYTHONPATH=str(site)) as url:
        page = visit(url)
        press(page, "Bangkok hotel district")
        button = page.get_by_role("button", name="Compare plans")
        expect(button).to_have_css("background-color", "rgb(11, 110, 120)")
        expect(page.get_by_text("Deploy")).to_have_count(0)
