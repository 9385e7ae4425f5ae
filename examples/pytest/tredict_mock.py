"""pytest fixtures for the Tredict mock. A test asks for `partner`.

Put this file beside a conftest.py with pytest_plugins = ["tredict_mock"].

TREDICT_MOCK                the command that starts it, if not tredict-mock
MOCK_START_SECONDS          how long its start may take, if not 120
MOCK_URL                    a running mock to use instead
TREDICT_MOCK_CONTROL_TOKEN  its control token, if it has one
"""

import json
import os
import re
import time
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from http.client import HTTPException
from subprocess import DEVNULL, Popen, TimeoutExpired
from typing import Any
from urllib.error import HTTPError
from urllib.parse import parse_qs, quote, urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import pytest

_DIRECT = build_opener(ProxyHandler({}))  # whatever http_proxy says
_JOURNAL = pytest.StashKey[Callable[[], str]]()
_READY = re.compile(rb"(?m)^Tredict mock ready at (\S+)\s")


class MockError(Exception):
    """The mock did not start, did not answer, or refused a call."""


@dataclass
class Partner:
    """One test's partner. Give your backend these three values."""

    base_url: str
    client_id: str
    client_secret: str

    def control(self, method: str, path: str, body: object = None) -> Any:
        """Calls one of this partner's control routes, such as /faults."""
        partner = f"/partners/{quote(self.client_id, safe='')}"
        return _call(self.base_url, method, partner + path, body)

    def play_athlete(self, form: str, **athlete: str) -> Any:
        """Fills in the form, given its address or only its registerCode."""
        code = parse_qs(urlsplit(form).query).get("registerCode", [form])[0]
        path = f"/handshakes/{quote(code, safe='')}/complete"
        return _call(self.base_url, "POST", path, athlete)

    def wait_for(self, user_id: str, state: str, timeout: str = "5s") -> Any:
        """Returns the athlete as soon as they have this state."""
        query = urlencode({"waitFor": state, "timeout": timeout})
        return self.control("GET", f"/users/{quote(user_id, safe='')}?{query}")

    def findings(self) -> Any:
        return self.control("GET", "/findings")["findings"]


@pytest.fixture(scope="session")
def mock_url(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    if url := os.environ.get("MOCK_URL"):
        yield url.rstrip("/")
        return
    command = os.environ.get("TREDICT_MOCK") or "tredict-mock"
    seconds = float(os.environ.get("MOCK_START_SECONDS") or 120)
    # A file, because reading from a pipe has no time limit.
    output = tmp_path_factory.mktemp("tredict-mock") / "output"
    try:
        with output.open("wb") as stdout:
            mock = Popen([command, "--port", "0", "--quiet"],
                         stdin=DEVNULL, stdout=stdout)
    except OSError as error:
        raise MockError(
            f"Cannot run {command} ({error.strerror}). Put tredict-mock on"
            " the PATH, or set TREDICT_MOCK or MOCK_URL.") from None
    try:
        deadline = time.monotonic() + seconds
        while not (ready := _READY.search(output.read_bytes())):
            if mock.poll() is not None:
                raise MockError(
                    f"{command} ended with {mock.returncode} before the mock"
                    " was ready. See its standard error.")
            if time.monotonic() > deadline:
                raise MockError(
                    f"{command} was not ready after {seconds:g} s. Run it by"
                    " hand to see why, or raise MOCK_START_SECONDS.")
            time.sleep(0.02)
        yield ready[1].decode()
    finally:
        mock.terminate()
        try:
            mock.wait(timeout=5)
        except TimeoutExpired:
            mock.kill()
            mock.wait()


@pytest.fixture
def partner(
    mock_url: str, request: pytest.FixtureRequest
) -> Iterator[Partner]:
    made = _call(mock_url, "POST", "/partners")
    partner = Partner(mock_url, made["clientId"], made["clientSecret"])
    request.node.stash[_JOURNAL] = lambda: _journal(partner)
    yield partner
    # A failed teardown is reported only after the partner is gone.
    last = _journal(partner)
    request.node.stash[_JOURNAL] = lambda: last
    partner.control("DELETE", "")


def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report = (yield).get_result()
    if report.failed and _JOURNAL in item.stash:
        title = f"Tredict journal of {item.name}"
        report.sections.append((title, item.stash[_JOURNAL]()))


# Not written with @, which mypy --strict refuses on pytest 7.
pytest.hookimpl(hookwrapper=True)(pytest_runtest_makereport)


def _call(mock_url: str, method: str, path: str, body: object = None) -> Any:
    __tracebackhide__ = True
    data = None if body is None else json.dumps(body).encode()
    request = Request(f"{mock_url}/_mock{path}", data, method=method)
    if token := os.environ.get("TREDICT_MOCK_CONTROL_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    try:
        # The longest waitFor is a minute.
        with _DIRECT.open(request, timeout=70) as response:
            return json.loads(response.read() or "null")
    except HTTPError as refusal:
        with refusal:
            detail = refusal.read().decode(errors="replace")
        if refusal.headers.get_content_subtype() == "problem+json":
            detail = json.loads(detail)["detail"]
        raise MockError(f"The mock refused {method} {path} with"
                        f" {refusal.code}: {detail}") from None
    except (OSError, HTTPException) as error:
        raise MockError(f"No mock answers at {mock_url} ({error}).") from None


def _journal(partner: Partner) -> str:
    try:
        journal = partner.control("GET", "/requests")
        found = partner.control("GET", "/findings")
    except MockError as error:
        return str(error)
    lines = [f"Calls: {len(journal['requests']) + journal['discarded']}"]
    for call in journal["requests"]:
        reason = f" ({call['reason']})" if "reason" in call else ""
        lines.append(f"  {call['at']} {call['method']} {call['path']}"
                     f" -> {call.get('status', 'dropped')}{reason}")
    for label, key in ("Finding", "findings"), ("Hint", "hints"):
        for each in found.get(key, []):
            lines.append(f"{label} {each['kind']}: {each['message']}")
    return "\n".join(lines)
