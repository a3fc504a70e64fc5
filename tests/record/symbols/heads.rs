//! The rest of each head, and the kinds that come on request.

use jlscan::{
    Lexer,
    symbols::{Extractor, Symbols},
};

use super::listed;

fn whole(source: &str) -> Symbols {
    Extractor::new().heads(true).locals(true).extract(&Lexer::new().lex(source).unwrap()).clone()
}

#[test]
fn a_type_has_its_clauses() {
    let symbols = whole(
        "@Path( \"/a\" /**/ )\n@N sealed class A<T extends B<T>>\nextends p.C<T> implements I, J<K, L> permits D {}",
    );
    let class = symbols.get(0).unwrap();
    assert_eq!((class.start_line(), class.position().line, class.type_parameters()), (1, 2, Some("<T extends B<T>>")));
    assert!(class.extends().eq(["p.C<T>"]) && class.implements().eq(["I", "J<K, L>"]) && class.permits().eq(["D"]));
    assert!(class.annotation_texts().eq(["@Path(\"/a\")", "@N"]) && class.throws().len() == 0);
}

#[test]
fn a_method_has_its_parameters() {
    let symbols = whole("class A { <T> void f(A this, final @N Map<K, V> a, int b[], T... c) throws E, p.F {} }");
    let method = symbols.iter().find(|symbol| symbol.name() == "f").unwrap();
    let parameters = method.parameters().map(|parameter| (parameter.name, parameter.written_type));
    assert_eq!(parameters.collect::<Vec<_>>(), [("a", "Map<K, V>"), ("b", "int[]"), ("c", "T...")]);
    assert!(method.throws().eq(["E", "p.F"]) && method.type_parameters() == Some("<T>"));
}

#[test]
fn only_direct_members_are_anonymous() {
    let symbols = whole("enum E { X { int a; }; Object b = new B() { class C { int d; } void e() { int l; } }; }");
    assert!(symbols.iter().filter(|symbol| symbol.is_anonymous()).map(|symbol| symbol.name()).eq(["a", "C", "e"]));
}

#[test]
fn locals_come_on_request() {
    let source = "class A<T> { void f(int p) { int a, b; try (R r = g(x -> o instanceof B c)) {} catch (E e) {} } }";
    let expected = "class A, type_parameter A.T, method A.f, parameter A.f.p, local A.f.a, local A.f.b, local A.f.r, \
        parameter A.f.x, local A.f.c, local A.f.e";
    assert_eq!(listed(&whole(source)), expected);
    assert_eq!(super::outline(source), "class A, method A.f");
}
