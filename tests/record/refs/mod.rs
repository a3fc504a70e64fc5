//! scripts/oracles/compare_references.py holds whole trees to javac. These are the cases that decide the rules.

mod properties;
mod roles;
mod scopes;

use jlscan::{
    Kind, Lexer, Release,
    refs::{Finder, Reference, References},
    symbols::Extractor,
};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

fn references(source: &str) -> References {
    properties::references(source.as_bytes(), Release::LATEST)
}

/// What `describe` makes of each reference, between spaces.
fn listed(source: &str, describe: impl Fn(Reference<'_>) -> Option<String>) -> String {
    references(source).iter().filter_map(describe).collect::<Vec<_>>().join(" ")
}

fn in_method(body: &str) -> String {
    format!("class A {{ void f() {{ {body} }} }}")
}

#[test]
fn each_identifier_is_declared_or_used_or_of_a_label_or_package() {
    let files = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/corpora")).into_iter().map(Result::unwrap);
    let (mut lexer, mut finder, mut extractor) = (Lexer::new(), Finder::new(), Extractor::new().locals(true));
    let mut seen = 0;
    for file in files.filter(|file| file.path().extension().is_some_and(|ending| ending == "java")) {
        let bytes = std::fs::read(file.path()).unwrap();
        let tokens = lexer.lex_bytes(&bytes).unwrap();
        let (used, declared) = (finder.find(&tokens), extractor.extract(&tokens));
        let code: Vec<_> = tokens.iter().filter(|token| !token.kind().is_comment()).collect();
        for (at, token) in code.iter().enumerate().filter(|(_, token)| token.kind() == Kind::Identifier) {
            let times = used.iter().filter(|found| found.span() == token.span()).count()
                + declared.iter().filter(|symbol| symbol.name_span().contains(&token.span().start)).count();
            let mut before = code[..at].iter().rev().map(|token| token.kind());
            let lead = before.find(|kind| !matches!(kind, Kind::Identifier | Kind::Dot | Kind::Comma | Kind::Static));
            let has_no_row = code[at + 1].kind() == Kind::Colon
                || matches!(lead, Some(Kind::Break | Kind::Continue | Kind::Module | Kind::To))
                || matches!(lead, Some(Kind::Requires | Kind::Transitive | Kind::Exports | Kind::Opens))
                || lead == Some(Kind::Import) && code[at + 1].kind() == Kind::Dot;
            assert!(times == 1 || times == 0 && has_no_row, "{}:{}", file.path().display(), token.start());
            seen += 1;
        }
    }
    assert!(seen > 1500);
}

#[test]
fn broken_code_keeps_what_it_can() {
    let calls = |source: &str| listed(source, |it| it.arguments().map(|_| format!("{}:{}", it.container(), it.name())));
    assert_eq!(calls("class A {\n  void f() {\n    g(\n  }\n  void h() { i(); }\n}"), "A.f:g A.h:i");
    assert_eq!(calls("class A {\n  void f() {\n    if (p) {\n      g();\n  }\n  int h() { i(); }\n}"), "A.f:g A.h:i");
    assert_eq!(calls("a.b(c); return new D();"), ":b :D");
}

/// How many there are and what was left out, found on a stack that recursion would overflow.
fn extent(source: String) -> (usize, String) {
    let find = move || Finder::new().find(&Lexer::new().lex(&source).unwrap()).clone();
    let found = std::thread::Builder::new().stack_size(512 << 10).spawn(find).unwrap().join().unwrap();
    (found.len(), found.omissions().iter().map(ToString::to_string).collect())
}

#[test]
fn limits_are_far_off_and_named() {
    for (open, close) in [("g(", ")"), ("if (p) {", "}"), ("g(() -> {", "});"), ("new B() {{", "}};")] {
        assert_eq!(extent(in_method(&(open.repeat(50_000) + &close.repeat(50_000)))), (50_000, String::new()));
    }
    let deep = extent(in_method(&("g(".repeat(300_000) + &")".repeat(300_000))));
    assert_eq!(deep.1, "code from 262144 open statements and brackets on is left out");
    let annotated = extent("@A((".repeat(5) + "@A(b)" + &" T) c)".repeat(5) + " int d;");
    assert_eq!(annotated.1, "the arguments of annotations on types within 4 others are left out");
    let many = extent(in_method(&"a+".repeat(1_500_000)));
    assert!(many.0 > 1_400_000 && many.1.starts_with("references beyond 1048576"), "{many:?}");
    let dotted = extent(in_method(&"a.".repeat(100_000)));
    assert!(dotted.0 < 100_000 && dotted.1.ends_with("64 MiB of names and types are left out"), "{dotted:?}");
}

const PIECES: &str = "a a b A é \\u0061 int var class enum record new this super instanceof switch case when if else for \
    try catch return break import final _ @ < > >> , . ; : :: -> ? ! && = ( ( ) ) { } [ ] \" ${ \n";

proptest! {
    #![proptest_config(ProptestConfig { cases: 6000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_tokens_give_sound_references(pieces in vec(select(PIECES.split(' ').collect::<Vec<_>>()), 0..30)) {
        references(&pieces.join(" "));
        references(&in_method(&format!("{} }} void g() {{ h();", pieces.join(" "))));
    }
}
