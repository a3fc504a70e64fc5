//! What holds for the symbols of any bytes. The fuzzer asserts it too.

use jlscan::{
    Kind, Lexer, Options, Release, Tokens,
    record::Recorder,
    symbols::{Extractor, Symbol, SymbolKind, Symbols},
};

/// All that does not depend on the encoding.
fn described(symbol: Symbol<'_>) -> String {
    let lists = (symbol.modifiers().collect::<Vec<_>>(), symbol.annotations().collect::<Vec<_>>());
    let texts = [symbol.written_type(), symbol.signature(), symbol.doc(), symbol.text()];
    format!("{symbol:?} {} {lists:?} {texts:?} {:?}", symbol.end_line(), symbol.fingerprint())
}

fn check_one(symbol: Symbol<'_>, length: usize) {
    let (span, name) = (symbol.span(), symbol.name_span());
    assert!(span.start <= name.start && name.start < name.end && name.end <= span.end && span.end <= length);
    assert!(symbol.position().line <= symbol.end_line() && !symbol.name().is_empty());
    assert!(symbol.modifiers().chain(symbol.annotations()).all(|word| !word.is_empty()));
    assert!([symbol.written_type(), symbol.signature()].iter().flatten().all(|text| !text.contains(['\n', '\r'])));
    match symbol.parent() {
        Some(parent) => {
            assert!(parent.name_span().end <= span.start && span.end <= parent.span().end);
            let scope = format!("{}.{}", parent.container(), parent.name());
            assert_eq!(symbol.container(), scope.trim_start_matches('.'));
        }
        None => assert_eq!(symbol.container(), ""),
    }
}

/// The record takes the tokens as they are.
fn may_be_mended(tokens: &Tokens<'_>) -> bool {
    let count = |kind| tokens.iter().filter(|token| token.kind() == kind).count();
    let marks = ["${", "<<<<", "====", "||||", ">>>>", "!", "value", "\\u"];
    count(Kind::LeftBrace) != count(Kind::RightBrace) || marks.iter().any(|mark| tokens.text().contains(mark))
}

pub fn symbols(bytes: &[u8], release: Release) -> Symbols {
    let (mut lexer, mut extractor) =
        (Lexer::with_options(Options::new().release(release)), Extractor::new().text(true));
    let tokens = lexer.lex_bytes(bytes).unwrap();
    let symbols = extractor.extract(&tokens).clone();
    symbols.iter().for_each(|symbol| check_one(symbol, bytes.len()));
    assert!(symbols.iter().is_sorted_by(|a, b| a.name_span().end <= b.name_span().start));

    let mut recorder = Recorder::new("package,types".parse().unwrap());
    let record = recorder.record("A.java", &tokens);
    if symbols.omissions().is_empty() && !may_be_mended(&tokens) {
        assert_eq!(symbols.package(), record.package());
        use SymbolKind::{Annotation, Class, Enum, Interface, Record};
        let types =
            symbols.iter().filter(|symbol| matches!(symbol.kind(), Class | Interface | Enum | Record | Annotation));
        let ours: Vec<_> = types.map(|symbol| (symbol.name(), symbol.kind().name(), symbol.position().line)).collect();
        assert_eq!(ours, record.types().map(|found| (found.name, found.kind.name(), found.line)).collect::<Vec<_>>());
    }

    let whole = Extractor::new().heads(true).locals(true).text(true).extract(&tokens).clone();
    whole.iter().filter(|symbol| symbol.kind().is_local()).for_each(|symbol| assert!(!symbol.name().is_empty()));
    if whole.omissions().is_empty() {
        let members = whole.iter().filter(|symbol| !symbol.kind().is_local());
        assert_eq!(members.map(described).collect::<Vec<_>>(), symbols.iter().map(described).collect::<Vec<_>>());
    }

    if let Some(text) = std::str::from_utf8(bytes).ok().filter(|&text| tokens.text() == text) {
        assert!(symbols.iter().all(|symbol| symbol.text().is_none_or(|source| source == &text[symbol.span()])));
        let units: Vec<u16> = text.encode_utf16().collect();
        let wide = extractor.extract(&lexer.lex_utf16(&units).unwrap());
        assert_eq!(wide.iter().map(described).collect::<Vec<_>>(), symbols.iter().map(described).collect::<Vec<_>>());
    }
    symbols
}
