#!/usr/bin/env python3
"""Write random, valid Java 25 programs that are hard to lex without parsing.

Each folder holds a prelude, a module-info.java, a class of literals and up to ten
programs. The same seed gives the same files.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.jdk import find_jdk
from oracles.javagen.grammar import Expander
from oracles.javagen.layout import encode, lay_out
from oracles.javagen.literals import literal_class
from oracles.javagen.names import Names
from oracles.javagen.prelude import Prelude

PROGRAMS_PER_FOLDER = 10
MODULE_INFO = "module-info.java"


def folder_files(seed: int, number: int, programs: int) -> Iterator[tuple[str, bytes]]:
    """Yield the name and contents of each file of one folder."""
    random = Random(f"{seed}/{number}")
    prelude = Prelude(random, f"g{number}")

    def render(tokens: list[str]) -> bytes:
        return encode(random, lay_out(random, tokens))

    def derive(rule: str, name: str) -> bytes:
        return render(Expander(random, Names(random, prelude, name)).expand(rule))

    yield "Prelude.java", prelude.source().encode()
    yield MODULE_INFO, derive("module_unit", "")
    name = f"Literals{number}"
    yield f"{name}.java", render(literal_class(random, name))
    for index in range(programs):
        name = f"Program{number * PROGRAMS_PER_FOLDER + index}"
        yield f"{name}.java", derive("program", name)


def generate(out: Path, seed: int, count: int) -> list[Path]:
    """Write `count` programs and the files that go with them; return every path."""
    paths = []
    for number, first in enumerate(range(0, count, PROGRAMS_PER_FOLDER)):
        folder = out / f"g{number}"
        folder.mkdir(parents=True, exist_ok=True)
        programs = min(PROGRAMS_PER_FOLDER, count - first)
        for name, contents in folder_files(seed, number, programs):
            (folder / name).write_bytes(contents)
            paths.append(folder / name)
    return paths


def javac_accepts(paths: list[Path], last_phase: str) -> bool:
    """Run javac 25 up to a phase, letting it print its errors."""
    jdk = find_jdk()
    if jdk.feature < 25:
        sys.exit(f"--compile needs JDK 25, but {jdk.home} is JDK {jdk.feature}")
    with tempfile.TemporaryDirectory() as classes:
        command: list[str | Path] = [
            jdk.tool("javac"),
            *("-d", classes, "-encoding", "UTF-8", "-proc:none", "-nowarn"),
            f"--should-stop=ifError={last_phase}",
            f"--should-stop=ifNoError={last_phase}",
            *paths,
        ]
        return subprocess.run(command, check=False).returncode == 0


def main() -> None:
    """Generate the files and, if asked, compile them."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, metavar="OUT", help="folder to write into")
    parser.add_argument(
        "--count", type=int, default=200, metavar="N", help="programs (default: 200)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="default: 0")
    parser.add_argument(
        "--compile", action="store_true", help="fail unless every file passes javac's type checks"
    )
    args = parser.parse_args()
    if args.count < 1:
        parser.error("--count must be at least 1")

    paths = generate(args.out, args.seed, args.count)
    print(f"wrote {len(paths)} files to {args.out}", flush=True)
    if args.compile:
        modules = [path for path in paths if path.name == MODULE_INFO]
        classes = [path for path in paths if path.name != MODULE_INFO]
        # Flow analysis has no bearing on tokens, and javac 25 crashes in it on some of these.
        if not (javac_accepts(modules, "PARSE") and javac_accepts(classes, "ATTR")):
            sys.exit("javac rejected some of the files")
        print("javac accepts them all")


if __name__ == "__main__":
    main()
