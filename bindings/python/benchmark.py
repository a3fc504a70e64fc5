#!/usr/bin/env python3
"""Time jlscan.tokenize beside javalang's tokenizer, on files held in memory; then scan_tokens.

Usage: bindings/python/benchmark.py FOLDER [--every N] [--rounds N]

Both make a list with a Python object for each token; jlscan's also has the comments.
Files that javalang cannot read, such as those with newer syntax, are left out for both.
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import javalang.tokenizer

import jlscan


def with_javalang(source: str) -> list[object]:
    return list(javalang.tokenizer.tokenize(source))


def read_sources(paths: list[Path]) -> list[str]:
    sources = []
    for path in paths:
        try:
            source = path.read_text(encoding="utf-8")
            with_javalang(source)
        except (ValueError, IndexError, TypeError, javalang.tokenizer.LexerError):
            continue
        sources.append(source)
    return sources


def seconds(tokenize: Callable[[str], object], sources: list[str]) -> float:
    """The processor time to make the tokens of each source and to free them."""
    start = time.process_time()
    for source in sources:
        tokenize(source)
    return time.process_time() - start


def streamed_rate(paths: list[Path], threads: int) -> float:
    """Tokens for each second on the clock, with the reading of the files."""
    start = time.perf_counter()
    tokens = sum(len(batch) for batch in jlscan.scan_tokens(paths, threads=threads))
    return tokens / (time.perf_counter() - start)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth file")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="keep the best of N")
    args = parser.parse_args()

    paths = sorted(path for path in args.folder.rglob("*.java") if path.is_file())[:: args.every]
    sources = read_sources(paths)
    if not sources:
        parser.error(f"{args.folder} has no Java file that javalang can read")
    megabytes = sum(len(source.encode()) for source in sources) / 1e6
    print(f"{len(sources):,} files, {megabytes:.1f} MB; {len(paths) - len(sources):,} left out")

    lexers: dict[str, Callable[[str], list[object] | list[jlscan.Token]]] = {
        "javalang": with_javalang,
        "jlscan": jlscan.tokenize,
    }
    # The rounds alternate, so that a change in the machine's load meets both.
    rounds = [[seconds(lexer, sources) for lexer in lexers.values()] for _ in range(args.rounds)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for (name, lexer), taken in zip(lexers.items(), best, strict=True):
        objects = sum(len(lexer(source)) for source in sources)
        print(f"{name:9} {objects:>11,} objects {taken:8.3f} s {megabytes / taken:8.1f} MB/s")
    print(f"jlscan is {best[0] / best[1]:.1f} times as fast")

    listed = sum(len(jlscan.tokenize(source)) for source in sources) / best[1]
    for threads in (1, 0):
        streamed = max(streamed_rate(paths, threads) for _ in range(args.rounds))
        print(
            f"scan_tokens with threads={threads}: {streamed / 1e6:.1f} million tokens a second, "
            f"{streamed / listed:.1f} times as many as tokenize"
        )


if __name__ == "__main__":
    main()
