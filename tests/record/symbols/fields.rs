//! What a symbol says of its declaration.

use jlscan::{
    Lexer, Release,
    record::Recorder,
    symbols::{Extractor, SymbolKind},
};

use super::{column, properties, symbols};

#[test]
fn a_span_runs_from_the_first_modifier_through_the_end() {
    let source =
        "/** d */ @N enum E { @N X(1) /**/ , Y; static int a = 1, b /**/ ; <T> void f(); } record R(@N int x ) {} ;";
    let texts = column(source, |symbol| symbol.text());
    let fields = "static int a = 1, b /**/ ;";
    assert_eq!(texts[1..], ["@N X(1)", "Y", fields, fields, "<T> void f();", "record R(@N int x ) {}", "@N int x"]);
    assert!(texts[0].starts_with("@N enum") && texts[0].ends_with("f(); }"));
}

#[test]
fn places_count_code_points_and_stored_bytes() {
    let symbols = symbols("\u{FEFF}class A {\r\n/*😀*/ int\tb\r;\n}");
    let field = symbols.get(1).unwrap();
    assert_eq!((field.position().to_string(), field.end_line()), ("2:11".into(), 3));
    assert_eq!((field.name_span(), field.span()), (27..28, 23..30));

    let latin = properties::symbols(b"/*\xE9*/ int caf\xE9, b;", Release::LATEST);
    let field = latin.get(0).unwrap();
    assert_eq!((field.name(), field.name_span(), field.text()), ("café", 10..14, Some("int café, b;")));
}

#[test]
fn names_are_translated_and_text_is_not() {
    let source = "@\\u004E \\u0070ublic \\u0054 gr\\u00f6\u{AD}ße(\\u0069nt \\u0070) {}";
    let symbols = symbols(source);
    let method = symbols.get(0).unwrap();
    assert_eq!((method.name(), method.written_type(), method.signature()), ("größe", Some("T"), Some("(int p)")));
    assert!(method.modifiers().eq(["public"]) && method.annotations().eq(["N"]));
    assert_eq!(method.text(), Some(source));
}

#[test]
fn modifiers_and_annotations_keep_their_order() {
    let source = "@a . B(@C) non-sealed @D public interface I { @E default <T> @F T f(@G int p) {} } open module m {}";
    let lists: Vec<_> = symbols(source)
        .iter()
        .map(|symbol| symbol.modifiers().chain(symbol.annotations()).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(lists, ["non-sealed public a.B D", "default E F", "open"]);
}

#[test]
fn brackets_after_a_name_join_the_type() {
    let source =
        "Map<K,\n  V> /**/ a, b[] /**/ [], c @N []; int[] f()[] {} void g() {} record R(T... t) { R {} } enum E { X }";
    let expected = ["Map<K, V>", "Map<K, V>[] []", "Map<K, V> @N []", "int[][]", "void", "-", "T...", "-", "-", "-"];
    assert_eq!(column(source, |symbol| symbol.written_type()), expected);
}

#[test]
fn a_signature_is_one_line_without_comments() {
    let source =
        "void f( // one\n  final int a /* b */ ,\n  @N(\"/* é */\") List<T>... c\n) {} void g( ) {} A(A this) {}
                  void h(@N(\"\"\"\n  x\n  \"\"\") int a) {} record R(int x) { R {} }";
    let expected =
        ["(final int a, @N(\"/* é */\") List<T>... c)", "()", "(A this)", "(@N(\"\"\" x \"\"\") int a)", "-", "-", "-"];
    assert_eq!(column(source, |symbol| symbol.signature()), expected);
}

#[test]
fn a_fingerprint_is_that_of_a_file_with_the_text() {
    let (mut lexer, mut recorder) = (Lexer::new(), Recorder::new("fingerprint".parse().unwrap()));
    let symbols = symbols(include_str!("price.java"));
    for symbol in symbols.iter() {
        let record = recorder.record("A.java", &lexer.lex(symbol.text().unwrap()).unwrap());
        assert_eq!(symbol.fingerprint(), record.fingerprint(), "{symbol:?}");
    }
    assert_eq!(symbols.len(), 26);
}

#[test]
fn copies_with_other_layout_have_one_fingerprint() {
    let symbols = symbols(
        "class A { int f() { return 1; } } class B { /** d */ int f()\n{ // c\nreturn 1; } int f() { return 2; } }",
    );
    let methods = symbols.iter().filter(|symbol| symbol.kind() == SymbolKind::Method);
    let hashes: Vec<_> = methods.map(|method| method.fingerprint().unwrap()).collect();
    assert!(hashes[0] == hashes[1] && hashes[1] != hashes[2]);
}

#[test]
fn only_what_is_asked_for_is_given() {
    let mut lexer = Lexer::new();
    let tokens = lexer.lex("/** d */ int a;").unwrap();
    let given = |mut extractor: Extractor| {
        let field = extractor.extract(&tokens).get(0).unwrap();
        [field.doc().is_some(), field.text().is_some(), field.fingerprint().is_some()]
    };
    assert_eq!(given(Extractor::new()), [true, false, false]);
    assert_eq!(given(Extractor::new().docs(false).text(true)), [false, true, true]);
}
