import subprocess
import sys
import threading
from pathlib import Path

import pyarrow as pa
import pytest

import jlscan

TEXT = [pa.string(), pa.large_string(), pa.string_view()]
BINARY = [pa.binary(), pa.large_binary(), pa.binary_view()]


def analyze(array, **options):
    records = jlscan.analyze(pa.record_batch({"code": array}), "code", **options)
    records.validate(full=True)
    return records


def packages(array, **options):
    return analyze(array, fields="package", **options)["package"].to_pylist()


@pytest.mark.parametrize("held", TEXT + BINARY, ids=str)
def test_records_equal_the_commands(exported, held):
    expected = [dict(r) for r in exported if held in BINARY or r["encoding"] == "UTF-8"]
    sources = [Path(record.pop("path")).read_bytes() for record in expected]
    assert analyze(pa.array(sources, held), fields="all").to_pylist() == expected


@pytest.mark.parametrize("held", TEXT + BINARY, ids=str)
def test_nulls_and_slices(held):
    names = [None if row % 3 == 0 else "p" * row for row in range(20)]
    array = pa.array([name and f"package {name};" for name in names], held)
    for start, end in [(0, 20), (1, 20), (9, 14), (19, 20), (7, 7), (20, 20)]:
        assert packages(array[start:end]) == names[start:end]
    assert set(analyze(array).to_pylist()[0].values()) == {None}


@pytest.mark.parametrize("threads", [0, 1, 4])
def test_rows_keep_their_order_on_any_number_of_threads(threads):
    names = [f"p{row}" for row in range(300)]
    array = pa.array([f"package {name};" + " " * 20_000 for name in names])
    assert packages(array, threads=threads) == names


def test_a_table_gives_a_table():
    table = pa.table({"id": [1, 2, 3], "code": pa.chunked_array([["a"], [], [None, "a b"]])})
    assert jlscan.analyze(table, 1, fields="tokens") == pa.table({"tokens": [1, None, 2]})
    assert jlscan.analyze(table.schema.empty_table(), "code").num_rows == 0


def test_dictionaries_and_columns_of_nulls():
    assert packages(pa.array(["package a;", None] * 2).dictionary_encode()) == ["a", None] * 2
    assert packages(pa.nulls(2)) == [None, None]


def test_bad_rows_do_not_fail_the_batch():
    rows = [b"package a;", b'"\xff\xfe', bytes(range(256)), b"/* \\u", b"", b"package b;"]
    # Spark, for one, does not check that its strings are UTF-8.
    for array in (pa.array(rows), pa.array(rows).view(pa.string())):
        records = analyze(array).to_pydict()
        assert records["package"] == ["a", None, None, None, None, "b"]
        assert records["size"] == [len(row) for row in rows]
        assert [count > 0 for count in records["errors"]] == [False, True, True, True, False, False]


def test_a_row_beyond_the_lexers_limit_is_null():
    # Nothing reads or writes the middle of the buffer, so it takes no memory.
    data = pa.allocate_buffer(2**31 + 2)
    memoryview(data).cast("B")[0] = memoryview(data).cast("B")[-1] = ord("a")
    offsets = pa.array([0, 1, 2**31 + 1, 2**31 + 2], pa.int64()).buffers()[1]
    array = pa.Array.from_buffers(pa.large_binary(), 3, [None, offsets, data])
    assert analyze(array, fields="tokens")["tokens"].to_pylist() == [1, None, 1]


def test_the_encoding_applies_to_binary_only():
    assert packages(pa.array(["package я;".encode("koi8-r")]), encoding="koi8-r") == ["я"]
    assert packages(pa.array(["package я;"]), encoding="koi8-r") == ["я"]


def test_the_column_is_neither_copied_nor_kept():
    pool = pa.default_memory_pool()
    held = pool.bytes_allocated()
    array = pa.array([" " * 1_000_000] * 20)
    ever = pool.total_bytes_allocated()
    records = analyze(array[1:], fields="size")
    assert pool.total_bytes_allocated() - ever < 100_000
    del array
    assert pool.bytes_allocated() - held < 100_000
    assert records.num_rows == 19


def test_other_threads_run_meanwhile():
    array = pa.array(["int n = 1;\n" * 100_000] * 20)
    settings = jlscan._native.Settings("all", 25, None, 1)
    analyze(array[:0])
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: go.wait() and ran.append(True))
    other.start()
    interval = sys.getswitchinterval()
    # Python now never takes the GIL from this thread; and pyarrow, which gives it up, is left out.
    sys.setswitchinterval(1000)
    try:
        capsules = array.__arrow_c_array__()
        exported = type("Exported", (), {"__arrow_c_array__": lambda _: capsules})()
        go.set()
        jlscan._native.analyze([exported], settings, False)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_bad_arguments():
    with pytest.raises(TypeError, match="strings or binary, not Int64"):
        analyze(pa.array([1]))
    with pytest.raises(KeyError, match="content"):
        jlscan.analyze(pa.record_batch({"code": ["a"]}), "content")
    with pytest.raises(TypeError, match="RecordBatch or Table, not list"):
        jlscan.analyze(["a"], 0)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_signal_ends_the_work(threads):
    # The chunks share one buffer: a terabyte, which would outlast the timeout many times.
    program = f"""
import jlscan, pyarrow as pa, signal
table = pa.table([pa.chunked_array([pa.array(["a;" * 5_000_000])] * 100_000)], ["code"])
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.5)
try:
    jlscan.analyze(table, "code", fields="fingerprint", threads={threads})
except KeyboardInterrupt:
    print("interrupted")
"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"interrupted\n"
