#!/usr/bin/env python3
"""Find a JDK: the one in JAVA_HOME, or else the newest installed. Prints its home.

Usage: scripts/common/jdk.py
"""

import os
import re
from dataclasses import dataclass
from pathlib import Path

JVM_FOLDERS = (
    "/usr/lib/jvm",
    "/usr/lib64/jvm",
    "/usr/java",
    "/opt/java",
    "/Library/Java/JavaVirtualMachines",
)


@dataclass(frozen=True, order=True)
class Jdk:
    version: tuple[int, ...]
    home: Path

    @property
    def feature(self) -> int:
        """The feature version: 17 for 17.0.15."""
        return self.version[0]

    def tool(self, name: str) -> str:
        return str(self.home / "bin" / name)


def read_jdk(home: Path) -> Jdk | None:
    """The JDK in `home`; None for anything else, a runtime without javac included."""
    release = home / "release"
    if not release.is_file() or not any(home.glob("bin/javac*")):
        return None
    # Up to Java 8 the version is spelled 1.8.0.
    found = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+(?:\.\d+)*)', release.read_text(), re.MULTILINE)
    return Jdk(tuple(map(int, found[1].split("."))), home.resolve()) if found else None


def installed_jdks() -> list[Jdk]:
    """Every JDK in the system's usual folders, oldest first."""
    homes = (
        home
        for folder in JVM_FOLDERS
        for pattern in ("*", "*/Contents/Home")
        for home in Path(folder).glob(pattern)
    )
    return sorted({jdk for home in homes if (jdk := read_jdk(home))})


def find_jdk() -> Jdk:
    """The JDK in JAVA_HOME, or else the newest installed. Exits if there is none."""
    if home := os.environ.get("JAVA_HOME"):
        if jdk := read_jdk(Path(home)):
            return jdk
        raise SystemExit(f"JAVA_HOME is {home}, which is not a JDK")
    if jdks := installed_jdks():
        return jdks[-1]
    raise SystemExit("no JDK found: install one, or set JAVA_HOME")


if __name__ == "__main__":
    print(find_jdk().home)
