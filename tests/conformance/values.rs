//! The values of literals and the names of identifiers, at their edges.

use jlscan::{Kind, Lexer, Value};

use crate::support::{assert_only, character, lex, name, string, value};

#[test]
fn integers_must_fit_their_type() {
    let zeros = "0".repeat(100);
    assert_eq!(value(&format!("0x{zeros}ffffffff")), Value::Int(-1));
    assert_eq!(value(&format!("{zeros}7L")), Value::Long(7));
    assert_eq!(["0B1_0", "0X1f", "0_7", "1__0"].map(value), [2, 31, 7, 10].map(Value::Int));
    let (bits_33, bits_65) = (format!("0b1{}", &zeros[..32]), format!("0b1{}L", &zeros[..64]));
    let too_large = ["0x100000000", "040000000000", &bits_33, &bits_65, "0x10000000000000000L", "4294967295"];
    assert_only("integer-too-large", &too_large);
    assert_only("integer-too-large", &["02000000000000000000000L", "18446744073709551616L", &format!("1{zeros}")]);
    assert_eq!(lex("4294967295").meaning(), [(Kind::IntLiteral, &None)]);
}

#[test]
fn the_least_integer_needs_a_unary_minus() {
    let valid = ["x = -", "f(-", "a - -", "a[-", "return -", "case -", "(int) -", "(long) - /* c */ ", "a > -", "-> -"];
    let invalid = ["", "+", "~", "a -", "1 -", "f() -", "(a) -", "a[0] -", "a++ -", "-(", "--", "a -= ", "'a' -"];
    for literal in ["2147483648", "2_147_483_648", "9223372036854775808L"] {
        for before in valid {
            lex(&format!("{before}{literal}")).valid();
        }
        for before in invalid {
            assert_only("integer-too-large", &[&format!("{before}{literal}")]);
        }
    }
}

#[test]
fn contextual_keywords_can_precede_a_unary_minus() {
    let method = |body: &str| lex(&format!("class A {{ int m() {{ return switch (a) {{ {body} }}; }} }}"));
    method("default: yield -2147483648;").valid();
    method("case B b when -2147483648 < c -> 1;").valid();
    assert_eq!(method("default -> when -2147483648;").codes(), ["integer-too-large"]);
}

#[test]
fn decimal_ties_go_to_even_and_any_later_digit_breaks_them() {
    let tail = "0".repeat(3000);
    // 2^53 + 1 and 2^24 + 1 lie halfway between two values.
    assert_eq!(value(&format!("9007199254740993.{tail}")), Value::Double(9_007_199_254_740_992.0));
    assert_eq!(value(&format!("9007199254740993.{tail}1")), Value::Double(9_007_199_254_740_994.0));
    assert_eq!(value("9007199254740995d"), Value::Double(9_007_199_254_740_996.0));
    assert_eq!(value(&format!("16777217.{tail}f")), Value::Float(16_777_216.0));
    // By way of a double, this would round twice and fall back to the tie.
    assert_eq!(value(&format!("16777217.{tail}1f")), Value::Float(16_777_218.0));
}

#[test]
fn the_longest_tie_is_read_to_its_last_digit() {
    // Half of the least double, exactly: 5^1075 × 10^-1075.
    let mut digits = vec![1];
    for _ in 0..1075 {
        let mut carry = 0;
        for digit in &mut digits {
            (*digit, carry) = ((*digit * 5 + carry) % 10, (*digit * 5 + carry) / 10);
        }
        digits.extend((carry > 0).then_some(carry));
    }
    let half: String = digits.iter().rev().map(u8::to_string).collect();
    assert_only("float-too-small", &[&format!("{half}e-1075")]);
    assert_eq!(value(&format!("{half}.{}1e-1075", "0".repeat(100))), Value::Double(f64::from_bits(1)));
}

#[test]
fn hexadecimal_ties_go_to_even_and_any_later_digit_breaks_them() {
    let after_one = |steps: u64| Value::Double(f64::from_bits(1f64.to_bits() + steps));
    assert_eq!(value("0x1.00000000000008p0"), after_one(0));
    assert_eq!(value(&format!("0x1.00000000000008{}1p0", "0".repeat(3000))), after_one(1));
    assert_eq!(value("0x1.00000000000018p0"), after_one(2));
    assert_eq!(value("0x1.fffffffffffff8p0"), Value::Double(2.0));
    assert_eq!(value("0x1.0000010000000000000001p0f"), Value::Float(1.0 + f32::EPSILON));
    assert_eq!(["0x1.8p-1074", "0x1.00001p-1075"].map(value), [2, 1].map(f64::from_bits).map(Value::Double));
    assert_eq!(value("0x0.fffffffffffff8p-1022"), Value::Double(f64::MIN_POSITIVE));
}

