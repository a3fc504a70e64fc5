#!/usr/bin/env python3
"""Compare `jlscan symbols`, and the package, imports and types of `export`, with javac's trees.

Usage: scripts/oracles/compare_declarations.py PATH... [--release N] [--text] [--answers FILE]

Files that javac rejects are listed, not compared. The exit status is 1 on any difference,
or if no file was compared. javac's side is java/Declarations.java.
"""

import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import islice, zip_longest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import Record, argument_parser, by_file
from common.javac import ask_javac, own_release
from common.jdk import find_jdk

FIELDS = ("package", "imports", "types")
SHOWN = 20
SYMBOL_FIELDS = (
    "default,start_line,type_parameters,extends,implements,permits,throws,parameters,"
    "annotation_texts,anonymous"
)
KINDS = (
    "package,module,class,interface,enum,record,annotation,method,constructor,field,"
    "enum_constant,record_component,local,parameter,type_parameter"
)


def differences(ours: Record, theirs: Record) -> Iterator[str]:
    for field in {**theirs, **ours}:
        if ours.get(field) != theirs.get(field):
            yield f"{field}\n  javac:  {theirs.get(field)!r}\n  jlscan: {ours.get(field)!r}"


def symbol_differences(ours: list[bytes], theirs: list[bytes], source: bytes) -> Iterator[str]:
    """`source` is needed only if our rows have their text."""
    for our_line, their_line in zip_longest(ours, theirs, fillvalue=b"{}"):
        if our_line == their_line:
            continue
        row, expected = json.loads(our_line), json.loads(their_line)
        if row.get("name") != expected.get("name"):
            yield f"symbols\n  javac:  {expected}\n  jlscan: {row}"
            return
        if source:
            # javac has no fingerprints; tests/record checks them against the text.
            del row["fingerprint"]
            expected["text"] = source[expected["start"] : expected["end"]].decode()
        for difference in differences(row, expected):
            yield f"line {expected['line']}: {expected['name']}: {difference}"


def compare(
    records: list[Record], ours: Iterator[bytes], theirs: Iterator[bytes], *, with_text: bool
) -> Counter[str]:
    counts: Counter[str] = Counter()
    paths = [record["path"] for record in records]
    for record, rows in zip(records, by_file(ours, paths), strict=True):
        del record["schema_version"]
        expected = json.loads(next(theirs))
        expected_rows = list(islice(theirs, expected.pop("symbols")))
        if "rejected" in expected:
            print(f"{record['path']}: not compared: javac says {expected['rejected']}")
            continue
        counts.update(files=1, symbols=len(expected_rows))
        counts.update(imports=len(expected["imports"]), types=len(expected["types"]))
        source = Path(record["path"]).read_bytes() if with_text else b""
        found = [*differences(record, expected), *symbol_differences(rows, expected_rows, source)]
        for difference in found[: max(0, SHOWN - counts["differences"])]:
            print(f"{record['path']}: {difference}")
        counts["differences"] += len(found)
    return counts


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder or a file")
    parser.add_argument("--release", type=int, metavar="N", help="from 8 (default: the JDK's own)")
    parser.add_argument("--text", action="store_true", help="also check each declaration's text")
    parser.add_argument(
        "--answers", type=Path, metavar="FILE", help="keep javac's answers here, and reuse them"
    )
    args = parser.parse_args()

    jdk = find_jdk()
    release = str(args.release or own_release(jdk))
    options = ["--format", "jsonl", "--hidden", "--no-ignore", "--release", release, *args.paths]
    export = [args.jlscan, "export", "--fields", ",".join(FIELDS), *options]
    records = [json.loads(line) for line in subprocess.check_output(export).splitlines()]
    fields = SYMBOL_FIELDS + (",fingerprint,text" if args.text else "")
    symbols = [args.jlscan, "symbols", "--fields", fields, "--kind", KINDS, *options]
    with tempfile.TemporaryDirectory(prefix="jlscan-declarations-") as scratch:
        answers = args.answers or Path(scratch, "answers.jsonl")
        if not answers.exists():
            ask_javac(
                jdk, ["Declarations", release], [record["path"] for record in records], answers
            )
        with (
            subprocess.Popen(symbols, stdout=subprocess.PIPE) as ours,
            answers.open("rb") as theirs,
        ):
            counts = compare(records, iter(ours.stdout or ()), theirs, with_text=args.text)
    totals = ("files", "imports", "types", "symbols", "differences")
    print(", ".join(f"{counts[name]:,} {name}" for name in totals))
    return int(ours.returncode != 0 or counts["differences"] > 0 or counts["files"] == 0)


if __name__ == "__main__":
    raise SystemExit(main())
