#!/usr/bin/env python3
"""Compare the package, imports and types that `jlscan export` gives with javac's trees.

Usage: scripts/compare_declarations.py PATH... [--jlscan BINARY]

Files that javac rejects are listed, not compared. The exit status is 1 on any difference,
or if no file was compared. javac's side is oracle/Declarations.java.
"""

import json
import subprocess
from collections import Counter
from pathlib import Path

from harness import JAVA_ENV, Record, argument_parser, oracle, own_release
from jdk import find_jdk

FIELDS = ("package", "imports", "types")
SHOWN = 20


def read_records(command: list[str], paths: str = "") -> list[Record]:
    done = subprocess.run(
        command, input=paths.encode(), stdout=subprocess.PIPE, env=JAVA_ENV, check=True
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder or a file")
    args = parser.parse_args()

    jdk = find_jdk()
    release = str(own_release(jdk))
    options = ["--format", "jsonl", "--hidden", "--no-ignore", "--release", release]
    export = [str(args.jlscan), "export", *options, "--fields", ",".join(["path", *FIELDS])]
    ours = read_records([*export, *map(str, args.paths)])
    with oracle(jdk, "Declarations") as java:
        theirs = read_records([*java, release], "".join(f"{record['path']}\n" for record in ours))

    counts: Counter[str] = Counter()
    for record, expected in zip(ours, theirs, strict=True):
        if "rejected" in expected:
            print(f"{record['path']}: not compared: javac says {expected['rejected']}")
            continue
        counts.update(files=1, imports=len(expected["imports"]), types=len(expected["types"]))
        for field in (field for field in FIELDS if record[field] != expected[field]):
            counts["differences"] += 1
            if counts["differences"] <= SHOWN:
                print(f"{record['path']}: {field}")
                print(f"  javac:  {expected[field]}\n  jlscan: {record[field]}")
    totals = ("files", "imports", "types", "differences")
    print(", ".join(f"{counts[name]:,} {name}" for name in totals))
    return int(counts["differences"] > 0 or counts["files"] == 0)


if __name__ == "__main__":
    raise SystemExit(main())
