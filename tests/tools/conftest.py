"""Tests beside Universal Ctags, Vim and a terminal, and of the API check. JLSCAN is the binary."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))

JUMPS = """
runtime plugin/zipPlugin.vim
let places = []
for [name, nth] in json_decode(join(readfile('jumps.json')))
  " Vim would put the matches in the current file first.
  enew
  try
    execute nth . 'tag ' . name
    call add(places, [expand('%:p'), line('.'), getline('.')])
  catch
    call add(places, v:exception)
  endtry
endfor
call writefile([json_encode(places)], 'places.json')
qall!
"""


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("JLSCAN", ROOT / "target/release/jlscan")).resolve()


@pytest.fixture(scope="session")
def corpora():
    return ROOT / "corpora"


@pytest.fixture
def jump(tmp_path):
    """Where `:tag` lands for each name and number of a match."""

    def run(jumps, tags="tags"):
        (tmp_path / "jumps.json").write_text(json.dumps(jumps))
        (tmp_path / "jump.vim").write_text(JUMPS)
        settings = f"set encoding=utf-8 fileencodings=ucs-bom,utf-8,latin1 tags={tags}"
        vim = ["vim", "-u", "NONE", "-i", "NONE", "-n", "-N", "-es", "--cmd", settings]
        subprocess.run([*vim, "-S", "jump.vim"], stdin=subprocess.DEVNULL, timeout=60, check=True)
        return json.loads((tmp_path / "places.json").read_text())

    return run
