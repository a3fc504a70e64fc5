#!/usr/bin/env python3
"""Measure `jlscan symbols` and `jlscan ctags` beside Universal Ctags, and count what each misses.

Usage: scripts/speed/compare_ctags.py TREE... [--rounds N] [--no-javac]

Prints a Markdown table with a column for each tree. Needs ctags on the PATH, and a JDK. Run it on
an idle machine.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from common.ctags_client import ARGUMENTS, connect, request
from common.javac import ask_javac, own_release
from common.jdk import find_jdk
from speed.process import Command, medians
from speed.table import markdown_table

# A declaration is found if a tag has its path and name. Neither its line nor its kind has to be
# right, which favours ctags.
Names = Counter[tuple[str, str]]
FILTER = [
    *("--kinds-java=+l", "--extras=+F", "-u", "--filter=yes", "--filter-terminator=done\n"),
    *("--fields=-af+iKnS", "--excmd=pattern", "--pattern-length-limit=180"),
]


def java_files(jlscan: Path, tree: Path) -> list[str]:
    command: Command = [jlscan, "export", "--no-ignore", "--hidden", "--fields", "path", tree]
    return [json.loads(line)["path"] for line in subprocess.check_output(command).splitlines()]


def protocol_seconds(command: Command, requests: Sequence[bytes]) -> float:
    """One request at a time, as Zoekt sends them. Parsing the replies would time this client."""
    start = time.perf_counter()
    with connect(command) as client:
        replies = client.replies.fileno()
        for each in requests:
            client.send(each)
            tail = b""
            while not (tail.endswith(b"}\n") and b'"completed"' in tail.split(b"\n")[-2][:24]):
                if not (more := os.read(replies, 1 << 16)):
                    raise SystemExit(f"{command[0]} ended within a reply")
                tail = tail[-100:] + more[-100:]
    return time.perf_counter() - start


def streamed_seconds(command: Command, requests: Path) -> float:
    """All requests at once, so that no process waits for another to wake."""
    with requests.open("rb") as stream:
        start = time.perf_counter()
        subprocess.run(command, stdin=stream, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def tagged(tags: Path) -> Names:
    lines = (line.split("\t") for line in tags.read_text(errors="replace").split("\n")[:-1])
    return Counter((os.path.normpath(tags.parent / path), name) for name, path, *_ in lines)


def declared(paths: list[str], answers: Path) -> Names:
    jdk = find_jdk()
    ask_javac(jdk, ["Declarations", str(own_release(jdk))], paths, answers)
    with answers.open("rb") as lines:
        rows = (row for row in map(json.loads, lines) if "name" in row)
        is_local = {"local", "parameter", "type_parameter"}.__contains__
        return Counter((row["path"], row["name"]) for row in rows if not is_local(row["kind"]))


def measure(tree: Path, jlscan: Path, rounds: int, *, with_javac: bool) -> dict[str, str]:
    paths = java_files(jlscan, tree)
    requests = [request(Path(path).name, Path(path).read_bytes()) for path in paths]
    with tempfile.TemporaryDirectory(prefix="jlscan-ctags-") as scratch:
        ours, theirs = Path(scratch, "tags"), Path(scratch, "ctags.tags")
        walk: Command = ["-R", "--languages=Java", "-f"]
        commands: dict[str, Command] = {
            "tags": [jlscan, "symbols", "-o", ours, "--no-ignore", "--hidden", tree],
            "walk": [jlscan, "ctags", *walk, Path(scratch, "walk.tags"), tree],
            "ctags": ["ctags", *walk, theirs, tree],
        }
        seconds = medians(commands, rounds)
        listed = Path(scratch, "paths")
        listed.write_text("".join(f"{path}\n" for path in paths))
        servers: dict[str, Command] = {
            "protocol": [jlscan, "ctags", *ARGUMENTS],
            "ctags protocol": ["ctags", *ARGUMENTS],
        }
        times = [
            {name: protocol_seconds(line, requests) for name, line in servers.items()}
            | {"filter": streamed_seconds([jlscan, "ctags", *FILTER], listed)}
            | {"ctags filter": streamed_seconds(["ctags", *FILTER], listed)}
            for _ in range(rounds)
        ]
        seconds |= {name: statistics.median(each[name] for each in times) for name in times[0]}
        expected = declared(paths, Path(scratch, "answers")) if with_javac else None
        found = {"ctags": tagged(theirs), "jlscan": tagged(ours)}

    def beside(name: str, peer: str) -> str:
        return f"{seconds[name] * 1e3:,.0f} ({seconds[peer] / seconds[name]:.1f})"

    cells = {
        "`jlscan symbols -o tags`, beside `ctags -R`": beside("tags", "ctags"),
        "`-R`": beside("walk", "ctags"),
        "`--filter` with locals, as OpenGrok calls it": beside("filter", "ctags filter"),
        "`--_interactive`, one request at a time": beside("protocol", "ctags protocol"),
    }
    if expected:
        cells["Declarations in javac's trees"] = f"{expected.total():,}"
        for program, names in found.items():
            missed = (expected - names).total()
            cells[f"Missed by {program}"] = f"{missed:,} ({missed / expected.total():.1%})"
    return cells


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="+", type=Path, metavar="TREE")
    parser.add_argument("--rounds", type=int, default=5, metavar="N", help="default: 5")
    parser.add_argument("--no-javac", action="store_true", help="only take the times")
    args = parser.parse_args()
    trees = [tree.resolve() for tree in args.trees]
    columns = [
        (tree.name, measure(tree, args.jlscan, args.rounds, with_javac=not args.no_javac))
        for tree in trees
    ]
    print(markdown_table("ms (times as fast as ctags)", columns), end="")


if __name__ == "__main__":
    main()
