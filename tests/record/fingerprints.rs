use jlscan::{
    Lexer, Options, Release,
    record::{Fields, Recorder},
};

use crate::{SAMPLE, record};

/// Whether the fingerprints, and the shape fingerprints, of two sources are equal.
fn agreement(left: &str, right: &str) -> (bool, bool) {
    // Tokens near the end of a text take another path, so each is tried away from it too.
    let [left, right, padded] = [left, right, &format!("{left}{:20}", "")].map(record);
    assert_eq!(left.fingerprint(), padded.fingerprint());
    (left.fingerprint() == right.fingerprint(), left.shape_fingerprint() == right.shape_fingerprint())
}

/// Users have stored these values. bindings/python/tests/test_fingerprints.py derives such values from the definition.
#[test]
fn values_never_change() {
    let pinned = |source: &str| {
        let record = record(source);
        let (exact, shape) = (record.fingerprint().unwrap(), record.shape_fingerprint().unwrap());
        let minhash = record.minhash();
        format!("{exact} {shape} {} {} {}", minhash.len(), minhash[0], minhash[127])
    };
    assert_eq!(pinned(""), "99aa06d3014798d86001c324468d497f 99aa06d3014798d86001c324468d497f 128 130383093 199052825");
    assert_eq!(
        pinned("int n = 1;"),
        "746de328b4f258c62af712e7463c3831 2e1657441a7b10aa713d45d7f54f831d 128 329445888 1992199978"
    );
    assert_eq!(
        pinned(SAMPLE),
        "731a42ad9323352f90bb7cd8c3782a95 71e88f20b8b302218dd336aa2ea6f0e9 128 84705736 58335731"
    );
    assert_eq!(
        pinned(r#"é 1L 1f 1d 'a' "\uD800😀" false null # "\q""#),
        "da4644b9f5c60841455f6e06a6158c81 309b31f4c81a4decbce52b6ccc9c61b1 128 302262365 621137685"
    );
}

#[test]
fn both_are_blind_to_layout_comments_and_escapes() {
    for (left, right) in [
        ("int n=1;", "\u{FEFF}int /* a */ n\r\n= 1; // b\n"),
        ("int né = 10 + 1;", r"\u0069nt n\u00e9 = 1\u0030 \u002b 1;"),
        ("int ab, aNameOfMoreThanSixteenLetters;", "in\u{1}t a\u{200B}b, aNameOfMoreThanSixteen\u{7F}Letters;"),
        (r#"f("A😀", 'A')"#, r#"f("\101\uD83D\uDE00", '\u0041')"#),
        ("s = \"\"\"\n  a\n  \"\"\";", "s = \"\"\"\r\n\ta  \r\n\t\"\"\";"),
        ("s = \"\"\"\n  a\n  \"\"\";", r#"s = "a\n";"#),
        ("List<List<A>> a;", "List<List<A> > a;"),
        ("a /* open\n  b", "a /* open\r\nb"),
    ] {
        assert_eq!(agreement(left, right), (true, true), "{right}");
    }
}

#[test]
fn the_shape_is_also_blind_to_names_and_values() {
    for (left, right) in [
        ("int a = 1;", "int b = 1;"),
        ("ab c", "a bc"),
        ("16 1L 1f 1d", "0x10 2L 2f 2.0"),
        ("true", "false"),
        ("'a'", "'b'"),
        (r#""a b""#, r#""ab""#),
        (r#""\uD800""#, r#""\uD801""#),
    ] {
        assert_eq!(agreement(left, right), (false, true), "{right}");
    }
}

#[test]
fn other_tokens_change_both() {
    for (left, right) in [("a + b", "a - b"), ("int a", "long a"), ("1", "1L"), ("'a'", "\"a\""), ("a ++ b", "a + + b")]
    {
        assert_eq!(agreement(left, right), (false, false), "{right}");
    }
}

#[test]
fn encoding_and_release_do_not_count() {
    let expected = record("enum café { A }").fingerprint();
    let mut lexer = Lexer::with_options(Options::new().release(Release::new(4)));
    let tokens = lexer.lex_bytes(b"enum caf\xE9 { A }").unwrap();
    assert_eq!(Recorder::new(Fields::default()).record("", &tokens).fingerprint(), expected);
}

#[test]
fn the_minhash_estimates_similarity() {
    let minhash = |names: std::ops::Range<u32>| record(&names.map(|n| format!("n{n} ")).collect::<String>());
    let shared =
        |other| minhash(0..1000).minhash().iter().zip(minhash(other).minhash()).filter(|(a, b)| a == b).count();
    assert_eq!(shared(0..1000), 128);
    assert_eq!(shared(1000..2000), 0);
    // A third of the 5-grams are shared: 43 of 128, with a standard deviation of 5.
    assert!((30..56).contains(&shared(500..1500)));
}
