#!/usr/bin/env python3
"""Unpack the JDK's own sources into corpora-external/jdk<version>/ and print that folder.

Usage: scripts/data/unpack_jdk.py
"""

import sys
import tempfile
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import ROOT
from common.jdk import find_jdk

CORPORA = ROOT / "corpora-external"
DEBIAN_SOURCES = Path("/usr/lib/jvm/openjdk-17/src.zip")


def find_sources() -> tuple[Path, int]:
    """A source archive and its feature version."""
    jdk = find_jdk()
    archive = jdk.home / "lib" / "src.zip"
    if archive.is_file():
        return archive, jdk.feature
    if DEBIAN_SOURCES.is_file():
        print(f"{archive} is missing; using {DEBIAN_SOURCES}", file=sys.stderr)
        return DEBIAN_SOURCES, 17
    raise SystemExit(
        f"no JDK sources at {archive} or {DEBIAN_SOURCES}: "
        "set JAVA_HOME to a JDK that ships them, or install Debian's openjdk-17-source"
    )


def unpack(archive: Path, folder: Path) -> None:
    """The folder appears by one rename, so if it exists it is complete."""
    folder.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".unpacking-", dir=folder.parent) as scratch:
        staged = Path(scratch) / folder.name
        with zipfile.ZipFile(archive) as sources:
            sources.extractall(staged)
        try:
            staged.rename(folder)
        except OSError:
            # Losing the race to another run is fine.
            if not folder.is_dir():
                raise


def unpacked_sources() -> Path:
    archive, version = find_sources()
    folder = CORPORA / f"jdk{version}"
    if not folder.is_dir():
        unpack(archive, folder)
    return folder


if __name__ == "__main__":
    print(unpacked_sources())
