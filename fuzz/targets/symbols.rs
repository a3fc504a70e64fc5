//! The order, nesting and texts of symbols; their types against the record's, and UTF-16 against UTF-8.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A last byte from `@` to `X` chooses an old release, and any other the latest.
    if let [source @ .., choice] = data {
        jlscan_fuzz::symbols::symbols(source, jlscan::Release::new(choice.wrapping_sub(b'@').into()));
    }
});
