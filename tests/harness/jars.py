"""Reads, writes, merges and compares jars and class folders."""

import os
import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from harness.process import HarnessError

# Signatures and module descriptors speak of one jar, so they are untrue of a merged one.
_OF_ONE_JAR = re.compile(r"META-INF/[^/]+\.(SF|RSA|DSA|EC)|(.*/)?module-info\.class")


def read_entries(archive: Path) -> dict[str, bytes]:
    """The files of a jar or folder, by their relative names."""
    if archive.is_dir():
        files = sorted(file for file in archive.rglob("*") if file.is_file())
        return {file.relative_to(archive).as_posix(): file.read_bytes() for file in files}
    try:
        with zipfile.ZipFile(archive) as jar:
            return {item.filename: jar.read(item) for item in jar.infolist() if not item.is_dir()}
    except (OSError, zipfile.BadZipFile) as error:
        raise HarnessError(f"cannot read {archive}: {error}") from None


def write_jar(jar: Path, entries: Mapping[str, bytes]) -> Path:
    """Writes atomically, and the same bytes for the same entries."""
    jar.parent.mkdir(parents=True, exist_ok=True)
    partial = jar.with_name(f"{jar.name}.{os.getpid()}")
    with zipfile.ZipFile(partial, "w") as output:
        for name, data in entries.items():
            output.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return partial.replace(jar)


def merge_jars(jar: Path, parts: Sequence[Path]) -> Path:
    """As on a class path, the first part that has an entry supplies it."""
    entries: dict[str, bytes] = {}
    for part in parts:
        for name, data in read_entries(part).items():
            if not _OF_ONE_JAR.fullmatch(name):
                entries.setdefault(name, data)
    return write_jar(jar, entries)


def differing_entries(left: Path, right: Path) -> list[str]:
    """The entries that only one jar or folder has, or whose contents differ."""
    first, second = read_entries(left), read_entries(right)
    return sorted(name for name in first | second if first.get(name) != second.get(name))
