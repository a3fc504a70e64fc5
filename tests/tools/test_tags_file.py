"""`--format tags` in the real readtags and Vim."""

import json
import subprocess
import zipfile

import pytest


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write_tags(binary, tmp_path):
    def write(files, *arguments):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else content.encode()
            )
        command = [binary, "symbols", *(arguments or ("-o", "tags"))]
        return subprocess.run(command, capture_output=True, text=True, check=True).stderr

    return write


def readtags(*arguments):
    lines = subprocess.check_output(["readtags", "-t", "tags", *arguments], text=True)
    return [line.split("\t") for line in lines.split("\n")[:-1]]


def test_every_symbol_of_the_sample_is_found(binary, corpora, write_tags, jump):
    write_tags({}, "-o", "tags", corpora)
    listed = subprocess.check_output([binary, "symbols", "--format", "jsonl", corpora])
    rows = [json.loads(line) for line in listed.splitlines()]
    expected = sorted((row["name"], row["path"], row["line"]) for row in rows)
    names = [name for name, _, _ in expected]
    assert len(names) > 200

    # readtags searches by halves, so this fails if the order is wrong.
    found = readtags("-", *sorted(set(names)))
    assert sorted((name, path, int(line)) for name, path, line in found) == expected

    places = jump([[name, names[: at + 1].count(name)] for at, name in enumerate(names)])
    landed = [(name, path, line) for name, (path, line, _) in zip(names, places, strict=True)]
    assert sorted(landed) == expected


def test_readtags_reads_the_fields(write_tags):
    write_tags({"A.java": 'enum A { X;\n private void f(@N("\\\\\t/") int a) {\n} }'})
    fields = [
        "kind:m",
        "line:2",
        "enum:A",
        "access:private",
        'signature:(@N("\\\\\\\\\\t/") int a)',
    ]
    assert readtags("-E", "-e", "-n", "f") == [["f", "./A.java", '2;"', *fields, "end:3"]]


@pytest.mark.parametrize(
    ("path", "content", "name", "line"),
    [
        ("A.java", "class A {\n int z;\n int größe;\n int 名前;\n}", "größe", 3),
        ("A.java", "class A {\n int z;\n int größe;\n int 名前;\n}", "名前", 4),
        ("A.java", "class A {\n int gr\\u00f6ße;\n}", "größe", 2),
        ("A.java", "class A {\r\n\r\n int x;\r\n}\r\n", "x", 3),
        ("A.java", "class A {\r int y;\r\n int x;\n}\n", "x", 2),
        ("A.java", "// é\nclass A {\n int café;\n}".encode("latin-1"), "café", 3),
        ("A.java", "class A {\r\n int x;\r\n}".encode("utf-16"), "x", 2),
        ("A.java", "\ufeffclass A {}", "A", 1),
        ("A.java", "/*\n int x;\n*/ class A {\n int x;\n}", "x", 4),
        ("my src/a b/Größe 1.java", "\nclass A {}", "A", 2),
    ],
)
def test_vim_lands_on_the_line(write_tags, jump, tmp_path, path, content, name, line):
    write_tags({path: content})
    assert jump([[name, 1]])[0][:2] == [str(tmp_path / path), line]
    assert [found[2] for found in readtags(name)] == [str(line)]


def test_paths_lead_from_a_tags_file_elsewhere(write_tags, jump, tmp_path):
    write_tags({"src/A.java": "class A {}", "out/of/the way": ""}, "-o", "out/of/tags", "src")
    assert jump([["A", 1]], tags="out/of/tags") == [[str(tmp_path / "src/A.java"), 1, "class A {}"]]


def test_no_path_and_no_line_becomes_a_command(write_tags, jump, tmp_path):
    plain = ["a|touch ran", "it's", "{a,b};touch ran", "[x]", "+1", "!x", "%#~", 'q";', "*"]
    escaped = ["`touch ran`", "$(touch ran)", "${x}", "$[1]", "a\t1|!touch ran", "a\nb", "a\\b"]
    line = 'class C{} {{}} //\t/;"\t/|!touch ran'
    files = {f"{name}.java": line.format(at) for at, name in enumerate(plain + escaped)}
    warnings = write_tags(files)
    assert warnings.count("Vim may not find") == len(escaped)

    places = jump([[f"C{at}", 1] for at in range(len(files))])
    assert not (tmp_path / "ran").exists()
    assert [place[0] for place in places[: len(plain)]] == [
        str(tmp_path / f"{name}.java") for name in plain
    ]
    assert all("E429" in error for error in places[len(plain) :])
    assert [found[2] for found in readtags("-l")] == ["1"] * len(files)


def test_vim_opens_an_entry_of_a_jar(write_tags, jump, tmp_path):
    with zipfile.ZipFile(tmp_path / "a b.jar", "w") as jar:
        jar.writestr("p/A.java", "package p;\nclass A {}")
    write_tags({"out/keep": ""}, "-o", "out/tags", "a b.jar")
    place = [f"zipfile://{tmp_path}/a b.jar::p/A.java", 2, "class A {}"]
    assert jump([["A", 1]], tags="out/tags") == [place]
