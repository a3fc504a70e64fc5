"""Finds the `jlscan` command, and reads what it prints."""

import argparse
import json
import os
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]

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
        default=str(ROOT / "target" / "release" / "jlscan"),
        metavar="BINARY",
        help="the binary to test (default: target/release/jlscan)",
    )
    return parser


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


def by_file(lines: Iterator[bytes], paths: list[str]) -> Iterator[list[bytes]]:
    """The JSON lines of each path in turn."""
    line = next(lines, b"")
    for path in paths:
        rows = []
        if line and json.loads(line)["path"] == path:
            opening = line[: line.index(b'","') + 3]
            while line.startswith(opening):
                rows.append(line)
                line = next(lines, b"")
        yield rows
    if line:
        raise SystemExit(f"a row out of order: {line!r}")
