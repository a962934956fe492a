"""The one button, its settings, and a solve's progress."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from msvrp.findings.expected import USUAL_SPREAD, percent
from msvrp.findings.summary import BASELINES
from msvrp.model.settings import DEFAULT_TIME_LIMIT, Baseline, Settings, SolverName
from msvrp.rules.replay.outlook import has_closing_times
from msvrp_dashboard import session, text
from msvrp_dashboard.data import faults
from msvrp_dashboard.workspace import Workspace

COMPILING = (
    "The search is being prepared for this computer. That takes up to a minute the first time, "
    "and does not count against the time limit."
)
_DRAWN, _EDITION = "settings drawn", "settings edition"
_SOLVERS: dict[SolverName, str] = {
    "heuristic": "Fast search: any size",
    "cp-sat": "OR-Tools: also proves how good a small plan is",
}
_REPORT_METHODS: dict[SolverName, str] = {
    "random-search": "Random search",
    "milp": "MILP",
    "assignment": "Assignment model (one truck each)",
    "time-window": "Time-window model (one truck each, fewest km)",
}


def show(workspace: Workspace) -> None:
    compiler = session.start_compiling(workspace.inputs.network)
    if workspace.job:
        _progress(workspace, compiler.is_alive)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        is_due = workspace.comparison is None or workspace.is_stale
        is_pressed = st.button(
            "Compare plans",
            key="compare",  # or a change of colour would make it another button, and lose a click
            type="primary" if is_due else "secondary",
            icon=":material/play_arrow:",
            disabled=not workspace.inputs.can_be_planned,
        )
        with st.popover("Settings", icon=":material/tune:"):
            workspace.settings = st.session_state[_DRAWN] = _settings(workspace)
        if to_mend := faults.whereabouts(workspace):
            st.markdown(f":red[{to_mend}]")
        else:
            st.caption(_in_brief(workspace))
    if is_pressed:  # not a callback, which would run before a setting typed just now is read
        workspace.solve()
        st.rerun()
    if workspace.failure:
        text.callout("error", workspace.failure)


@st.fragment(run_every=0.4)
def _progress(workspace: Workspace, is_compiling: Callable[[], bool]) -> None:
    job = workspace.job
    if job is None or not job.running:
        st.rerun()
    now = job.progress
    best = f": best cost so far {now.cost:,.0f}" if now.cost is not None else "…"
    with st.container(border=True):
        st.progress(now.fraction, now.stage + best)
        st.button(
            "Stop and keep the best plan",
            on_click=job.stop.set,
            icon=":material/stop:",
            disabled=job.stop.is_set(),
        )
        if is_compiling():
            st.caption(COMPILING)


def _baselines(workspace: Workspace) -> tuple[list[Baseline], Baseline]:
    """The choices, and the one in force."""
    network = workspace.inputs.network
    choices: list[Baseline] = ["cost", "booking", "distance"]
    if network and network.current_routes:
        choices.insert(0, "current")
    return choices, next(
        (each for each in choices if each == workspace.settings.baseline), choices[0]
    )


def _in_brief(workspace: Workspace) -> str:
    settings = workspace.settings
    parts = (
        (_SOLVERS | _REPORT_METHODS)[settings.solver].partition(":")[0],
        f"up to {settings.time_limit:g} s",
        f"against {BASELINES[_baselines(workspace)[1]]}",
        f"for delays of {percent(settings.spread)}" if settings.spread else "",
        "flexible departure" if settings.flexible else "",
        "every truck used" if settings.use_all_trucks else "",
        "heavy orders split" if settings.split_orders else "",
        "unloading ends within hours" if settings.finish_in_hours else "",
        "no supplier worse off" if settings.no_worse_off else "",
        f"{settings.buffer_minutes:g} min buffer" if settings.buffer_minutes else "",
    )
    return " · ".join(filter(None, parts))


def _has_closing_times(workspace: Workspace) -> bool:
    network = workspace.inputs.network
    return network is not None and has_closing_times(network)


def spread_slider(least: int, spread: float, key: str | None = None) -> float:
    """A spread that came with a saved plan stays exactly as it is until the slider is moved."""
    shown = max(least, round(100 * spread))
    chosen = st.slider(
        "How much times vary",
        least,
        max(50, shown),
        shown,
        5,
        "%d%%",
        key,
        "The standard deviation of each drive and each unloading, as a share of its planned time. "
        "At 20%, two in three drives of 30 min take 24 to 36.",
    )
    return spread if chosen == shown else chosen / 100


def _settings(workspace: Workspace) -> Settings:
    old = workspace.settings
    if st.session_state.get(_DRAWN) is not old:  # changed behind the widgets' backs
        st.session_state[_EDITION] = st.session_state.get(_EDITION, 0) + 1

    def key(name: str) -> str:
        return f"{name} {st.session_state[_EDITION]} {workspace.language}"

    left, right = st.columns(2, width=640)
    solver = left.radio(
        "Solver", list(_SOLVERS), int(old.solver == "cp-sat"), _SOLVERS.get, key("solver")
    )
    limit = left.number_input(
        "Time limit (seconds)",
        0.001,
        value=float(old.time_limit or DEFAULT_TIME_LIMIT),
        step=5.0,
        format="%g",
        key=key("limit"),
    )
    choices, in_force = _baselines(workspace)
    baseline = left.radio(
        "Independent plan",
        choices,
        choices.index(in_force),
        lambda b: BASELINES[b].capitalize(),
        key("baseline"),
    )
    for_delays = right.toggle(
        "Plan for delays",
        old.spread > 0,
        key("delays"),
        "The coordinated plan stays on time when driving and unloading take longer than planned.",
    )
    with right:
        spread = spread_slider(5, old.spread or USUAL_SPREAD, key("spread")) if for_delays else 0.0
    flexible = right.toggle(
        "Flexible departure",
        old.flexible,
        key("flexible"),
        "A truck may leave after its shift starts, and the crew is paid from then.",
    )
    fair = right.toggle(
        "No supplier worse off",
        old.no_worse_off,
        key("fair"),
        "No supplier may pay more than in the independent plan.",
    )
    use_all = right.toggle(
        "Use every truck",
        old.use_all_trucks,
        key("all"),
        "Each truck serves at least one customer.",
    )
    split = right.toggle(
        "Split heavy orders",
        old.split_orders,
        key("split"),
        "An order line that fits no truck goes in parts.",
    )
    finish = (old.finish_in_hours or _has_closing_times(workspace)) and right.toggle(
        "Unloading must end within receiving hours",
        old.finish_in_hours,
        key("finish"),
        "Otherwise it only has to start within them.",
    )
    buffer = right.number_input(
        "Buffer between slots (min)",
        0.0,
        value=float(old.buffer_minutes),
        step=1.0,
        format="%g",
        key=key("buffer"),
    )
    with st.expander("Advanced"):
        methods = list(_REPORT_METHODS)
        method = st.selectbox(
            "Use one of the research report's methods in place of the solver",
            methods,
            methods.index(old.solver) if old.solver in methods else None,
            _REPORT_METHODS.__getitem__,
            key("method"),
            placeholder="None",
        )
        seed = st.number_input("Random seed", value=old.seed, step=1, key=key("seed"))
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
