use jlscan::{Lexer, Value};

use crate::record;

#[test]
fn a_line_of_a_comment_is_cleaned_alike_wherever_it_lies() {
    let padding = " ".repeat(200);
    for (indent, length) in (0..40).flat_map(|indent| [1, 60, 128, 129].map(|length| (indent, length))) {
        let (indent, word) = (" ".repeat(indent), "w".repeat(length));
        let source = format!("/* a\r\n{indent}** {word}\r{indent}*\n\t{indent}*  é \n{indent}{word}**/{padding}");
        assert!(record(&source).comments().eq([format!("a\n{word}\n\n é\n{word}")]), "{source:?}");
    }
}

#[test]
fn strings_are_values() {
    let source = r#"f("a", "", "a", "\t\101\u00e9\\u0041", 'c', "\uD83D\uDE00\uD800", "\q", "\u00", """
        one \
          two
        """, \u0022é\u0022)"#;
    let expected = ["a", "", "a", "\tAé\\u0041", "😀\u{FFFD}", "one   two\n", "é"];
    assert_eq!(record(source).strings().collect::<Vec<_>>(), expected);
}

#[test]
fn comments_lose_their_markers() {
    for (source, texts) in [
        ("// one \n//two", &["one", "two"][..]),
        ("/* one */ /*two**/", &["one", "two"]),
        ("/*\r\n * one\r\n *\r *   two * 2\n   three\n */", &["one\n\n  two * 2\nthree"]),
        ("/**/ // \n/* * */", &[]),
        ("/*/ one */", &["/ one"]),
        (r"\u002f/ caf\u00e9 C:\\users", &[r"café C:\\users"]),
        ("/* never closed", &[]),
    ] {
        let record = record(source);
        assert_eq!(record.comments().collect::<Vec<_>>(), texts);
        assert_eq!(record.doc_comments().len(), 0);
    }
}

#[test]
fn a_run_of_markdown_lines_is_one_doc_comment() {
    for (source, texts) in [
        ("/**\n * One.\n *\n * @param a two\n */", &["One.\n\n@param a two"][..]),
        ("/***/ /*******/ /** a */\n/** b */", &["a", "b"]),
        ("///\n/// One.\n///\n///     code\n///", &["One.\n\n    code"]),
        ("/// a\n\n/// b\nint n; /// c\n/** d */\n/// e", &["a", "b", "c", "d", "e"]),
    ] {
        let record = record(source);
        assert_eq!(record.doc_comments().collect::<Vec<_>>(), texts);
        assert_eq!(record.comments().len(), 0);
    }
}

proptest::proptest! {
    #[test]
    fn the_longest_line_counts_code_points(source in "(\u{FEFF})?[aé😀 \r\n]{0,80}") {
        let lines = source.trim_start_matches('\u{FEFF}').split(['\r', '\n']);
        assert_eq!(Some(record(&source).longest_line()), lines.map(|line| line.chars().count() as u64).max());
    }

    #[test]
    fn strings_equal_the_values_of_their_tokens(
        source in r#"("|\\u0022)(\\|\\\\|\\u+00(5c|31|6e|22|e9)|\\uD83D|\\uDE00|[1nu0é😀]){0,6}("|\\u0022)"#
    ) {
        let mut lexer = Lexer::new();
        let tokens = lexer.lex(&source).unwrap();
        let values = tokens.iter().filter_map(|token| match token.value()? {
            Value::String(units) => Some(String::from_utf16_lossy(&units)),
            _ => None,
        });
        assert_eq!(record(&source).strings().collect::<Vec<_>>(), values.collect::<Vec<_>>());
    }

    #[test]
    fn any_text_has_a_record(
        source in r#"(/\*|\*/|//|///|"""|\\u00(22|2a|2f|5c|0a|27)|\\uD800|import |package |class |enum |[a-cA1é_.@*"'\\ \r\n\x01]){0,40}"#
    ) {
        let record = record(&source);
        assert!(record.comments().chain(record.doc_comments()).chain(record.subwords()).all(|text| !text.is_empty()));
    }
}
