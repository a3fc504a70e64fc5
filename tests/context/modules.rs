//! Module declarations and module imports (JLS 7.5.5, 7.7).

use crate::check;

#[test]
fn declarations() {
    check(
        "#module m {}
         #open #module a.b.c {}
         #module module {}
         #open #module open.module {}
         #module open {}
         import a.B; @B #open #module to {}
         @open.module(module = open) #module permits {}
         @open #module var.record.yield {}",
    );
}

#[test]
fn directives() {
    check(
        "#module m { #requires requires; #requires #transitive a; #requires static #transitive a; #requires #transitive static a; }
         #module m { #requires transitive; #requires transitive.a; #requires #transitive transitive; #requires static transitive; }
         #module m { #exports exports; #exports to #to to, to.to; #opens opens.to #to with, module; #exports open; }
         #module m { #uses uses; #provides with #with with, with.with; #provides provides.to #with to; }
         #module m { #exports var #to var; #exports yield #to record; #opens permits #to sealed; #opens a.when #to when; }",
    );
}

#[test]
fn imports() {
    check("import #module a.b; import #module module; import module.A; import static module.A.module; class C {}");
}

#[test]
fn the_words_are_names_outside_a_declaration() {
    check(
        "class module { module module; open module; requires transitive; exports to(to to) {} uses with; }
         #sealed class open extends module #permits a.module {}
         class C { void m() throws @module E {} void n() throws @a.module a.E {} module m() {} }",
    );
}

#[test]
fn a_declaration_ends_at_its_brace() {
    check("#module m { #uses S; } class C { uses s; { #var x = 1; } } #module n { #uses S; }");
}
