#!/usr/bin/env python3
"""Check the public API of the library and of the Python package.

Each must equal its snapshot in tests/, which --update rewrites after an addition. Each must also
keep every line that a release had in tests/released/, and no option changes that.
"""

import argparse
import difflib
import hashlib
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import ROOT
from release.python_api import python_api
from release.rust_api import rust_api

TESTS = ROOT / "tests"
APIS = {
    "rust_api.txt": (rust_api, TESTS / "public_api.txt"),
    "python_api.txt": (python_api, TESTS / "python_api.txt"),
}
# A release's lists never change. These are the first digits of their SHA-256.
RELEASED = {
    "9c0ac3a": {"rust_api.txt": "a191dcee608895cc", "python_api.txt": "49a724aba7a607c7"},
    "041111c": {"rust_api.txt": "3e2bc06d93be35d6", "python_api.txt": "fabf596173bf30d9"},
}


def broken_promises(name: str, api: list[str]) -> list[str]:
    broken = []
    for release, digests in RELEASED.items():
        promised = (TESTS / "released" / release / name).read_bytes()
        if not hashlib.sha256(promised).hexdigest().startswith(digests[name]):
            broken.append(f"tests/released/{release}/{name} has been edited\n")
        lines = promised.decode().splitlines(keepends=True)
        broken += [f"{release} promised {line}" for line in lines if line not in api]
    return broken


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the snapshots")
    update = parser.parse_args().update
    faults: list[str] = []
    for name, (current, snapshot) in APIS.items():
        api = current(ROOT)
        broken = broken_promises(name, api)
        if update and not broken:
            snapshot.write_text("".join(api), "utf-8")
        stored = snapshot.read_text("utf-8").splitlines(keepends=True)
        faults += broken or difflib.unified_diff(stored, api, snapshot.name, "now", n=0)
    sys.stdout.writelines(faults)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
