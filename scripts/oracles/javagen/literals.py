"""A class of nothing but literals and unusual identifiers."""

from random import Random

from oracles.javagen import numbers

ESCAPES = [
    *(f"\\{letter}" for letter in "btnfrs\"'\\"),
    *("\\0", "\\7", "\\00", "\\12", "\\77", "\\000", "\\177", "\\377"),
]
CHARACTERS = [*"au08 \t\f/*{$\0\x7fé\x85\u2028中\ufeff\uffff", "\udfff"]
# javac 25 miscounts the backslashes after a lone high surrogate, so a letter follows it.
HIGH_SURROGATE = "\ud800"
FRAGMENTS = ["//", "/*", "*/", "\\\\u0041", "\\400", "\U0001f600", "'", "word " * 14]
LINE_ENDS = ["\n", "\n", "\r", "\r\n"]
# The no-break spaces at the end are not white space to String.stripIndent.
INDENTATION = "    \t\f\x0b\x1c\u1680\u2003\u2028\u3000\xa0\u2007"
STARTS = "aZ$_éßΩжאก中あ한€£‿Ⅷ\U00010400\U0001d49c\U00020bb7"
PARTS = STARTS + "09٣\u0301\u093e\U0001d7d8\U000e0100"
IGNORABLES = "\0\x08\x0e\x1b\x7f\x9f\xad\u200b\u200d\u2060\ufeff\U000e0001"
DECLARATIONS = 150


def literal_class(random: Random, name: str) -> list[str]:
    """Return the tokens of a class that declares one variable in each initializer."""
    kinds = (numbers.integer, numbers.floating, _char, _string, _text_block)
    tokens = ["class", name, "{"]
    for _ in range(DECLARATIONS):
        value = random.choice(kinds)(random)
        tokens += ["{", "Object", _identifier(random), "=", *value, ";", "}"]
    return [*tokens, "}"]


def _identifier(random: Random) -> str:
    rest = random.choices(PARTS + IGNORABLES, k=random.choice((0, 1, 3, 8, 40)))
    # Two characters that count keep the name from being the keyword `_`.
    name = random.choice(STARTS) + random.choice(IGNORABLES + PARTS)
    return name + random.choice(PARTS) + "".join(rest)


def _char(random: Random) -> list[str]:
    return ["'" + random.choice([*ESCAPES, *CHARACTERS, HIGH_SURROGATE, '"']) + "'"]


def _content(random: Random, extra: list[str]) -> str:
    pieces = [*ESCAPES, *CHARACTERS, *FRAGMENTS, HIGH_SURROGATE + "a", *extra]
    return "".join(random.choices(pieces, k=random.choice((0, 1, 3, 10, 30))))


def _string(random: Random) -> list[str]:
    return [f'"{_content(random, [])}"']


def _indent(random: Random) -> str:
    alphabet = random.choice((" ", " \t", INDENTATION))
    return "".join(random.choices(alphabet, k=random.randint(0, 5)))


def _text_block(random: Random) -> list[str]:
    margin = _indent(random)
    text = '"""' + random.choice(("", "", " ", "\t\f")) + random.choice(LINE_ENDS)
    for _ in range(random.randint(0, 6)):
        if random.random() < 0.8:
            # A letter follows each quote so that three never meet.
            text += margin + _indent(random) + _content(random, ['"a', '""a', '\\"""a'])
        text += random.choice(("", "", _indent(random), "\\s", "\\", " \\"))
        text += random.choice(LINE_ENDS)
    last_line = random.choice(("", margin, _indent(random), margin + _content(random, [])))
    return [text + last_line + '"""']
