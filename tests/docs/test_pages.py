"""The commands that the pages show print what the pages say."""

import pytest

from docs.pages import PAGES, Command, follow, has_commands, matches, parse_commands

# tests/plugins follows the page that needs Maven.
FOLLOWED = [page for page in PAGES if has_commands(page) and page.name != "getting-started.md"]


@pytest.mark.parametrize("page", FOLLOWED, ids=lambda page: page.stem)
def test_a_page_shows_what_its_commands_print(page, tmp_path):
    follow(page, tmp_path)


@pytest.mark.parametrize(
    "session", ["$ echo one\ntwo\n", "$ echo one\n", "$ false\n", "$ true\n$ echo $?\n1\n"]
)
def test_a_page_that_shows_another_output_or_status_fails(session, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"```console\n{session}```\n")

    with pytest.raises(AssertionError, match="the page shows"):
        follow(page, tmp_path)


def test_echo_gives_the_status_of_the_command_before_it():
    commands = parse_commands("$ a\none\n$ echo $?\n2\n$ b\n")

    assert list(commands) == [Command("a", "one\n", 2), Command("b", "")]


def test_dots_stand_for_lines_or_for_part_of_one():
    assert matches("a\n...\nd\n", "a\nb\nc\nd\n")
    assert matches("a\n...\nd\n", "a\nd\n")
    assert matches("took ... ms\n", "took 12 ms\n")
    assert not matches("a...d\n", "a\nd\n")
