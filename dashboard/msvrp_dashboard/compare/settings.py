"""The settings of a solve: their form, and the line that sums them up."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from msvrp.findings.expected import USUAL_SPREAD, percent
from msvrp.findings.summary import BASELINES
from msvrp.language import marked, tr, tr_as
from msvrp.model.clock import duration
from msvrp.model.settings import DEFAULT_TIME_LIMIT, Baseline, Settings, SolverName
from msvrp.rules.replay.outlook import has_closing_times
from msvrp_dashboard.workspace import Workspace

_DRAWN, _EDITION = "settings drawn", "settings edition"
_SOLVERS: dict[SolverName, str] = {
    "heuristic": marked("Fast search: any size"),
    "cp-sat": marked("OR-Tools: also proves how good a small plan is"),
}
_REPORT_METHODS: dict[SolverName, str] = {
    "random-search": marked("Random search"),
    "milp": marked("MILP"),
    "assignment": marked("Assignment model (one truck each)"),
    "time-window": marked("Time-window model (one truck each, fewest km)"),
}


def show(workspace: Workspace) -> None:
    with st.popover(tr("Settings"), icon=":material/tune:"):
        workspace.settings = st.session_state[_DRAWN] = _asked(workspace)


def in_brief(workspace: Workspace) -> str:
    settings, buffer = workspace.settings, workspace.settings.buffer_minutes
    parts = (
        tr((_SOLVERS | _REPORT_METHODS)[settings.solver]).partition(":")[0],
        tr("up to {seconds:g} s", seconds=settings.time_limit),
        tr("against {baseline}", baseline=tr(BASELINES[_baselines(workspace)[1]])),
        tr("for delays of {spread}", spread=percent(settings.spread)) if settings.spread else "",
        tr("flexible departure") if settings.flexible else "",
        tr("every truck used") if settings.use_all_trucks else "",
        tr("heavy orders split") if settings.split_orders else "",
        tr("unloading ends within hours") if settings.finish_in_hours else "",
        tr("no supplier worse off") if settings.no_worse_off else "",
        tr("{duration} buffer", duration=duration(buffer)) if buffer else "",
    )
    return " · ".join(filter(None, parts))


def _baselines(workspace: Workspace) -> tuple[list[Baseline], Baseline]:
    """The choices, and the one in force."""
    network = workspace.inputs.network
    choices: list[Baseline] = ["cost", "booking", "distance"]
    if network and network.current_routes:
        choices.insert(0, "current")
    return choices, next(
        (each for each in choices if each == workspace.settings.baseline), choices[0]
    )


def _has_closing_times(workspace: Workspace) -> bool:
    network = workspace.inputs.network
    return network is not None and has_closing_times(network)


def spread_slider(least: int, spread: float, key: str | None = None) -> float:
    """A spread that came with a saved plan stays exactly as it is until the slider is moved."""
    shown = max(least, round(100 * spread))
    chosen = st.slider(
        tr("How much times vary"),
        least,
        max(50, shown),
        shown,
        5,
        "%d%%",
        key,
        tr(
            "The standard deviation of each drive and each unloading, as a share of its planned "
            "time. At 20%, two in three drives of 30 min take 24 to 36."
        ),
    )
    return spread if chosen == shown else chosen / 100


def _translated(names: Mapping[Any, str]) -> dict[Any, str]:
    return {key: tr(name) for key, name in names.items()}


def _asked(workspace: Workspace) -> Settings:
    old = workspace.settings
    if st.session_state.get(_DRAWN) is not old:  # changed behind the widgets' backs
        st.session_state[_EDITION] = st.session_state.get(_EDITION, 0) + 1

    def key(name: str) -> str:
        return f"{name} {st.session_state[_EDITION]} {workspace.language}"

    solvers, baselines = _translated(_SOLVERS), _translated(BASELINES)
    left, right = st.columns(2, width=640)
    solver = left.radio(
        tr("Solver"), list(_SOLVERS), int(old.solver == "cp-sat"), solvers.get, key("solver")
    )
    limit = left.number_input(
        tr("Time limit (seconds)"),
        0.001,
        value=float(old.time_limit or DEFAULT_TIME_LIMIT),
        step=5.0,
        format="%g",
        key=key("limit"),
    )
    choices, in_force = _baselines(workspace)
    baseline = left.radio(
        tr("Independent plan"),
        choices,
        choices.index(in_force),
        lambda b: baselines[b].capitalize(),
        key("baseline"),
    )
    for_delays = right.toggle(
        tr("Plan for delays"),
        old.spread > 0,
        key("delays"),
        tr(
            "The coordinated plan stays on time when driving and unloading take longer than "
            "planned."
        ),
    )
    with right:
        spread = spread_slider(5, old.spread or USUAL_SPREAD, key("spread")) if for_delays else 0.0
    flexible = right.toggle(
        tr("Flexible departure"),
        old.flexible,
        key("flexible"),
        tr("A truck may leave after its shift starts, and the crew is paid from then."),
    )
    fair = right.toggle(
        tr("No supplier worse off"),
        old.no_worse_off,
        key("fair"),
        tr("No supplier may pay more than in the independent plan."),
    )
    use_all = right.toggle(
        tr("Use every truck"),
        old.use_all_trucks,
        key("all"),
        tr("Each truck serves at least one customer."),
    )
    split = right.toggle(
        tr("Split heavy orders"),
        old.split_orders,
        key("split"),
        tr("An order line that fits no truck goes in parts."),
    )
    finish = (old.finish_in_hours or _has_closing_times(workspace)) and right.toggle(
        tr("Unloading must end within receiving hours"),
        old.finish_in_hours,
        key("finish"),
        tr("Otherwise it only has to start within them."),
    )
    buffer = right.number_input(
        tr("Buffer between slots (min)"),
        0.0,
        value=float(old.buffer_minutes),
        step=1.0,
        format="%g",
        key=key("buffer"),
    )
    with st.expander(tr("Advanced")):
        methods = list(_REPORT_METHODS)
        method = st.selectbox(
            tr("Use one of the research report's methods in place of the solver"),
            methods,
            methods.index(old.solver) if old.solver in methods else None,
            _translated(_REPORT_METHODS).__getitem__,
            key("method"),
            placeholder=tr_as("no method", "None"),
        )
        seed = st.number_input(tr("Random seed"), value=old.seed, step=1, key=key("seed"))
    named_baseline = None if baseline == choices[0] else baseline
    return replace(
        old,
        solver=method or solver,
        time_limit=limit,
        seed=seed,
        baseline=old.baseline if baseline == in_force else named_baseline,
        departure="flexible" if flexible else "fixed",
        no_worse_off=fair,
        use_all_trucks=use_all,
        buffer_minutes=buffer,
        split_orders=split,
        finish_in_hours=finish,
        spread=spread,
    )
