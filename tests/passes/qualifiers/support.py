"""What the tests of user-written specs share."""

import json
from pathlib import Path

from harness import Workspace


def write_spec(workspace: Workspace, name: str, **sections: object) -> Path:
    return workspace.write(name, json.dumps({"version": 1, **sections}))
