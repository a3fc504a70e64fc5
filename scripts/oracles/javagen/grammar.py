"""Read the grammar/*.txt files and expand their rules at random.

A rule is `name:` and alternatives that each open with `|`. They are Java, and:

    $rule       expands a rule, or calls a method of `Names`
    $rule?      half of the time; `$rule*` zero to three times
    $rule:word  prefers `word` as the name, if scope allows it
    $rule=X     remembers the result, which `$X` repeats
    $( ... $)   limits the scope of the names declared inside, as braces do

`name: family` marks a recursive rule. The deeper its family is nested, the likelier
its first alternative, which must lead out of the recursion.
"""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from oracles.javagen.names import Names

# The chance of recursing, by how deeply a family is already nested.
RECURSION = {
    "type": (0.8, 0.55, 0.35, 0.2),
    "annotation": (0.12, 0.04),
    "operator": (0.6, 0.4, 0.25, 0.15, 0.1),
    "pattern": (0.7, 0.5),
    "body": (1.0, 0.9, 0.6, 0.3, 0.1),
}
REFERENCE = re.compile(r"\$(\w+)(?::(\w+))?(?:=([A-Z]))?([?*])?")
SYMBOL = re.compile(
    r"""\$[()] | \$\w+(?::\w+)?(?:=[A-Z])?[?*]? | non-sealed | \w+ | "[^"]*"
    | \.\.\. | :: | -> | \+\+ | -- | && | \|\| | (?:<<|>>>?|[-+*/%&|^!=<>])=? | \S""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Rule:
    """Alternatives as lists of symbols; `family` is empty unless the rule recurses."""

    family: str
    alternatives: list[list[str]]


@cache
def load_rules() -> dict[str, Rule]:
    """Return every rule by name."""
    rules: dict[str, Rule] = {}
    for path in sorted(Path(__file__).with_name("grammar").glob("*.txt")):
        text = re.sub(r"#.*", "", path.read_text(encoding="utf-8"))
        for block in re.split(r"\n(?=\w)", text)[1:]:
            header, *alternatives = re.split(r"\n  \|", block)
            name, family = header.split(":")
            symbols = [SYMBOL.findall(alternative) for alternative in alternatives]
            rules[name] = Rule(family.strip(), symbols)
    return rules


class Expander:
    """Produces the tokens of one file, left to right so that scopes can be tracked."""

    def __init__(self, random: Random, names: Names) -> None:
        self._random = random
        self._names = names
        self._depths: Counter[str] = Counter()

    def expand(self, name: str, preferred: str | None = None) -> list[str]:
        """Return the tokens of one derivation of a rule."""
        rule = load_rules().get(name)
        if rule is None:
            return self._names.produce(name, preferred)
        symbols = self._choose(rule)
        self._depths[rule.family] += 1
        tokens = self._expand_symbols(symbols)
        self._depths[rule.family] -= 1
        return tokens

    def _choose(self, rule: Rule) -> list[str]:
        if not rule.family:
            return self._random.choice(rule.alternatives)
        chances, depth = RECURSION[rule.family], self._depths[rule.family]
        if depth < len(chances) and self._random.random() < chances[depth]:
            return self._random.choice(rule.alternatives[1:])
        return rule.alternatives[0]

    def _expand_symbols(self, symbols: list[str]) -> list[str]:
        tokens: list[str] = []
        remembered: dict[str, list[str]] = {}
        for symbol in symbols:
            if symbol in ("{", "$("):
                self._names.open_scope()
            elif symbol in ("}", "$)"):
                self._names.close_scope()
            if reference := REFERENCE.fullmatch(symbol):
                tokens += self._expand_reference(reference, remembered)
            elif not symbol.startswith("$"):
                tokens.append(symbol)
        return tokens

    def _expand_reference(
        self, reference: re.Match[str], remembered: dict[str, list[str]]
    ) -> list[str]:
        name, preferred, key, repeat = reference.groups()
        if name in remembered:
            return remembered[name]
        count = self._random.choice({"?": (0, 1), "*": (0, 1, 1, 2, 3)}.get(repeat, (1,)))
        tokens = [token for _ in range(count) for token in self.expand(name, preferred)]
        if key:
            remembered[key] = tokens
        return tokens
