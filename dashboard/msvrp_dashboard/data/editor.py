"""A data editor whose changes apply at once."""

from collections.abc import Callable, Collection
from typing import Any

import pandas as pd
import streamlit as st

Rows = list[dict[str, Any]]
"""Cells by their column's title. An empty one is None, NaN or missing."""


def show(
    key: str,
    build: Callable[[], pd.DataFrame],
    take: Callable[[Rows], None],
    editable: Collection[str] = (),
    **options: Any,
) -> None:
    """Hand all rows to `take` after each change, even if the same click leads to another view.

    The editor keeps the frame that it opened with: a new one would interrupt the typing.
    If some columns are named as `editable`, no others are.
    """
    opened = f"{key} opened"
    if key not in st.session_state or opened not in st.session_state:
        st.session_state[opened] = build()
    frame = st.session_state[opened]

    def changed() -> None:
        changes = st.session_state[key]
        kept = [
            row | changes["edited_rows"].get(index, {})
            for index, row in enumerate(frame.to_dict("records"))
            if index not in changes["deleted_rows"]
        ]
        take(kept + list(changes["added_rows"]))

    if editable:
        options["disabled"] = [title for title in frame if title not in editable]
    st.data_editor(frame, key=key, on_change=changed, placeholder="", **options)
