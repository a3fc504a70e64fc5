//! The properties, on seeded random input.

use jlscan::{Release, Value};
use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};

use crate::{properties, support::value};

/// Pieces that matter to a lexer. The fuzzers use the listed ones as their dictionary.
fn pieces() -> Vec<String> {
    let listed = include_str!("pieces.txt").split_whitespace();
    let unseen = [" ", "\t", "\n", "\r", "\r\n", "\0", "\x1A", "\u{A0}", "\u{AD}", "\u{202E}", "\u{202C}", "\u{FEFF}"];
    listed.chain(unseen).chain(["\"\"\"\n"]).map(String::from).collect()
}

fn text() -> impl Strategy<Value = String> {
    vec(select(pieces()), 0..40).prop_map(|pieces| pieces.concat())
}

/// Java among bytes that lead, trail or shift in one encoding or another.
fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        select(pieces()).prop_map(String::into_bytes),
        vec(any::<u8>(), 1..3),
        select(vec![&b"\x81\x30"[..], b"\x95\\", b"\x88\x62", b"\x8F\xB0", b"\x1B$B", b"\x1B(B"]).prop_map(Vec::from),
    ];
    vec(piece, 0..20).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_is_lexed_consistently(text in text(), release in prop_oneof![Just(25), 0..25u32]) {
        properties::lexer(text.as_bytes(), Release::new(release));
    }

    #[test]
    fn any_bytes_are_lexed_consistently(bytes in bytes()) {
        properties::lexer(&bytes, Release::LATEST);
        if bytes.len() % 8 == 0 {
            properties::window_edge(&bytes, bytes.len() / 8);
        }
    }

    #[test]
    fn any_bytes_are_decoded(bytes in bytes(), label in proptest::option::of(select(properties::ENCODINGS))) {
        properties::decoder(&bytes, label);
    }

    #[test]
    fn the_ascii_form_is_the_same_program(text in text()) {
        properties::ascii(&text);
    }

    #[test]
    fn the_ascii_form_survives_runs_of_backslashes(text in r#"("|\\|\\\\|\\u005c|\\uu005C|u|0041|é|😀|\\ud83d){0,10}"#) {
        properties::ascii(&text);
    }

    #[test]
    fn integers_read_back_in_each_base(long: i64) {
        for spelling in [format!("{long:#x}L"), format!("0{long:o}l"), format!("{long:#b}L")] {
            prop_assert_eq!(value(&spelling), Value::Long(long));
        }
    }

    #[test]
    fn doubles_read_back_in_both_bases(bits in 1..f64::INFINITY.to_bits()) {
        let double = f64::from_bits(bits);
        let (exponent, fraction) = ((bits >> 52) as i32, bits & ((1 << 52) - 1));
        let hexadecimal = format!("0x{}.{fraction:013x}p{}", exponent.min(1), exponent.max(1) - 1023);
        for spelling in [format!("{double:e}"), format!("{double:.1100}"), hexadecimal] {
            prop_assert_eq!(value(&spelling), Value::Double(double));
        }
    }

    #[test]
    fn hexadecimal_floats_round_as_casts_do(wide in 1..u128::MAX >> 1, shift in 0..120u32, exponent in -100..0) {
        let significand = (wide >> shift).max(1);
        let spelling = format!("{significand:#x}p{exponent}");
        prop_assert_eq!(value(&spelling), Value::Double(significand as f64 * 2f64.powi(exponent)));
        prop_assert_eq!(value(&(spelling + "f")), Value::Float(significand as f32 * 2f32.powi(exponent)));
    }
}
