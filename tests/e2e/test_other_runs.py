"""What a run does about other runs, live or killed, that write to the same place."""

import contextlib
import fcntl
import os
import subprocess
from signal import SIGCONT, SIGHUP, SIGKILL, SIGSTOP, SIGTERM

import pytest

from e2e.support import write_folder
from harness import read_entries, run

LITTER = ".proxyc-0123456789abcdef.tmp"


@pytest.fixture
def rewrite(proxyc, shop):
    def to(output, source=shop):
        proxyc.run("--pspec", "async.json", source, "-o", output).check()

    return to


@pytest.fixture
def paused(with_fault, shop):
    """A run that stands still in its first write, and must succeed once the block has ended."""

    @contextlib.contextmanager
    def writing(output):
        with subprocess.Popen([*with_fault(SIGSTOP, 1), shop, "-o", output]) as process:
            try:
                assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
                yield
            finally:
                process.send_signal(SIGCONT)
        assert process.returncode == 0

    return writing


def names_in(folder):
    return sorted(file.name for file in folder.iterdir())


@pytest.mark.parametrize("name", ["out.jar", "classes/"])
def test_a_run_that_is_overtaken_keeps_its_file_and_succeeds(paused, rewrite, tmp_path, name):
    output = f"{tmp_path}/new/{name}"
    with paused(output):
        (live,) = names_in(tmp_path / "new")
        rewrite(output)
        expected = read_entries(tmp_path / "new" / name)
        assert live in names_in(tmp_path / "new")

    assert names_in(tmp_path / "new") == [name.rstrip("/")]
    assert read_entries(tmp_path / "new" / name) == expected


def test_many_runs_at_once_all_succeed(proxyc, shop, tmp_path):
    folder = tmp_path / "a/b/classes"
    command = [proxyc.executable, "--pspec", "async.json", shop, "-o", f"{folder}/"]
    reports = [["--report", tmp_path / "a/b/report.json"], []] * 4
    processes = [subprocess.Popen([*command, *report]) for report in reports]

    assert [process.wait() for process in processes] == [0] * len(processes)
    assert names_in(folder.parent) == ["classes", "report.json"]
    assert read_entries(folder) == read_entries(proxyc.rewrite(shop, tmp_path / "e.jar").output)


def test_only_litter_is_removed(rewrite, tmp_path):
    kept = [".proxyc-notes.tmp", ".proxyc-0123456789abcdeg.tmp", f"{LITTER}.txt", "mine/file"]
    write_folder(tmp_path, dict.fromkeys(kept, b"mine"))
    (tmp_path / ".proxyc-fedcba9876543210.tmp").symlink_to("mine")
    expected = sorted([*names_in(tmp_path), "out.jar"])
    (tmp_path / LITTER).write_text("as release 0.1.0 left it")
    rewrite(tmp_path / "out.jar")

    assert names_in(tmp_path) == expected
    assert all((tmp_path / name).exists() for name in kept)


def test_a_run_with_nothing_to_write_removes_litter_too(rewrite, tmp_path):
    rewrite(tmp_path / "app.jar")
    write_folder(tmp_path / LITTER, {"incomplete": b""})
    rewrite(tmp_path / "app.jar", source=tmp_path / "app.jar")

    assert names_in(tmp_path) == ["app.jar"]


def test_litter_in_the_input_is_not_copied(with_fault, rewrite, shop, tmp_path):
    classes = write_folder(tmp_path / "classes", read_entries(shop))
    assert run(*with_fault(SIGKILL, 1), classes, "-o", classes / "app.jar").status == -SIGKILL
    rewrite(tmp_path / "out.jar", source=classes)

    assert [name for name in read_entries(tmp_path / "out.jar") if ".tmp" in name] == []


def test_a_run_that_waits_for_another_can_be_ended(proxyc, shop, tmp_path):
    folder = tmp_path / "classes"
    folder.mkdir()
    report = tmp_path / "report"
    os.mkfifo(report)
    lock = os.open(folder, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    words = ["--pspec", "async.json", "--report", report, shop, "-o", folder]
    with subprocess.Popen([proxyc.executable, *words]) as process:
        try:
            # The report comes just before the output.
            report.read_text()
            process.terminate()
            assert process.wait(timeout=60) == -SIGTERM
        finally:
            os.close(lock)


def test_a_signal_that_the_parent_ignores_stays_ignored(with_fault, shop, tmp_path):
    env, defaults, *rest = with_fault(SIGHUP, 1)
    run(env, defaults, "--ignore-signal=HUP", *rest, shop, "-o", tmp_path / "out.jar").check()
