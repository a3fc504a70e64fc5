#!/usr/bin/env python3
"""Time `jlscan refs` beside `stats`, and `refs --name` beside ripgrep.

compare_speed.py has the library beside tree-sitter. Needs rg. Run it on an idle machine.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from speed.process import Command, medians
from speed.table import markdown_table

# From rare to one that most files have.
NAMES = ["computeIfAbsent", "ArrayList", "String"]


def measure(tree: Path, jlscan: Path, names: list[str], rounds: int) -> dict[str, str]:
    files: Command = ["--no-ignore", tree]
    pairs: dict[str, tuple[Command, Command]] = {
        f"`refs` as {title} (`stats`)": (["refs", "--format", form], [jlscan, "stats"])
        for form, title in (("parquet", "Parquet"), ("jsonl", "JSON Lines"))
    }
    for name in names:
        search = ["rg", "--type=java", "--line-number", "--word-regexp", name]
        pairs[f"`refs --name {name}` (`rg -w`)"] = (["refs", "--name", name], search)
    cells = {}
    for row, (ours, peer) in pairs.items():
        times = medians({"ours": [jlscan, *ours, *files], "peer": [*peer, *files]}, rounds)
        cells[row] = f"{times['ours'] * 1e3:,.0f} ({times['ours'] / times['peer']:.2f})"
    return cells


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="+", type=Path, metavar="TREE")
    parser.add_argument("--name", action="append", help="one that each tree has; may be repeated")
    parser.add_argument("--rounds", type=int, default=11)
    args = parser.parse_args()
    names = args.name or NAMES
    columns = [(tree.name, measure(tree, args.jlscan, names, args.rounds)) for tree in args.trees]
    print(markdown_table("ms (times as long as)", columns), end="")


if __name__ == "__main__":
    main()
