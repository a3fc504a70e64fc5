"""What the compiler comparisons share: running jlscan and the Java programs in oracle/.

Usage: imported by the compare_*.py scripts and mutate_javac.py.
"""

import argparse
import json
import os
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jdk import Jdk

SCRIPTS = Path(__file__).resolve().parent
NEWEST_RELEASE = 25
OLDEST_JDK = 17
EXPORTS = [
    f"--add-exports=jdk.compiler/com.sun.tools.javac.{package}=ALL-UNNAMED"
    for package in ("api", "parser", "tree", "util")
]
# In the C locale the JVM cannot open a file whose name is not ASCII.
JAVA_ENV = {**os.environ, "LC_ALL": "C.UTF-8"}

Record = dict[str, Any]


def executable(text: str) -> Path:
    path = Path(text).resolve()
    if not (path.is_file() and os.access(path, os.X_OK)):
        raise argparse.ArgumentTypeError(f"no program at {text}; run `cargo build --release`")
    return path


def argument_parser(doc: str | None) -> argparse.ArgumentParser:
    """A parser that already has --jlscan."""
    parser = argparse.ArgumentParser(
        description=doc, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--jlscan",
        type=executable,
        default=str(SCRIPTS.parent / "target" / "release" / "jlscan"),
        metavar="BINARY",
        help="the binary to test (default: target/release/jlscan)",
    )
    return parser


def own_release(jdk: Jdk) -> int:
    return min(jdk.feature, NEWEST_RELEASE)


@contextmanager
def oracle(jdk: Jdk, main_class: str) -> Iterator[list[str]]:
    """Compile one of the oracle's programs with `jdk`, and give the command that runs it."""
    if jdk.feature < OLDEST_JDK:
        raise SystemExit(f"{jdk.home} is JDK {jdk.feature}; {OLDEST_JDK} or later is needed")
    sources = SCRIPTS / "oracle"
    with tempfile.TemporaryDirectory(prefix="jlscan-oracle-") as classes:
        javac = [jdk.tool("javac"), *EXPORTS, "-d", classes, "-sourcepath", str(sources)]
        subprocess.run([*javac, str(sources / f"{main_class}.java")], env=JAVA_ENV, check=True)
        # javac's parser recurses once for each level of nesting, hence the large stack.
        options = ["-Xss256m", "-XX:+UseSerialGC", "-cp", classes]
        yield [jdk.tool("java"), *EXPORTS, *options, main_class]


def javac_declarations(jdk: Jdk, release: str, paths: list[str], answers: Path) -> None:
    """Write what oracle/Declarations.java says of these files to `answers`, whole or not at all."""
    draft = answers.with_name(f"{answers.name}.partial")
    listed = "".join(f"{path}\n" for path in paths).encode()
    with oracle(jdk, "Declarations") as java, draft.open("wb") as output:
        subprocess.run([*java, release], input=listed, stdout=output, env=JAVA_ENV, check=True)
    draft.replace(answers)


def scan(jlscan: Path, command: str, release: str, folder: Path) -> dict[Path, list[Record]]:
    """The records of `jlscan tokens` or `jlscan check`, by file."""
    options = ["--format", "jsonl", "--hidden", "--no-ignore", "--encoding", "utf-8"]
    done = subprocess.run(
        [str(jlscan), command, *options, "--release", release, str(folder)],
        capture_output=True,
        check=False,
    )
    records = [json.loads(line) for line in done.stdout.splitlines()]
    expected = int(any(record.get("severity") == "error" for record in records))
    if done.returncode != expected:
        raise SystemExit(
            f"jlscan {command} exited with {done.returncode}, not {expected}\n"
            + done.stderr.decode(errors="replace")
        )
    by_file = defaultdict(list)
    for record in records:
        by_file[Path(record["path"])].append(record)
    return dict(by_file)


def lexical_errors(jlscan: Path, release: str, folder: Path) -> dict[Path, list[Record]]:
    """The errors of `jlscan check`, for each file that has any."""
    return {
        path: errors
        for path, records in scan(jlscan, "check", release, folder).items()
        if (errors := [record for record in records if record["severity"] == "error"])
    }
