//! The examples in chapter 3 of the first edition, lexed as release 1.0.

use jlscan::{Kind, Value};

use crate::{
    lexed::Lexed,
    support::{self, character, lex_at, string},
};

fn lex(source: &str) -> Lexed {
    lex_at(source, 0)
}

/// Asserts that examples which later editions repeat give what they give there.
#[track_caller]
fn assert_unchanged(source: &str) {
    assert_eq!(lex(source), support::lex(source));
}

#[test]
fn s3_2_to_3_5_translations_and_input_elements() {
    assert_eq!(lex(r#""\\u2297=\u2297""#).valid().literals(), [string(r"\u2297=⊗")]);
    for example in ["a--b", r"\u005cu005a", "-= - =", "class Empty {\n}\x1A"] {
        assert_unchanged(example);
    }
}

#[test]
fn s3_7_comments() {
    assert_unchanged("/* this comment /* // /** ends here: */");
    assert_eq!(lex("/**/ /* */ // /*").kinds(), [Kind::DocComment, Kind::BlockComment, Kind::LineComment]);
}

#[test]
fn s3_8_identifiers() {
    assert_unchanged(r"String i3 αρετη MAX_VALUE isLetterOrDigit \u0041 \u0061 \u0391 \u0430 \u00c1 \u0041\u0301");
}

#[test]
fn s3_9_keywords() {
    let words: Vec<_> = Kind::ALL.iter().filter_map(|kind| kind.spelling()).collect();
    let lexed = lex(&words.join(" "));
    assert_eq!(lexed.all("keyword").len(), 47);
    assert_eq!(lexed.all("identifier")[..4], ["assert", "enum", "strictfp", "_"]);
    assert_eq!(lexed.all("contextual_keyword"), [""; 0]);
    assert_unchanged("const goto true false null");
}

#[test]
fn s3_10_1_integer_literals() {
    let ints = lex("0 2 0372 0xDadaCafe 1996 0x00FF00FF 00 0x0").valid();
    assert_eq!(ints.literals(), [0, 2, 250, 0xDADA_CAFE_u32 as i32, 1996, 0xFF_00FF, 0, 0].map(Value::Int));
    let extremes = lex("0x7fffffff 017777777777 0x80000000 020000000000 0xffffffff 037777777777").valid();
    assert_eq!(extremes.literals(), [i32::MAX, i32::MAX, i32::MIN, i32::MIN, -1, -1].map(Value::Int));
    let extremes = lex("0x7fffffffffffffffL 0777777777777777777777L 0x8000000000000000L 01000000000000000000000L \
                        0xffffffffffffffffL 01777777777777777777777L");
    assert_eq!(extremes.valid().literals(), [i64::MAX, i64::MAX, i64::MIN, i64::MIN, -1, -1].map(Value::Long));
    assert_unchanged("0l 0777L 0x100000000L 2147483648L 0xC0B0L");
    assert_unchanged("-2147483648, 2147483648, -9223372036854775808L, 9223372036854775808L");
}

#[test]
fn s3_10_2_floating_point_literals() {
    let floats = lex("3.40282347e+38f 1.40239846e-45f").valid();
    assert_eq!(floats.literals(), [f32::MAX, f32::from_bits(1)].map(Value::Float));
    let doubles = lex("1.79769313486231570e+308 4.94065645841246544e-324").valid();
    assert_eq!(doubles.literals(), [f64::MAX, f64::from_bits(1)].map(Value::Double));
    assert_eq!(lex("0x400921FB54442D18L").literals(), [Value::Long(std::f64::consts::PI.to_bits() as i64)]);
    assert_unchanged("1e1f 2.f .3f 0f 3.14f 6.022137e+23f 1e1 2. .3 0.0 3.14 1e-9d 1e137 1f/0f -1d/0d");
}

#[test]
fn s3_10_4_to_3_10_6_characters_and_strings() {
    assert_eq!(lex("'Ω' '⊗'").valid().literals(), ['Ω', '⊗'].map(character));
    assert_unchanged(r"'a' '%' '\t' '\\' '\'' '\u03a9' '\uFFFF' '\177'");
    assert_unchanged(r#""" "\"" "This is a string" "This is a " + "two-line string" "\b\t\n\f\r\"\'\\\0""#);
    assert_unchanged(r#"print((hello == ("Hel"+lo)) + " ");"#);
    for broken in [r"'\u000a'", r"'\u000d'", r#""\u000a""#, r#""\u000d""#] {
        assert_unchanged(broken);
    }
}

#[test]
fn s3_11_separators_and_3_12_operators() {
    let count = |category: &str| {
        let kinds = Kind::ALL.iter().filter(|kind| kind.category().name() == category);
        kinds.filter_map(|kind| kind.spelling()).filter(|spelling| lex(spelling).errors == 0).count()
    };
    assert_eq!((count("separator"), count("operator")), (9, 37));
}
