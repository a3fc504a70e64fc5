//! Each code, its place and its hints; and that one mistake gives one diagnostic.

use jlscan::Code;

use crate::support::{assert_only, lex};

/// Asserts that a line has one diagnostic, which points at the part between `«` and `»`, and that lexing goes on.
#[track_caller]
fn assert_marked(code: &str, lines: &[&str]) {
    for marked in lines {
        let line = marked.replace(['«', '»'], "");
        let lexed = lex(&format!("{line}\nint after;"));
        let span = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        assert_eq!((lexed.codes(), lexed.errors + lexed.warnings), (vec![code], 1), "{marked}");
        assert_eq!(lexed.reports[0].span, span, "{marked}");
        assert!(lexed.texts().ends_with(&["int", "after", ";"]), "{marked}");
    }
}

#[test]
fn codes_keep_their_names_and_severities() {
    let named = |severity: &str| {
        let codes = Code::ALL.iter().filter(|code| code.severity().name() == severity);
        codes.map(|code| code.name()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        named("error"),
        "illegal-character malformed-unicode-escape unclosed-comment unclosed-string unclosed-char \
         unclosed-text-block empty-char char-too-long text-block-opening invalid-escape-sequence string-template \
         missing-digits invalid-digit misplaced-underscore missing-exponent integer-too-large float-too-large \
         float-too-small needs-newer-release"
    );
    assert_eq!(
        named("warning"),
        "misleading-escape unclosed-bidi-control text-after-ctrl-z assumed-encoding undecodable-bytes older-source"
    );
}

#[test]
fn every_code_is_in_the_manual() {
    let manual = include_str!("../../docs/conformance.md");
    for code in Code::ALL {
        assert!(manual.contains(&format!("| `{code}` |")), "{code}");
    }
}

#[test]
fn illegal_characters() {
    assert_marked("illegal-character", &["a «#» b", "«###» b", r"a «\» b", "a«\u{A0}\u{A0}»b", "«\x0B»", "«😀»;"]);
    assert_marked("illegal-character", &[r"«\u0023»", r"«\ud83d» a", "a«..»b", "; «\u{FEFF}»", "1«٣»"]);
}

#[test]
fn quotes_from_elsewhere_are_one_mistake() {
    assert_marked("illegal-character", &["s = «“it's #1”»;", "c = «‘a’»;", "s = «“»a\";", r#"s = «\»"a\";"#]);
}

#[test]
fn malformed_unicode_escapes() {
    let lines = [r"// C:«\u»sers", r"/* «\uu12»g4 */", r#""«\u00»""#, r"'«\u»zzzz'", r"a«\u1»+", r#""\\«\u»""#];
    assert_marked("malformed-unicode-escape", &lines);
    assert_marked(
        "malformed-unicode-escape",
        &[r"0x«\u3»;", r"1e«\u»;", r#""\u005c«\u»""#, r"// «\u»００４１", r"\\«\u»;"],
    );
    assert_only("malformed-unicode-escape", &[r"\u", r"a \u004", r"// \uuu"]);
    assert_eq!(lex(r"// C:\\users \U0041").reports, []);
}

#[test]
fn unclosed_comments_and_text_blocks_take_the_rest() {
    for (source, finding) in [("a /* b\n# c", "1:3 unclosed-comment"), ("a \"\"\"\n# c", "1:3 unclosed-text-block")] {
        assert_eq!(lex(source).findings(), [finding]);
        assert_eq!(lex(source).all("error"), [&source[2..]]);
    }
    assert_only("unclosed-comment", &["/*", "/*/", "/**"]);
    assert_only("unclosed-text-block", &["\"\"\"", "\"\"\"\n\\\"\"\"", "\"\"\"\n\\"]);
}

#[test]
fn unclosed_literals_end_at_their_line() {
    assert_marked("unclosed-string", &["s = «\"a; // #»", r#"s = «"C:\dir\";»"#, "«\"»", r#"«"a\u000a» #b";"#]);
    assert_marked("unclosed-char", &["c = «'a;»", r"c = «'\';»", "«'»", r"c = «'\u000d»';"]);
    assert_marked(
        "unclosed-char",
        &["char c = «'a, d = '»#';", "c = «'a; s = \"it'»s\";", "«'it'»s';", r"«'a, '»\u0062';"],
    );
}

#[test]
fn a_lost_opening_quote_is_one_mistake() {
    assert_marked("unclosed-string", &["f(合計：#1、#2«\");»", "f(50 °C«\");»"]);
    assert_eq!(lex("f(#, \"a);").codes(), ["illegal-character", "unclosed-string"]);
}

#[test]
fn character_literals_hold_one_unit() {
    assert_marked("empty-char", &["c = «''»;", "c = «'''»;", "c = «''»a';"]);
    assert_marked("char-too-long", &["s = «'ab'»;", "c = «'😀'»;", r"c = «'\ud83d\ude00'»;", r"«'\n\q'»"]);
}

#[test]
fn a_text_block_opens_at_the_end_of_a_line() {
    assert_marked("text-block-opening", &[r#"s = «"""»a""";"#, "s = «\"\"\"» // a\n b\"\"\";", r#"s = «"""»;"#]);
}

#[test]
fn a_stray_delimiter_leaves_later_text_blocks_alone() {
    let lexed = lex("a = \"\"\";\nb = \"\"\"\n  #\n  \"\"\";");
    assert_eq!((lexed.codes(), lexed.all("text_block").len()), (vec!["text-block-opening"], 1));
}

#[test]
fn escape_sequences() {
    let lines = [r#""«\d»+""#, r"'«\8»'", r#""«\é»""#, r#""«\😀»""#, r#""«\{»""#, "\"\"\"\n a«\\x»41\"\"\""];
    assert_marked("invalid-escape-sequence", &lines);
}

#[test]
fn string_templates() {
    let lines = [r#"STR."«\{»a} and \{b}";"#, r#"STR."«\{»f("09")} \{b}";"#, "FMT.\"\"\"\n«\\{»a}\n\\{b}\"\"\";"];
    assert_marked("string-template", &lines);
}

#[test]
fn numbers() {
    assert_marked("missing-digits", &["«0x»;", "«0b»;", "«0xL»", "«0x.p1»"]);
    assert_marked("invalid-digit", &["«09»", "«0_8L»", "«0b12»", "«0129»;"]);
    assert_marked("misplaced-underscore", &["«1_»", "«0x_1»", "«0b1_»", "«1_L»", "«1_.0»", "«1._0»", "«1e_1»"]);
    assert_marked("misplaced-underscore", &["«1.0_f»", "«1_e1»", "«0_»x1", "«0x1p1_»"]);
    assert_marked("missing-exponent", &["«1e»;", "«1.e+»;", "«.5ef»", "«0x1.8»;", "«0x1p»;", "«0x1.0f»"]);
    assert_marked("integer-too-large", &["n = «9876543210»;", "n = -«2147483649»;"]);
    assert_marked("float-too-large", &["«1e39f»"]);
    assert_marked("float-too-small", &["«1e-999»"]);
}

#[test]
fn separate_mistakes_are_all_reported() {
    let codes = ["char-too-long", "empty-char", "invalid-digit", "illegal-character", "invalid-escape-sequence"];
    assert_eq!(lex(r#"f('ab', '', 09, #, "\q")"#).codes(), codes);
    assert_eq!(lex("'a, 'b'\n09").findings(), ["1:1 unclosed-char", "2:1 invalid-digit"]);
    assert_eq!(lex("// \\u\n\"\\q\" // \\u").findings().len(), 3);
}

#[test]
fn usual_causes_have_hints() {
    let examples = [
        (r"// C:\users", r"C:\users"),
        ("a\u{A0}b", "no-break space"),
        ("“a”", "curly quote"),
        ("\"a”;", "curly quote"),
        ("a − b", "minus"),
        ("a；", "full-width"),
        ("09", "octal"),
        ("9876543210", "`L`"),
        ("0x100000000", "`L`"),
        ("'ab'", "double quotes"),
        ("'😀'", "two code units"),
        ("'''", r"'\''"),
        (r#""\d""#, r"`\\`"),
        (r#""C:\dir\";"#, "escapes the last quote"),
        (r"'\';", "escapes the last quote"),
        (r"'\u000a'", "real line break"),
    ];
    for (source, words) in examples {
        let hint = lex(source).reports.remove(0).hint;
        assert!(hint.as_ref().is_some_and(|hint| hint.contains(words)), "{source}: {hint:?}");
    }
    assert_eq!(lex("99999999999999999999").reports[0].hint, None);
}

#[test]
fn messages_hold_no_control_characters() {
    assert_eq!(lex("\x1B[2J").reports[0].message, "illegal character U+001B");
    assert_eq!(lex("// \u{202E}").reports[0].message, "bidirectional control U+202E is left open");
}

#[test]
fn escapes_that_end_a_comment_or_a_literal() {
    let comments = [r"// a«\u000a» b();", r"/// «\uu000D»", r"/* *«\u002f» b();", r"/** «\u002a»/ b();"];
    assert_marked("misleading-escape", &comments);
    assert_marked("misleading-escape", &[r#""a«\u0022».length()"#, r"'a«\u0027»", "\"\"\"\n\"«\\u0022»\";"]);
    let harmless = [r"// \\u000a", r"/* \u000a \u002a */", r#""\u0027\u005c\u0022""#, r"'\u0022'", r"\u002f* a */"];
    for source in harmless {
        assert_eq!(lex(source).reports, [], "{source}");
    }
}

#[test]
fn bidirectional_controls_left_open() {
    let open = [
        "/* «\u{202E}» } \u{2066} if (a) \u{2069} \u{2066} */",
        "s = \"«\u{2067}»\"; ",
        "// «\u{202A}»\u{202B}\u{202C}",
        "/* «\u{202E}»\n \u{202C} */",
        "s = \"\u{2066}\u{2069}«\u{2068}»\u{202C}\";",
        "int a«\u{202D}»b;",
    ];
    assert_marked("unclosed-bidi-control", &open);
    assert_eq!(lex("\"\u{202E}\" /* \u{202C} */").codes(), ["unclosed-bidi-control"]);
    assert_marked("illegal-character", &["a «\u{202E}» b"]);
    for closed in ["// \u{202B}א\u{202C}", "\"\u{2067}\u{202E}\u{2069}\"", "// \u{202C}\u{200F}…", r"// \u202e"] {
        assert_eq!(lex(closed).reports, [], "{closed:?}");
    }
}

#[test]
fn text_after_a_control_z() {
    assert_eq!(lex("a;\x1A # \\u").findings(), ["1:3 text-after-ctrl-z"]);
    for padding in ["a;\x1A", "a;\x1A\r\n", "a;\x1A\x1A\0\0", "\"\x1A\" /* \x1A */ a"] {
        assert_eq!(lex(padding).reports, [], "{padding:?}");
    }
}

#[test]
fn the_first_thousand_of_each_severity_are_kept_and_all_are_counted() {
    let lexed = lex(&"# /* \u{202E} \\u */\n".repeat(1500));
    assert_eq!((lexed.errors, lexed.warnings, lexed.reports.len()), (3000, 1500, 2000));
    let last_line = |code| lexed.reports.iter().rfind(|report| report.code == code).unwrap().place.start.line;
    assert_eq!((last_line(Code::IllegalCharacter), last_line(Code::UnclosedBidiControl)), (500, 1000));
}
