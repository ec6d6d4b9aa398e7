"""The machine that a benchmark runs on."""

import os
import platform
import re
import sys
from pathlib import Path


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def warn_if_busy() -> None:
    if (load := os.getloadavg()[0]) > 1:
        print(f"the load average is {load:.1f}, so the times may mislead", file=sys.stderr)
