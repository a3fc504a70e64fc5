import copy
import multiprocessing
import pickle
import sys
from collections import defaultdict
from pathlib import Path

import pytest

import jlscan

MEMBERS = ("kind", "start", "end", "line", "column", "end_line", "end_column", "text")


def described(tokens):
    return [(token.kind, token.text) for token in tokens]


def test_bytes_give_the_tokens_of_the_command(command, tree):
    expected = defaultdict(list)
    for token in command("tokens", tree, "--trivia"):
        expected[token["path"]].append([token[name] for name in MEMBERS])
    assert len(expected) > 50
    for path, tokens in expected.items():
        found = jlscan.tokenize(Path(path).read_bytes(), trivia=True)
        assert [[getattr(token, name) for name in MEMBERS] for token in found] == tokens


@pytest.mark.parametrize(
    "source",
    [
        "int n = 1; // ASCII",
        "\ufeffString größe = \"😀\" + '名'; /* 𠮷 */ int 𠮷;\r\n\x1a",
        'String s = "\udce9 \ud83d\ude00"; \udc80 int n;',
        r"\u0069nt \u006e;",
        "",
    ],
    ids=ascii,
)
def test_offsets_slice_a_str(source):
    tokens = jlscan.tokenize(source, trivia=True)
    assert "".join(token.text for token in tokens) == source
    for token in [*tokens, *jlscan.tokenize(source)]:
        assert source[token.start : token.end] == token.text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "shift_jis"])
def test_offsets_slice_bytes(encoding):
    source = 'String 表 = "ソ";'.encode(encoding)
    tokens = jlscan.tokenize(source, encoding=encoding)
    texts = [source[token.start : token.end].decode(encoding) for token in tokens]
    assert texts == [token.text for token in tokens] == ["String", "表", "=", '"ソ"', ";"]


def test_the_release_decides_what_is_a_keyword():
    assert described(jlscan.tokenize("enum _")) == [("keyword", "enum"), ("keyword", "_")]
    assert described(jlscan.tokenize("enum _", 8)) == [("keyword", "enum"), ("identifier", "_")]
    [old] = jlscan.tokenize("enum", release="1.4")
    assert (old.kind, old.value) == ("identifier", "enum")


def test_values():
    source = r"""0xFFFFFFFF 1L 0.5f 1e3 true '\n' "a\uD800😀" \u0061b null 09 "\q" + var n"""
    values = [token.value for token in jlscan.tokenize(source)]
    assert values[:12] == [-1, 1, 0.5, 1e3, True, "\n", "a\ud800😀", "ab", None, None, None, None]
    assert [token.value for token in jlscan.tokenize("var n = 1;")] == [None, "n", None, 1, None]


def test_bad_input_gives_error_tokens():
    assert described(jlscan.tokenize('# "a\nb')) == [
        ("error", "#"),
        ("error", '"a'),
        ("identifier", "b"),
    ]


def test_tokens_give_back_what_they_hold():
    tokens = jlscan.tokenize("int aName;")
    held = [jlscan.Token, tokens[0].kind, tokens[0].text]
    before = [sys.getrefcount(part) for part in held]
    blocks = sys.getallocatedblocks()
    for _ in range(1000):
        jlscan.tokenize("int aName;")
    assert [sys.getrefcount(part) for part in held] == before
    assert sys.getallocatedblocks() - blocks < 100


def test_tokens_can_be_neither_made_nor_changed():
    [token] = jlscan.tokenize("a")
    assert type(token) is jlscan.Token
    with pytest.raises(AttributeError):
        token.text = "b"
    for make in (jlscan.Token, lambda: object.__new__(jlscan.Token)):
        with pytest.raises(TypeError):
            make()
    with pytest.raises(TypeError):
        type("Derived", (jlscan.Token,), {})


def test_repr():
    assert repr(jlscan.tokenize("\n  n")) == "[<Token identifier 'n' at 2:3>]"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"source": None}, TypeError, "str or bytes, not NoneType"),
        ({"source": "", "release": 3}, ValueError, "not a Java release"),
        ({"source": b"", "encoding": "klingon"}, ValueError, "not a supported encoding"),
        ({"source": "", "encoding": "utf-8"}, TypeError, "only with bytes"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        jlscan.tokenize(**arguments)


def test_tokens_are_equal_by_their_attributes():
    first, again = jlscan.tokenize("a a"), jlscan.tokenize(b"a a", 8)
    assert first == again
    assert len({*first, *again}) == 2
    assert first[0] != first[1]
    assert first[0] != "a"
    assert jlscan.tokenize("enum") != jlscan.tokenize("enum", "1.4")


def test_tokens_survive_copies_and_pickles():
    tokens = jlscan.tokenize('enum = "\ud800" + 0x1F; // é', "1.4", trivia=True)
    pickles = [pickle.dumps(tokens, protocol) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    for copied in [*map(pickle.loads, pickles), copy.deepcopy(tokens), [*map(copy.copy, tokens)]]:
        assert copied == tokens
        assert [token.value for token in copied] == [token.value for token in tokens]
    assert tokens[0].value == "enum"


def test_a_pool_of_processes_can_tokenize():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(jlscan.tokenize, ["int a;"]) == [jlscan.tokenize("int a;")]


def test_a_token_as_a_dict():
    assert jlscan.tokenize("\n 0x1F")[0].to_dict() == {
        "kind": "int_literal",
        "text": "0x1F",
        "start": 2,
        "end": 6,
        "line": 2,
        "column": 2,
        "end_line": 2,
        "end_column": 6,
        "value": 31,
    }
