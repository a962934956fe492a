"""Runs are kept, and a change that was tried goes into the data as it was tried."""

import io
from dataclasses import replace

import pypdf
import pytest

from msvrp import Settings, save_comparison
from msvrp.advice.changes import EarlierOpening, MoreDocks, MoreTrucks, opening
from msvrp.model.trucks import TruckType
from msvrp.tables.files.grid import File
from msvrp.tables.samples import sample_files
from msvrp_dashboard.inputs import Inputs
from msvrp_dashboard.what_if import sheets
from msvrp_dashboard.what_if.adoption import with_change
from msvrp_dashboard.workspace import Workspace
from tests.advice.cases import one_dock, opening_at, solved, tried, under
from tests.networks import APART, OPPOSITE, SAME_WAY, comparison_of, crossing_network


def reopened(comparison):
    workspace = Workspace()
    workspace.upload([File("plan.msvrp", save_comparison(comparison))])
    workspace.settings = Settings(iterations=500, threads=1)
    workspace.results[-1] = workspace.results[-1]._replace(settings=workspace.settings)
    return workspace


def finish(workspace):
    for job in filter(None, (workspace.job, workspace.what_if.job)):
        job.wait()
    workspace.collect_result()
    workspace.what_if.collect()
    assert workspace.failure == workspace.what_if.failure == ""


def with_a_dock_tried(comparison, customer="C"):
    workspace = reopened(comparison)
    workspace.what_if.start_trying(workspace.results[-1], [MoreDocks(customer)])
    finish(workspace)
    return workspace, workspace.what_if, workspace.what_if.outcomes[0]


def essence(network):
    return network.customers, network.truck_types, set(network.orders), network.current_routes


OPEN_ENDED = opening_at(one_dock(trucks=[TruckType(n, count=1) for n in "XYZ"]), 505)


@pytest.mark.parametrize(
    "inputs",
    [
        *(Inputs(tuple(sample_files(name))) for name in ("bangkok-hotels", "full-day")),
        Inputs(reopened=OPEN_ENDED),
    ],
)
def test_the_cells_for_a_change_come_to_the_network_that_was_tried(inputs):
    opening_late = [each.id for each in inputs.network.customers if opening(each)]
    for customer in opening_late[:4] * 2:
        kind = next(kind for kind in inputs.network.truck_types if kind.count)
        for change in (EarlierOpening(customer, 45), MoreDocks(customer), MoreTrucks(kind)):
            wanted, inputs = change.made_in(inputs.network), with_change(inputs, change)
            assert not inputs.faults
            assert essence(inputs.network) == essence(wanted)
    assert opening_late


def test_a_change_is_adopted_with_its_plan_and_can_be_undone():
    workspace, state, outcome = with_a_dock_tried(solved(one_dock()))
    state.adopt(workspace, outcome)
    finish(workspace)
    assert workspace.inputs.network.customer("C").docks == 2
    assert (workspace.comparison.coordinated.cost, workspace.is_stale) == (720, False)
    assert [run.name for run in state.runs] == ["Before the change"]
    assert not state.can_adopt(workspace)
    workspace.undo_inputs()
    assert workspace.inputs.network.customer("C").docks == 1


def test_a_kept_outcome_stands_beside_its_control_and_leaves_the_data_alone():
    workspace, state, outcome = with_a_dock_tried(
        comparison_of(crossing_network(), APART, APART), "A"
    )
    for _ in range(2):
        state.start_keeping(outcome)
        finish(workspace)
    assert [(run.name, run.result.comparison.coordinated.cost) for run in state.runs] == [
        ("Without the change", 720),
        ("A second dock at A", 720),
        ("A second dock at A (2)", 720),
    ]
    assert workspace.inputs.network.customer("A").docks == 1


def test_opening_a_run_brings_its_data_back_and_keeps_what_was_shown():
    workspace, state, outcome = with_a_dock_tried(solved(one_dock()))
    state.start_keeping(outcome)
    finish(workspace)
    workspace.solve(buffer_minutes=5)
    finish(workspace)
    state.open(workspace, state.runs[1])
    assert workspace.inputs.network.customer("C").docks == 2
    assert (workspace.settings.buffer_minutes, workspace.is_stale) == (0, False)
    assert state.runs[2].result.settings.buffer_minutes == 5


def test_names_are_tidied_and_never_blank_or_twice_the_same():
    workspace = reopened(comparison_of(crossing_network(), SAME_WAY, OPPOSITE))
    state, result = workspace.what_if, workspace.results[-1]
    for name in ("", " Plan  B ", "Plan B"):
        state.keep(result._replace(comparison=replace(result.comparison)), name)
    state.rename(state.runs[1], "  ")
    state.put_first(state.runs[2])
    assert [run.name for run in state.runs] == ["Plan B (2)", "Run 1", "Plan B"]


def test_runs_that_serve_other_orders_are_not_set_against_each_other():
    plans = SAME_WAY, OPPOSITE, ["X A B", "Y A"]
    runs = [comparison_of(replace(crossing_network(), currency="THB"), APART, p) for p in plans]
    rows = {label: cells for label, *cells in sheets.runs_sheet("abc", runs).rows}
    assert rows["Against the first run"] == ["", "-90.00 THB", "other orders"]


def test_lateness_under_another_spread_has_a_row_of_its_own():
    run = comparison_of(crossing_network(closes=535), SAME_WAY, OPPOSITE)
    rows = sheets.runs_sheet("ab", [run, under(run, spread=0.4)]).rows
    filled = {label[-3:]: list(map(bool, cells)) for label, *cells in rows if "Late" in label}
    assert filled == {"20%": [True, False], "40%": [False, True]}


def test_the_customers_page_holds_its_own_figures_and_no_suppliers_name():
    comparison = solved(replace(one_dock(), currency="THB"))
    pdf = sheets.case_pdf(comparison, tried(comparison, MoreDocks("C")))
    (page,) = pypdf.PdfReader(io.BytesIO(pdf)).pages
    words = page.extract_text()
    assert all(each in words for each in ("A second dock at C", "180.00 THB", "09:40", "09:10"))
    assert not {"X", "Y", "Z"} & set(words.split())
