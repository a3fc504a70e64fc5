"""What a long run shows on a terminal."""

import os
import pty
import select
import subprocess


def test_a_terminal_shows_how_many_paths_are_done(binary, tmp_path):
    # Each PATH is a pipe, and is done once its other end is closed. They are read in path order.
    pipes = sorted((os.pipe() for _ in range(50)), key=lambda ends: str(ends[0]))
    readers, writers = zip(*pipes, strict=True)
    screen, terminal = pty.openpty()
    command = [binary, "symbols", "-j1", "-o", "out.jsonl", *(f"/dev/fd/{fd}" for fd in readers)]
    run = subprocess.Popen(
        command, cwd=tmp_path, stderr=terminal, pass_fds=readers, env={"TERM": "xterm"}
    )
    shown = b""
    for writer in writers:
        os.write(writer, b"class A {}")
        os.close(writer)
        if b" of 50 PATHs" not in shown and select.select([screen], [], [], 0.3)[0]:
            shown += os.read(screen, 4096)
    status = run.wait(60)
    for descriptor in (screen, terminal, *readers):
        os.close(descriptor)
    assert status == 0
    assert b" of 50 PATHs" in shown
