#!/usr/bin/env python3
"""Time this build beside the last release, from each kind of source and into each kind of output.

Each TREE is a directory of sources. A pack, a zip and a tarball are made of it, unless it is a
repository with a pack of its own. The release is built from this repository's history, unless
--released names its binary. Needs git, zip, tar and GNU time. Run it on an idle machine.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import ROOT, argument_parser, executable
from speed.process import Command, medians, peak_megabytes
from speed.table import markdown_table

RELEASE = "041111c"
COLD = "`stats`, out of the page cache"


def build_release() -> Path:
    folder = ROOT / "target" / f"release-{RELEASE}"
    folder.mkdir(parents=True, exist_ok=True)
    sources = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
    subprocess.run(["tar", "-x", "-C", folder], input=sources, check=True)
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=folder, check=True)
    return folder / "target" / "release" / "jlscan"


def packed(tree: Path, scratch: Path) -> Path:
    if any(tree.glob(".git/objects/pack/*.pack")):
        return tree
    repository = scratch / "packed.git"
    if repository.exists():
        return repository
    subprocess.run(["git", "init", "--quiet", "--bare", repository], check=True)
    git: list[str | Path] = ["git", "--git-dir", repository, "-c", "gc.auto=0"]
    author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    for step in (["add", "--force", "."], [*author, "commit", "-qm", "all"], ["gc", "--quiet"]):
        subprocess.run([*git, "--work-tree", tree, *step], cwd=tree, check=True)
    return repository


def archived(tree: Path, scratch: Path, name: str) -> Path:
    pack = ["zip", "-qr", scratch / name, ".", "-x", ".git/*"]
    if name.endswith(".tar.gz"):
        pack = ["tar", "-czf", scratch / name, "--exclude=./.git", "."]
    subprocess.run([str(word) for word in pack], cwd=tree, check=True)
    return scratch / name


def evict(tree: Path) -> None:
    """Drops the contents of the Java files from the page cache. Their directories stay cached."""
    for path in tree.rglob("*.java"):
        descriptor = os.open(path, os.O_RDONLY)
        os.posix_fadvise(descriptor, 0, 0, os.POSIX_FADV_DONTNEED)
        os.close(descriptor)


def jobs(tree: Path, scratch: Path) -> dict[str, Callable[[], Command]]:
    """The arguments of each job, whose input is made only if it is wanted."""
    return {
        "`stats`": lambda: [tree],
        COLD: lambda: [tree],
        "`stats --rev`": lambda: ["--rev", "HEAD", packed(tree, scratch)],
        "`stats --rev -j1`": lambda: ["--rev", "HEAD", "-j1", packed(tree, scratch)],
        "`stats --rev -j64`": lambda: ["--rev", "HEAD", "-j64", packed(tree, scratch)],
        "`stats` on a zip": lambda: [archived(tree, scratch, "sources.zip")],
        "`stats` on a tar.gz": lambda: [archived(tree, scratch, "sources.tar.gz")],
        **{
            f"`{command}` as {name}": partial(list, [command, "--format", form, str(tree)])
            for command in ("tokens", "export", "symbols")
            for form, name in (("jsonl", "JSON Lines"), ("parquet", "Parquet"))
        },
    }


def measure(tree: Path, binaries: dict[str, Path], only: str, rounds: int) -> dict[str, str]:
    cells = {}
    with tempfile.TemporaryDirectory() as scratch:
        for job, arguments in jobs(tree, Path(scratch)).items():
            if not re.search(only, job):
                continue
            words = arguments()
            os.sync()
            commands = {name: [binary, *words] for name, binary in binaries.items()}
            times = medians(commands, rounds, (lambda: evict(tree)) if job == COLD else None)
            ratio, peak = times["released"] / times["now"], peak_megabytes(commands["now"])
            cells[job] = f"{times['now'] * 1e3:,.0f} ({ratio:.2f}), {peak:,.0f} MB"
    return cells


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="+", type=Path, metavar="TREE")
    parser.add_argument("--released", type=executable, metavar="BINARY")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows to measure")
    parser.add_argument("--rounds", type=int, default=11)
    args = parser.parse_args()
    binaries = {"now": args.jlscan, "released": args.released or build_release()}
    columns = [
        (tree.name, measure(tree.resolve(), binaries, args.only, args.rounds))
        for tree in args.trees
    ]
    print(markdown_table("ms (times as fast as the release), peak memory", columns))


if __name__ == "__main__":
    main()
