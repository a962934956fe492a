"""No output costs an input, an earlier good file, another output or the summary."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from msvrp import save_comparison
from msvrp.cli import command, main
from msvrp.export import workbook
from msvrp.export.stops_csv import stops_csv
from msvrp.export.template import template_workbook
from msvrp.tables.samples import FOLDER
from tests.export.plans import detailed_comparison
from tests.networks import report_comparison


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(FOLDER / "report-example", "day")
    Path("book.xlsx").write_bytes(template_workbook())
    Path("today.csv").write_bytes(stops_csv(report_comparison()))
    Path("plan.msvrp").write_bytes(save_comparison(detailed_comparison()))


def solve(words):
    return main(["solve", *words.split(), *([] if "plan.msvrp" in words else ["--iterations=50"])])


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("book.xlsx --xlsx book.xlsx", "--xlsx would replace the input book.xlsx"),
        ("book.xlsx --pdf day/../book.xlsx", "replace the input book.xlsx"),
        ("book.xlsx --xlsx soft", "replace the input book.xlsx"),
        ("soft --xlsx book.xlsx", "replace the input soft"),
        ("book.xlsx --xlsx hard", "replace the input book.xlsx"),
        ("day --csv day/orders.csv", "replace the input day/orders.csv"),
        ("day --csv door/orders.csv", "replace the input day/orders.csv"),
        ("linked --xlsx book.xlsx", "replace the input linked/data.xlsx"),
        ("day --current today.csv --csv today.csv", "replace the input today.csv"),
        ("day --answers today.csv --json today.csv", "replace the input today.csv"),
        ("day --save-answers day/orders.csv", "replace the input day/orders.csv"),
        ("day --save-answers out --json out", "--save-answers and --json name the same file"),
        ("firms --csv day/orders.csv", "replace the input firms/one/orders.csv"),
        ("day --csv day/current.csv", "replace the input day/current.csv"),
        ("plan.msvrp --save plan.msvrp", "replace the input plan.msvrp"),
        ("day --pdf out --dock-pdf ./out", "--pdf and --dock-pdf name the same file"),
        ("day --json out --csv dangling", "--json and --csv name the same file"),
        ("day --json day/result.txt", "for an input table"),
        ("day --json day", "Name a file in that folder"),
        ("day --json nowhere/out", "in a folder that exists"),
        ("day --json book.xlsx/out", "in a folder that exists"),
        ("day --json loop", "cannot be written"),
        pytest.param(f"day --json {'x' * 300}", "a shorter name", id="long name"),
        pytest.param(f"{'x' * 300} --json out", "cannot be read", id="long input"),
    ],
)
def test_harm_and_failure_are_refused_before_solving(words, message, capsys, monkeypatch):
    Path("linked").mkdir()
    shutil.copy("today.csv", "day/current.csv")
    Path("firms").mkdir()
    Path("firms/one").symlink_to("../day")
    links = {"soft": "book.xlsx", "door": "day", "dangling": "out", "loop": "loop"}
    for name, target in {**links, "linked/data.xlsx": "../book.xlsx"}.items():
        Path(name).symlink_to(target)
    Path("hard").hardlink_to("book.xlsx")
    before = everything()
    monkeypatch.setattr(command, "compare_plans", None)
    assert solve(words) == 2
    assert message in capsys.readouterr().err
    assert everything() == before


@pytest.mark.parametrize("closed", ["sheets.xlsx", ".tmp"], ids=["open in Excel", "closed folder"])
def test_a_locked_file_or_folder_is_found_before_solving(closed, capsys, monkeypatch):
    """The refusal is played, since whoever runs the tests may be allowed everything."""
    Path("sheets.xlsx").write_bytes(b"earlier")

    def refusing(path, *arguments, real=os.open, **options):
        if str(path).endswith(closed):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real(path, *arguments, **options)

    monkeypatch.setattr(os, "open", refusing)
    monkeypatch.setattr(command, "compare_plans", None)
    assert solve("day --xlsx sheets.xlsx") == 2
    assert "sheets.xlsx: It cannot be written: Permission denied. Close" in capsys.readouterr().err


def test_our_own_files_in_the_input_folder_may_be_written_again():
    words = "day --csv day/stops.csv --xlsx day/sheets.xlsx --pdf day/sheets.pdf --json day/r.json"
    assert solve(words) == 0
    first = Path("day/r.json").read_bytes()
    assert solve(words) == 0
    assert Path("day/r.json").read_bytes() == first


def test_saved_answers_may_be_renewed():
    assert solve("day --save-answers kept.json") == 0
    assert solve("day --answers kept.json --save-answers kept.json") == 0


def test_a_failed_export_costs_no_other_nor_the_summary(capsys, monkeypatch):
    monkeypatch.setattr(workbook, "route_workbook", lambda *_, **__: 1 / 0)
    assert solve("plan.msvrp --xlsx out.xlsx --pdf out.pdf") == 2
    printed = capsys.readouterr()
    assert "out.xlsx: It could not be made" in printed.err
    assert "Load delivered" in printed.out
    assert (Path("out.xlsx").exists(), Path("out.pdf").read_bytes()[:4]) == (False, b"%PDF")


def test_a_write_that_fails_midway_keeps_the_earlier_file():
    resource = pytest.importorskip("resource")
    Path("out.xlsx").write_bytes(b"earlier")
    before = everything()
    done = subprocess.run(
        [sys.executable, "-Bm", "msvrp", "solve", "plan.msvrp", "--xlsx=out.xlsx", "--csv=out.csv"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000)),
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "out.xlsx: It cannot be written: File too large" in done.stderr
    assert everything() == {**before, Path("out.csv"): stops_csv(detailed_comparison())}


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_summary_that_cannot_be_printed_costs_no_file():
    with Path("/dev/full").open("w") as full:
        words = [sys.executable, "-m", "msvrp", "solve", "plan.msvrp", "--json=out"]
        done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert json.loads(Path("out").read_bytes())["date"] == "2026-03-17"


def test_a_link_stays_a_link_and_a_private_file_private():
    Path("real").touch(0o600)
    Path("link").symlink_to("real")
    assert solve(f"plan.msvrp --csv link --json {'x' * 255}") == 0
    assert Path("link").is_symlink()
    assert Path("real").read_bytes() == stops_csv(detailed_comparison())
    assert Path("real").stat().st_mode & 0o777 == 0o600


def test_a_pipe_is_written_into_and_not_replaced():
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert solve("plan.msvrp --csv pipe") == 0
    assert os.read(reader, 2**16) == stops_csv(detailed_comparison())
    os.close(reader)


def test_a_saved_plan_is_exported_as_it_is_under_any_name(monkeypatch):
    monkeypatch.setattr(command, "compare_plans", None)
    Path("plan.msvrp").rename("monday.json")
    assert main(["solve", "monday.json", "--csv", "out.csv"]) == 0
    assert Path("out.csv").read_bytes() == stops_csv(detailed_comparison())


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("plan.msvrp --seed 0 --no-worse-off", "so --seed, --no-worse-off cannot apply"),
        ("day plan.msvrp", "so day cannot apply"),
        ("cut-plan.msvrp", "cut-plan.msvrp: This saved comparison is damaged"),
    ],
)
def test_what_cannot_be_done_with_a_saved_plan_is_said(words, message, capsys):
    Path("cut-plan.msvrp").write_bytes(Path("plan.msvrp").read_bytes()[:500])
    assert solve(words) == 2
    assert message in capsys.readouterr().err
