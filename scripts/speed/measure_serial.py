#!/usr/bin/env python3
"""Measure the work that only one thread can do at a time, and project the speed-up that it allows.

With JLSCAN_TIME_SERIAL set, the driver times each part of a run in which other threads could not
help. Those are wall times, so run this on an idle machine, where they come close to CPU times.

  lock      the row of jobs is locked
  receiver  results are written in order
  alone     one thread works, and the others find nothing to begin
  rest      all outside the jobs, less `start`; the last row group of Parquet counts whole,
            though its columns are encoded side by side
  start     a whole run on one empty file: the system starts and ends the process

The parts can overlap, so their sum errs on the high side. It is given as a share of the CPU time,
without `start`, which does not grow with the tree, and with it. The projections include it.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from speed.process import Command

COMMANDS = {
    "`stats`": ["stats"],
    "`export`, JSON Lines": ["export", "--format", "jsonl"],
    "`export`, Parquet": ["export", "--format", "parquet"],
}
PARTS = ("lock", "receiver", "alone", "rest", "start")
CORES = (16, 64)


def run(command: Command, sink: Path) -> dict[str, float]:
    """The seconds of each part of one run, and its CPU time."""
    environment = {**os.environ, "JLSCAN_TIME_SERIAL": "1"}
    with sink.open("wb") as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, env=environment)
        assert child.stderr is not None
        messages = child.stderr.read().decode()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise SystemExit(messages)
    fields = messages.partition("serial:")[2].splitlines()[0].split()
    times = {name: float(value) for name, value in (field.split("=") for field in fields)}
    cpu = usage.ru_utime + usage.ru_stime
    return {**times, "wall": wall, "outside": wall - times["jobs"], "cpu": cpu}


def measure(command: Command, tree: Path, sink: Path, rounds: int) -> dict[str, float]:
    """The median of each figure, after one round that warms the caches."""
    runs = []
    for _ in range(rounds + 1):
        start = run([*command, os.devnull], sink)["wall"]
        times = run([*command, tree], sink)
        runs.append({**times, "start": start, "rest": max(times["outside"] - start, 0)})
    return {key: statistics.median(each[key] for each in runs[1:]) for key in runs[0]}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="+", type=Path, metavar="TREE")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--sink", type=Path, default=os.devnull, help="where the results go")
    args = parser.parse_args()
    if (os.cpu_count() or 1) < 2:
        raise SystemExit("this needs at least two cores")
    columns = ["Tree", "Command", "CPU ms", *(f"{part} ms" for part in PARTS), "Serial share"]
    columns += ["With start", *(f"Projected on {cores} cores" for cores in CORES)]
    print("|", " | ".join(columns), "|\n|---|---|" + "---:|" * (len(columns) - 2))
    for tree in args.trees:
        for name, words in COMMANDS.items():
            median = measure([args.jlscan, *words], tree, args.sink, args.rounds)
            share = sum(median[part] for part in PARTS) / median["cpu"]
            cells = [tree.name, name, f"{median['cpu'] * 1e3:,.0f}"]
            cells += [f"{median[part] * 1e3:.2f}" for part in PARTS]
            cells += [f"{share - median['start'] / median['cpu']:.1%}", f"{share:.1%}"]
            # Amdahl's law.
            cells += [f"{1 / (share + (1 - share) / cores):.0f} times" for cores in CORES]
            print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
