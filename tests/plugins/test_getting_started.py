"""docs/getting-started.md, with its own files and commands."""

import os

import pytest

from docs.pages import follow
from harness import ROOT
from harness.jdk import QUICK_START
from plugins.tools import TIMEOUT

pytestmark = pytest.mark.maven


def test_the_page_shows_what_its_commands_print(repository, tmp_path):
    """The fixture has taken the page's first step, into a repository that is not the user's."""
    options = [os.environ.get("MAVEN_OPTS", ""), *QUICK_START, f"-Dmaven.repo.local={repository}"]

    follow(ROOT / "docs/getting-started.md", tmp_path, [f"MAVEN_OPTS={' '.join(options)}"], TIMEOUT)
