"""The tokens of one source."""

from jlscan import _native


def tokenize(
    source: str | bytes,
    release: int | str = 25,
    *,
    encoding: str | None = None,
    trivia: bool = False,
) -> list[_native.Token]:
    """The tokens and comments of Java source. `source[token.start : token.end]` is each token.

    Bad input raises nothing: it gives tokens of the kind "error".

    Args:
        source: Text, or a file's bytes.
        release: 5 to 25, or "1.0" to "1.4".
        encoding: The encoding of bytes without a byte-order mark. By default it is detected.
        trivia: Whether to add white space and ignored text, so that the tokens tile the source.
    """
    return _native.tokenize(source, release, encoding, trivia)
