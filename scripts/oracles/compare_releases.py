#!/usr/bin/env python3
"""Check what jlscan does at each --release against ecj (1.3 to 7) and javac (8 and later).

Usage: scripts/oracles/compare_releases.py [--verbose] [--jlscan BINARY]

Tiny programs probe each lexical change. No compiler at hand goes below 1.3, so the changes of
1.1 and 1.2 are seen from one side only. The exit status is 1 on a disagreement.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser, lexical_errors, scan
from common.javac import JAVA_ENV, OLDEST_JDK, ORACLES, java_program, own_release
from common.jdk import Jdk, find_jdk, installed_jdks

ECJ_RELEASES = ("1.3", "1.4", "5", "6", "7")


@dataclass(frozen=True)
class Probe:
    """The compiler should accept `source` exactly when jlscan prints `token` (kind and text).

    Without a token, it should accept it exactly when jlscan finds no error.
    """

    name: str
    source: str
    token: tuple[str, str] | None = None
    # For what javac does the same way at every --release, such as its Unicode tables.
    own_release_only: bool = False
    file: str = "P.java"


def construct(name: str, members: str) -> Probe:
    return Probe(name, f"class P {{ {members} }}")


def as_name(word: str) -> Probe:
    return Probe(f"{word} as a name", f"class P {{ int {word}; }}", ("identifier", word))


def as_keyword(word: str, members: str, where: str = "as a keyword") -> Probe:
    return Probe(f"{word} {where}", f"class P {{ {members} }}", ("contextual_keyword", word))


def module_word(word: str, source: str) -> Probe:
    token = ("contextual_keyword", word)
    return Probe(f"{word} in a module", source, token, file="module-info.java")


def letter(version: str, code_point: int) -> Probe:
    source = f"class P {{ int {chr(code_point)}; }}"
    return Probe(f"a letter of Unicode {version}", source, own_release_only=True)


SEALED = "sealed interface S permits T {} non-sealed interface T extends S {}"
BROKEN_LINK = "/// {@link Missing}"
PROBES = [
    *map(as_name, ["strictfp", "assert", "enum", "_"]),
    construct("@", "@Deprecated int x;"),
    construct("...", "void m(int... x) {}"),
    construct("hexadecimal float", "double x = 0x1.8p1;"),
    construct("supplementary letter", "int \U00010400;"),
    Probe("> alone in types", "class P { Class<Class<P>> x; }", ("operator", ">")),
    construct("binary literal", "int x = 0b101;"),
    construct("underscore in an integer", "int x = 1_000;"),
    construct("underscore in a float", "double x = 1.0_1;"),
    construct("->", "Runnable r = () -> {};"),
    construct("::", "Runnable r = System::gc;"),
    module_word("module", "module m {}"),
    module_word("transitive", "open module m { requires transitive java.logging; }"),
    as_keyword("var", "void m() { var x = 1; }"),
    as_keyword("var", "java.util.function.IntConsumer c = (var x) -> {};", "in a lambda"),
    as_keyword("yield", "int x = switch (1) { default: yield 1; };"),
    construct("text block", 'String s = """\n a""";'),
    construct(r"\s in a string", r'String s = "\s";'),
    construct(r"\s in a char", r"char c = '\s';"),
    as_keyword("record", "record R(int x) {}"),
    *(as_keyword(word, SEALED) for word in ("sealed", "non-sealed", "permits")),
    as_keyword("when", "void m(Object o) { switch (o) { case P p when p != o: default: } }"),
    # A broken link is an error in a doc comment only.
    Probe("///", f"{BROKEN_LINK}\nclass P {{}}", ("line_comment", BROKEN_LINK), True),
    Probe("import module", "import module java.base; class P {}", ("contextual_keyword", "module")),
    letter("12.0", 0x0E86),
    letter("13.0", 0x08BE),
    letter("14.0", 0x0870),
    letter("15.0", 0x11F04),
    letter("15.1", 0x2EBF0),
    letter("16.0", 0x1C89),
    letter("17.0", 0x088F),
]


@dataclass(frozen=True)
class Verdict:
    compiler: str
    release: str
    path: Path
    accepted: bool


def write_probes(folder: Path) -> dict[Path, Probe]:
    probes = {}
    for number, probe in enumerate(PROBES):
        path = folder / str(number) / probe.file
        path.parent.mkdir()
        # ecj compiles them all together, so each needs a class name of its own.
        path.write_text(re.sub(r"\bP\b", f"P{number}", probe.source) + "\n", encoding="utf-8")
        probes[path] = probe
    return probes


def ask_ecj(probes: dict[Path, Probe]) -> Iterator[Verdict]:
    # A module declaration would put all the other files into its module.
    paths = [
        path
        for path, probe in probes.items()
        if not probe.own_release_only and probe.file != "module-info.java"
    ]
    for release in ECJ_RELEASES:
        # -1.4 alone would still read the source as 1.3.
        level = [f"-{release}", "-source", release, "-target", release]
        options = [*level, "-encoding", "UTF-8", "-d", "none", "-nowarn", "-proc:none"]
        done = subprocess.run(
            ["ecj", *options, *map(str, paths)], capture_output=True, env=JAVA_ENV, check=False
        )
        report = done.stderr.decode(errors="replace")
        rejected = set(re.findall(r"ERROR in (.*) \(at line", report))
        # Every release here is too old for some probe and new enough for another.
        if not 0 < len(rejected) < len(paths):
            raise SystemExit(f"ecj -{release} does not work:\n{report}")
        yield from (Verdict("ecj", release, path, str(path) not in rejected) for path in paths)


def ask_javac(jdk: Jdk, oldest: int, probes: dict[Path, Probe]) -> Iterator[Verdict]:
    jobs = [
        (str(release), path)
        for release in range(oldest, own_release(jdk) + 1)
        for path, probe in probes.items()
        if release == jdk.feature or not probe.own_release_only
    ]
    requests = "".join(f"{release} {path}\n" for release, path in jobs)
    with java_program(jdk, ORACLES / "Compile.java") as java:
        answers = subprocess.check_output(java, input=requests, encoding="utf-8", env=JAVA_ENV)
    for (release, path), answer in zip(jobs, answers.split(), strict=True):
        yield Verdict(f"javac {jdk.feature}", release, path, answer == "accepted")


def ask_compilers(probes: dict[Path, Probe]) -> Iterator[Verdict]:
    if shutil.which("ecj"):
        yield from ask_ecj(probes)
    else:
        print("ecj is not installed: releases 1.3 to 7 are not checked", file=sys.stderr)
    chosen = find_jdk()
    yield from ask_javac(chosen, 8, probes)
    # Each other JDK adds one more version of Unicode.
    for jdk in {jdk.feature: jdk for jdk in installed_jdks()}.values():
        if jdk.feature != chosen.feature and OLDEST_JDK <= jdk.feature == own_release(jdk):
            yield from ask_javac(jdk, jdk.feature, probes)


def ask_jlscan(jlscan: Path, release: str, folder: Path, probes: dict[Path, Probe]) -> set[Path]:
    """The probes that a compiler should accept, going by jlscan."""
    errors = lexical_errors(jlscan, release, folder)
    tokens = scan(jlscan, "tokens", release, folder)
    return {
        path
        for path, probe in probes.items()
        if (
            path not in errors
            if probe.token is None
            else probe.token in {(token["kind"], token["text"]) for token in tokens.get(path, [])}
        )
    }


def explain(verdict: Verdict, probe: Probe) -> str:
    if probe.token is None:
        jlscan = "finds an error" if verdict.accepted else "finds no error"
    else:
        jlscan = f"has {'no' if verdict.accepted else 'the'} {' '.join(probe.token)}"
    compiler = f"{verdict.compiler} {'accepts' if verdict.accepted else 'rejects'} it"
    return f"{probe.name} at {verdict.release}: {compiler}, jlscan {jlscan}\n    {probe.source!a}"


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--verbose", action="store_true", help="list where each probe compiles")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory(prefix="jlscan-probes-") as scratch:
        folder = Path(scratch).resolve()
        probes = write_probes(folder)
        verdicts = list(ask_compilers(probes))
        releases = dict.fromkeys(verdict.release for verdict in verdicts)
        accepted = {each: ask_jlscan(args.jlscan, each, folder, probes) for each in releases}

    if args.verbose:
        for path, probe in probes.items():
            found = {v.release for v in verdicts if v.path == path and v.accepted}
            print(f"{probe.name}:", " ".join(r for r in releases if r in found) or "nowhere")
    wrong = [v for v in verdicts if v.accepted != (v.path in accepted[v.release])]
    for verdict in wrong:
        print("disagreement:", explain(verdict, probes[verdict.path]))
    print(
        f"{len(probes)} probes, {len(releases)} releases, "
        f"{len(verdicts)} verdicts, {len(wrong)} disagreements"
    )
    return int(bool(wrong))


if __name__ == "__main__":
    raise SystemExit(main())
