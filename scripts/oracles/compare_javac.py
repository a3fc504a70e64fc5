#!/usr/bin/env python3
"""Compare jlscan with javac's parser on every token, comment and literal value.

Usage: scripts/oracles/compare_javac.py PATH... [--release N] [--skip-rejected] [--jlscan BINARY]

Files that javac rejects are listed, not compared. The exit status is 1 on any difference or
rejected file, or if no file was compared. The work is done by java/Compare.java.
"""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from common.command import argument_parser
from common.javac import JAVA_ENV, ORACLES, java_program, own_release
from common.jdk import find_jdk


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder or a file")
    parser.add_argument("--release", type=int, metavar="N", help="default: the JDK's, at most 25")
    parser.add_argument(
        "--skip-rejected", action="store_true", help="do not fail on files that javac rejects"
    )
    args = parser.parse_args()

    jdk = find_jdk()
    release = own_release(jdk) if args.release is None else args.release
    if not 8 <= release <= own_release(jdk):
        parser.error(f"with JDK {jdk.feature}, --release goes from 8 to {own_release(jdk)}")
    for path in args.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")

    with java_program(jdk, ORACLES / "Compare.java") as java:
        command = [*java, *map(str, (args.jlscan, release, args.skip_rejected, *args.paths))]
        return subprocess.run(command, env=JAVA_ENV, check=False).returncode


if __name__ == "__main__":
    raise SystemExit(main())
