"""Lays out figures as a Markdown table, with a column for each tree."""

from collections.abc import Mapping, Sequence


def markdown_table(heading: str, columns: Sequence[tuple[str, Mapping[str, str]]]) -> str:
    """Each column is a name, and its cells by row. The first column names the rows."""
    lines = [[heading, *(name for name, _ in columns)], ["---", *("---:" for _ in columns)]]
    lines += [[row, *(cells.get(row, "") for _, cells in columns)] for row in columns[0][1]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)
