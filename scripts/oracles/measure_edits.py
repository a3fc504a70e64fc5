#!/usr/bin/env python3
"""Measure how many declarations outlive one random edit of their file.

A declaration is kept if it still has its name, its line and its container. Those whose names are on
the edited line do not count. The exit status is 1 if any sort of edit keeps less than 97%.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import Record, argument_parser
from speed.table import markdown_table

GOAL = 0.97
# The new text, the edited line, and by how many lines the later ones have moved.
Edited = tuple[bytes, int, int]
Edit = Callable[[Random, bytes, list[Record]], Edited]


def delete(text: str | None) -> Edit:
    def edit(random: Random, source: bytes, tokens: list[Record]) -> Edited:
        token = random.choice([token for token in tokens if text in (None, token["text"])])
        moved = token["line"] - token["end_line"]
        return source[: token["start"]] + source[token["end"] :], token["line"], moved

    return edit


def change_line(change: Callable[[Random, bytes], bytes]) -> Edit:
    def edit(random: Random, source: bytes, tokens: list[Record]) -> Edited:
        line = random.choice(sorted({token["line"] for token in tokens}))
        lines = source.splitlines(keepends=True)
        lines[line - 1] = change(random, lines[line - 1])
        return b"".join(lines), line, lines[line - 1].count(b"\n") - 1

    return edit


def cut_short(random: Random, line: bytes) -> bytes:
    return line[: random.randrange(len(line) - len(line.lstrip()), len(line.rstrip()))] + b"\n"


def conflict(_: Random, line: bytes) -> bytes:
    return b"<<<<<<< HEAD\n" + line + b"=======\n" + line + b">>>>>>> main\n"


EDITS: dict[str, Edit] = {
    "Delete a token": delete(None),
    "Delete a line": change_line(lambda _, __: b""),
    "Delete a `{`": delete("{"),
    "Delete a `}`": delete("}"),
    "Cut a line short": change_line(cut_short),
    "Conflict markers around a doubled line": change_line(conflict),
}


def rows(jlscan: Path, command: str, paths: list[Path]) -> dict[Path, list[Record]]:
    arguments: list[str | Path] = [jlscan, command, "--format", "jsonl", "-E", "utf-8", *paths]
    found = defaultdict(list)
    for line in subprocess.check_output(arguments, stderr=subprocess.DEVNULL).splitlines():
        row = json.loads(line)
        found[Path(row["path"])].append(row)
    return found


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("tree", type=Path, metavar="TREE")
    parser.add_argument("--files", type=int, default=200, metavar="N")
    parser.add_argument("--edits", type=int, default=10, metavar="N", help="of each file and sort")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--worst", type=int, default=0, metavar="N", help="show so many edits")
    args = parser.parse_args()

    random = Random(args.seed)
    paths = sorted(args.tree.rglob("*.java"))
    paths = random.sample(paths, min(args.files, len(paths)))
    symbols, tokens = rows(args.jlscan, "symbols", paths), rows(args.jlscan, "tokens", paths)
    tokens = {path: [it for it in tokens[path] if "comment" not in it["kind"]] for path in paths}
    paths = [path for path in paths if any(token["text"] == "{" for token in tokens[path])]
    shares = {}
    for name, edit in EDITS.items():
        with tempfile.TemporaryDirectory() as scratch:
            cases = {}
            for number, path in enumerate(paths * args.edits):
                text, line, moved = edit(random, path.read_bytes(), tokens[path])
                Path(scratch, f"{number}.java").write_bytes(text)
                cases[Path(scratch, f"{number}.java")] = (path, line, moved)
            found = rows(args.jlscan, "symbols", [Path(scratch)])
        total, lost = 0, Counter[str]()
        for edited, (path, line, moved) in cases.items():
            wanted = {
                (it["name"], it["container"], it["line"] + moved * (it["line"] > line))
                for it in symbols[path]
                if it["line"] != line
            }
            kept = {(it["name"], it["container"], it["line"]) for it in found[edited]}
            total += len(wanted)
            lost[f"{path}:{line}"] += len(wanted - kept)
        shares[name] = 1 - lost.total() / total
        for place, count in lost.most_common(args.worst):
            print(f"{name}: {count} lost by {place}")
    cells = {name: f"{100 * share:.1f}" for name, share in shares.items()}
    print(markdown_table("Edit", [("Kept, %", cells)]))
    return int(min(shares.values()) < GOAL)


if __name__ == "__main__":
    raise SystemExit(main())
