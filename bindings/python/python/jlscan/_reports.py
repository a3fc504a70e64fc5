"""The files of the arguments `report` and `since_report`."""

import json
import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

StrPath = str | os.PathLike[str]
Report = dict[str, Any]
ReportSink = StrPath | Callable[[Report], object]
OldReports = StrPath | Iterable[Mapping[str, Any]]


def old_commits(reports: OldReports) -> list[tuple[str, str]]:
    """The root and the commit of each report that has one. A file may not exist yet."""
    if isinstance(reports, str | os.PathLike):
        try:
            with Path(reports).open(encoding="utf-8") as lines:
                return old_commits(json.loads(line) for line in lines if line.strip())
        except FileNotFoundError:
            return []
    return [(report["root"], report["commit"]) for report in reports if report["commit"]]


@contextmanager
def receiver(sink: ReportSink | None) -> Iterator[Callable[[str], object]]:
    """Takes the lines of a report. A file is replaced only if the block runs to its end."""
    if not isinstance(sink, str | os.PathLike):
        yield lambda line: sink and sink(json.loads(line))
        return
    draft = Path(sink).with_name(f".jlscan-{uuid.uuid4().hex}")
    try:
        with draft.open("x", encoding="utf-8", newline="") as file:
            yield file.write
            file.flush()
            os.fsync(file.fileno())
        draft.replace(sink)
    finally:
        draft.unlink(missing_ok=True)
