"""A client of Universal Ctags' interactive protocol that is as strict as Zoekt's."""

import json
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from common.command import Record

ARGUMENTS = ["--_interactive=default", "--fields=*", "--pattern-length-limit=255"]
# With its line feed. Zoekt drops a longer line.
LONGEST_LINE = 4096


class Client:
    def __init__(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        self.requests, self.replies = requests, replies
        self.greeting = self.read()

    def send(self, data: bytes) -> None:
        self.requests.write(data)
        self.requests.flush()

    def read(self) -> Record:
        while len(line := self.replies.readline()) > LONGEST_LINE:
            pass
        if not line:
            raise EOFError("the program has ended")
        return dict(json.loads(line))

    def ask(self, filename: str, content: bytes) -> list[Record]:
        """The tags and errors that come before `completed`."""
        self.send(request(filename, content))
        replies = []
        while (reply := self.read())["_type"] != "completed":
            if reply["_type"] not in ("tag", "error") or reply.get("fatal"):
                raise ValueError(f"Zoekt would give up at {reply}")
            replies.append(reply)
        return replies


def request(filename: str, content: bytes) -> bytes:
    line = {"command": "generate-tags", "filename": filename, "size": len(content)}
    return json.dumps(line).encode() + b"\n" + content


@contextmanager
def connect(
    command: Sequence[str | Path], environment: Mapping[str, str] | None = None
) -> Iterator[Client]:
    """Run a program, and expect it to end well when its input does."""
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment) as process:
        if process.stdin and process.stdout:
            yield Client(process.stdin, process.stdout)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
