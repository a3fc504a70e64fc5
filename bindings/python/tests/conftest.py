import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import SparkSession

ROOT = Path(__file__).resolve().parents[3]
LOOPBACK = "127.0.0.1"

PARSER = """\
package example.http;

import java.util.List;

/** Reads requests. */
class Parser {
    List<String> parseHTTPHeader2(String line) { return List.of(line.split(":")); }
}
"""


@pytest.fixture(scope="session")
def tree(tmp_path_factory):
    """The bundled samples, the inputs that trip lexers, and a file with two kinds of copy."""
    root = tmp_path_factory.mktemp("work") / "src"
    for folder in ("corpora", "tests/cases"):
        for path in (ROOT / folder).rglob("*.java"):
            copy = root / path.relative_to(ROOT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes())
    (root / "Parser.java").write_text(PARSER)
    (root / "Reformatted.java").write_text("// A copy.\n" + " ".join(PARSER.split()), "utf-16")
    (root / "Renamed.java").write_text(PARSER.replace("parseHTTPHeader2", "fields"))
    (root / "Empty.java").touch()
    return root


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("JLSCAN", ROOT / "target/release/jlscan")).resolve()


@pytest.fixture(scope="session")
def command(binary):
    """Runs the command, and gives the objects that it prints."""

    def run(*arguments):
        done = subprocess.run(
            [binary, *arguments, "--format", "jsonl"], stdout=subprocess.PIPE, check=True
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run


@pytest.fixture(scope="session")
def shell(binary):
    """Runs a script in which `jlscan` is the command, away from the user's Git settings."""
    environment = {"PATH": f"{binary.parent}:{os.environ['PATH']}", "GIT_CONFIG_NOSYSTEM": "1"}
    for role in ("AUTHOR", "COMMITTER"):
        environment |= {f"GIT_{role}_NAME": "test", f"GIT_{role}_EMAIL": "test@example.com"}

    def run(script, **variables):
        command = ["bash", "-ec", f'jlscan() {{ "$0" "$@"; }}\n{script}', binary]
        return subprocess.check_output(command, env=environment | variables, text=True)

    return run


@pytest.fixture(scope="session")
def exported(command, tree):
    """The command's records of the tree, with every field."""
    records = command("export", tree, "--fields", "all")
    assert len(records) == len(list(tree.rglob("*.java")))
    assert {record.pop("schema_version") for record in records} == {1}
    return records


@pytest.fixture(scope="session")
def snippet():
    """Gives the first code block in a language under a heading of a page in docs/."""

    def find(page, heading, language):
        section = (ROOT / "docs" / page).read_text().split(f"# {heading}\n")[1]
        return re.search(rf"```{language}\n(.*?)```", section, re.DOTALL)[1]

    return find


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """Two executors that are processes of their own."""
    # Executors keep their work under SPARK_HOME, so it is one that only links to the real files.
    home = tmp_path_factory.mktemp("spark")
    for part in ("bin", "jars", "python"):
        (home / part).symlink_to(Path(pyspark.__file__).parent / part)
    (home / "RELEASE").touch()
    [library] = (home / "jars").glob("scala-library-*.jar")
    environment = {
        "SPARK_HOME": str(home),
        "SPARK_SCALA_VERSION": ".".join(library.stem.split("-")[-1].split(".")[:2]),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_HOSTNAME": LOOPBACK,
        "PYSPARK_PYTHON": sys.executable,
    }
    quick_start = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    settings = {
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.driver.extraJavaOptions": quick_start,
        "spark.executor.extraJavaOptions": quick_start,
        "spark.sql.execution.arrow.maxRecordsPerBatch": "7",
        "spark.sql.warehouse.dir": str(home / "warehouse"),
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, value in environment.items():
            patch.setenv(name, value)
        builder = SparkSession.builder.master("local-cluster[2,1,1024]")
        with builder.config(map=settings).getOrCreate() as session:
            yield session
