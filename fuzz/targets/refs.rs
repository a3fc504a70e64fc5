//! The order and the fields of references; a choice of them against all, and UTF-16 against UTF-8.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    jlscan_fuzz::refs::references(data, jlscan::Release::LATEST);
    jlscan_fuzz::refs::references(
        &[b"class A { void f() {", data, b"} void g() { h(); } }"].concat(),
        jlscan::Release::LATEST,
    );
});
