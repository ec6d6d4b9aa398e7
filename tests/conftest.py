"""Fixtures for every pytest test. docs/testing.md shows their use."""

import pytest

from harness import Workspace, all_compilers, all_jdks, default_jdk, find_proxyc, javac


def pytest_generate_tests(metafunc):
    """Repeats a test for each `jdk` or `compiler`, as its markers narrow or widen the choice.

    A test with a workspace or a compiler finds its JDK there, and does not ask for `jdk`.
    """
    marked = metafunc.definition.get_closest_marker
    jdks = [default_jdk()] if marked("one_jdk") else all_jdks()
    if "compiler" in metafunc.fixturenames:
        compilers = all_compilers() if marked("every_compiler") else [javac(jdk) for jdk in jdks]
        metafunc.parametrize("compiler", compilers, ids=lambda compiler: compiler.name)
    elif "jdk" in metafunc.fixturenames:
        metafunc.parametrize("jdk", jdks, ids=lambda jdk: jdk.name)


@pytest.fixture(scope="session")
def proxyc():
    return find_proxyc()


@pytest.fixture
def workspace(tmp_path, compiler, proxyc):
    return Workspace(tmp_path, compiler, proxyc)
