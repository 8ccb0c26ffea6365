import os

import pytest


@pytest.fixture(scope="session")
def require():
    """Skip a test whose outside tool is absent, or fail it where the tools were promised."""

    def check(found, name):
        if not found:
            stop = pytest.fail if os.environ.get("TERMHOUSE_REQUIRE_TOOLS") == "1" else pytest.skip
            stop(f"{name} is not installed")
        return found

    return check


@pytest.fixture
def text_file(tmp_path):
    def write(name, *lines):
        path = tmp_path / name
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return path

    return write
