//! Which declarations a valid program has.

use jlscan::{Release, symbols::SymbolKind};

use super::{listed, outline, properties, symbols};

/// The names of what a class with these members holds.
fn members(source: &str) -> String {
    symbols(&format!("class A {{ {source} }}")).iter().skip(1).map(|symbol| symbol.name()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_sample_has_what_javac_finds() {
    use SymbolKind::{EnumConstant, Field, RecordComponent};
    let symbols = symbols(include_str!("price.java"));
    let rows = symbols.iter().skip(1).map(|symbol| {
        let span = match symbol.kind() {
            Field | EnumConstant | RecordComponent => String::new(),
            _ => format!("{}-{}", symbol.span().start, symbol.span().end),
        };
        format!("{}\t{}\t{}\t{span}\n", symbol.kind(), symbol.container(), symbol.name())
    });
    assert_eq!(rows.collect::<String>(), include_str!("price.tsv"));
    assert_eq!(symbols.package(), Some("shop"));
}

#[test]
fn a_comma_between_comparisons_parts_fields() {
    assert_eq!(members("int a = x < y ? 1 : 2, b = p > q ? 3 : 4;"), "a b");
    assert_eq!(members("boolean a = x < y, b, c[], d = p > q, e;"), "a b c d e");
    assert_eq!(members("boolean a = x < y, b @T(1) [] = {p > q, r};"), "a b");
}

#[test]
fn a_comma_between_type_arguments_or_arguments_does_not() {
    for value in [
        "new HashMap<K, V>()",
        "new <K, V> T<X, Y, Z>() {}",
        "T.<X, Y, Z>of()",
        "T<X, Y[], Z[]>::new",
        "T<X, Y, ? extends Z>::get",
        "T<X, Y, a.Z, W<Q, R>>::get",
        "o instanceof T<X, Y, int[]> t",
        "o instanceof T<X, Y, @N Z>",
        "(T<X, Y>) f(p, q)",
        "(p, q) -> { int r = 1, s; }",
        "switch (p) { case X, Y -> 1; default -> 2; }",
    ] {
        assert_eq!(members(&format!("Object m = {value}, n;")), "m n", "{value}");
    }
}

#[test]
fn locals_and_parameters_are_left_out() {
    let source = "void f(final int p) { final int a = 1; @N var b = A.class; for (int i;;) {} void.class.toString();
                  synchronized (p) { int c; } if (new B(p).ok()) { int d; } try (var r = new R()) { int e; } } static { int g; }";
    assert_eq!(members(source), "f");
}

#[test]
fn anonymous_classes_lambdas_and_initializers_add_no_name() {
    let source = "class A { { new B() { int a; }; } Object b = 1, c = f(() -> { class L { L() {} } }, o.new I<>(new J() { void d() {} }) { int e; });
                  int[] f = { new @N K<X>() { int g; }.g }; }";
    let expected = "class A, field A.a, field A.b, field A.c, class A.c.L, constructor A.c.L.L, method A.c.d, field A.c.e, \
                    field A.f, field A.f.g";
    assert_eq!(outline(source), expected);
}

#[test]
fn local_types_of_every_kind() {
    let source = "void f() { switch (p) { case 1: enum E { X } default: interface I {} } record R(int x) {} abstract class C {} }";
    assert_eq!(
        outline(source),
        "method f, enum f.E, enum_constant f.E.X, interface f.I, record f.R, record_component f.R.x, class f.C"
    );
}

#[test]
fn enum_constants_end_at_the_semicolon() {
    let source =
        "enum E { @N X(new B() { int a; }) { int b; }, Y {}, Z, ; E() {} E e; } enum F { , } enum G { ; G() {} }";
    let expected = "enum E, enum_constant E.X, field E.X.a, field E.X.b, enum_constant E.Y, enum_constant E.Z, \
                    constructor E.E, field E.e, enum F, enum G, constructor G.G";
    assert_eq!(outline(source), expected);
}

#[test]
fn braces_in_annotations_open_no_body() {
    let source = r#"@N({1}) class A<@N({2}) T> extends @N({3}) B { void f(@N({4}) int p) throws @N({5}) E {} }
                    @interface N { int[] a() default {1, 2}; M b() default @M(x = 1, y = {}); int C = 1; }"#;
    assert_eq!(outline(source), "class A, method A.f, annotation N, method N.a, method N.b, field N.C");
}

#[test]
fn compact_source_files_have_no_class() {
    let source =
        "import module java.base; String name = \"\"; <T> T id(T t) { return t; } record P() {} void main() {}";
    assert_eq!(outline(source), "field name, method id, record P, method main");
}

#[test]
fn packages_and_modules_have_their_whole_names() {
    assert_eq!(outline("@N package a . /**/ b;"), "package a.b");
    assert_eq!(
        outline("import a.N; @N open module a.open { requires static b; uses a.B; provides a.B with a.C; }"),
        "module a.open"
    );
}

#[test]
fn contextual_words_are_names_too() {
    assert_eq!(
        members("Record record, sealed, var; void record(int permits) {} open module; int yield, when;"),
        "record sealed var record module yield when"
    );
}

#[test]
fn old_names_are_found_under_any_release() {
    let source = "class A { Enumeration enum; int _; void assert(boolean enum) {} org.lang.enum.Enum e; }";
    for release in [Release::new(3), Release::LATEST] {
        let found = listed(&properties::symbols(source.as_bytes(), release));
        assert_eq!(found, "class A, field A.enum, field A._, method A.assert, field A.e");
    }
}
