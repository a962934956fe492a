"""Which workspace belongs to this browser tab. It outlives reruns and reloads."""

import re
import secrets
import threading
from collections import OrderedDict

import streamlit as st

from msvrp.model.day_rules import has_day_rules
from msvrp.model.network import Network
from msvrp.solvers import search
from msvrp_dashboard import text
from msvrp_dashboard.memory import Memory
from msvrp_dashboard.workspace import Workspace

MOST_WORKSPACES = 30
_COOKIE = "msvrp_browser"
_COOKIE_SECONDS = 400 * 24 * 3600
"""As long as browsers allow: the cookie is what finds a planner's answers again."""

Key = tuple[str, str]
"""A secret in the browser's cookie, and one in the tab's address. A shared link shows nothing."""


class Registry:
    """The workspaces used most recently. An open tab also holds its own, so it never loses it."""

    def __init__(self, most: int = MOST_WORKSPACES) -> None:
        self._most, self._lock = most, threading.Lock()
        self._workspaces: OrderedDict[Key, Workspace] = OrderedDict()

    def find(self, key: Key) -> Workspace | None:
        with self._lock:
            return self._workspaces.get(key)

    def keep(self, key: Key, workspace: Workspace) -> None:
        with self._lock:
            self._workspaces[key] = workspace
            self._workspaces.move_to_end(key)
            if len(self._workspaces) > self._most:
                empty = (
                    each for each, kept in self._workspaces.items() if kept.is_empty and each != key
                )
                del self._workspaces[next(empty, next(iter(self._workspaces)))]


@st.cache_resource(show_spinner=False)
def _registry() -> Registry:
    return Registry()


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        browser = _valid_or_new(st.context.cookies.get(_COOKIE))
        key = browser, _valid_or_new(st.query_params.get("plan"))
        st.session_state.workspace = key, _registry().find(key) or Workspace(memory=Memory(browser))
    (browser, tab), found = st.session_state.workspace
    _registry().keep((browser, tab), found)
    if st.query_params.get("plan") != tab:
        st.query_params["plan"] = tab
    text.run_script(cookie_script(_COOKIE, browser), "cookie")
    return found


def cookie_script(name: str, value: str) -> str:
    return f'document.cookie = "{name}={value}; path=/; SameSite=Lax; max-age={_COOKIE_SECONDS}"'


def _valid_or_new(token: object) -> str:
    return (
        token
        if isinstance(token, str) and re.fullmatch("[0-9a-f]{32}", token)
        else secrets.token_hex(16)
    )


def start_compiling(network: Network | None = None) -> threading.Thread:
    """Compile the search while the planner is still busy. A working day has a kernel of its own."""
    return _compiler(network is not None and has_day_rules(network), network)


@st.cache_resource(show_spinner=False)
def _compiler(for_a_day: bool, _network: Network | None) -> threading.Thread:
    thread = threading.Thread(target=search.warm_up, args=(_network,), daemon=True)
    thread.start()
    return thread
