//! The `older-source` warning. In a case, `#` marks the word that it points at.

use jlscan::{Code, Lexer, Options, Release, SimdLevel};

fn warnings(source: &str, release: Release) -> Vec<(usize, String)> {
    let [scalar, vector] = [SimdLevel::Scalar, SimdLevel::best()].map(|simd| {
        let mut lexer = Lexer::with_options(Options::new().release(release).simd(simd).unwrap());
        let tokens = lexer.lex(source).unwrap();
        let found = tokens.diagnostics().filter(|found| found.code() == Code::OlderSource);
        found.map(|found| (found.span().start, found.message())).collect::<Vec<_>>()
    });
    assert_eq!(scalar, vector, "{source}");
    vector
}

/// Each line has one warning, which names `release`, and under that release it has none.
#[track_caller]
fn check_old(release: &str, cases: &str) {
    for case in cases.lines().map(str::trim) {
        let source = case.replace('#', "");
        let found = warnings(&source, Release::LATEST);
        assert!(matches!(&found[..], [(at, _)] if Some(*at) == case.find('#')), "{case}: {found:?}");
        assert!(found[0].1.ends_with(&format!("--release {release}")), "{case}: {found:?}");
        assert_eq!(warnings(&source, release.parse().unwrap()), [], "{case}");
    }
}

#[test]
fn reserved_words() {
    check_old(
        "1.4",
        r"Enumeration #enum = v.elements(); while (enum.hasMoreElements()) enum.nextElement();
          package #enum.util;
          import org.apache.commons.lang.#enum.Enum;
          class #enum {}
          { #enum x; }
          f(a, #enum);
          void m(Enumeration #enum) {}
          for (; #enum.hasMoreElements();) ;
          \u0069nt #\u0065num;",
    );
    check_old(
        "1.3",
        "static void #assert(boolean p) {}
         Debug.#assert(p);
         { #assert(\"why\", f(a, b)); }
         { #assert(); }
         { #assert = true; }
         { #assert++; }",
    );
    check_old("1.1", "boolean #strictfp;\n{ #strictfp = true; }");
}

#[test]
fn underscore() {
    check_old(
        "8",
        "class #_ { java.util.List<java.util.List<_>> l; }
         List<#_> l;
         { String s = #_(\"text\"); }
         { String _ = f(); g(#_); }
         { for (A _ : all) #_.run(); }
         { int #_; }
         { #_ = 1; }
         { if (#_) return; }
         { return #_; }
         class C { int #_ = 1; }
         private static final String #_ = \" \";
         class C { void m(int #_) {} }
         import static a.B.#_;",
    );
}

#[test]
fn words_that_can_name_no_type() {
    check_old(
        "15",
        "class #record {} class Db { record find(int id) { return null; } }
         class Db { #record find(int id) { int n = id; return all[n]; } }
         interface Db { #record find(int id); }
         { #record r = find(1); }
         { x = new #record(); }",
    );
    check_old("9", "class #var {}\nclass C { #var x; }\nclass C { #var get() {} }\nclass C extends #var {}");
    check_old("13", "{ #yield(); }\n{ if (p) #yield(a, b); }\nclass C { void m() { #yield(1); } }\nclass #yield {}");
    check_old("16", "class #sealed {}\ninterface #permits {}");
}

#[test]
fn the_release_serves_for_all_the_names_of_a_file() {
    check_old("1.3", "class record { int _, enum; void #assert() {} int assert; }");
}

#[test]
fn valid_code_has_none() {
    let cases = "enum E {} public enum F implements I {} @N enum when {} @N(1) strictfp enum G { yield(); }
        strictfp class C { strictfp <T> void m() {} static strictfp @N int n() {} }
        assert (p); assert (a) > b : c; assert ++i > 0; assert !p; l: assert (o instanceof Map<?, ?>); assert (f(a, b));
        if (p) assert p; else assert (boolean) o; switch (x) { case 1: assert -x < 0; }
        { int _ = 1, _ = 2; var _ = 3; final A<B> _ = f(); int[] _ = {}; for (A _ : all) ; for (int _ = 0, _ = 1;;) ; }
        { try (var _ = f(); A _ = g()) {} catch (A | B _) {} catch (final C _) {} }
        { f(_ -> 1, (_) -> 1, (_, _) -> 1, (int _, A... _) -> 1, (var _) -> 1, (F) (a, _) -> 1); }
        { p = o instanceof A _; p = o instanceof final A<?> _ && o instanceof R(_, S(_), int _) ? o instanceof int[] _ : q; }
        { switch (o) { case A _, R(_), S(int _, _) when p -> {} case B _: case R(_) -> { yield (_, _) -> 1; } } }
        case R(_), S(_, int _) -> 1;
        record R(int x) { R { if (x < 0) throw e; } int f() { return 1; } } record S<T>() implements I {}
        { x = new record.A(); var var = 1; yield.run(); this.yield(); int record = 1, sealed; } class A extends var.B {}
        class C { int x = switch (y) { default -> { yield (1); } }; void yield() {} }
        module m { exports record to sealed; uses var.A; }
        enum
        _";
    for case in cases.lines() {
        assert_eq!(warnings(case, Release::LATEST), [], "{case}");
    }
}
