"""Repeats each test for every JDK, and for the shop as written and under each policy."""

from dataclasses import replace

import pytest

from frameworks.shop import Shop
from harness import all_jdks, default_jdk

FORMS = {"original": None, "async": "async.json", "stress": "stress.json"}


def pytest_configure(config):
    config.addinivalue_line("markers", "long: not in the quick part")
    config.addinivalue_line("markers", "forms(*names): only for these forms of the shop")


def pytest_generate_tests(metafunc):
    if "shop_jdk" not in metafunc.fixturenames:
        return
    narrowed = metafunc.definition.get_closest_marker("forms")
    cases = [
        pytest.param(
            jdk,
            FORMS[form],
            id=f"{form}-{jdk.name}",
            marks=[] if jdk == default_jdk() and form != "stress" else [pytest.mark.long],
        )
        for jdk in all_jdks()
        for form in (narrowed.args if narrowed else FORMS)
    ]
    metafunc.parametrize(("shop_jdk", "pspec"), cases, scope="session")


@pytest.fixture(scope="session")
def compiled_shops():
    return {}


@pytest.fixture
def source(shop_jdk, pspec, proxyc, compiled_shops, tmp_path_factory):
    """The shop before it is rewritten."""
    if shop_jdk not in compiled_shops:
        compiled_shops[shop_jdk] = Shop.compile(shop_jdk, proxyc, tmp_path_factory.mktemp("shop"))
    return replace(compiled_shops[shop_jdk], pspec=pspec)


@pytest.fixture
def shop(source, tmp_path):
    return source.rewritten(tmp_path)
