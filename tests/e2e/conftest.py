"""A small program, compiled once, for the tests that care more about proxyc than about it."""

import pytest

from e2e.support import SHOP
from harness import Workspace, default_jdk, javac


@pytest.fixture(scope="session")
def shop(proxyc, tmp_path_factory):
    """The jar of shop/, which no test may change."""
    workspace = Workspace(tmp_path_factory.mktemp("shop"), javac(default_jdk()), proxyc)
    return workspace.compile(*sorted(SHOP.rglob("*.java")), jar="shop.jar")
