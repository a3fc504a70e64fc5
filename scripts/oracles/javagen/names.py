"""Choose names that are legal where they stand, so that programs pass attribution.

Expressions read only the prelude's ints. Declaring a name therefore hides it until
its scope closes, both from expressions and from further declarations.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from random import Random

from oracles.javagen.prelude import NAMES, NON_TYPE_WORDS, WORDS, Prelude

# The words that are keywords inside class bodies come up most.
WEIGHTED_NAMES = NAMES + 2 * [*NON_TYPE_WORDS, "when", "yield"]
MEMBERS_RESERVED = 3


@dataclass
class Scope:
    """The names taken in each namespace, and those set aside for class members."""

    variables: set[str] = field(default_factory=set)
    methods: set[str] = field(default_factory=set)
    labels: set[str] = field(default_factory=set)
    reserved: list[str] = field(default_factory=list)


class Names:
    """The terminals of the grammar that depend on scope, for one file."""

    def __init__(self, random: Random, prelude: Prelude, file_name: str) -> None:
        self._random = random
        self._prelude = prelude
        self._file_name = file_name
        self._scopes = [Scope()]
        self._spare_types = list(prelude.spare_type_names)
        self._serials = count()

    def open_scope(self) -> None:
        """Enter a block, a class body or a parameter list."""
        outer = self._scopes[-1]
        self._scopes.append(
            Scope({*outer.variables}, {*outer.methods}, {*outer.labels}, outer.reserved)
        )

    def close_scope(self) -> None:
        """Free the names declared since the matching `open_scope`."""
        self._scopes.pop()

    def produce(self, terminal: str, preferred: str | None) -> list[str]:
        """Return the tokens of a terminal."""
        if terminal in self._prelude.types:
            return [self._pick(self._prelude.types[terminal], preferred)]
        if terminal == "reserve_members":
            self._reserve_members()
            return []
        if terminal == "prelude_package":
            return " . ".join(self._prelude.package).split()
        choosers: dict[str, Callable[[str | None], str]] = {
            "variable": self._variable,
            "target": self._target,
            "constant": lambda word: self._pick(self._prelude.constants, word),
            "method": self._method,
            "name": self._name,
            "component_name": self._component_name,
            "member_name": self._member_name,
            "type_name": self._type_name,
            "label": self._label,
            "word": lambda word: self._pick(WORDS, word),
            "file_name": lambda _: self._file_name,
        }
        return [choosers[terminal](preferred)]

    def _pick(self, candidates: list[str], preferred: str | None) -> str:
        if preferred in candidates:
            return preferred
        return self._random.choice(candidates)

    def _fresh(self, prefix: str) -> str:
        return f"{prefix}{next(self._serials)}"

    def _visible(self) -> list[str]:
        hidden = self._scopes[-1].variables
        return [name for name in WEIGHTED_NAMES if name not in hidden]

    def _assignable(self) -> list[str]:
        return [name for name in self._visible() if name not in self._prelude.constants]

    def _variable(self, preferred: str | None) -> str:
        """An int to read. Preferring a role asks for one that is also such a type."""
        visible = self._visible()
        types = self._prelude.types.get(preferred or "", [])
        return self._pick([name for name in types if name in visible] or visible, preferred)

    def _target(self, preferred: str | None) -> str:
        return self._pick(self._assignable() or ["n"], preferred)

    def _method(self, preferred: str | None) -> str:
        """A method to call without a qualifier, which rules out `yield`."""
        hidden = self._scopes[-1].methods | {"yield"}
        return self._pick([name for name in NAMES if name not in hidden], preferred)

    def _name(self, preferred: str | None) -> str:
        """Declare a variable. Constants stay visible: annotations get repeated."""
        name = self._pick(self._assignable() or [self._fresh("v")], preferred)
        self._scopes[-1].variables.add(name)
        return name

    def _component_name(self, preferred: str | None) -> str:
        """Declare a name as both a field and a method, as a record component is."""
        name = self._name(preferred)
        self._scopes[-1].methods.add(name)
        return name

    def _reserve_members(self) -> None:
        """Hide member names up front, since their scope is the whole class body."""
        scope = self._scopes[-1]
        scope.reserved = [self._component_name(None) for _ in range(MEMBERS_RESERVED)]

    def _member_name(self, _preferred: str | None) -> str:
        reserved = self._scopes[-1].reserved
        return reserved.pop() if reserved else self._fresh("m")

    def _type_name(self, preferred: str | None) -> str:
        if not self._spare_types or (not preferred and self._random.random() < 0.6):
            return self._fresh("T")
        name = self._pick(self._spare_types, preferred)
        self._spare_types.remove(name)
        return name

    def _label(self, preferred: str | None) -> str:
        taken = self._scopes[-1].labels
        free = [name for name in WEIGHTED_NAMES if name not in taken]
        label = self._pick(free, preferred)
        taken.add(label)
        return label
