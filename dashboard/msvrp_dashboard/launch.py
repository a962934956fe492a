"""Start the dashboard with the same settings from any folder, installed or from a checkout."""

import gc
import socket
import sys
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from streamlit.web import cli

from msvrp.language import tr
from msvrp_dashboard.maps.tiles import TileSettingError, street_background

_HERE = Path(__file__).parent


def launch(host: str, port: int | None) -> int:
    try:
        street_background()
    except TileSettingError as error:
        return _refuse(str(error))
    try:
        family, *_, address = socket.getaddrinfo(host, port or 0, type=socket.SOCK_STREAM)[0]
        socket.create_server(address[:2], family=family).close()
    except OSError as error:
        return _refuse(
            tr(
                "Cannot listen on {address} ({reason}). Choose another --host or --port.",
                address=f"{host}:{port or 8501}",
                reason=error.strerror,
            )
        )
    config = tomllib.loads(_find(".streamlit/config.toml").read_text(encoding="utf-8"))
    config["server"] |= {"address": host} | ({"port": port} if port else {})
    # The search's threads need the GIL often and briefly; by default each wait could take 5 ms.
    sys.setswitchinterval(0.0005)
    gc.set_threshold(50_000)  # by default, a full collection would stall every few edits
    cli.main(["run", str(_find("app.py")), *_flags(config)], standalone_mode=False)
    return 0


def _refuse(message: str) -> int:
    print(tr("error: {fault}", fault=message), file=sys.stderr)
    return 2


def _find(name: str) -> Path:
    """A wheel carries these files inside the package; a checkout has them above it."""
    return next(filter(Path.exists, (folder / name for folder in (_HERE, *_HERE.parents[:2]))))


def _flags(config: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for name, value in config.items():
        if isinstance(value, Mapping):
            yield from _flags(value, f"{prefix}{name}.")
        else:
            yield f"--{prefix}{name}={str(value).lower() if isinstance(value, bool) else value}"
