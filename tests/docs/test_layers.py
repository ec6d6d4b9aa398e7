"""The build refuses an include that the layers forbid, and the documented pass compiles."""

import re

import pytest

from harness import ROOT, run

pytestmark = pytest.mark.one_jdk


def build(folder, layers):
    """Each layer is its folder, the layers that it names, and the header that it includes."""
    top = [
        "cmake_minimum_required(VERSION 3.25)",
        "project(layers LANGUAGES NONE)",
        f"include({ROOT}/cmake/Layers.cmake)",
    ]
    for path, uses, header in layers:
        (folder / path).mkdir(parents=True)
        name = path.rpartition("/")[2]
        (folder / path / "CMakeLists.txt").write_text(f"proxyc_layer({name} PUBLIC {uses})")
        (folder / path / "own.h").write_text(f'#include "{header}"\n')
        top.append(f"add_subdirectory({path})")
    (folder / "CMakeLists.txt").write_text("\n".join(top))
    result = run("cmake", "-G", "Ninja", "-S", folder, "-B", folder / "build")
    if result.status == 0:
        result = run("cmake", "--build", folder / "build")
    return result.status, " ".join((result.stdout + result.stderr).split())


BASE = ("core/base", "", "core/base/own.h")


def test_a_layer_may_include_what_its_layers_use(tmp_path):
    ir = ("core/ir", "proxyc_base", "core/base/own.h")
    status, output = build(tmp_path, [BASE, ir, ("passes/a", "proxyc_ir", "core/base/own.h")])

    assert status == 0, output


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ([BASE, ("transform", "proxyc_base", "passes/a/own.h")], "reaches outside the layers"),
        ([BASE, ("report", "", "core/base/own.h")], "reaches outside the layers"),
        ([("report", "proxyc_base", "report/own.h"), BASE], "report cannot use proxyc_base"),
        (
            [("passes/a", "", "passes/a/own.h"), ("passes/b", "proxyc_a", "passes/b/own.h")],
            "passes/b cannot use passes/a",
        ),
    ],
    ids=["upward", "not named", "later layer", "another pass"],
)
def test_a_breach_of_the_layers_fails_the_build(tmp_path, layers, message):
    status, output = build(tmp_path, layers)

    assert status != 0
    assert message in output


def test_the_pass_in_contributing_compiles(tmp_path):
    page = (ROOT / "CONTRIBUTING.md").read_text()
    source = tmp_path / "monitors.cpp"
    source.write_text(re.search(r"```cpp\n(// passes/.*?)```", page, re.DOTALL)[1])

    run("c++", "-std=c++20", "-fsyntax-only", "-I", ROOT, source).check()
