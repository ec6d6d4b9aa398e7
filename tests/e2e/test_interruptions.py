"""A signal or a full disk, at each change to the file system in turn, loses nothing."""

import itertools
import json
import shutil
from signal import SIGHUP, SIGINT, SIGKILL, SIGTERM

import pytest

from e2e.support import write_folder
from harness import read_entries, run

FAULTS = {"kill": SIGKILL, "int": SIGINT, "term": SIGTERM, "hup": SIGHUP, "full": "full"}

pytestmark = pytest.mark.parametrize("fault", FAULTS)


@pytest.fixture
def interrupted(with_fault, fault, tmp_path):
    """Runs a rewrite with ever later faults, and yields after each that stopped it."""

    def each_time(source, output, reset, *options):
        for point in itertools.count(1):
            reset()
            result = run(*with_fault(FAULTS[fault], point), *options, source, "-o", output)
            if result.status == 0:
                assert point > 1
                assert litter(tmp_path) == []
                return
            assert result.status == (2 if fault == "full" else -FAULTS[fault]), result.stderr
            assert "No space left" in result.stderr if fault == "full" else result.stderr == ""
            assert fault == "kill" or litter(tmp_path) == []
            yield

    return each_time


def litter(folder):
    return list(folder.rglob(".proxyc*"))


def classes_in(folder):
    entries = read_entries(folder).items()
    return {name: data for name, data in entries if name.endswith(".class") and name[0] != "."}


@pytest.mark.parametrize("in_place", [False, True])
def test_a_jar_is_either_old_or_new(interrupted, proxyc, shop, tmp_path, in_place, fault):
    source = tmp_path / "in.jar"
    output = source if in_place else tmp_path / "out.jar"
    proxyc.run("--pspec", "async.json", shop, "-o", output).check()
    new = output.read_bytes()

    def reset():
        shutil.copy(shop, source)
        shutil.copy(shop, output)

    for _ in interrupted(source, output, reset):
        assert output.read_bytes() in (shop.read_bytes(), new)
        assert fault != "full" or output.read_bytes() == shop.read_bytes()
        assert in_place or source.read_bytes() == shop.read_bytes()
        assert fault == "kill" or set(tmp_path.iterdir()) == {source, output}


def test_a_folder_keeps_whole_files_and_a_rerun_finishes_it(
    interrupted, proxyc, shop, tmp_path, fault
):
    before = read_entries(shop)
    after = read_entries(proxyc.rewrite(shop, tmp_path / "expected.jar").check().output)
    folder = tmp_path / "classes"

    def reset():
        shutil.rmtree(folder, ignore_errors=True)
        write_folder(folder, before)

    for _ in interrupted(folder, folder, reset):
        left = classes_in(folder)
        assert left.keys() >= before.keys()
        assert all(data in (before.get(name), after[name]) for name, data in left.items())
        assert fault == "kill" or read_entries(folder) in (before, after)
        assert fault != "full" or read_entries(folder) == before
        proxyc.run("--pspec", "async.json", folder, "-o", folder).check()
        assert read_entries(folder) == after


@pytest.mark.parametrize("exists", [False, True])
def test_another_folder_and_a_report_are_whole_and_a_rerun_tidies_up(
    interrupted, proxyc, shop, tmp_path, fault, exists
):
    after = read_entries(proxyc.rewrite(shop, tmp_path / "expected.jar").check().output)
    folder, report = tmp_path / "target/classes", tmp_path / "reports/report.json"

    def reset():
        for made in (folder.parent, report.parent):
            shutil.rmtree(made, ignore_errors=True)
        if exists:
            folder.mkdir(parents=True)

    for _ in interrupted(shop, f"{folder}/", reset, "--report", report):
        assert not report.exists() or json.loads(report.read_text())
        if fault != "kill" or not exists:
            assert not folder.exists() or read_entries(folder) in ({}, after)
        proxyc.run("--pspec", "async.json", "--report", report, shop, "-o", f"{folder}/").check()
        assert read_entries(folder) == after
        assert litter(tmp_path) == []
