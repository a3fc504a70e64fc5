//! Every SIMD level and both widths against the scalar lexer; tiling, positions, line counts and values.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A last byte from `@` to `X` chooses an old release, and any other the latest.
    if let [source @ .., choice] = data {
        jlscan_fuzz::properties::lexer(source, jlscan::Release::new(choice.wrapping_sub(b'@').into()));
    }
});
