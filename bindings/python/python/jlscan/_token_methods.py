"""Makes `Token` a value. The native class has only what `tokenize` needs to be fast."""

from operator import attrgetter
from typing import Any

from jlscan._native import Token, restore_token

__all__ = ["Token"]

PLACE = ("start", "end", "line", "column", "end_line", "end_column")
ATTRIBUTES = ("kind", "text", *PLACE, "value")

place_of = attrgetter(*PLACE)
identity_of = attrgetter("kind", "text", *PLACE)


def to_dict(self: Token) -> dict[str, Any]:
    """The token's attributes, by name."""
    return {name: getattr(self, name) for name in ATTRIBUTES}


def equals(self: Token, other: object) -> Any:
    return identity_of(self) == identity_of(other) if isinstance(other, Token) else NotImplemented


def hash_of(self: Token) -> int:
    return hash(identity_of(self))


def reduce(self: Token) -> tuple[object, ...]:
    return restore_token, (self.kind, self.text, place_of(self), self._release)


def describe(self: Token) -> str:
    return f"<Token {self.kind} {self.text!r} at {self.line}:{self.column}>"


for name, method in {
    "to_dict": to_dict,
    "__eq__": equals,
    "__hash__": hash_of,
    "__reduce__": reduce,
    "__repr__": describe,
}.items():
    setattr(Token, name, method)
