//! Files whose symbols would grow with the square of their size. The steps are counted in the library's own tests.

use jlscan::{
    Lexer,
    symbols::{Extractor, Symbols},
};

const MIB: usize = 1 << 20;

/// On a stack that recursion would overflow.
fn extract(source: String) -> Symbols {
    let extract = move || Extractor::new().text(true).extract(&Lexer::new().lex(&source).unwrap()).clone();
    std::thread::Builder::new().stack_size(512 << 10).spawn(extract).unwrap().join().unwrap()
}

fn omissions(symbols: &Symbols) -> Vec<String> {
    symbols.omissions().iter().map(|omission| format!("{}: {omission}", omission.position())).collect()
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + &close.repeat(depth)
}

#[test]
fn nesting_is_followed_to_a_stated_depth() {
    let symbols = extract(nested("class A {\n", "}", 129));
    assert_eq!((symbols.len(), symbols.omissions()), (129, &[][..]));

    let symbols = extract(nested("class A {\n", "}", 50_000) + "class B {}");
    assert_eq!(omissions(&symbols), ["130:7: declarations within more than 128 others are left out"]);
    assert_eq!((symbols.len(), symbols.get(129).unwrap().name()), (130, "B"));
}

#[test]
fn nesting_that_adds_no_name_has_no_limit() {
    for (open, close) in [("{", "}"), ("new B() {{", "}};"), ("f(() -> {", "});"), ("new B(", ")")] {
        let (open, close) = (open.repeat(50_000), close.repeat(50_000));
        let symbols = extract(format!("class A {{ {{ {open} new C() {{ int c; }} {close} }} int a; }}"));
        assert!(symbols.iter().map(|symbol| (symbol.container(), symbol.name())).eq([
            ("", "A"),
            ("A", "c"),
            ("A", "a")
        ]));
    }
    let deep = format!("@N({}) {}T{} a;", nested("@N(", ")", 50_000), "T<".repeat(50_000), ">".repeat(50_000));
    assert_eq!(extract(deep).len(), 1);
}

#[test]
fn a_long_statement_keeps_its_fields_but_not_all_their_texts() {
    let symbols = extract(format!("int a{}; int b;", ", a".repeat(50_000)));
    assert_eq!(symbols.len(), 50_002);
    assert!(symbols.iter().all(|field| field.fingerprint().is_some()));
    assert!(symbols.iter().filter_map(|field| field.text()).map(str::len).sum::<usize>() < 66 * MIB);
    assert_eq!(symbols.get(50_001).unwrap().text(), Some("int b;"));
    assert!(omissions(&symbols)[0].ends_with("have no text"));
}

#[test]
fn long_names_and_comments_are_not_repeated_without_end() {
    let (long, fields) = ("x".repeat(MIB), "int a;".repeat(1000));
    for source in [format!("class {long} {{ {fields} }}"), format!("/** {long} */ int a{};", ", a".repeat(1000))] {
        let symbols = extract(source + "class B {}");
        assert_eq!((symbols.len(), symbols.iter().last().unwrap().name()), (66, "B"));
        assert!(omissions(&symbols)[0].ends_with("of names and comments are left out"));
    }
}
