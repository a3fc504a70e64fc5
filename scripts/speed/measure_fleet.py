#!/usr/bin/env python3
"""Time a first index and an update of many small repositories and jars.

They are made of ten files each from TREE, in a scratch directory. Needs git and GNU time. --spark
also times jlscan.spark.scan on this machine, and needs the package. Run it on an idle machine.
"""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
import zipfile
from functools import partial
from pathlib import Path
from time import perf_counter

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from speed.process import Command
from speed.table import markdown_table

FILES = 10
DISTINCT = 100
DESCRIPTORS = 64
INDEX = ["symbols", "--fields", "default,root", "--allow-skips", "-o", "delta.parquet"]
UPDATE = ["--rev", "HEAD", "--since-report", "state", "--report", "state"]


def make_repository(work_tree: Path, path: str) -> None:
    subprocess.run(["git", "init", "--quiet", "--bare", "--template=", path], check=True)
    git = ["git", "--git-dir", path, "--work-tree", str(work_tree), "-c", "gc.auto=0"]
    author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    for step in (["add", "--force", "."], [*author, "commit", "-qm", "all"], ["gc", "--quiet"]):
        subprocess.run([*git, *step], check=True)


def make_fleet(tree: Path, count: int) -> None:
    sources = sorted(path for path in tree.rglob("*.java") if path.is_file())
    for folder in ("repos", "jars"):
        Path(folder).mkdir()
    for number in range(min(count, DISTINCT)):
        chosen = sources[number :: max(1, len(sources) // FILES)][:FILES]
        with tempfile.TemporaryDirectory() as work_tree:
            with zipfile.ZipFile(f"jars/{number}.jar", "w", zipfile.ZIP_DEFLATED) as jar:
                for source in chosen:
                    jar.write(source, source.relative_to(tree))
                jar.extractall(work_tree)
            make_repository(Path(work_tree), f"repos/{number}")
    for number in range(DISTINCT, count):
        shutil.copytree(f"repos/{number % DISTINCT}", f"repos/{number}")
        shutil.copy(f"jars/{number % DISTINCT}.jar", f"jars/{number}.jar")


def measure(command: Command, *, is_first: bool = False) -> str:
    """The median of three runs, each of which may have only a few files open."""
    limit = partial(resource.setrlimit, resource.RLIMIT_NOFILE, (DESCRIPTORS, DESCRIPTORS))
    runs = []
    for _ in range(3):
        if is_first:
            Path("state").unlink(missing_ok=True)
        timed = ["time", "--output=times", "--format=%e %U %S %M", *command]
        subprocess.run(timed, preexec_fn=limit, stdout=subprocess.DEVNULL, check=True)
        runs.append([float(word) for word in Path("times").read_text().split()])
    wall, user, system, kilobytes = sorted(runs)[1]
    return f"{wall:.2f}, {user + system:.2f}, {kilobytes * 1024 / 1e6:.0f}"


def busy_seconds() -> float:
    """Of the whole machine, since Spark's work is in many processes."""
    user, nice, system = map(int, Path("/proc/stat").read_text().split()[1:4])
    return (user + nice + system) / os.sysconf("SC_CLK_TCK")


def on_spark(paths: list[str]) -> str:
    from pyspark.sql import SparkSession

    from jlscan.spark import scan

    os.environ["PYSPARK_PYTHON"] = sys.executable
    builder = SparkSession.builder.master("local[*]").config("spark.ui.enabled", "false")
    spark = builder.config("spark.driver.host", "127.0.0.1").getOrCreate()
    frame = spark.createDataFrame([(str(Path(path).resolve()),) for path in paths], "path string")
    # The first run warms the JVM.
    for _ in range(2):
        start, busy = perf_counter(), busy_seconds()
        scan(frame, "symbols", rev="HEAD").write.parquet("spark.parquet", "overwrite")
    return f"{perf_counter() - start:.2f}, {busy_seconds() - busy:.2f}"


def column(jlscan: Path, count: int, *, with_spark: bool) -> dict[str, str]:
    repositories = [f"repos/{number}" for number in range(count)]
    Path("repos.txt").write_text("\n".join(repositories) + "\n")
    Path("jars.txt").write_text("".join(f"jars/{number}.jar\n" for number in range(count)))
    update: Command = [jlscan, *INDEX, *UPDATE, "--files-from", "repos.txt"]
    each = ["xargs", "-a", "repos.txt", "-I{}", "git", "--git-dir={}", "rev-parse", "HEAD"]
    cells = {
        "Repositories, the first run": measure(update, is_first=True),
        "Repositories, nothing has changed": measure(update),
        "`git rev-parse HEAD` in each": measure(each),
        "The first run, with all of the tree as one more": measure(
            [*update, "repos/large"], is_first=True
        ),
        "Jars": measure([jlscan, *INDEX, "--report", "state", "--files-from", "jars.txt"]),
    }
    return cells | ({"Repositories on Spark": on_spark(repositories)} if with_spark else {})


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("tree", type=Path, metavar="TREE")
    parser.add_argument("--counts", type=int, nargs="+", default=[1000, 10000], metavar="N")
    parser.add_argument("--spark", action="store_true")
    args = parser.parse_args()
    tree = args.tree.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        make_fleet(tree, max(args.counts))
        make_repository(tree, "repos/large")
        os.sync()
        columns = [(f"{n:,}", column(args.jlscan, n, with_spark=args.spark)) for n in args.counts]
    print(markdown_table("Seconds, CPU seconds, peak MB", columns))


if __name__ == "__main__":
    main()
