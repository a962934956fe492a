import json
import shutil
import zipfile

import pytest

from msvrp import open_comparison
from msvrp.cli import main
from msvrp.tables.samples import FOLDER
from tests.networks import LEAST_KM_ROUTES

REPORT = FOLDER / "report-example"


def solve(tmp_path, *arguments):
    out = tmp_path / "result.json"
    assert main(["solve", *map(str, arguments), "--iterations", "30000", "--json", str(out)]) == 0
    return json.loads(out.read_text(encoding="utf-8"))


def test_the_result_has_the_published_names(tmp_path, capsys):
    result = solve(tmp_path, REPORT)
    plan = result["coordinated"]
    assert (result["format"], result["settings"]["departure"]) == (1, "fixed")
    expected = {
        "cost": 5966.1,
        "distance": 485.7,
        "waiting": 6,
        "status": "feasible",
        "lower_bound": None,
        "unserved": [],
    }
    assert plan.items() >= expected.items()
    route = next(route for route in plan["routes"] if route["stops"][0]["customer"] == "C2")
    assert route.items() >= {"supplier": "S1", "departure": 480}.items()
    assert route["stops"][0].items() >= {"arrival": 545, "start": 545, "end": 575}.items()
    assert "5,966.1" in capsys.readouterr().out


def test_flags_fill_what_the_tables_leave_out(tmp_path, capsys):
    bare = [REPORT / f"{name}.csv" for name in ("orders", "distances", "times")]
    flags = [
        "--trucks",
        1,
        "--capacity",
        9000,
        "--cost-per-km",
        1,
        "--cost-per-minute",
        0,
        "--unload-minutes",
        0,
    ]
    plan = solve(tmp_path, *bare, *flags)["coordinated"]
    assert (len(plan["routes"]), plan["cost"], plan["unloading"]) == (3, plan["distance"], 0)
    assert "Assumed: " in capsys.readouterr().err
    solve(tmp_path, REPORT, "--capacity", 5)
    assert "--capacity was not used" in capsys.readouterr().err


def test_current_routes_are_the_baseline_and_the_csv_reads_back_as_routes(tmp_path):
    today, exported = tmp_path / "monday.csv", tmp_path / "out.csv"
    rows = [
        f"{s},T{n},{c}"
        for n, (s, *stops) in enumerate(map(str.split, LEAST_KM_ROUTES))
        for c in stops
    ]
    today.write_text("\n".join(["supplier,truck,customer", *rows]))
    before = solve(tmp_path, REPORT, "--current", today, "--csv", exported)["independent"]
    assert (before["cost"], before["routes"][0]["truck"]) == (6240.6, "T0")
    assert solve(tmp_path, REPORT, "--current", exported)["independent"]["cost"] == 5966.1


def test_the_csv_of_a_full_day_reads_back_with_its_trips(tmp_path):
    def trips(plan):
        stops = ((r, stop) for r in plan["routes"] for stop in r["stops"])
        return sorted((r["supplier"], r["truck"], s["trip"], s["orders"]) for r, s in stops)

    day, exported = FOLDER / "full-day", tmp_path / "out.csv"
    planned = solve(tmp_path, day, "--csv", exported)["coordinated"]
    assert planned["trips"] > planned["trucks"]
    assert trips(solve(tmp_path, day, "--current", exported)["independent"]) == trips(planned)


def test_unloading_may_have_to_end_within_hours(tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text("supplier,customer,quantity,closes\nS1,C1,1,09:00\n")  # reached at 08:49
    tables = orders, REPORT / "distances.csv", REPORT / "times.csv"
    assert solve(tmp_path, *tables)["coordinated"]["deliveries"] == 1
    result = solve(tmp_path, *tables, "--finish-in-hours")
    assert (result["settings"]["finish_in_hours"], result["coordinated"]["deliveries"]) == (True, 0)


def test_every_file_is_written(tmp_path):
    files = {flag: tmp_path / flag for flag in ("xlsx", "pdf", "dock-pdf", "packs", "save")}
    solve(tmp_path, REPORT, *(part for flag, path in files.items() for part in (f"--{flag}", path)))
    assert all(map(zipfile.is_zipfile, (files["xlsx"], files["packs"])))
    assert all(files[flag].read_bytes().startswith(b"%PDF") for flag in ("pdf", "dock-pdf"))
    assert open_comparison(files["save"].read_bytes()).coordinated.cost == pytest.approx(5966.1)


def test_a_plan_that_serves_nothing_is_still_a_plan(tmp_path):
    bare = [REPORT / f"{name}.csv" for name in ("orders", "distances")]
    outputs = [
        part
        for flag in ("xlsx", "pdf", "dock-pdf", "packs")
        for part in (f"--{flag}", tmp_path / flag)
    ]
    result = solve(
        tmp_path, *bare, "--capacity", 1, "--solver", "cp-sat", "--no-worse-off", *outputs
    )
    assert len(result["coordinated"]["unserved"]) == 15


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["nowhere"], "nowhere: It cannot be read"),
        ([REPORT / "times.csv"], "No orders table"),
        ([REPORT, "--solver", "assignment"], "outside the assumptions"),
        ([REPORT, "--json", "nowhere/result.json"], "cannot be written"),
        ([REPORT, "--current", REPORT / "orders.csv"], "no truck column"),
    ],
)
def test_bad_input_exits_2_with_a_message(arguments, words, capsys):
    assert main(["solve", *map(str, arguments)]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    "flag", ["--time-limit=0", "--capacity=nan", "--threads=1.5", "--trucks=-1"]
)
def test_a_bad_number_is_refused(flag, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["solve", str(REPORT), flag])
    assert "is not a" in capsys.readouterr().err


def test_a_folder_may_hold_other_things(tmp_path):
    folder = shutil.copytree(REPORT, tmp_path / "day")
    (folder / "~$orders.xlsx").write_bytes(b"lock")
    (folder / "notes.txt").write_text("Ring the hotel first.\nThe bridge is closed.")
    assert solve(tmp_path, folder)["coordinated"]["cost"] == 5966.1


def test_a_spread_is_planned_for_and_heads_the_summary(tmp_path, capsys):
    result = solve(tmp_path, FOLDER / "bangkok-hotels", "--spread", "0.25")
    assert result["settings"]["spread"] == 0.25
    assert "a day when times vary by 25%" in capsys.readouterr().out.split("\n")[0]


def test_a_spread_in_per_cent_is_refused(capsys):
    with pytest.raises(SystemExit):
        main(["solve", str(REPORT), "--spread", "20"])
    assert "'20' is not a number from 0 to 1" in capsys.readouterr().err
