"""Single edits of Java source that are likely to matter to a lexer.

Usage: `mutate(text, rng).apply(text)`; imported by mutate_javac.py.
"""

import random
import re
from collections import defaultdict
from dataclasses import dataclass

QUOTES = ['"', "'", "''", '""', '"""', '"""\n', '\\"""']
ESCAPES = ["\\", "\\\\", *r"\q \s \0 \8 \377 \400 \x41 \' \{".split(), "\\\n"]
BROKEN_UNICODE = r"\u \u0 \u004 \u00g1 \uu12 \U0041 \u+041 \\u12 \\\u12".split()
STRUCTURAL_UNICODE = [
    *r"\u0022 \u0027 \u005c \u000a \u000D \u002f \u002a \uuu0041 \u0020 \u0030".split(),
    *r"\u002a\u002f \u005c\u005c \u005cn \u005cu0041 \ud83d \ud83d\ude00 \u0000".split(),
]
COMMENT_MARKERS = ["//", "///", "/*", "/**", "*/", "/**/", "/*/"]
LINE_ENDS = ["\n", "\r", "\r\n"]
ODD_CHARACTERS = [
    *"#`\0\t\v\f\x1a\x7f\x85\xa0\xad\xe9",
    *"\u0301\u0663\u200b\u2018\u2019\u201c\u201d\u2028\u20ac\u2212\u3000\ufeff",
    *"\U0001f600\U00010400",
]
NUMBER_PARTS = [*"0289_.xbeEpfdLg", "__", "e+", "e-", "p-", "e999", "e-999", "99999999999"]
NUMBERS = [
    *"2147483647 2147483648 -2147483648 2147483649 0xFFFFFFFF 0x100000000".split(),
    *"9223372036854775807L 9223372036854775808L -9223372036854775808L".split(),
    *"037777777777 040000000000 0x1_0000_0000_0000_0000L".split(),
    *"08 09.5 0_7 0_ 1_ 1__0 1_.0 1._0 1e_1 1_L 0x 0x_1 0b 0b2 0b1_0 0b12".split(),
    *"1e 1e+ 0x1.0 0x1p 0x.p1 0x.8p1 0x1p1024 0x1p-1074 0x1p-1075 0x1p128f".split(),
    *"3.4028235e38f 3.4028236e38f 1.4e-45f 7e-46f 1.8e308 4.9e-324 2e-324 0e999".split(),
]
IN_TEXT = [QUOTES, ESCAPES, BROKEN_UNICODE, STRUCTURAL_UNICODE, LINE_ENDS, ODD_CHARACTERS]
ANYWHERE = [*IN_TEXT, COMMENT_MARKERS, NUMBER_PARTS]
FRAGMENTS = {
    "comment": [COMMENT_MARKERS, BROKEN_UNICODE, STRUCTURAL_UNICODE, LINE_ENDS],
    "text_block": IN_TEXT,
    "string": IN_TEXT,
    "char": IN_TEXT,
    "number": [NUMBER_PARTS],
    "word": ANYWHERE,
    "punctuation": ANYWHERE,
}

# Rough, and only for aiming: javac is the judge of what a mutant means.
TARGETS = re.compile(
    r"(?P<comment>//[^\r\n]*|/\*.*?\*/)"
    r'|(?P<text_block>"""(?:\\.|[^\\])*?""")'
    r'|(?P<string>"(?:\\.|[^"\\\r\n])*")'
    r"|(?P<char>'(?:\\.|[^'\\\r\n])+')"
    r"|(?P<number>\.?[0-9](?:[eEpP][+-]|[\w.])*)"
    r"|(?P<word>[\w$]+)"
    r"|(?P<punctuation>\S)",
    re.DOTALL,
)
# Where javac departs from the specification; see docs/conformance.md. A byte-order mark is another.
DEPARTURES = re.compile(
    r"\\u+[0-9a-f]{0,3}\u0663"  # an Arabic digit in an escape
    r"|\\ud[89ab][0-9a-f]{2}\\(\\|u005c)"  # backslashes after a lone high surrogate
    r"|(?<!\.)\.\.[0-9]",
    re.IGNORECASE,
)
WEIGHTS = {"text_block": 4, "string": 3, "char": 4, "number": 5}


@dataclass(frozen=True)
class Mutation:
    """At code point `start`, `old` becomes `new`."""

    start: int
    old: str
    new: str

    def apply(self, text: str) -> str:
        return text[: self.start] + self.new + text[self.start + len(self.old) :]

    def __str__(self) -> str:
        return f"{self.old!a} became {self.new!a}"


def mutate(text: str, rng: random.Random) -> Mutation:
    """A random insertion, deletion or replacement, more often than not in a literal."""
    spans = defaultdict(list)
    for match in TARGETS.finditer(text):
        spans[str(match.lastgroup)].append(match.span())
    spans = spans or defaultdict(list, word=[(0, len(text))])
    while True:
        [kind] = rng.choices(list(spans), [WEIGHTS.get(kind, 1) for kind in spans])
        mutation = edit(text, kind, *rng.choice(spans[kind]), rng)
        near = mutation.apply(text)[max(0, mutation.start - 12) : mutation.start + 24]
        is_mark = mutation.start == 0 and near.startswith("\ufeff")
        if mutation.old != mutation.new and not is_mark and not DEPARTURES.search(near):
            return mutation


def edit(text: str, kind: str, start: int, end: int, rng: random.Random) -> Mutation:
    if kind == "number" and rng.random() < 0.4:
        return Mutation(start, text[start:end], rng.choice(NUMBERS))
    # The two ends hold the delimiters, so they get more than their share.
    at = rng.choice([start, end - 1, rng.randrange(start, end), rng.randrange(start, end)])
    fragment = rng.choice(rng.choice(FRAGMENTS[kind]))
    return rng.choice(
        [
            Mutation(at, "", fragment),
            Mutation(at + 1, "", fragment),
            Mutation(at, text[at], fragment),
            Mutation(at, text[at], ""),
        ]
    )
