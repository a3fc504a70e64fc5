"""Runs the Java programs that ask javac."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common.jdk import Jdk

ORACLES = Path(__file__).resolve().parent.parent / "oracles" / "java"
NEWEST_RELEASE = 25
OLDEST_JDK = 17
EXPORTS = [
    f"--add-exports=jdk.compiler/com.sun.tools.javac.{package}=ALL-UNNAMED"
    for package in ("api", "code", "parser", "tree", "util")
]
# In the C locale the JVM cannot open a file whose name is not ASCII.
JAVA_ENV = {**os.environ, "LC_ALL": "C.UTF-8"}


def own_release(jdk: Jdk) -> int:
    return min(jdk.feature, NEWEST_RELEASE)


@contextmanager
def java_program(jdk: Jdk, source: Path) -> Iterator[list[str]]:
    """Compile a program over javac's internals with `jdk`, and give the command that runs it."""
    if jdk.feature < OLDEST_JDK:
        raise SystemExit(f"{jdk.home} is JDK {jdk.feature}; {OLDEST_JDK} or later is needed")
    with tempfile.TemporaryDirectory(prefix="jlscan-oracle-") as classes:
        javac = [jdk.tool("javac"), *EXPORTS, "-d", classes, "-sourcepath", str(source.parent)]
        subprocess.run([*javac, str(source)], env=JAVA_ENV, check=True)
        # javac's parser recurses once for each level of nesting, hence the large stack.
        options = ["-Xss256m", "-XX:+UseSerialGC", "-cp", classes]
        yield [jdk.tool("java"), *EXPORTS, *options, source.stem]


def ask_javac(jdk: Jdk, question: list[str], paths: list[str], answers: Path) -> None:
    """Write what a program with its arguments says of these files to `answers`, or nothing."""
    draft = answers.with_name(f"{answers.name}.partial")
    listed = "".join(f"{path}\n" for path in paths).encode()
    with java_program(jdk, ORACLES / f"{question[0]}.java") as java, draft.open("wb") as output:
        subprocess.run(
            [*java, *question[1:]], input=listed, stdout=output, env=JAVA_ENV, check=True
        )
    draft.replace(answers)
