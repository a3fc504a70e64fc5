"""Takes a fleet of repositories through many rounds, by the recipe in docs/indexing.md."""

import json
import shlex
import shutil
import subprocess
import time
from collections import Counter
from pathlib import Path
from random import Random

import duckdb
import pytest

ROUNDS = 24
LIMIT = ["--max-filesize", "1K"]


class Fleet:
    """Repositories in upstream/, which the recipe fetches into repos/."""

    def __init__(self, random, shell):
        self.random, self.shell, self.names, self.count = random, shell, [], 0
        for _ in range(4):
            self.add()

    def add(self):
        self.count += 1
        self.names.append(f"r{self.count}")
        self.shell(f"git init -q upstream/r{self.count}")

    def edit(self, name):
        top, random = Path("upstream", name), self.random
        for _ in range(random.randint(1, 4)):
            self.count += 1
            old = random.choice([*sorted(top.glob("[ab]/*.java")), None])
            new = top / random.choice("ab") / f"{random.choice('ABCÉ')}.java"
            new.parent.mkdir(exist_ok=True)
            match random.choice(["write"] * 4 + ["oversize", "binary", "empty", "move", "delete"]):
                case "move" if old:
                    old.replace(new)
                case "delete" if old:
                    shutil.rmtree(old.parent) if random.random() < 0.3 else old.unlink()
                case "oversize":
                    new.write_text("class Large {}" + " " * 2000)
                case "binary":
                    new.write_bytes(bytes(range(8)) * 20)
                case "empty":
                    new.write_text("")
                case _:
                    new.write_text(f"class C{self.count} {{ int f{self.count}; }}")

    def move_on(self):
        """Gives the repositories whose old commits are to be pruned."""
        if self.random.random() < 0.25:
            self.add()
        if self.random.random() < 0.15 and len(self.names) > 3:
            self.names.remove(self.random.choice(self.names))
        script, forced = [], []
        for name in self.random.sample(self.names, 3):
            self.edit(name)
            git, fate = f"git -C upstream/{name}", self.random.random()
            if fate < 0.2:
                script.append(f"{git} checkout -q --orphan b{self.count}")
                forced.append(name)
            script.append(f"{git} add -A; {git} commit -q --allow-empty -m {self.count}")
            if fate > 0.85:
                script.append(f"{git} branch -m renamed{self.count}")
        self.shell("\n".join(script))
        urls = (f"{name} {Path.cwd()}/upstream/{name}\n" for name in self.names)
        Path("urls.txt").write_text("".join(urls))
        return forced

    def damage(self, name):
        """Makes a repository unreadable, wholly or in part, and gives what mends it."""
        top = Path("repos", name)
        objects = sorted(top.glob("objects/??/*"), key=lambda path: path.stat().st_mtime_ns)
        gone = self.random.choice([top, top / "objects", *objects[-3:]])
        gone.replace("aside")
        return lambda: Path("aside").replace(gone)


@pytest.mark.parametrize(("table", "seed"), [("symbols", 1), ("export", 2)])
def test_the_index_equals_a_fresh_scan(table, seed, binary, shell, snippet, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    random = Random(seed)
    fleet, index, seen = Fleet(random, shell), duckdb.connect("index.db"), Counter()
    words = shlex.split(snippet("indexing.md", "The command", "sh").replace("\\\n", ""))
    command = [binary, table, *words[2:], *LIMIT]
    apply = snippet("indexing.md", "Applying a run", "sql")
    if table == "export":
        apply = apply.replace("'failed');", "'failed') AND change <> 'deleted';")

    def rows(source):
        found = index.sql(f"SELECT root, COLUMNS(lambda c: c <> 'change') FROM {source}").fetchall()
        return sorted(found, key=repr)

    expected, duration = [], 0.01
    for _ in range(ROUNDS):
        forced = fleet.move_on()
        shell(snippet("indexing.md", "Fetching", "sh") + " 2>/dev/null")
        for name in forced:
            shell(f"git -C repos/{name} gc -q --prune=now")
        damaged = random.choice(fleet.names) if random.random() < 0.4 else None
        mend = fleet.damage(damaged) if damaged else lambda: None

        index.execute(snippet("indexing.md", "Before a run", "sql"))
        start = time.monotonic()
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as run:
            if is_killed := bool(expected) and random.random() < 0.25:
                time.sleep(random.uniform(0, 1.2 * duration))
                run.kill()
        mend()
        if is_killed:
            seen["killed"] += 1
            continue
        duration = time.monotonic() - start
        assert run.returncode == 0
        index.execute(apply)

        reports = [json.loads(line) for line in Path("state.jsonl").read_text().splitlines()]
        assert {report["root"] for report in reports} == {f"repos/{name}" for name in fleet.names}
        seen.update(report["state"] for report in reports)
        seen.update(skip["cause"] for report in reports for skip in report["skipped"])
        failed = [report["root"] for report in reports if report["state"] == "failed"]
        assert failed in ([], [f"repos/{damaged}"])
        fresh = f"jlscan {table} --rev HEAD --files-from repos.txt --fields default,root"
        shell(f"{fresh} {' '.join(LIMIT)} --allow-skips -o fresh.parquet 2>/dev/null")
        readable = [row for row in rows("'fresh.parquet'") if row[0] not in failed]
        expected = sorted(readable + [row for row in expected if row[0] in failed], key=repr)
        assert rows("java") == expected
    assert seen.keys() >= {"whole", "changes", "failed", "killed", "too-large", "binary"}
    assert len(expected) > 5
    # The index has followed each upstream to its default branch, whatever that is called by now.
    for name in fleet.names:
        ours, theirs = (
            shell(f"git -C {top}/{name} log -1 || true") for top in ("repos", "upstream")
        )
        assert ours == theirs
