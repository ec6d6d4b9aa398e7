"""The suggestions for a program must be exactly those that its comments give."""

import pytest

from corpus.boot import pack
from harness import fetch
from harness.frameworks import SPRING, SPRING_DATA
from passes.suggest.support import HERE, as_comments, expected, suggestions

GRPC = ["grpc-api", "grpc-stub"]


@pytest.mark.one_jdk
@pytest.mark.every_compiler
def test_loops_streams_rows_and_hazards(workspace):
    sources = sorted((HERE / "programs").glob("*.java"))

    assert as_comments(suggestions(workspace, workspace.compile(*sources))) == expected(sources)


@pytest.mark.one_jdk
def test_a_spring_boot_jar_brings_its_own_libraries(workspace):
    sources = sorted((HERE / "frameworks").glob("*.java"))
    libraries = fetch(*SPRING, *SPRING_DATA, "spring-web", "jakarta-persistence", *GRPC)
    workspace.libraries += libraries
    classes = workspace.compile(*sources)
    workspace.libraries.clear()
    application = pack(workspace.folder / "boot.jar", classes, libraries)

    found = suggestions(workspace, application)

    assert as_comments(found) == expected(sources)
    assert found[0]["bulk_method"] == "findAllById"
    assert "--pspec spring-data-batches.json" in found[0]["fix"]
