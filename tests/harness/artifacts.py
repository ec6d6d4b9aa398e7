"""Third-party jars, through scripts/fetch."""

from pathlib import Path

from harness.paths import ROOT
from harness.process import run


def fetch(*jars: str) -> list[Path]:
    """Takes names from scripts/artifacts.txt or Maven coordinates, and gives a path for each."""
    if not jars:
        return []
    return [Path(line) for line in run(ROOT / "scripts/fetch", *jars, timeout=900).check().lines]
