"""Times whole processes."""

import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

Command = Sequence[str | Path]


def seconds(command: Command, statuses: Sequence[int] = (0,)) -> float:
    """The wall time of one run, with its output thrown away."""
    start = time.perf_counter()
    status = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    elapsed = time.perf_counter() - start
    if status not in statuses:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {status}")
    return elapsed


def medians(
    commands: Mapping[str, Command], rounds: int, prepare: Callable[[], None] | None = None
) -> dict[str, float]:
    """The median time of each command. They take turns, after one round that warms the caches."""

    def timed(name: str) -> float:
        if prepare:
            prepare()
        # ripgrep exits with 1 when nothing matches.
        return seconds(commands[name], (1,) if name == "rg" else (0,))

    times = [{name: timed(name) for name in commands} for _ in range(rounds + 1)]
    return {name: statistics.median(each[name] for each in times[1:]) for name in commands}


def peak_megabytes(command: Command) -> float:
    """The peak resident memory of one run."""
    # A child of this process would be charged with its memory, so GNU time stands between.
    done = subprocess.run(
        ["time", "--format=%M", *command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return int(done.stderr.splitlines()[-1]) * 1024 / 1e6
