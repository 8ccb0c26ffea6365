import socket
import subprocess
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from click.testing import CliRunner
from support.browsing import PATIENCE_SECONDS, free_port, serving
from support.running import command, termhouse

from termhouse.cli import termhouse as command_line
from termhouse.dashboard import markup, server


@pytest.mark.parametrize(
    ("options", "read_only"),
    [
        ([], False),
        (["--read-only"], True),
        (["--host", "localhost"], False),
        (["--host", "0.0.0.0"], True),
        (["--host", "terms.example"], True),
        (["--host", "0.0.0.0", "--writable"], False),
    ],
)
def test_any_host_but_this_machine_is_read_only_unless_told(options, read_only, monkeypatch):
    served = []
    monkeypatch.setattr(server, "free_port", lambda host, port: 8501)
    monkeypatch.setattr(server, "serve", lambda folder, host, port, read_only, announce: served.append(read_only))

    assert CliRunner().invoke(command_line, ["dashboard", *options]).exit_code == 0
    assert served == [read_only]


def test_it_listens_on_loopback_for_its_own_name_whatever_the_working_directory_says(tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('[server]\naddress = "127.0.0.2"\nallowedHosts = ["*"]\n')

    with serving(tmp_path / "warehouse", cwd=tmp_path) as (address, process):
        port = urlsplit(address).port

        def handshake(name):
            connection = HTTPConnection("127.0.0.1", port)
            headers = {"Host": f"{name}:{port}", "Origin": f"http://{name}:{port}"}
            headers |= {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
            connection.request("GET", "/_stcore/stream", headers=headers | {"Sec-WebSocket-Key": "A" * 22 + "=="})
            return connection.getresponse().status

        sockets = psutil.Process(process.pid).net_connections()
        assert [tuple(found.laddr) for found in sockets if found.status == "LISTEN"] == [("127.0.0.1", port)]
        assert (handshake("localhost"), handshake("other.example")) == (101, 403)


def test_it_stops_on_a_signal_after_its_output_has_closed(tmp_path):
    arguments = command(tmp_path / "warehouse", "dashboard", "--port", free_port())
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            address = next(line for line in process.stdout if "Serving" in line).split(" at ")[1].split()[0]
            # Its signal handlers are in place once it answers.
            connection = HTTPConnection(urlsplit(address).netloc)
            connection.request("GET", "/_stcore/health")
            connection.getresponse()
            process.stdout.close()

            process.terminate()

            process.wait(PATIENCE_SECONDS)
        finally:
            process.kill()
    assert process.returncode == 0


def test_a_busy_port_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        done = termhouse(tmp_path, "dashboard", "--port", busy.getsockname()[1])
    assert done.returncode == 1
    assert "is in use: choose another with --port" in done.stderr


def test_text_and_attributes_are_escaped_once():
    inner = markup.tag("b", "<i>&", title='"><')
    assert markup.tag("p", inner, "<") == '<p><b title="&quot;&gt;&lt;">&lt;i&gt;&amp;</b>&lt;</p>'
