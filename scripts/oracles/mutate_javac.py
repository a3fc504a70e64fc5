#!/usr/bin/env python3
"""Break valid Java files in one place each, and compare jlscan's errors with javac's.

Usage: scripts/oracles/mutate_javac.py PATH [--count N] [--seed S] [--verbose] [--jlscan BINARY]

Where javac's parser finds no error, jlscan must find none. Where javac finds lexical errors,
jlscan must have an error on the line of the first; later ones often follow from how each
recovers. The exit status is 1 on a mismatch.
"""

import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import dropwhile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import Record, argument_parser, lexical_errors
from common.javac import JAVA_ENV, ORACLES, java_program, own_release
from common.jdk import Jdk, find_jdk
from oracles.mutations import Mutation, mutate

MISMATCHES_SHOWN = 20
# A larger file costs more to parse and still tests one mutation.
LARGEST_FILE = 50_000
LINE_END = re.compile(r"\r\n|\r|\n")
LEXICAL_KEYS = {
    "empty.char.lit",
    "fp.number.too.large",
    "fp.number.too.small",
    "illegal.char",
    "illegal.char.literal.multiple.surrogates",
    "illegal.digit.in.binary.literal",
    "illegal.digit.in.octal.literal",
    "illegal.dot",
    "illegal.esc.char",
    "illegal.line.end.in.char.lit",
    "illegal.nonascii.digit",
    "illegal.text.block.open",
    "illegal.underscore",
    "illegal.unicode.esc",
    "int.number.too.large",
    "invalid.binary.number",
    "invalid.hex.number",
    "malformed.fp.lit",
    "unclosed.char.lit",
    "unclosed.comment",
    "unclosed.str.lit",
    "unclosed.text.block",
}


@dataclass(frozen=True)
class JavacError:
    line: int
    key: str


@dataclass(frozen=True)
class Mutant:
    path: Path
    original: Path
    mutation: Mutation
    javac: list[JavacError]


Diagnose = Callable[[Path], list[JavacError]]


@contextmanager
def javac_parser(jdk: Jdk) -> Iterator[Diagnose]:
    """A function that gives the errors of javac's parser, all from one JVM."""
    with (
        java_program(jdk, ORACLES / "Diagnose.java") as java,
        subprocess.Popen(
            [*java, str(own_release(jdk))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=JAVA_ENV,
        ) as process,
    ):

        def diagnose(path: Path) -> list[JavacError]:
            assert process.stdin and process.stdout
            print(path, file=process.stdin, flush=True)
            if not (answer := process.stdout.readline()):
                raise SystemExit(f"javac stopped on {path}")
            words = (word.split(":") for word in answer.split())
            return [JavacError(int(line), key) for line, key in words]

        yield diagnose


def valid_files(root: Path, rng: random.Random, diagnose: Diagnose) -> Iterator[Path]:
    """An endless random choice among the files that javac accepts."""
    found = sorted(root.rglob("*.java")) if root.is_dir() else [root]
    files = [path for path in found if path.is_file() and path.stat().st_size > 0]
    files = [path for path in files if path.stat().st_size <= LARGEST_FILE] or files
    accepted = set()
    while files:
        path = rng.choice(files)
        if path in accepted or not diagnose(path):
            accepted.add(path)
            yield path
        else:
            files.remove(path)
    raise SystemExit(f"{root} holds no Java file that javac accepts")


def make_mutants(root: Path, count: int, seed: int, jdk: Jdk, folder: Path) -> list[Mutant]:
    rng = random.Random(seed)
    mutants = []
    with javac_parser(jdk) as diagnose:
        originals = valid_files(root, rng, diagnose)
        for number in range(count):
            original = next(originals)
            # Bytes, because text mode would translate line ends.
            text = original.read_bytes().decode()
            mutation = mutate(text, rng)
            path = folder / f"M{number}.java"
            path.write_bytes(mutation.apply(text).encode())
            mutants.append(Mutant(path, original, mutation, diagnose(path)))
    return mutants


def judge(mutant: Mutant, errors: list[Record], totals: Counter[str]) -> bool:
    """Whether jlscan's errors agree with javac's. Adds the mutant to the totals."""
    if not mutant.javac:
        totals["valid"] += 1
        return not errors
    expected = [error for error in mutant.javac if error.key in LEXICAL_KEYS]
    if not expected:
        totals["syntax"] += 1
        return True
    # javac checks the escapes of an unclosed text block, and reports them before the block itself.
    rest = list(dropwhile(lambda error: error.key == "illegal.esc.char", expected))
    if rest and rest[0].key == "unclosed.text.block" and rest[0].line <= expected[0].line:
        expected = rest
    first, *later = (error.line for error in expected)
    lines = {error["line"] for error in errors}
    totals["lexical"] += 1
    totals["single"] += len(errors) == 1
    totals["later"] += len(later)
    totals["later found"] += sum(line in lines for line in later)
    return first in lines


def show(title: str, mutant: Mutant, errors: list[Record]) -> None:
    text = mutant.path.read_bytes().decode()
    lines = LINE_END.split(text)
    mutated = len(LINE_END.split(text[: mutant.mutation.start]))
    javac = [(error.line, error.key) for error in mutant.javac[:3]]
    jlscan = [(error["line"], error["code"]) for error in errors[:3]]
    print(f"{title}: {mutant.original}:{mutated}: {mutant.mutation}")
    for number in sorted({mutated, *(line for line, _ in javac[:1] + jlscan[:1])}):
        if 1 <= number <= len(lines):
            line = lines[number - 1].strip(" \t")
            shown = "".join(c if " " <= c <= "~" else f"<U+{ord(c):04X}>" for c in line)
            print(f"    {number:>6} | {shown}")
    for name, found in (("javac: ", javac), ("jlscan:", jlscan)):
        print(f"    {name}", ", ".join(f"{key} on line {n}" for n, key in found) or "no error")


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("path", type=Path, metavar="PATH", help="a folder or a file")
    parser.add_argument("--count", type=int, default=2000, metavar="N", help="default: 2000")
    parser.add_argument("--seed", type=int, default=1, metavar="S", help="default: 1")
    parser.add_argument("--verbose", action="store_true", help="show mutants with several errors")
    args = parser.parse_args()
    if args.count < 1:
        parser.error("--count must be at least 1")

    jdk = find_jdk()
    totals: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="jlscan-mutants-") as folder:
        mutants = make_mutants(args.path, args.count, args.seed, jdk, Path(folder))
        found = lexical_errors(args.jlscan, str(own_release(jdk)), Path(folder))
        for mutant in mutants:
            errors = found.get(mutant.path, [])
            if not judge(mutant, errors, totals):
                totals["mismatches"] += 1
                if totals["mismatches"] <= MISMATCHES_SHOWN:
                    show("mismatch", mutant, errors)
            elif args.verbose and len(errors) > 1:
                show("several errors", mutant, errors)

    print(
        f"exactly one jlscan error in {totals['single']:,} of {totals['lexical']:,} lexical mutants"
        f"\n{totals['later found']:,} of javac's {totals['later']:,} later lexical errors found"
        f"\n{len(mutants):,} mutants, {totals['valid']:,} valid, {totals['lexical']:,} lexical, "
        f"{totals['syntax']:,} with syntax errors only, {totals['mismatches']:,} mismatches"
    )
    return int(totals["mismatches"] > 0)


if __name__ == "__main__":
    raise SystemExit(main())
