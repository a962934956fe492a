"""The reader's questions: one at a time while any is open, and all of them to look back on."""

from dataclasses import replace

import streamlit as st

from msvrp.export.table import Heading, Sheet, Value
from msvrp.language import current, tr
from msvrp.tables.answers import FILE_NAME, lasting, save_answers
from msvrp.tables.problems import Problem
from msvrp.tables.questions import DAY, Answer, Question
from msvrp.tables.reading import Reading
from msvrp_dashboard import text
from msvrp_dashboard.data.choices import held
from msvrp_dashboard.workspace import Workspace

_MOST_BUTTONS = 8


def ask_next(workspace: Workspace, reading: Reading) -> None:
    first, *later = reading.open_questions
    with st.container(border=True, key="question"):
        text.lead(first.text)
        to_come = tr("{count} more to come", count=len(later)) if later else ""
        text.remarks([" · ".join(filter(None, (str(first.subject.place), to_come)))])
        _form(workspace, first, tr("Use this answer"))


def problems_to_show(reading: Reading) -> list[Problem]:
    """While a question is open, the rest was read by a guess, and remarks on it may not hold."""
    if not reading.open_questions:
        # A question's own remedy is for the command line.
        remedy = tr("To change it, see Answers.")
        return [replace(p, remedy=remedy) if p.question else p for p in reading.problems]
    first = reading.open_questions[0]
    errors = [p for p in reading.problems if p.severity == "error" and p.message != first.text]
    return [problem for problem in errors if problem.question in ("", first.key)]


def day_picker(workspace: Workspace, reading: Reading) -> None:
    for question in reading.questions:
        if question.key == DAY:
            days, key = list(question.choices), f"day {workspace.revision}"
            st.selectbox(
                tr("Day"),
                days,
                days.index(question.chosen[0]),
                question.choices.__getitem__,
                key,
                on_change=lambda key=key: workspace.answer({DAY: st.session_state[key]}),
                label_visibility="collapsed",
                width=330,
            )


def review(workspace: Workspace) -> None:
    inputs = workspace.inputs
    questions = inputs.reading.retold().questions
    settled = {each.key: each for each in questions if each.state != "open" and each.key != DAY}
    st.caption(
        tr(
            "Answers and corrected columns are remembered in this browser, for files with the same "
            "headers. Saved, they can be dropped here with the files, or given to --answers."
        )
    )
    if settled:
        headings = Heading(tr("File")), Heading(tr("Question")), Heading(tr("Answer"))
        with st.container(key="listed"):
            text.table(Sheet("", headings, [_as_row(question) for question in settled.values()]))
        chosen = st.selectbox(
            tr("Change an answer"),
            list(settled),
            None,
            lambda key: settled[key].text,
            placeholder=tr("Choose a question"),
            **held("answer to change", list(settled)),
        )
        if chosen is not None:
            _form(workspace, settled[chosen], tr("Change the answer"))
    if lasting(inputs.answers):
        with st.container(horizontal=True):
            st.download_button(
                tr("Save the answers"),
                save_answers(inputs.answers),
                FILE_NAME,
                icon=":material/download:",
                on_click="ignore",
            )
            st.button(tr("Forget all answers"), on_click=workspace.forget_answers, type="tertiary")


def _as_row(question: Question) -> list[Value]:
    answer = question.chosen_words
    if question.state == "assumed":
        answer = tr("{answer} (assumed)", answer=answer)
    return [str(question.subject.place), question.text, answer]


def _form(workspace: Workspace, question: Question, action: str) -> None:
    # Not the workspace's revision, or a switch of language would wipe a half-given answer.
    key = f"{question.state} {question.key} {question.chosen} {st.session_state.uploads}"
    with st.form(key, border=False):
        answer = _ticks(question, key) if question.form == "ticks" else _one(question, key)
        if st.form_submit_button(action, key=f"{key} submit", type="primary") and answer:
            workspace.answer({question.key: answer})
            st.rerun()
    given = workspace.inputs.answers.get(question.key)
    if question.state == "open" and question.typed and given:
        text.callout(
            "error", tr('"{answer}" is not {wanted}.', answer=given, wanted=question.typed)
        )


def _one(question: Question, key: str) -> Answer:
    choices, present = question.choices, next(iter(question.chosen), "")
    index = list(choices).index(present) if present in choices else 0
    chosen, hidden = "", {"key": f"{key} one {current()}", "label_visibility": "collapsed"}
    if len(choices) > _MOST_BUTTONS:
        chosen = st.selectbox(tr("Answer"), list(choices), index, choices.__getitem__, **hidden)  # type: ignore[call-overload]
    elif choices:
        chosen = st.radio(
            tr("Answer"), list(choices), index, lambda c: text.literal(choices[c]), **hidden
        )  # type: ignore[call-overload]
    if not question.typed:
        return chosen
    wanted = question.typed
    label = tr("Or type {wanted}", wanted=wanted) if choices else tr("Type {wanted}", wanted=wanted)
    typed = st.text_input(
        label, "" if present in choices else present, key=f"{key} typed", width=480
    )
    return typed.strip() or chosen


def _ticks(question: Question, key: str) -> Answer:
    is_long = len(question.choices) > _MOST_BUTTONS
    with st.container(height=320 if is_long else "content", border=False, gap="xsmall"):
        return {
            item: st.checkbox(text.literal(words), item in question.chosen, key=f"{key} {item}")
            for item, words in question.choices.items()
        }
