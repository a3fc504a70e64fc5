//! Contextual keywords and `>` in types: each place in the grammar, beside its look-alike.
//!
//! In a case, `#` marks each contextual keyword and each operator that begins with `>` and is longer than that.

mod angles;
mod fragments;
mod hostile;
mod modules;
mod old_names;
mod words;

use jlscan::{Category, Kind, Lexer, Options, Release, SimdLevel, Tokens};

/// Checks each line as a source text of the latest release.
#[track_caller]
fn check(cases: &str) {
    check_at(Release::LATEST.number(), cases);
}

/// Checks each line as it is, with a comment for each space, and with every character escaped.
#[track_caller]
fn check_at(release: u32, cases: &str) {
    for simd in [SimdLevel::Scalar, SimdLevel::best()] {
        let mut lexer = Lexer::with_options(Options::new().release(Release::new(release)).simd(simd).unwrap());
        for case in cases.lines().map(str::trim).filter(|line| !line.is_empty()) {
            for expected in [case.to_owned(), case.replace(' ', " /* > */ // ( \n"), escape(case)] {
                let source = expected.replace('#', "");
                assert_eq!(mark(&lexer.lex(&source).unwrap()), expected, "at release {release}, in {case}");
            }
        }
    }
}

/// Checks each line as the statements of a method.
#[track_caller]
fn check_statements(cases: &str) {
    check(&wrap("class C { void m() {", cases, "} }"));
}

/// Checks each line as the members of a class.
#[track_caller]
fn check_members(cases: &str) {
    check(&wrap("class C {", cases, "}"));
}

fn wrap(before: &str, cases: &str, after: &str) -> String {
    cases
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .map(|line| format!("{before} {line} {after}\n"))
        .collect()
}

fn escape(case: &str) -> String {
    case.encode_utf16().map(|unit| if unit == b'#'.into() { "#".into() } else { format!("\\u{unit:04x}") }).collect()
}

fn mark(tokens: &Tokens<'_>) -> String {
    let mut marked = String::new();
    for token in tokens.with_trivia() {
        let kind = token.kind();
        if kind.category() == Category::ContextualKeyword
            || matches!(kind, Kind::GtEq | Kind::GtGt | Kind::GtGtGt | Kind::GtGtEq | Kind::GtGtGtEq)
        {
            marked.push('#');
        }
        marked += &token.text();
    }
    marked
}
