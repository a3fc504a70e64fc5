#!/usr/bin/env python3
"""Compare the library's public API with its snapshot, tests/public_api.txt.

A line that goes from the snapshot is a break. After an addition, run this with --update.
It reads rustdoc's HTML, because rustdoc's JSON needs a nightly compiler.
"""

import argparse
import difflib
import html
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SNAPSHOT = ROOT / "tests" / "public_api.txt"
SIGNATURE = re.compile(
    r'<pre class="rust item-decl">(.*?)</pre>|<h[34] class="code-header">(.*?)</h[34]>', re.DOTALL
)
# Users rely on these, and the compiler's other automatic traits come and go.
AUTO_TRAITS = re.compile(r"impl.* !?(Send|Sync) for ")


def plain(markup: str) -> str:
    markup = re.sub(r'<summary.*?</summary>|<a href="#" class="tooltip".*?</a>', "", markup)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
    return re.sub(r"(?<=[(<\[&!#]) | (?=[)>\],;:<(])|(?<=::) |, (?=\))", "", text)


def signatures(section: str) -> list[str]:
    return [plain("".join(found)) for found in SIGNATURE.findall(section)]


def items(page: str) -> Iterator[str]:
    """What one item's page declares."""
    own, _, rest = page.partition('<h2 id="trait-implementations"')
    if not rest:
        own, _, rest = page.partition('<h2 id="synthetic-implementations"')
    traits, _, automatic = rest.partition('<h2 id="synthetic-implementations"')
    declaration, *members = signatures(own)
    # Variants are among the members. Their order and their numbers are not promised.
    yield declaration.partition(" {")[0] if " enum " in declaration else declaration
    yield from (re.sub(r" = \d+$", "", member) for member in members)
    explicit = traits.partition('<h2 id="blanket-implementations"')[0]
    yield from (line for line in signatures(explicit) if line.startswith(("impl", "type")))
    yield from filter(AUTO_TRAITS.match, signatures(automatic.partition("blanket-impl")[0]))


def current_api() -> list[str]:
    subprocess.run(["cargo", "doc", "--locked", "--no-deps", "--lib"], cwd=ROOT, check=True)
    metadata = ["cargo", "metadata", "--no-deps", "--format-version=1"]
    target = json.loads(subprocess.check_output(metadata, cwd=ROOT))["target_directory"]
    docs = Path(target, "doc", "jlscan")
    lines = set()
    for link in re.findall(
        r'<li><a href="([^"#]+\.html)">', (docs / "all.html").read_text("utf-8")
    ):
        name = re.sub(r"\w+\.(\w+)\.html", r"\1", link).replace("/", "::")
        lines |= {f"{name}: {item}\n" for item in items((docs / link).read_text("utf-8"))}
    return sorted(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the snapshot")
    update = parser.parse_args().update
    api = current_api()
    if update:
        SNAPSHOT.write_text("".join(api), "utf-8")
    stored = SNAPSHOT.read_text("utf-8").splitlines(keepends=True)
    sys.stdout.writelines(difflib.unified_diff(stored, api, "snapshot", "library", n=0))
    return int(stored != api)


if __name__ == "__main__":
    sys.exit(main())
