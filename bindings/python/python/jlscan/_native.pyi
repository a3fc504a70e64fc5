import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias, final

_Kind: TypeAlias = Literal[
    "identifier",
    "keyword",
    "contextual_keyword",
    "int_literal",
    "long_literal",
    "float_literal",
    "double_literal",
    "boolean_literal",
    "char_literal",
    "string_literal",
    "text_block",
    "null_literal",
    "separator",
    "operator",
    "line_comment",
    "block_comment",
    "doc_comment",
    "whitespace",
    "ignored",
    "error",
]

VERSION: str

@final
class Token:
    @property
    def kind(self) -> _Kind: ...
    @property
    def text(self) -> str: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def line(self) -> int: ...
    @property
    def column(self) -> int: ...
    @property
    def end_line(self) -> int: ...
    @property
    def end_column(self) -> int: ...
    @property
    def value(self) -> int | float | bool | str | None: ...
    @property
    def _release(self) -> int: ...
    def to_dict(self) -> dict[str, Any]: ...
    def __eq__(self, other: object) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Batch:
    def __arrow_c_array__(self, requested_schema: object = None) -> Any: ...

@final
class Settings:
    def __new__(
        cls, fields: str, release: int | str, encoding: str | None, threads: int
    ) -> Settings: ...
    def empty_batch(self) -> Batch: ...

@final
class Table:
    @staticmethod
    def records(fields: str) -> Table: ...
    @staticmethod
    def tokens(fields: str, trivia: bool) -> Table: ...
    @staticmethod
    def symbols(fields: str, kinds: str) -> Table: ...
    @staticmethod
    def refs(fields: str, roles: str, names: str) -> Table: ...
    def field_names(self) -> list[str]: ...
    def empty_batch(self) -> Batch: ...
    def rows(
        self, source: str | bytes, release: int | str, encoding: str | None
    ) -> tuple[list[tuple[Any, ...]], list[str]]: ...

@final
class Scanner:
    def __new__(
        cls,
        paths: Sequence[str | os.PathLike[str]],
        settings: Settings,
        table: Table,
        selection: Mapping[str, object],
        rows: int,
    ) -> Scanner: ...
    def __iter__(self) -> Scanner: ...
    def __next__(self) -> Batch | tuple[str, str, str, bool] | tuple[str, bool]: ...

def tokenize(
    source: str | bytes, release: int | str, encoding: str | None, trivia: bool
) -> list[Token]: ...
def restore_token(kind: str, text: str, place: Sequence[int], release: int) -> Token: ...
def analyze(chunks: Sequence[object], settings: Settings, text_only: bool) -> list[Batch]: ...
