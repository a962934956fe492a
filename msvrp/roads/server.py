"""Ask a web server for JSON: with patience, and without ever showing its credentials."""

import base64
import http.client
import json
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic, sleep
from typing import Any

from msvrp.language import tr

_TIMEOUT_SECONDS = 30
_PATIENCE_SECONDS = 60
"""After so long with one request, it is not tried again."""
_PASSING_STATUSES = {408, 429, 500, 502, 503, 504}
_LARGEST_ANSWER = 50 * 2**20


class ServerError(Exception):
    """Its text ends a sentence that begins with the server's name."""

    def __init__(self, what: str, *, may_pass: bool = False, wait: float = 0) -> None:
        super().__init__(what)
        self.what, self.may_pass, self.wait = what, may_pass, wait


@dataclass(frozen=True)
class Server:
    address: str
    """Without credentials."""
    credentials: str = field(repr=False)
    """`user:password`, as written in the address."""

    @classmethod
    def at(cls, url: str) -> "Server":
        """The last `@` ends the credentials, so that a password may hold any sign unescaped."""
        scheme, _, rest = url.partition("://")
        credentials, _, place = rest.rpartition("@")
        return cls(f"{scheme}://{place}", credentials)

    @property
    def host(self) -> str:
        return self.address.partition("://")[2].partition("/")[0].partition("?")[0]

    def get(self, path: str, pauses: Sequence[float]) -> Any:
        """After a fault that may pass, try again following each of the pauses."""
        deadline = monotonic() + _PATIENCE_SECONDS
        for pause in pauses:
            try:
                return self._get_once(path)
            except ServerError as error:
                wait = max(pause, error.wait)
                if not error.may_pass or monotonic() + wait > deadline:
                    raise
            sleep(wait)
        return self._get_once(path)

    def _get_once(self, path: str) -> Any:
        try:
            request = urllib.request.Request(self.address + path)
            if self.credentials:  # not passed on if the server redirects elsewhere
                request.add_unredirected_header("Authorization", f"Basic {self._token}")
            with urllib.request.urlopen(request, timeout=_TIMEOUT_SECONDS) as response:
                body = response.read(_LARGEST_ANSWER)
                if response.length and len(body) < _LARGEST_ANSWER:
                    raise http.client.IncompleteRead(b"", response.length)
        except urllib.error.HTTPError as error:
            raise self._refusal(error) from None
        except (http.client.InvalidURL, ValueError):
            raise ServerError(tr("cannot be asked: that is not a valid address.")) from None
        except (OSError, http.client.HTTPException) as error:
            cause = self._without_secrets(str(getattr(error, "reason", error)))
            raise ServerError(
                tr("gave no usable answer: {cause}.", cause=cause), may_pass=True
            ) from None
        try:
            return json.loads(body, parse_constant=int)  # which refuses NaN and Infinity
        except (ValueError, RecursionError):
            raise ServerError(tr("gave no usable answer: it is not JSON.")) from None

    def _refusal(self, error: urllib.error.HTTPError) -> ServerError:
        detail = ""
        with error, suppress(OSError, http.client.HTTPException):
            detail = self._without_secrets(error.read(10_000).decode(errors="replace"))
        if error.code in (401, 403):
            detail = tr("Check the user and password in its address.")
        asked = error.headers.get("Retry-After", "").strip()
        return ServerError(
            tr(
                "refused ({status}): {reason}",
                status=error.code,
                reason=detail or tr("It gave no reason."),
            ),
            may_pass=error.code in _PASSING_STATUSES,
            wait=float(asked) if asked.isdecimal() else 0,
        )

    @property
    def _token(self) -> str:
        pair = self.credentials if ":" in self.credentials else f"{self.credentials}:"
        return base64.b64encode(urllib.parse.unquote_to_bytes(pair)).decode()

    def _without_secrets(self, text: str) -> str:
        """An error page may echo the request."""
        if self.credentials:
            written = self.credentials.split(":", 1)
            secrets = {self._token, *written, *map(urllib.parse.unquote, written)}
            for secret in sorted(filter(None, secrets), key=len, reverse=True):
                text = text.replace(secret, "…")
        return " ".join(text.split())[:200]
