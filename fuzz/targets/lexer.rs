//! Every SIMD level and both widths against the scalar lexer; tiling, positions, line counts and values.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A last byte from `@` to `X` chooses an old release, and any other the latest.
    // From 0x80 on, it puts the end of a window within the input.
    match data {
        [source @ .., choice @ 0x80..=0xFF] => jlscan_fuzz::properties::window_edge(source, usize::from(choice - 0x80)),
        [source @ .., choice] => {
            jlscan_fuzz::properties::lexer(source, jlscan::Release::new(choice.wrapping_sub(b'@').into()));
        }
        [] => {}
    }
});
