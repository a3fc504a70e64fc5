//! The ASCII transformation and its reverse.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| jlscan_fuzz::properties::ascii(&String::from_utf8_lossy(data)));
