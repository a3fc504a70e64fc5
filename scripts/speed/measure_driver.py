#!/usr/bin/env python3
"""Measure the driver: beside ripgrep, beside Git's own plumbing, and on a tree with little Java.

Each TREE is timed beside `rg -c` with no match. One that is a repository is also read at HEAD,
beside `git ls-tree` piped into `git cat-file --batch`. Run it on an idle machine.
"""

import itertools
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from speed.process import Command, medians

PLUMBING = (
    'cd "$0" && git ls-tree -r HEAD | awk \'/\\.java"?$/ { print $3 }\' | git cat-file --batch'
)


def compare(title: str, commands: dict[str, Command], rounds: int) -> None:
    (name, ours), (peer, theirs) = medians(commands, rounds).items()
    times = f"{name} {ours * 1e3:.0f} ms, {peer} {theirs * 1e3:.0f} ms"
    print(f"{title}: {times}, ratio {ours / theirs:.2f}")


def build_sparse_tree(root: Path) -> None:
    """22,620 directories, with a Java file in every thousandth leaf."""
    for number, names in enumerate(itertools.product("abcdefghijkl", repeat=4)):
        leaf = root.joinpath(*names)
        leaf.mkdir(parents=True)
        (leaf / ("A.java" if number % 1000 == 0 else "a.txt")).write_text("class A {}\n")


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="*", type=Path, metavar="TREE")
    parser.add_argument("--rounds", type=int, default=11)
    args = parser.parse_args()
    for tree in args.trees:
        search: Command = ["rg", "--no-config", "-c", "--type=java", "zzzqqqzzz", tree]
        compare(tree.name, {"stats": [args.jlscan, tree], "rg": search}, args.rounds)
        if (tree / ".git").exists():
            revision: Command = [args.jlscan, "--rev", "HEAD", tree]
            plumbing: Command = ["sh", "-c", PLUMBING, tree]
            compare(tree.name, {"stats --rev": revision, "git": plumbing}, args.rounds)
    with tempfile.TemporaryDirectory() as sparse:
        build_sparse_tree(Path(sparse))
        walks: dict[str, Command] = {f"-j{n}": [args.jlscan, f"-j{n}", sparse] for n in (1, 2)}
        compare("many directories", walks, args.rounds)


if __name__ == "__main__":
    main()
