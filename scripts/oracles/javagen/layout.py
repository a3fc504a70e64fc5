"""Turn tokens into source text, with random spacing, comments and Unicode escapes."""

import re
from itertools import pairwise
from random import Random

# Two characters that would fuse into a longer token or open a comment. `>` and `>`
# are absent: they only meet where type arguments close.
FUSING = re.compile(
    r"[\w$\x80-\U0010ffff]{2}|[-+*/%&|^!=<>]=|\+\+|--|&&|\|\||<<|->|::|/[/*]|\.[.\d]"
)
COMMENTS = [
    *("/**/", "/***/", "/* > */", "/*>>*/", "/** <a> */", "/* \" ' // */", "/*/ é */"),
    *("/* yield\n */", "// record\n", "//>\r\n", "/// sealed /*\n", "//\r"),
]
WHITESPACE = [" ", "  ", "\t", "\f", "\n", "\r", "\r\n"]
# A run of backslashes is escaped whole or not at all, together with the character
# after it: a raw backslash would stop the next one from opening a Unicode escape.
ESCAPABLE = re.compile(r"(?:\\\\)*\\[^\\]|\\+|.", re.DOTALL)
SURROGATE = re.compile("[\ud800-\udfff]")


def lay_out(random: Random, tokens: list[str]) -> str:
    """Join tokens in one of several styles, from minified to comments everywhere."""
    space_rate = random.choice((0.0, 0.0, 0.3, 0.9))
    comment_rate = random.choice((0.0, 0.0, 0.03, 0.4))
    breaks_lines = random.random() < 0.8
    parts = [tokens[0]]
    for left, right in pairwise(tokens):
        gap = "\n" if breaks_lines and left in (";", "{", "}") else ""
        if random.random() < space_rate:
            gap += random.choice(WHITESPACE) if random.random() < 0.1 else " "
        if random.random() < comment_rate:
            gap += random.choice(COMMENTS)
        if FUSING.fullmatch(left[-1] + (gap + right)[0]):
            gap = " " + gap
        parts += [gap, right]
    return "".join(parts) + random.choice(("", "\n", "// end"))


def encode(random: Random, text: str) -> bytes:
    """Return UTF-8, in some files with characters written as Unicode escapes."""
    rate = random.choice((0.0, 0.0, 0.0, 0.0, 0.01, 0.2))

    def spell(match: re.Match[str]) -> str:
        # UTF-8 cannot hold a lone surrogate.
        if random.random() < rate or SURROGATE.match(match[0]):
            return _escape(random, match[0])
        return match[0]

    return ESCAPABLE.sub(spell, text).encode()


def _escape(random: Random, text: str) -> str:
    units = text.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(
        "\\" + "u" * random.choice((1, 1, 1, 2, 5)) + random.choice((unit, unit.upper()))
        for unit in units
    )
