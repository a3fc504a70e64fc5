//! What holds for the references of any bytes. The fuzzer asserts it too.

use jlscan::{
    Kind, Lexer, Options, Release,
    refs::{Finder, Reference, References, Role},
};

/// All that does not depend on the encoding.
fn described(found: Reference<'_>) -> String {
    format!("{found:?} {:?} {:?} {:?}", found.qualifier(), found.qualifier_type(), found.arguments())
}

pub fn references(bytes: &[u8], release: Release) -> References {
    let (mut lexer, mut finder) = (Lexer::with_options(Options::new().release(release)), Finder::new());
    let tokens = lexer.lex_bytes(bytes).unwrap();
    let all = finder.find(&tokens).clone();
    assert!(all.iter().is_sorted_by(|a, b| a.span().end <= b.span().start), "{all:?}");
    for found in all.iter() {
        assert!(!found.name().is_empty() && found.span().end <= bytes.len());
        assert!(found.arguments().is_none() || matches!(found.role(), Role::Call | Role::New));
        assert!(found.qualifier_type().is_none() || found.qualifier().is_some_and(|written| !written.is_empty()));
        assert!(found.role() != Role::Local || found.qualifier() == Some(""));
        // A word that has lost its meaning, or a template's placeholder, can be a name in broken code.
        let first = tokens.iter().find(|token| token.span().start == found.span().start).unwrap();
        assert!(first.start() == found.position() && first.kind() != Kind::StringLiteral);
    }
    if let Some(last) = all.iter().last() {
        let chosen = Finder::new().names([last.name()]).roles([last.role()]).find(&tokens).clone();
        let expected = all.iter().filter(|found| (found.name(), found.role()) == (last.name(), last.role()));
        assert!(chosen.iter().map(described).eq(expected.map(described)));
    }
    if let Some(text) = std::str::from_utf8(bytes).ok().filter(|&text| tokens.text() == text) {
        let units: Vec<u16> = text.encode_utf16().collect();
        let wide = finder.find(&lexer.lex_utf16(&units).unwrap());
        assert_eq!(wide.iter().map(described).collect::<Vec<_>>(), all.iter().map(described).collect::<Vec<_>>());
    }
    all
}
