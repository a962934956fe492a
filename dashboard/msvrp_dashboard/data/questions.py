"""The reader's questions: one at a time while any is open, and all of them to look back on."""

from dataclasses import replace

import streamlit as st

from msvrp.export.sheets import Heading, Sheet
from msvrp.tables.answers import FILE_NAME, lasting, save_answers
from msvrp.tables.problems import Problem
from msvrp.tables.questions import DAY, Answer, Question
from msvrp.tables.reading import Reading
from msvrp_dashboard import text
from msvrp_dashboard.workspace import Workspace

_MOST_BUTTONS = 8


def ask_next(workspace: Workspace) -> None:
    first, *later = workspace.inputs.reading.open_questions
    with st.container(border=True, key="question"):
        text.lead(first.text)
        to_come = f"{len(later)} more to come" if later else ""
        text.remarks([" · ".join(filter(None, (str(first.subject.place), to_come)))])
        _form(workspace, first, "Use this answer")


def problems_to_show(reading: Reading) -> list[Problem]:
    """While a question is open, the rest was read by a guess, and remarks on it may not hold."""
    if not reading.open_questions:
        # A question's own remedy is for the command line.
        remedy = "To change it, see Answers."
        return [replace(p, remedy=remedy) if p.question else p for p in reading.problems]
    first = reading.open_questions[0]
    errors = [p for p in reading.problems if p.severity == "error" and p.message != first.text]
    return [problem for problem in errors if problem.question in ("", first.key)]


def day_picker(workspace: Workspace) -> None:
    for question in workspace.inputs.reading.questions:
        if question.key == DAY:
            days, key = list(question.choices), f"day {workspace.revision}"
            st.selectbox(
                "Day",
                days,
                days.index(question.chosen[0]),
                question.choices.__getitem__,
                key,
                on_change=lambda key=key: workspace.answer({DAY: st.session_state[key]}),
                width=360,
            )


def review(workspace: Workspace) -> None:
    inputs = workspace.inputs
    settled = [q for q in inputs.reading.questions if q.state != "open" and q.key != DAY]
    st.caption(
        "Answers and corrected columns are remembered in this browser, for files with the same "
        "headers. Saved, they can be dropped here with the files, or given to --answers."
    )
    if settled:
        headings = Heading("File"), Heading("Question"), Heading("Answer")
        rows = [
            [str(q.subject.place), q.text, q.chosen_words + " (assumed)" * (q.state == "assumed")]
            for q in settled
        ]
        text.table(Sheet("", headings, [list(row) for row in rows]))
        index = st.selectbox(
            "Change an answer", range(len(settled)), None, lambda i: settled[i].text
        )
        if index is not None:
            _form(workspace, settled[index], "Change the answer")
    if lasting(inputs.answers):
        with st.container(horizontal=True):
            st.download_button(
                "Save the answers",
                save_answers(inputs.answers),
                FILE_NAME,
                icon=":material/download:",
                on_click="ignore",
            )
            st.button("Forget all answers", on_click=workspace.forget_answers, type="tertiary")


def _form(workspace: Workspace, question: Question, action: str) -> None:
    key = f"{action} {question.key} {workspace.revision}"
    with st.form(key, border=False):
        answer = _ticks(question, key) if question.form == "ticks" else _one(question, key)
        if st.form_submit_button(action, type="primary") and answer:
            workspace.answer({question.key: answer})
            st.rerun()
    given = workspace.inputs.answers.get(question.key)
    if question.state == "open" and question.typed and given:
        text.callout("error", f'"{given}" is not {question.typed}.')


def _one(question: Question, key: str) -> Answer:
    choices, present = question.choices, next(iter(question.chosen), "")
    index = list(choices).index(present) if present in choices else 0
    chosen, hidden = "", {"key": f"{key} one", "label_visibility": "collapsed"}
    if len(choices) > _MOST_BUTTONS:
        chosen = st.selectbox("Answer", list(choices), index, choices.__getitem__, **hidden)  # type: ignore[call-overload]
    elif choices:
        chosen = st.radio(
            "Answer", list(choices), index, lambda c: text.literal(choices[c]), **hidden
        )  # type: ignore[call-overload]
    if not question.typed:
        return chosen
    label = f"{'Or type' if choices else 'Type'} {question.typed}"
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
