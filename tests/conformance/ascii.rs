//! The transformation of 3.3. Its general properties are in `generated`.

use jlscan::{from_ascii, to_ascii};

use crate::properties;

#[test]
fn characters_become_escapes_and_escapes_gain_a_u() {
    let examples = [
        ("a\r\n\x1A", "a\r\n\x1A"),
        ("é😀", r"\u00e9\ud83d\ude00"),
        (r"\u00E9 \uuu0041 \ud83d", r"\uu00E9 \uuuu0041 \uud83d"),
        (r"\\u0041 \\\u0041", r"\\u0041 \\\uu0041"),
        (r"\\é \u005cé", r"\\\u00e9 \uu005c\u00e9"),
    ];
    for (text, ascii) in examples {
        assert_eq!(to_ascii(text).unwrap(), ascii);
        properties::ascii(text);
    }
}

#[test]
fn a_text_without_an_exact_form_is_refused() {
    for (text, place) in [(r"// \é", "1:5"), ("a\n// \\\\\\é", "2:7"), ("\u{FEFF}\\é", "1:2")] {
        let error = to_ascii(text).unwrap_err();
        assert_eq!(error.position().to_string(), place);
        assert!(error.to_string().contains("no exact ASCII form"));
    }
    for transform in [to_ascii, from_ascii] {
        assert!(transform(r"// C:\users").unwrap_err().to_string().starts_with("1:6: malformed"));
    }
}

#[test]
fn a_byte_order_mark_does_not_become_an_illegal_character() {
    assert_eq!(to_ascii("\u{FEFF}a\u{FEFF}").unwrap(), r"a\ufeff");
}

#[test]
fn the_reverse_keeps_escapes_that_text_cannot_replace() {
    for kept in [r"\ud83d", r"\ude00\ud83d", r"\u005cu0041", r"\\\u0075"] {
        assert_eq!(from_ascii(kept).unwrap(), kept);
    }
}
