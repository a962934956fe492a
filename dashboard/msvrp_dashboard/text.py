"""Show sentences that may hold a user's text. Streamlit's own messages would render Markdown."""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape
from pathlib import Path

import streamlit as st

from msvrp.export.table import Sheet, shown_column
from msvrp.language import marked, tr
from msvrp.tables.problems import SEVERITIES, Problem, Severity

_TITLES = {
    "error": marked("To mend"),
    "warning": marked("To check"),
    "note": marked("Good to know"),
}


def add_styles() -> None:
    st.html(Path(__file__).with_name("style.css"))


def run_script(script: str, key: str) -> None:
    """For our own scripts only."""
    with st.container(key=f"unseen-{key}"):
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)


def literal(words: str) -> str:
    """For a widget's label, which is Markdown."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(words.split()))


def lead(sentence: str) -> None:
    st.html(f'<p class="lead">{escape(sentence)}</p>')


def remarks(sentences: Iterable[str]) -> None:
    if items := "".join(f"<p>{escape(sentence)}</p>" for sentence in sentences):
        st.html(f'<div class="remarks">{items}</div>')


def callout(severity: Severity, title: str, items: Sequence[str] = ()) -> None:
    listed = "".join(f"<li>{escape(item)}</li>" for item in items)
    body = f"<b>{escape(title)}</b><ul>{listed}</ul>" if items else escape(title)
    role = "alert" if severity == "error" else "status"
    scrolls = ' tabindex="0"' * bool(items)  # a keyboard has to reach the end of a long list
    st.html(f'<div class="callout {severity}" role="{role}"{scrolls}>{body}</div>')


@contextmanager
def failure_explained() -> Iterator[None]:
    try:
        yield
    except Exception:
        logging.getLogger("msvrp").exception("A page could not be drawn")
        apology = tr(
            "This view could not be drawn. Your data and plans are safe, and "
            "the other steps still work."
        )
        callout("error", apology)


def problems(found: Sequence[Problem]) -> None:
    for severity in SEVERITIES:
        if items := [str(problem) for problem in found if problem.severity == severity]:
            callout(severity, f"{tr(_TITLES[severity])} ({len(items)})", items)


def colour_key(colours: Mapping[str, str]) -> None:
    chips = (
        f'<span><i style="background:{c}"></i>{escape(name)}</span>' for name, c in colours.items()
    )
    st.html(f'<div class="key">{"".join(chips)}</div>')


def table(sheet: Sheet) -> None:
    st.html(table_markup(sheet))


def table_markup(sheet: Sheet) -> str:
    """A sheet as it is printed. Columns that are empty throughout are left out."""
    cells = {
        heading: shown_column([row[index] for row in sheet.rows], heading.style)
        for index, heading in enumerate(sheet.headings)
    }
    cells = {heading: column for heading, column in cells.items() if any(column)}
    head = "".join(f'<th class="{h.style}">{escape(h.title)}</th>' for h in cells)
    rows = (
        "".join(
            f'<td class="{h.style}">{escape(cell)}</td>' for h, cell in zip(cells, row, strict=True)
        )
        for row in zip(*cells.values(), strict=True)
    )
    body = "".join(
        f'<tr class="{"shaded" * (index in sheet.shaded)}">{row}</tr>'
        for index, row in enumerate(rows)
    )
    region = f'class="sheet" role="region" tabindex="0" aria-label="{escape(sheet.title)}"'
    return f"<div {region}><table><tr>{head}</tr>{body}</table></div>"
