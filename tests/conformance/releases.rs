//! Each lexical change, on both sides of the release that made it.

use jlscan::{Kind, Release};

use crate::support::lex_at;

#[test]
fn names_of_releases() {
    let number = |name: &str| name.parse().ok().map(Release::number);
    let names = ["1.0", "1.4", "1.5", "5", "1.8", "17", "25", "26", "99"];
    assert_eq!(names.map(number), [0, 4, 5, 5, 8, 17, 25, 25, 25].map(Some));
    assert_eq!(["", "1", "4", "1.", "1.17", "17.0", "-8", "java"].map(number), [None; 8]);
    assert_eq!([4, 5].map(|number| Release::new(number).to_string()), ["1.4", "5"]);
}

#[test]
fn a_word_is_an_identifier_until_it_is_a_keyword() {
    for (word, since) in [("strictfp", 2), ("assert", 4), ("enum", 5), ("_", 9)] {
        assert_eq!(lex_at(word, since - 1).valid().all("identifier"), [word]);
        assert_eq!(lex_at(word, since).valid().all("keyword"), [word]);
    }
}

#[test]
fn contextual_keywords_arrive_with_their_constructs() {
    let module = "open module m { requires transitive a; exports b to c; opens d; uses E; provides F with G; }";
    let examples = [
        (9, module, "open module requires transitive exports to opens uses provides with"),
        (10, "class A { { var a = 1; } }", "var"),
        (11, "class A { B b = (var c) -> c; }", "var"),
        (14, "class A { int a = switch (b) { default: yield 1; }; }", "yield"),
        (16, "record A(int b) {}", "record"),
        (17, "sealed class A permits B {} non-sealed class B extends A {}", "sealed permits non-sealed"),
        (21, "class A { { switch (b) { case C c when d: } } }", "when"),
        (25, "import module java.base;", "module"),
    ];
    for (since, source, words) in examples {
        assert_eq!(lex_at(source, since - 1).valid().all("contextual_keyword"), [""; 0], "{source}");
        assert_eq!(lex_at(source, since).valid().all("contextual_keyword").join(" "), words);
    }
}

#[test]
fn angle_brackets_stand_alone_from_5() {
    let source = "class A { B<C<D>> e; }";
    assert_eq!(lex_at(source, 4).all("operator"), ["<", "<", ">>"]);
    assert_eq!(lex_at(source, 5).all("operator"), ["<", "<", ">", ">"]);
}

#[test]
fn a_construct_that_is_too_new_is_one_token_with_one_error() {
    let examples: &[(u32, &[&str])] = &[
        (5, &["@", "...", "0x1.8p1", "0x1p1f", "\u{10400}", r"a\ud801\udc00"]),
        (7, &["0b101", "0b1_0L", "1_000", "1.0_1", "0x1_0p1"]),
        (8, &["->", "::"]),
        (15, &["\"\"\"\n a\\s\\\n\"\"\"", r#""\s""#, r"'\s'"]),
    ];
    for &(since, sources) in examples {
        for &source in sources {
            let (old, new) = (lex_at(source, since - 1), lex_at(source, since).valid());
            assert_eq!((old.texts(), old.codes()), (vec![source], vec!["needs-newer-release"]));
            assert_eq!(old.meaning(), new.meaning());
            assert!(old.reports[0].message.contains(&format!("release {since} ")), "{:?}", old.reports);
        }
    }
}

#[test]
fn old_code_that_looks_new_is_left_alone() {
    assert_eq!(lex_at("i-->0", 7).valid().texts(), ["i", "--", ">", "0"]);
    lex_at(r#""\\s" /* @a 0b1 -> */ _1 0x0b1"#, 0).valid();
}

#[test]
fn documentation_comments() {
    assert_eq!([1, 2].map(|release| lex_at("/**/", release).kinds()[0]), [Kind::DocComment, Kind::BlockComment]);
    assert_eq!([22, 23].map(|release| lex_at("/// a", release).kinds()[0]), [Kind::LineComment, Kind::DocComment]);
}

#[test]
fn letters_follow_the_unicode_version() {
    // One letter that each version added.
    let letters = [
        (1, '\u{F40}'),
        (2, '€'),
        (4, '\u{1200}'),
        (5, '\u{221}'),
        (7, '\u{526}'),
        (8, '\u{20BA}'),
        (9, '\u{20BE}'),
        (11, '\u{20BF}'),
        (12, '\u{560}'),
        (13, '\u{E86}'),
        (15, '\u{8BE}'),
        (19, '\u{870}'),
        (20, '\u{1123F}'),
        (22, '\u{2EBF0}'),
        (24, '\u{1C89}'),
    ];
    for (since, letter) in letters {
        for word in [format!("{letter}a"), format!("a{letter}{letter}")] {
            assert_eq!(lex_at(&word, since).valid().all("identifier"), [&word]);
            let old = lex_at(&word, since - 1);
            assert_eq!((old.texts(), old.codes()), (vec![&*word], vec!["needs-newer-release"]));
            assert!(old.reports[0].message.contains(&format!("release {} ", Release::new(since))));
        }
    }
    assert_eq!(lex_at("\u{88F}", 25).codes(), ["illegal-character"], "a letter of Unicode 17");
}
