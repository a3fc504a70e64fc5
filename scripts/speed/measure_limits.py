#!/usr/bin/env python3
"""Measure `jlscan stats` on hostile files of 10 and 100 MB, beside ordinary code of the same size.

Prints a Markdown table. Exits with 1 if any file is more than 30 times slower than ordinary code.
The files are those of benches/hostile.txt. Needs the JDK's sources and GNU time.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import ROOT, argument_parser
from data.unpack_jdk import unpacked_sources
from speed.process import Command, peak_megabytes, seconds

SIZES = (10_000_000, 100_000_000)
MOST_TIMES_SLOWER = 30

Maker = Callable[[int], bytes]


def ordinary_code(size: int) -> bytes:
    """The JDK's sources, end to end."""
    text = bytearray()
    for path in sorted(unpacked_sources().rglob("*.java")):
        # One escape that matters would send the whole text down the slower path.
        if b"\\u" not in (source := path.read_bytes()) and len(text) + len(source) <= size:
            text += source
    return bytes(text)


def repeated(beginning: bytes, piece: bytes) -> Maker:
    return lambda size: beginning + piece * (size // len(piece))


def shapes() -> Iterator[tuple[str, Maker]]:
    yield "ordinary code", ordinary_code
    for line in (ROOT / "benches" / "hostile.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            name, beginning, piece = line.replace("↵", "\n").replace("·", " ").split("\t")
            yield name, repeated(beginning.encode(), piece.encode())


def main() -> int:
    jlscan = argument_parser(__doc__).parse_args().jlscan
    print("| Input | 10 MB: ms (times ordinary) | 100 MB: ms (times ordinary) | 100 MB: peak MB |")
    print("|---|---:|---:|---:|")
    ordinary: dict[int, float] = {}
    worst = 0.0
    with tempfile.TemporaryDirectory(prefix="jlscan-limits-") as folder:
        file = Path(folder, "Input.java")
        command: Command = [jlscan, "stats", "--encoding", "utf-8", file]
        for name, make in shapes():
            cells = [name]
            for size in SIZES:
                length = file.write_bytes(make(size))
                best = min(seconds(command) for _ in range(3))
                ratio = best / length / ordinary.setdefault(size, best / length)
                worst = max(worst, ratio)
                cells.append(f"{best * 1e3:,.0f} ({ratio:.1f})")
            print(f"| {' | '.join(cells)} | {peak_megabytes(command):,.0f} |", flush=True)
    return int(worst > MOST_TIMES_SLOWER)


if __name__ == "__main__":
    sys.exit(main())
