"""The library's API, from rustdoc's HTML, because rustdoc's JSON needs a nightly compiler."""

import html
import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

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


def rust_api(root: Path) -> list[str]:
    subprocess.run(["cargo", "doc", "--locked", "--no-deps", "--lib"], cwd=root, check=True)
    metadata = ["cargo", "metadata", "--no-deps", "--format-version=1"]
    target = json.loads(subprocess.check_output(metadata, cwd=root))["target_directory"]
    docs = Path(target, "doc", "jlscan")
    lines = set()
    for link in re.findall(
        r'<li><a href="([^"#]+\.html)">', (docs / "all.html").read_text("utf-8")
    ):
        name = re.sub(r"\w+\.(\w+)\.html", r"\1", link).replace("/", "::")
        lines |= {f"{name}: {item}\n" for item in items((docs / link).read_text("utf-8"))}
    return sorted(lines)
