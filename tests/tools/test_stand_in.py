"""A link named `ctags`, beside the real Universal Ctags and in Vim."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

# The real ctags is right about all of this.
JAVA = """\
package a.b;

public abstract class Cart<T> extends Base<T> implements Sized, d.Named {
    private static final int MOST = 1, least;
    protected List<String> names; // a/b \\ $
    int[] Names_2;
    public Cart(int a, String... b) { int count = 1; }
    abstract <U> Map<U, T> group(List<U> u) throws E;
    enum State { OPEN, PAID(1) }
    interface Line extends J, K { int ONE = 1; void price(); }
    @interface Note { int value() default 1; }
    static class Inner { class Deep {} }
    String wide = "%s";
}
""" % ("é/" * 60)
FILES = {
    "Cart.java": JAVA,
    "src/Item.java": "class Item {\r\n  int cost;\r\n}\r\n",
    "src/gen/Made.java": "class Made {}",
    "src/main.c": "static int main_c;\nint f(void) { return 0; }\n",
    "src/Other.aidl": "interface Other {}\n",
    ".git/Hidden.java": "class Hidden {}\n",
    ".seen/Seen.java": "class Seen {}\n",
    "list": "src/main.c\n\nCart.java\n",
    "options": "# remark\n--recurse=yes\n  --exclude=gen\n--fields=+n\n",
    "out/keep": "",
}
OPENGROK = (
    "--kinds-c=+l --kinds-java=+l --kinds-Fortran=+L --extras=+F -u --filter=yes --fields=-af+iKnS"
    " --excmd=pattern --pattern-length-limit=180 --langdef=own --map-own=+.own"
    " --kinddef-own=w,word,words --regex-own=/^([a-z]+)/\\1/w/"
)
TAGBAR = (
    "--extras=+F -f - --format=2 --excmd=pattern --fields=nksSafet --sort=no --append=no"
    " --language-force=java --java-kinds=pfgeaicm"
)


@pytest.fixture(autouse=True)
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "out"))
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.delenv("XDG_CONFIG_HOME", raising=False)
    write(FILES)


def write(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())


@pytest.fixture(scope="module")
def link(binary, tmp_path_factory):
    path = tmp_path_factory.mktemp("bin") / "ctags"
    path.symlink_to(binary)
    return path


def tags(program, arguments, output=None, given=b"", **variables):
    """The lines that a call writes, without the header."""
    command = [program, *(arguments.split() if isinstance(arguments, str) else arguments)]
    text = subprocess.check_output(command, input=given, env=os.environ | variables)
    lines = (Path(output).read_bytes() if output else text).decode().split("\n")
    return [line for line in lines if not line.startswith("!_")]


def both(link, arguments, output=None, given=b""):
    """Each of jlscan's lines of Java is its own: the real one could not have given it."""
    theirs = tags(shutil.which("ctags"), arguments, output, given)
    if output:
        Path(output).unlink()
    ours = tags(link, arguments, output, given)
    alone = tags(link, arguments, output, given, JLSCAN_CTAGS="")
    assert len(ours) > 1
    assert [line for line in alone if ".java" in line] == [line for line in ours if ".java" in line]
    return ours, theirs


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        ("-R", "tags"),
        ("-R -f - .", None),
        ("-R --exclude=.* -f -", None),
        ("-Rf- ./src src/gen/", None),
        ("-R --fields=+nKz -f -", None),
        ("-R --fields=+aeimlnrSEZ-k --kinds-java=+l -f - Cart.java", None),
        ("-R --fields= --excmd=number -o -", None),
        ("-R --fields=+{line}-{file} --kinds-java=aci{method} --file-scope=no -f -", None),
        ("-R --sort=foldcase --exclude=src/gen --exclude=I*.java -f -", None),
        ("-R --exclude= --maxdepth=2 --pattern-length-limit=20 -f -", None),
        ("-R --languages=java --langmap=java:+.aidl -f -", None),
        ("-R --tag-relative -f out/tags src", "out/tags"),
        ("-R --tag-relative=never -f out/tags", "out/tags"),
        ("-f out/tags --options=./options .", "out/tags"),
        ("-u -L list -f - src/Item.java", None),
        ("-R --output-format=json --fields=+naeimlrS", None),
        ("-R --output-format=json", None),
        (f"{TAGBAR} Cart.java", None),
    ],
)
def test_the_tags_equal_the_real_ones(link, arguments, output):
    ours, theirs = both(link, arguments, output)
    if "json" in arguments:
        ours, theirs = ([json.loads(line) for line in lines[:-1]] for lines in (ours, theirs))
    assert ours == theirs


