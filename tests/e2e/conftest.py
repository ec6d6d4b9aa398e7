"""What is compiled once for the tests that care more about proxyc than about a program."""

import sys
from pathlib import Path

import pytest

from e2e.support import SHOP
from harness import Workspace, default_jdk, javac, run


@pytest.fixture(scope="session")
def shop(proxyc, tmp_path_factory):
    """The jar of shop/, which no test may change."""
    workspace = Workspace(tmp_path_factory.mktemp("shop"), javac(default_jdk()), proxyc)
    return workspace.compile(*sorted(SHOP.rglob("*.java")), jar="shop.jar")


@pytest.fixture(scope="session")
def with_fault(proxyc, tmp_path_factory):
    """Gives the start of a command that runs proxyc under faults.cpp."""
    if sys.platform != "linux":
        pytest.skip("needs LD_PRELOAD")
    library = tmp_path_factory.mktemp("faults") / "faults.so"
    source = Path(__file__).with_name("faults.cpp")
    run("c++", "-std=c++20", "-shared", "-fPIC", source, "-o", library).check()

    def command(fault, point):
        settings = [f"LD_PRELOAD={library}", f"FAULT={fault}", f"FAULT_AT={point}"]
        # A suite that runs in the background inherits an ignored SIGINT.
        return ["env", "--default-signal", *settings, proxyc.executable, "--pspec", "async.json"]

    return command
