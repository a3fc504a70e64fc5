//! The examples in chapter 3 of the Java SE 17 edition, by section.

use jlscan::{Kind, Value, from_ascii, to_ascii};

use crate::support::{assert_only, character, lex, name, string, value};

#[test]
fn s3_2_lexical_translations() {
    assert_eq!(lex("a--b").texts(), ["a", "--", "b"]);
    assert_eq!(lex("a- -b").texts(), ["a", "-", "-", "b"]);
    assert_eq!(value(r#""\\u1234""#), string(r"\u1234"));
}

#[test]
fn s3_3_unicode_escapes() {
    assert_eq!(value(r#""\\u2122=\u2122""#), string(r"\u2122=™"));
    assert_eq!(lex(r"\u005cu005a").texts(), [r"\u005c", "u005a"]);
    assert_only("invalid-escape-sequence", &[r#""\u005cu005a""#, r#""\Z""#]);
    assert_eq!(value(r#""\\u005a is Z""#), string(r"\u005a is Z"));
    assert_eq!(value(r#""\u005c\u005c""#), string(r"\"));
    assert_eq!(value(r#""\\\u006e""#), string(r"\n"));
    assert_eq!(value(r#""\u005c\u005c\u006e""#), string(r"\n"));
    assert_eq!(to_ascii(r"\u2122™").unwrap(), r"\uu2122\u2122");
    assert_eq!(from_ascii(r"\uu2122\u2122").unwrap(), r"\u2122™");
}

#[test]
fn s3_5_input_elements() {
    assert_eq!(lex("-= - = -/**/=").texts(), ["-=", "-", "=", "-", "/**/", "="]);
    assert_eq!(lex("staticvoid static void").kinds(), [Kind::Identifier, Kind::Static, Kind::Void]);
    for control_z in ["\x1A", r"\u001a"] {
        let lexed = lex(&format!("class Empty {{\n}}{control_z}"));
        assert_eq!(lexed.texts(), ["class", "Empty", "{", "}"]);
        assert_eq!((lexed.all("ignored"), lexed.reports.len()), (vec![control_z], 0));
    }
}

#[test]
fn s3_5_angle_brackets_in_types() {
    for depth in 2..=4 {
        let field = format!("class A {{ {}String{} a; }}", "List<".repeat(depth), ">".repeat(depth));
        assert_eq!(lex(&field).all("operator"), [["<"].repeat(depth), [">"].repeat(depth)].concat());
    }
}

#[test]
fn s3_7_comments() {
    assert_eq!(lex("/* this comment /* // /** ends here: */").kinds(), [Kind::BlockComment]);
}

#[test]
fn s3_8_identifiers() {
    for identifier in ["String", "i3", "αρετη", "MAX_VALUE", "isLetterOrDigit", "$", "__"] {
        assert_eq!(value(identifier), name(identifier));
    }
    let look_alikes = [r"\u0041", r"\u0061", r"\u0391", r"\u0430", r"\ud835\udc82", r"\u00c1", r"\u0041\u0301"];
    assert_eq!(look_alikes.map(value), ["A", "a", "\u{391}", "\u{430}", "\u{1D482}", "\u{C1}", "A\u{301}"].map(name));
}

#[test]
fn s3_9_keywords() {
    let words = "abstract assert boolean break byte case catch char class const continue default do double else enum \
                 extends final finally float for goto if implements import instanceof int interface long native new \
                 package private protected public return short static strictfp super switch synchronized this throw \
                 throws transient try void volatile while _";
    assert_eq!(lex(words).all("keyword").len(), 51);
    assert_eq!(lex("true false null publicstatic").kinds(), [Kind::True, Kind::False, Kind::Null, Kind::Identifier]);
}

#[test]
fn s3_9_contextual_keywords() {
    assert_eq!(lex("module m { requires transitive; }").all("contextual_keyword"), ["module", "requires"]);
    assert_eq!(lex("class A { void m() { varfilename = 1; } }").all("identifier"), ["A", "m", "varfilename"]);
    assert_eq!(lex("non-sealedclass A {}").texts()[..3], ["non", "-", "sealedclass"]);
    assert_eq!(lex("non-sealed class A {}").kinds()[..2], [Kind::NonSealed, Kind::Class]);
}

#[test]
fn s3_10_1_integer_literals() {
    let ints = [0, 2, 250, 0xDADA_CAFE_u32 as i32, 1996, 0xFF_00FF, 0, 0];
    assert_eq!(lex("0 2 0372 0xDada_Cafe 1996 0x00_FF__00_FF 00 0x0").valid().literals(), ints.map(Value::Int));
    let longs = [0, 511, 1 << 32, 1 << 31, 0xC0B0];
    assert_eq!(lex("0l 0777L 0x100000000L 2_147_483_648L 0xC0B0L").valid().literals(), longs.map(Value::Long));

    assert_eq!(lex("2147483647, -2147483648").valid().literals(), [i32::MAX, i32::MIN].map(Value::Int));
    let extremes = lex("9223372036854775807L, -9223372036854775808L").valid();
    assert_eq!(extremes.literals(), [i64::MAX, i64::MIN].map(Value::Long));
    assert_only("integer-too-large", &["2147483648", "-2147483649", "9223372036854775808L", "-9223372036854775809L"]);

    for int in [i32::MAX, i32::MIN, -1] {
        let spellings = format!("{int:#x} 0{int:o} {int:#b}");
        assert_eq!(lex(&spellings).valid().literals(), [int; 3].map(Value::Int));
    }
    for long in [i64::MAX, i64::MIN, -1] {
        let spellings = format!("{long:#x}L 0{long:o}L {long:#b}L");
        assert_eq!(lex(&spellings).valid().literals(), [long; 3].map(Value::Long));
    }
}

#[test]
fn s3_10_2_floating_point_literals() {
    let floats = [10.0, 2.0, 0.3, 0.0, 314.0 / 100.0, 6.022_137e23];
    assert_eq!(lex("1e1f 2.f .3f 0f 3.14f 6.022137e+23f").valid().literals(), floats.map(Value::Float));
    let doubles = [10.0, 2.0, 0.3, 0.0, 314.0 / 100.0, 1e-9, 1e137];
    assert_eq!(lex("1e1 2. .3 0.0 3.14 1e-9d 1e137").valid().literals(), doubles.map(Value::Double));

    assert_eq!(["3.4028235e38f", "0x1.fffffeP+127f"].map(value), [f32::MAX; 2].map(Value::Float));
    assert_eq!(["1.4e-45f", "0x0.000002P-126f", "0x1.0P-149f"].map(value), [f32::from_bits(1); 3].map(Value::Float));
    assert_eq!(["1.7976931348623157e308", "0x1.f_ffff_ffff_ffffP+1023"].map(value), [f64::MAX; 2].map(Value::Double));
    let least = ["4.9e-324", "0x0.0_0000_0000_0001P-1022", "0x1.0P-1074"];
    assert_eq!(least.map(value), [f64::from_bits(1); 3].map(Value::Double));
    assert_eq!(lex("1f/0f, -1d/0d").valid().texts(), ["1f", "/", "0f", ",", "-", "1d", "/", "0d"]);
}

#[test]
fn s3_10_3_boolean_and_3_10_8_null_literals() {
    assert_eq!(["true", "false"].map(value), [true, false].map(Value::Boolean));
    assert_eq!(lex("null").meaning(), [(Kind::Null, &None)]);
}

#[test]
fn s3_10_4_character_literals() {
    let examples = lex(r"'a' '%' '\t' '\\' '\'' '\u03a9' '\uFFFF' '\177' '™' '\n' '\r'").valid();
    let characters = ['a', '%', '\t', '\\', '\'', 'Ω', '\u{FFFF}', '\x7F', '™', '\n', '\r'];
    assert_eq!(examples.literals(), characters.map(character));
    assert_only("unclosed-char", &[r"'\u000a'", r"'\u000d'"]);
    assert_only("empty-char", &[r"'\u0027'"]);
}

#[test]
fn s3_10_5_string_literals() {
    let examples = lex(concat!(r#""" "\"" "This is a string" "This is a " + // one"#, "\n\"two-line string\"")).valid();
    assert_eq!(examples.literals(), ["", "\"", "This is a string", "This is a ", "two-line string"].map(string));
    assert_eq!(lex(r#"hello == ("Hel"+"lo")"#).literals(), ["Hel", "lo"].map(string));
    assert_only("unclosed-string", &[r#""\u000a""#, r#""\u000d""#]);
    assert_only("text-block-opening", &[r#"s = "\u0022";"#]);
}

/// A text block from its lines, indented as in a method. The last line holds the closing delimiter.
fn block(lines: &[&str]) -> String {
    format!("\"\"\"\n        {}\"\"\"", lines.join("\n        "))
}

#[test]
fn s3_10_6_text_blocks() {
    let html = ["<html>", "    <body>", "        <p>Hello, world</p>", "    </body>", "</html>", ""];
    let fox = "    The quick brown fox jumps over the lazy dog";
    let examples: &[(&[&str], &str)] = &[
        (&html, &html.join("\n")),
        (&["winter"], "winter"),
        (&["winter", ""], "winter\n"),
        (&[r#"Hi, "Bob""#, ""], "Hi, \"Bob\"\n"),
        (&["Hi,", r#" "Bob""#, ""], "Hi,\n \"Bob\"\n"),
        (&[""], ""),
        (&["\"", ""], "\"\n"),
        (&[r"\\", ""], "\\\n"),
        (&[r#"String text = \""""#, fox, r#"\""";"#, ""], &format!("String text = \"\"\"\n{fox}\n\"\"\";\n")),
        (&["cde", ""], "cde\n"),
        (&["abcde"], "abcde"),
        (&[r"1+1 equals \", ""], "1+1 equals "),
        (&["rate > 0 &&", "rate <= MAX_REFRESH_RATE", ""], "rate > 0 &&\nrate <= MAX_REFRESH_RATE\n"),
    ];
    for (lines, expected) in examples {
        assert_eq!(value(&block(lines)), string(expected));
    }
    assert_eq!(value(&block(&html).replace(">\n", ">\\r\n")), string(&html.join("\r\n")));
}

#[test]
fn s3_10_6_a_quote_before_the_closing_delimiter() {
    let (first, last) = (r#""The question is," said Humpty Dumpty,"#, r#""which is to be master - that's all."#);
    assert_eq!(value(&block(&[first, &format!("{last}\""), ""])), string(&format!("{first}\n{last}\"\n")));
    assert_only("unclosed-string", &[&(block(&[first, &format!("{last}\"")]) + "; // error")]);
    assert_eq!(value(&block(&[first, &format!("{last}\\\"")])), string(&format!("{first}\n{last}\"")));
}

#[test]
fn s3_10_7_escape_sequences() {
    assert_eq!(value(r#""\b\s\t\n\f\r\"\'\\\0\377""#), string("\x08 \t\n\x0C\r\"'\\\0ÿ"));
    assert_only("unclosed-string", &["\"a\\\n"]);
    assert_only("unclosed-char", &["'\\\n"]);
}

#[test]
fn s3_11_separators_and_3_12_operators() {
    let separators = "( ) { } [ ] ; , . ... @ ::";
    assert_eq!(lex(separators).valid().all("separator").join(" "), separators);
    let operators = "= > < ! ~ ? : -> == >= <= != && || ++ -- + - * / & | ^ % << >> >>> \
                     += -= *= /= &= |= ^= %= <<= >>= >>>=";
    for operator in operators.split(' ') {
        assert_eq!(lex(&format!("a{operator}b")).valid().all("operator"), [operator]);
    }
}