def test_files_of_options_are_read_unasked(link):
    write({"out/.ctags.d/a.ctags": "--fields=+K\n", ".ctags.d/b.ctags": "-R\n--exclude=src\n"})
    ours, theirs = both(link, "", "tags")
    assert ours == theirs
    ours, theirs = both(link, "--quiet --options=NONE -f - -L -", given=b"Cart.java\nsrc/main.c")
    assert ours == theirs


def test_append_keeps_the_old_tags_in_order(link):
    results = []
    for program in (link, shutil.which("ctags")):
        tags(program, "src/main.c src/Item.java")
        results.append(tags(program, "--append Cart.java src/Item.java", "tags"))
        assert Path("tags").read_text().count("!_TAG_FILE_SORTED\t1") == 1
    assert results[0] == results[1]


def test_the_filter_answers_each_path_before_the_next(link):
    write({"a.own": "word\n"})
    paths = ["Cart.java", "src/main.c", "Missing.java", "a.own", "src/Item.java"]
    arguments = [*OPENGROK.split(), "--filter-terminator=__done__\n"]
    replies = []
    with subprocess.Popen([link, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
        for path in paths:
            run.stdin.write(f"{path}\n".encode())
            run.stdin.flush()
            replies += [line.decode()[:-1] for line in iter(run.stdout.readline, b"__done__\n")]
            replies.append("__done__")
    ours, theirs = both(link, arguments, given="\n".join(paths).encode())
    assert [*replies, ""] == ours == theirs

    late = b"Cart.java\n--fields=+l\nsrc/Item.java\n"
    assert tags(link, arguments, given=late) == tags(shutil.which("ctags"), arguments, given=late)
    write({"A.java": "class A extends __done__ {}"})
    assert [line.endswith("__done__") for line in tags(link, arguments, given=b"A.java")[:2]] == [
        False,
        True,
    ]


def test_the_filter_sorts_each_reply_and_leaves_directories_to_the_real_one(link):
    write({"dir.java/in.c": "int inside;\n"})
    arguments, paths = "--filter --sort=yes -R", b"Cart.java\ndir.java\n"
    ours = tags(link, arguments, given=paths)
    assert ours == tags(shutil.which("ctags"), arguments, given=paths)
    assert ours[-2].startswith("inside\t")


@pytest.mark.parametrize("limit", [1, 2, 3, 8, 9, 96])
def test_tabs_count_towards_the_limit_of_a_pattern(link, limit):
    write({"A.java": "class A {\n\t\tint a;\n\tint\tb;\n\t\tint c; // d\n}\n"})
    ours, theirs = both(
        link, f"--excmd=pattern --fields=n --pattern-length-limit={limit} -f - A.java"
    )
    assert ours == theirs


@pytest.mark.parametrize("arguments", ["-x Cart.java", "--list-languages", "-R --extras=+q -f -"])
def test_other_calls_are_the_real_ones(link, arguments):
    path = f"{link.parent}:{os.environ['PATH']}"
    assert tags(link, arguments, PATH=path) == tags(shutil.which("ctags"), arguments)


HARD = {
    "Twice.java": "class Twice {\n/*\n  int a1;\n*/\n  int a1;\n}\n",
    "Signs.java": 'class Signs {\nint b1; // /;"\t/|!touch ran\nint b2; // \\/|!touch ran\\\n'
    "int b3; //[/]~.*\\v$\n/*\x1b*/ int b4;\n/*\0*/ int b5;\n}",
    "Ends.java": "class Ends {\r\n int c1;\r\n int c2;\r int c3;\n}\n",
    "Latin.java": "class Latin {\n/* é */ int d1;\n/* é */ int d2;\n}\n".encode("latin-1"),
    "Wide.java": "class Wide {\r\n/* é */ int e1;\r\n}".encode("utf-16"),
    "Long.java": "\ufeffclass Long { int f1;\n" + "".join(f"{' ' * 99}int f{n};\n" for n in (2, 3)),
}


@pytest.mark.parametrize("address", ["mix", "pattern", "combine", "number"])
def test_vim_lands_on_each_line_and_runs_nothing(link, jump, address):
    write(HARD)
    tags(link, [f"--excmd={address}", *HARD])
    lines = {"a1": 5, "b1": 2, "b2": 3, "b3": 4, "b4": 5, "b5": 6, "c1": 2, "c2": 3, "c3": 3}
    lines |= {"d1": 2, "d2": 3, "e1": 2, "f1": 1, "f2": 2, "f3": 3}
    places = jump([[name, 1] for name in lines])
    assert {name: place[1] for name, place in zip(lines, places, strict=True)} == lines
    assert not Path("ran").exists()
