//! Detection and decoding against encoding_rs, with spans into the stored bytes.

#![no_main]

use jlscan_fuzz::properties::{ENCODINGS, decoder};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The last byte chooses an encoding, or past the end of the list, detection.
    if let [file @ .., choice] = data {
        decoder(file, ENCODINGS.get(usize::from(choice % 32)).copied());
    }
});
