#!/usr/bin/env python3
"""Compare `jlscan refs` with javac's trees, whose side is java/References.java.

The role, qualifier, arguments, container and place must be the same. --attribute also compares
`local` and `qualifier_type`, of which 1 in 10,000 may differ, since one file cannot show all that
a class inherits. It needs the JDK's own sources, or folders that need nothing else.

Files that javac rejects are counted, not compared. The exit status is 1 on too many differences.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import Record, argument_parser, by_file
from common.javac import ask_javac, own_release
from common.jdk import find_jdk

FIELDS = "name,line,column,start,end,role,container,qualifier,arguments"
SHOWN = 20


def without_scopes(row: Record) -> Record:
    role = row.get("role")
    return row | {"role": "name" if role == "local" else role, "qualifier_type": None}


def differences(ours: list[bytes], theirs: list[bytes]) -> Iterator[tuple[str, Record, Record]]:
    """The sort of each, with our row and javac's."""
    rows = [
        {row["start"]: row for row in map(json.loads, set(own) - set(other))}
        for own, other in ((ours, theirs), (theirs, ours))
    ]
    for start in sorted(rows[0].keys() | rows[1].keys()):
        row, expected = (side.get(start, {}) for side in rows)
        if row != expected:
            is_of_scope = without_scopes(row) == without_scopes(expected)
            yield "of scope" if is_of_scope else "differences", row, expected
    if len(ours) != len(set(ours)):
        yield "differences", {"rows": "repeated"}, {}


def compare(
    paths: list[str], ours: Iterator[bytes], theirs: Iterator[bytes], shown: int
) -> Counter[str]:
    counts: Counter[str] = Counter()
    for rows in by_file(ours, paths):
        if (count := json.loads(next(theirs))) is None:
            counts["rejected"] += 1
            continue
        counts.update(files=1, references=count)
        if rows != (expected_rows := list(islice(theirs, count))):
            for sort, row, expected in differences(rows, expected_rows):
                counts[sort] += 1
                if counts[sort] <= shown:
                    print(f"javac:  {expected}\njlscan: {row}")
    return counts


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder or a file")
    parser.add_argument("--attribute", action="store_true", help="also compare what scopes decide")
    parser.add_argument("--answers", type=Path, metavar="FILE", help="keep javac's answers here")
    parser.add_argument("--shown", type=int, default=SHOWN, metavar="N", help="of each sort")
    parser.add_argument("--glob", action="append", default=[], help="as jlscan's")
    args = parser.parse_args()

    jdk = find_jdk()
    release = str(own_release(jdk))
    options = ["--format", "jsonl", "--hidden", "--no-ignore", "--release", release, *args.paths]
    options += [f"--glob={glob}" for glob in args.glob]
    listed = subprocess.check_output([args.jlscan, "export", "--fields", "path", *options])
    paths = [json.loads(line)["path"] for line in listed.splitlines()]
    fields = FIELDS + (",qualifier_type" if args.attribute else "")
    with tempfile.TemporaryDirectory(prefix="jlscan-references-") as scratch:
        answers = args.answers or Path(scratch, "answers.jsonl")
        if not answers.exists():
            ask_javac(jdk, ["References", release, *["attribute"] * args.attribute], paths, answers)
        command = [args.jlscan, "refs", "--fields", fields, *options]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as run, answers.open("rb") as theirs:
            ours: Iterator[bytes] = iter(run.stdout or ())
            if not args.attribute:
                ours = (line.replace(b'"role":"local"', b'"role":"name"') for line in ours)
            counts = compare(paths, ours, theirs, args.shown)
    totals = ("files", "rejected", "references", "differences", *["of scope"] * args.attribute)
    print(", ".join(f"{counts[name]:,} {name}" for name in totals))
    is_close = counts["differences"] == 0 and counts["of scope"] * 10_000 < counts["references"]
    return int(run.returncode != 0 or not is_close)


if __name__ == "__main__":
    raise SystemExit(main())
