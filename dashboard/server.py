"""Serving the dashboard, with nothing read from the working directory and nothing sent to anyone."""

from __future__ import annotations

import errno
import ipaddress
import signal
import socket
import sys
import threading
import time
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from termhouse.errors import TermhouseError

HERE = Path(__file__).parent
FIRST_PORT = 8501
_PORTS_TRIED = 20


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def free_port(host: str, wanted: int | None) -> int:
    """The port asked for, or else the first free one from Streamlit's usual."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else range(FIRST_PORT, FIRST_PORT + _PORTS_TRIED):
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise TermhouseError(f"Cannot listen on {host}, port {port}: check --host and --port.") from None
        else:
            return port
    raise TermhouseError(f"Port {wanted or FIRST_PORT} is in use: choose another with --port.")


def options(host: str, port: int) -> dict[str, Any]:
    chosen = dict(_flattened(tomllib.loads((HERE / "streamlit.toml").read_text(encoding="utf-8"))))
    chosen |= {"server.address": host, "server.port": port}
    if is_loopback(host):
        # A web page whose own name has been pointed at this machine must not get in.
        chosen["server.allowedHosts"] = ["localhost", "127.0.0.1", host]
    return chosen


def serve(folder: Path, host: str, port: int, read_only: bool, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` is given the address once it answers."""
    import streamlit as st
    from streamlit import net_util

    from termhouse.dashboard.api import Api

    # To judge a request from another origin, Streamlit would ask outside hosts for this machine's addresses.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    flags = options(host, port)
    api = Api(folder, not read_only, flags.get("server.allowedHosts", []))
    # Streamlit hands its own arguments on to the script.
    sys.argv = [str(HERE / "app.py"), str(folder), "read-only" if read_only else "writable"]
    # The server shuts down on these signals and then raises them again, though that is its usual way to end.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: sys.exit(0))
    threading.Thread(target=_announce_when_up, args=(host, port, announce), daemon=True).start()
    st.App(HERE / "app.py", routes=api.routes()).run(config=flags)


def _announce_when_up(host: str, port: int, announce: Callable[[str], None]) -> None:
    reached = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((reached, port), timeout=1).close()
        except OSError:
            time.sleep(0.1)
        else:
            return announce(f"http://[{reached}]:{port}" if ":" in reached else f"http://{reached}:{port}")


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value
