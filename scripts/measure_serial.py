#!/usr/bin/env python3
"""Measure the work that only one thread can do at a time, and project the speed-up that it allows.

With JLSCAN_TIME_SERIAL set, the driver times each part of a run in which other threads could not
help. Those are wall times, so run this on an idle machine, where they come close to CPU times.

  lock      the row of jobs is locked
  receiver  results are written in order
  alone     one thread works, and the others find nothing to begin
  process   the process starts and ends, its last output included

The parts can overlap, so their sum errs on the high side. It is given as a share of the CPU time.
"""

import os
import statistics
import subprocess
import time
from pathlib import Path

from harness import argument_parser
from speed.process import Command

COMMANDS = {
    "`stats`": ["stats"],
    "`export`, JSON Lines": ["export", "--format", "jsonl"],
    "`export`, Parquet": ["export", "--format", "parquet"],
}
PARTS = ("lock", "receiver", "alone", "process")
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
    return {**times, "process": wall - times["jobs"], "cpu": usage.ru_utime + usage.ru_stime}


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("trees", nargs="+", type=Path, metavar="TREE")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--sink", type=Path, default=os.devnull, help="where the results go")
    args = parser.parse_args()
    if (os.cpu_count() or 1) < 2:
        raise SystemExit("this needs at least two cores")
    columns = ["Tree", "Command", "CPU ms", *(f"{part} ms" for part in PARTS), "Serial share"]
    columns += [f"Projected on {cores} cores" for cores in CORES]
    print("|", " | ".join(columns), "|\n|---|---|" + "---:|" * (len(columns) - 2))
    for tree in args.trees:
        for name, words in COMMANDS.items():
            runs = [run([args.jlscan, *words, tree], args.sink) for _ in range(args.rounds + 1)]
            median = {key: statistics.median(each[key] for each in runs[1:]) for key in runs[0]}
            share = sum(median[part] for part in PARTS) / median["cpu"]
            cells = [tree.name, name, f"{median['cpu'] * 1e3:,.0f}"]
            cells += [f"{median[part] * 1e3:.2f}" for part in PARTS] + [f"{share:.1%}"]
            # Amdahl's law.
            cells += [f"{1 / (share + (1 - share) / cores):.0f} times" for cores in CORES]
            print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
