"""Scans of many repositories, beside the command's."""

import json
from pathlib import Path

import pytest

import jlscan

PATHS = ["a", "empty", "missing"]
pytestmark = pytest.mark.filterwarnings("ignore::jlscan.ScanWarning")


@pytest.fixture(autouse=True)
def fleet(shell, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shell("git init -q empty; git init -q a; echo 'class A {}' > a/A.java; echo . > a/notes.txt")
    shell("cd a; git add .; git commit -qm 1")


@pytest.mark.parametrize("scan", [jlscan.scan, jlscan.scan_tokens, jlscan.scan_symbols])
def test_one_bad_repository_costs_no_other(scan):
    with pytest.raises(ValueError, match="unknown revision"):
        scan(PATHS, rev="HEAD").read_all()
    with pytest.warns(jlscan.ScanWarning) as caught:
        table = scan(PATHS, rev="HEAD", fields="root", allow_skips=True).read_all()
    assert set(table["root"].to_pylist()) == {"a"}
    assert [(it.message.path, it.message.skipped) for it in caught] == [
        ("empty", False),
        ("missing", True),
    ]
    with pytest.raises(ValueError, match="no path could be read"):
        scan("missing", allow_skips=True).read_all()


def test_reports_are_the_commands_and_lead_to_the_changes(shell):
    def scan(**options):
        return jlscan.scan(PATHS, fields="path", allow_skips=True, **options)

    reader = scan(since_report="ours", report="ours")
    reader.read_next_batch()
    assert not Path("ours").exists()
    reader.read_all()
    shell(f"jlscan {' '.join(PATHS)} --allow-skips --rev HEAD --report theirs")
    assert Path("ours").read_text() == Path("theirs").read_text()

    shell("cd a; git mv A.java B.java; git commit -qm 2")
    for old in ("ours", map(json.loads, Path("ours").read_text().splitlines())):
        reports = []
        changes = scan(since_report=old, report=reports.append).read_all()
        assert changes["change"].to_pylist() == ["deleted", "added"]
        assert [report["state"] for report in reports] == ["changes", "whole", "failed"]
    with pytest.raises(ValueError, match="not both"):
        scan(since="HEAD", since_report="ours")


def test_a_list_of_files_can_be_kept_to_java():
    table = jlscan.scan(["a/A.java", "a/notes.txt"], fields="path", java_only=True).read_all()
    assert table["path"].to_pylist() == ["a/A.java"]
