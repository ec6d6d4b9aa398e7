"""Everyday idioms keep their results, and either overlap or are warned of."""

import fcntl
import pickle

import pytest

from idioms.survey import all_idioms, survey

IDIOMS = all_idioms()


@pytest.fixture(scope="session")
def outcomes(proxyc, tmp_path_factory, worker_id):
    """One survey serves every worker of a parallel run."""
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "idioms"
    folder.mkdir(exist_ok=True)
    saved = folder / "outcomes.pickle"
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not saved.exists():
            saved.write_bytes(pickle.dumps(survey(IDIOMS, proxyc, folder)))
    return {outcome.idiom.name: outcome for outcome in pickle.loads(saved.read_bytes())}


@pytest.mark.parametrize("name", [idiom.name for idiom in IDIOMS if not idiom.serial_reason])
def test_calls_overlap_without_a_warning(outcomes, name):
    outcome = outcomes[name]

    assert not outcome.problems, (outcome.rewritten.peaks, outcome.warnings)


@pytest.mark.parametrize("name", [idiom.name for idiom in IDIOMS if idiom.serial_reason])
def test_calls_that_cannot_overlap_get_a_warning(outcomes, name):
    outcome = outcomes[name]

    assert not outcome.problems, (outcome.rewritten.peaks, outcome.warnings)
