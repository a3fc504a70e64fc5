"""Tests beside Universal Ctags, readtags and Vim, and of the API check. JLSCAN names the binary."""

import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))


@pytest.fixture(scope="session")
def binary():
    return Path(os.environ.get("JLSCAN", ROOT / "target/release/jlscan")).resolve()


@pytest.fixture(scope="session")
def corpora():
    return ROOT / "corpora"
