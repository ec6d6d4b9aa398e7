"""Where the checkout, the build and the cache are. scripts/lib/common.sh follows the same rules."""

import hashlib
import os
import shutil
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PROXYC_BUILD") or ROOT / "build").resolve()

_USER_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
CACHE = Path(os.environ.get("PROXYC_CACHE") or _USER_CACHE / "proxyc").resolve()


def fresh_folder(folder: Path) -> Path:
    """Creates the folder, empty whatever it held before."""
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def join_paths(paths: Iterable[Path]) -> str:
    return os.pathsep.join(str(path) for path in paths)


def cache_key(*parts: str | Path) -> str:
    """A digest of strings and of the contents of files."""
    digest = hashlib.sha256()
    for part in parts:
        data = part.read_bytes() if isinstance(part, Path) else part.encode()
        digest.update(hashlib.sha256(data).digest())
    return digest.hexdigest()[:24]
