"""The definitions of docs/export.md, written again from that page alone."""

import re
from pathlib import Path

import pyarrow as pa
from xxhash import xxh3_64_intdigest, xxh3_128_hexdigest

import jlscan

QUOTES = {"char_literal": "'", "string_literal": '"', "text_block": '"'}
SHAPES = {
    **QUOTES,
    "identifier": "x",
    "int_literal": "0",
    "long_literal": "0L",
    "float_literal": "0f",
    "double_literal": "0d",
    "boolean_literal": "true",
    "error": "#",
}


def translated(text):
    def character(match):
        return chr(int(match[1], 16)) if match[1] else match[0]

    return re.sub(r"\\\\|\\u+([0-9a-fA-F]{4})", character, text)


def spelling(token):
    if token.kind == "identifier":
        return token.value
    if token.kind in QUOTES and token.value is not None:
        return QUOTES[token.kind] + token.value
    if token.kind in QUOTES or token.kind == "error":
        return "#" + re.sub(r"[ \t\f\r\n]", "", translated(token.text))
    return translated(token.text)


def shape(token):
    return SHAPES.get(token.kind) or translated(token.text)


def encoded(texts):
    return b"".join(text.encode("utf-8", "surrogatepass") + b"\xff" for text in texts)


def minhash(spellings):
    grams = [spellings[at : at + 5] for at in range(max(1, len(spellings) - 4))]
    hashes = {xxh3_64_intdigest(encoded(gram)) % 2**32 for gram in grams}
    signature = []
    for index in range(128):
        addend, multiplier = divmod(xxh3_64_intdigest(bytes([index])), 2**32)
        signature.append(min((x * (multiplier | 1) + addend) % 2**32 for x in hashes) // 2)
    return signature


def by_definition(source):
    tokens = [token for token in jlscan.tokenize(source) if not token.kind.endswith("comment")]
    spellings = [spelling(token) for token in tokens]
    return {
        "fingerprint": xxh3_128_hexdigest(encoded(spellings)),
        "shape_fingerprint": xxh3_128_hexdigest(encoded(map(shape, tokens))),
        "minhash": minhash(spellings),
    }


def test_the_command_follows_the_definition(exported):
    for record in exported:
        expected = by_definition(Path(record["path"]).read_bytes())
        assert {name: record[name] for name in expected} == expected, record["path"]


def test_odd_and_short_sources_follow_the_definition():
    sources = ["", "a", "a b c d", "a b c d e", "a b c d e f", "a /* never\r\n closed"]
    sources.append(r"""é 1L 1f 1d 'a' "\uD800😀" false null # "\q" """)
    fields = ["fingerprint", "shape_fingerprint", "minhash"]
    records = jlscan.analyze(pa.record_batch({"code": sources}), "code", fields=fields)
    assert records.to_pylist() == [by_definition(source) for source in sources]


def test_the_documented_example(snippet):
    example = snippet("export.md", "Fingerprints", "text")
    expected = by_definition("int n = 1;")
    assert expected["fingerprint"] in example
    assert expected["shape_fingerprint"] in example
