"""The API check fails on a removal or a change, whatever is done to the stored lists."""

import shutil
import sys

import pytest

from release import public_api
from release.python_api import PACKAGE, python_api

ROOT = public_api.ROOT


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Runs the check on a copy of the Python package, in which `old` has become `new`."""
    shutil.copytree(ROOT / PACKAGE, tmp_path / PACKAGE)
    shutil.copytree(ROOT / "tests/released", tmp_path / "released")
    snapshot = shutil.copy(ROOT / "tests/python_api.txt", tmp_path)
    monkeypatch.setattr(public_api, "ROOT", tmp_path)
    monkeypatch.setattr(public_api, "TESTS", tmp_path)
    monkeypatch.setattr(public_api, "APIS", {"python_api.txt": (python_api, tmp_path / snapshot)})

    def run(old, new, *options):
        module = tmp_path / PACKAGE / "_tokens.py"
        source = (ROOT / PACKAGE / "_tokens.py").read_text()
        assert old in source
        module.write_text(source.replace(old, new))
        monkeypatch.setattr(sys, "argv", ["public_api.py", *options])
        return public_api.main()

    return run


TRIVIA = "    trivia: bool = False,\n"


def test_an_addition_passes_once_the_snapshot_has_it(check):
    assert check(TRIVIA, TRIVIA) == 0
    grown = TRIVIA + "    values: bool = True,\n"
    assert [check(TRIVIA, grown, *options) for options in ([], ["--update"], [])] == [1, 0, 0]


@pytest.mark.parametrize("new", ["", "    trivia: bool = True,\n", TRIVIA + "    needed: int,\n"])
def test_no_update_passes_a_break(check, capsys, new):
    assert check(TRIVIA, new, "--update") == 1
    assert "9c0ac3a promised tokenize" in capsys.readouterr().out


def test_a_release_cannot_be_made_to_promise_less(check, capsys, tmp_path):
    promised = tmp_path / "released/9c0ac3a/python_api.txt"
    lines = promised.read_text().splitlines(keepends=True)
    promised.write_text("".join(line for line in lines if "trivia" not in line))
    assert check(TRIVIA, "", "--update") == 1
    assert "has been edited" in capsys.readouterr().out
