"""`--language`, and the flags that date and label the sheets."""

import io
import json
import os
import re
import sys

import pytest

from msvrp import save_comparison
from msvrp.cli import main
from msvrp.tables.samples import FOLDER
from tests.export.plans import THAI, detailed_comparison, printed, workbook
from tests.networks import report_comparison

REPORT = str(FOLDER / "report-example")


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bare.msvrp").write_bytes(save_comparison(report_comparison()))
    (tmp_path / "dated.msvrp").write_bytes(save_comparison(detailed_comparison()))
    return tmp_path


def test_the_environment_never_chooses_the_language(monkeypatch, capsys):
    for name in ("LANG", "LANGUAGE", "LC_ALL", "MSVRP_LANGUAGE"):
        monkeypatch.setenv(name, "th_TH.UTF-8")
    assert main(["solve", "bare.msvrp"]) == 0
    assert not THAI.search(capsys.readouterr().out)


@pytest.mark.parametrize("words", ["--language th solve", "solve --language=th", "--lang th solve"])
def test_the_printout_and_the_sheets_come_in_thai(words, desk, capsys):
    assert main([*words.split(), "dated.msvrp", "--pdf=a.pdf", "--json=a.json"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "การส่งของ วันอังคารที่ 17 มีนาคม พ.ศ. 2569"
    assert " " * 9 + "แยกกัน" + " " * 9 + "ร่วมกัน  " in lines  # five letters wide, each
    assert set(re.findall(r"(?<![-\w])[A-Za-z]{3,}", " ".join(lines))) == {
        "ICE",
        "VEG",
        "Mall",
        "Lek",
    }
    assert "พ.ศ. 2569" in printed((desk / "a.pdf").read_bytes())[0]
    result = json.loads((desk / "a.json").read_bytes())
    assert (result["date"], result["weekday"], result["currency"]) == (
        "2026-03-17",
        "Tuesday",
        "THB",
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nowhere", "ข้อผิดพลาด: nowhere: "),
        ("bare.msvrp --pdf no/a.pdf", "เขียนไฟล์ไม่ได้ (ไม่พบไฟล์"),
        ("bare.msvrp --seed 3", "จึงใช้ --seed ไม่ได้"),
    ],
)
def test_errors_come_in_thai(words, message, capsys):
    assert main(["solve", *words.split(), "--language", "th"]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "ต้องระบุ INPUT"),
        ("x --solver y", "--solver ใช้ค่า 'y' ไม่ได้"),
        ("x --seed {y}", "--seed: '{y}' ไม่ใช่จำนวนเต็ม"),
        ("x --trucks 1.5", "--trucks: '1.5' ไม่ใช่จำนวนเต็มตั้งแต่ 0"),
        ("x --pdf", "--pdf ต้องมีค่าตามหลัง"),
        ("x --colour", "ไม่รู้จัก --colour"),
        ("x --currency 3", "'3' ไม่ใช่หน่วยหรือสกุลเงิน"),
    ],
)
def test_a_mistyped_command_is_explained_in_thai(words, message, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["solve", "--language", "th", *words.split()])
    assert message in capsys.readouterr().err.partition("ข้อผิดพลาด: ")[2]


@pytest.mark.parametrize("words", ["--language", "--language fr"])
def test_an_unknown_language_is_refused(words, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["solve", "x", *words.split()])
    assert "error: argument --language" in capsys.readouterr().err


@pytest.mark.parametrize("command", [[], ["solve"]])
def test_the_help_comes_in_thai(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command, "--help", "--language", "th"])
    text = capsys.readouterr().out
    assert text.startswith("วิธีใช้: msvrp")
    assert not re.findall(r"\b(?:the|default|options|usage|show|arguments)\b", text)


def test_thai_survives_a_pipe_with_a_western_code_page(monkeypatch):
    pipe = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "cp1252"))
    assert main(["solve", "dated.msvrp", "--language", "th"]) == 0
    assert "พ.ศ. 2569" in pipe.getvalue().decode()


@pytest.mark.parametrize(("words", "language"), [([], None), (["--language", "th"], "th")])
def test_the_dashboard_follows_each_browser_unless_told(words, language, monkeypatch):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(
        "msvrp_dashboard.launch.launch", lambda *_: os.environ.get("MSVRP_LANGUAGE")
    )
    assert main(words) == language


@pytest.mark.parametrize("source", [["bare.msvrp"], [REPORT, "--iterations=100"]])
def test_a_date_and_units_are_given_where_the_files_have_none(source, desk, capsys):
    flags = "--date 2026-03-17 --currency THB --load-unit kg --pdf a.pdf"
    assert main(["solve", *source, *flags.split()]) == 0
    out, err = capsys.readouterr()
    assert all(
        words in out for words in ("17 March 2026", "Cost (THB)", "Cost of S1 (THB)", "(kg)")
    )
    assert "warning" not in err
    page = printed((desk / "a.pdf").read_bytes())[0]
    assert all(words in page for words in ("Tuesday 17 March 2026", " THB", "Load (kg)"))


@pytest.mark.parametrize(
    "source", [["dated.msvrp"], [str(FOLDER / "bangkok-hotels"), "--iterations=10"]]
)
def test_a_unit_never_overrides_the_files(source, capsys):
    assert main(["solve", *source, "--currency", "USD", "--load-unit", "kg"]) == 0
    out, err = capsys.readouterr()
    assert ("(THB)" in out, "USD" in out) == (True, False)
    assert re.findall(r"(--\S+) was not used", err) == ["--currency"]


@pytest.mark.parametrize(
    ("date", "heading", "is_another_day"),
    [
        ("2026-03-17", "Tuesday 17 March 2026", False),
        ("tue", "Tuesday 17 March 2026", False),
        ("2569-03-24", "Tuesday 24 March 2026", True),
        ("wed", "Wednesday", True),
    ],
)
def test_a_saved_plan_is_put_on_another_day_with_a_warning(date, heading, is_another_day, capsys):
    assert main(["solve", "dated.msvrp", "--date", date]) == 0
    out, err = capsys.readouterr()
    assert out.startswith(f"Deliveries of {heading}\n")
    assert ("was made for Tuesday 17 March 2026" in err) == is_another_day


@pytest.mark.parametrize("date", ["soon", "03/04/2026"])
def test_a_date_that_is_unclear_is_refused(date, capsys):
    assert main(["solve", "bare.msvrp", "--date", date]) == 2
    assert "Write it like 2026-03-17" in capsys.readouterr().err


@pytest.mark.parametrize("flags", [[], ["--no-loading-lists"]])
def test_loading_lists_can_be_left_out(flags, desk):
    assert main(["solve", "dated.msvrp", "--pdf=a", "--xlsx=b", "--packs=c", *flags]) == 0
    found = (
        "Loading list" in "".join(printed((desk / "a").read_bytes())),
        "Loading lists" in workbook((desk / "b").read_bytes()).sheetnames,
        b"loading-lists.pdf" in (desk / "c").read_bytes(),
    )
    assert found == (not flags,) * 3