#[test]
fn digits_can_make_up_for_any_exponent() {
    let zeros = "0".repeat(100_000);
    for one in [format!("1{zeros}e-100000"), format!("0.{zeros}1e100001"), format!("0x1{zeros}p-400000")] {
        assert_eq!(value(&one), Value::Double(1.0));
    }
    assert_eq!(value(&format!("1e{zeros}2")), Value::Double(100.0));
    assert_eq!(["0e99999999999999999999", "0x0p-99999999999999999999"].map(value), [0.0; 2].map(Value::Double));
    assert_eq!(["09.5", "09e0", "09d"].map(value), [9.5, 9.0, 9.0].map(Value::Double));
}

#[test]
fn floats_must_not_round_to_infinity_or_zero() {
    assert_only("float-too-large", &["3.4028236e38f", "1.7976931348623159e308", "0x1p128f", "0x1.ffffffp127f"]);
    assert_only("float-too-large", &["0x1.fffffffffffff8p1023", "1e99999999999999999999", &("9".repeat(39) + "f")]);
    assert_only("float-too-small", &["7e-46f", "2e-324", "0x1p-150f", "0x1p-1075", "1e-99999999999999999999"]);
    assert_eq!(["7.1e-46f", "0x1.fffffefp127f"].map(value), [f32::from_bits(1), f32::MAX].map(Value::Float));
}

#[test]
fn octal_escapes_take_at_most_three_digits_and_one_byte() {
    assert_eq!(value(r#""\0\18\101\1011\400\377""#), string("\0\x018AA1 0ÿ"));
    assert_eq!([r"'\7'", r"'\77'", r"'\377'"].map(value), ['\x07', '?', 'ÿ'].map(character));
    assert_only("char-too-long", &[r"'\400'", r"'\0000'"]);
}

#[test]
fn values_may_hold_lone_surrogates() {
    assert_eq!(value(r"'\ud83d'"), Value::Char(0xD83D));
    assert_eq!(value(r#""\ude00\ud83d😀""#), Value::String(vec![0xDE00, 0xD83D, 0xD83D, 0xDE00]));
    assert_eq!(value(r#""\ud83d\\u""#), Value::String(vec![0xD83D, 0x5C, 0x75]));
    assert_eq!(value("\"\"\"\n \\ud83d\"\"\""), Value::String(vec![0xD83D]));
    let raw = [0x22, 0xD83D, 0x22];
    assert_eq!(Lexer::new().lex_utf16(&raw).unwrap().get(0).unwrap().value(), Some(Value::String(vec![0xD83D])));
}

#[test]
fn text_blocks_normalize_then_strip_then_interpret() {
    let examples = [
        (" \t\x0C\r\n a\r\n b\r c\n ", "a\nb\nc\n"),
        ("\n    a\n  ", "  a\n"),
        ("\n  a\n    ", "a\n"),
        ("\n  a\n", "  a\n"),
        ("\n  a  \n\n \n      \n  b  ", "a\n\n\n\nb"),
        ("\n\t a\n \tb", "a\nb"),
        ("\n\u{2003}a\u{3000}\n\x1Cb", "a\nb"),
        ("\n\u{A0}a\u{A0}\n b", "\u{A0}a\u{A0}\n b"),
        ("\n  a \\s \n  \\tb\\040", "a  \n\tb "),
        ("\n  a\\\r\n   b\\\r  c", "a bc"),
        ("\n  a\\\\\n  b", "a\\\nb"),
        ("\n  a\\n    b", "a\n    b"),
        (r"\u000a\u0020a\u000d\u000a b\u0020", "a\nb"),
    ];
    for (content, expected) in examples {
        assert_eq!(value(&format!("\"\"\"{content}\"\"\"")), string(expected), "{content:?}");
    }
    let space_after_backslash = lex("\"\"\"\n a\\ \n\"\"\"");
    assert_eq!(space_after_backslash.codes(), ["invalid-escape-sequence"]);
    assert_eq!(space_after_backslash.meaning(), [(Kind::TextBlock, &None)]);
}

#[test]
fn names_lose_their_ignorable_characters() {
    for spelling in ["a\u{AD}b", "a\0\x1A\x7Fb", r"a\u200db", "a\u{E0001}b", "ab\u{FEFF}", r"\uuu0061b"] {
        assert_eq!(value(spelling), name("ab"));
    }
    assert_eq!(lex("cl\u{AD}ass \\u0069f").kinds(), [Kind::Class, Kind::If]);
    assert_only("illegal-character", &["\u{AD}a", "\u{301}a", "\u{663}"]);
}

#[test]
fn escapes_can_spell_any_part_of_a_literal() {
    assert_eq!(value(r"\u0030\u00781\u004c"), Value::Long(1));
    assert_eq!(value(r"1\u002e5\u0065\u002d1"), Value::Double(0.15));
    assert_eq!(value(r"tru\u0065"), Value::Boolean(true));
    assert_eq!(value(r#""\u005c\\u006e""#), string("\\n"));
}
