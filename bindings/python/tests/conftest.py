import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]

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
