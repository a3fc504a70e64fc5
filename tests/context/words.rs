//! `var`, `yield`, `record`, `when`, `sealed`, `non-sealed` and `permits` (JLS 3.9).

use jlscan::{Kind, Lexer};

use crate::{check, check_at, check_members, check_statements, wrap};

const WORDS: &str =
    "exports module open opens permits provides record requires sealed to transitive uses var when with yield";

#[test]
fn any_word_can_name_a_variable_a_method_a_label_or_a_package() {
    for word in WORDS.split(' ') {
        let with_word = |cases: &str| cases.replace('$', word);
        check(&with_word(
            "package $.$; import $.$.A; import static $.A.$; class A extends $.B implements $.$.C {}
             enum E { $, A } enum F { $(1) } enum G { @N(1) $(1) {}, @N $ } enum H { A, $(a - 1) }",
        ));
        check_members(&with_word(
            "int $; A $, $[]; A<B> $ = $; int $ @N [], $ @N []; int[] $ @N []; $.A $; @$.N A $;
             void $() {} A $(A $) {} <T> A<T> $(int $, A... $) throws $.E {} @N A $(int x) {} @N($ = $) int x;",
        ));
        check_statements(&with_word(
            "$ = $; $++; $--; $ += 1; $[0] = 1; $.$(1); x.$($); x.<T>$(1); f($, $ -> $, ($, $) -> $, $::$);
             $: for (A $ : $) { continue $; } for ($ = 0; $ + 1 < 2; $++) break $; for (; $++ - 1 < 2;) ;
             x = (int) $ - 1; x = p ? $ + 1 : $ - 1; assert $ - 1 > 0 : $ + 1; int[] x = {$ + 1, $ - 1};
             if ($ instanceof A $) $++; else $--; try (A $ = $; $) {} catch (E $) {} return $;
             switch ($) { case $ -> $++; case $ - 1, $ + 1 -> {} } x = switch (x) { default -> $ - 1; };
             switch (o) { case A $ #when $ -> {} case A<B> $ #when (p) -> {} case int[] $ #when !$ -> {} }
             switch (o) { case @N a.A $ #when (p) -> {} case R(A $, #var $) #when $.p -> {} case A $ -> {} }",
        ));
    }
}

#[test]
fn most_words_can_name_a_type() {
    for word in WORDS.split(' ').filter(|word| !["permits", "record", "sealed", "var", "yield"].contains(word)) {
        let with_word = |cases: &str| cases.replace('$', word);
        check(&with_word(
            "class $<$ extends $> extends $ implements $, $ { $ $; $($ $) throws @$ $ {} @N $ $($ $) {} <T> $ $() {} }
             #sealed class $ extends $ #permits $, $.$ {} #sealed interface $ #permits $ {} #record $($ $) { @$ $ {} }
             $ $; $ $($ $) {} void main() { $ $ = new $(($) $); @N(1) $ $; switch (o) { case $ $ #when $ -> {} } }",
        ));
    }
}

#[test]
fn var() {
    check_statements(
        "#var x = 1; #var var = var; final #var when = 1; @N #var y = 1; @N(1) #var _ = 1;
         for (#var x : y) ; for (#var when : y) ; for (#var i = 0; ;) ; try (#var x = y; #var z = y) {}
         f((#var x) -> 1, (#var when, @N #var _) -> 1, (final #var when) -> 1);
         if (o instanceof R(#var x, S(#var when))) ; switch (x) { case 1: #var y = 1; }",
    );
}

#[test]
fn yield_before_any_expression() {
    check(&wrap(
        "class C { Object o = switch (x) { default -> {",
        "#yield 1; #yield x; #yield yield; #yield when; #yield \"s\"; #yield null; #yield new A(); #yield this;
         #yield super.x; #yield int.class; #yield !p; #yield ~x; #yield switch (x) { default -> 1; };
         #yield +1; #yield -yield; #yield ++yield; #yield --(x); #yield yield++;
         #yield (x); #yield (int) x; #yield (a, b) -> 1; #yield () -> 1; #yield _ -> 1;
         #yield (int) yield - 1; #yield (int) when - 1; #yield p ? 1 : yield - 1;",
        "} }; }",
    ));
}

#[test]
fn yield_wherever_a_statement_starts() {
    check(&wrap(
        "class C { Object o = switch (x) {",
        "case 1: #yield -1; case 2: {} #yield -1; default: { { #yield -1; } }
         default: if (p) #yield -1; else #yield -1; while (p) #yield (1); for (;;) #yield +1; do #yield -1; while (p);
         case p ? 1 : yield - 1: #yield -1; case A<?> a: #yield -1; case A<? super B, ? extends C<?>> a: #yield -1;
         default: l: yield: #yield -1; assert p; l: #yield -1; assert p : q; l: #yield -1;
         default: x = p ? q ? 1 : yield - 1 : yield - 1; assert p ? q : r : yield - 1; x = p ? super.x : yield - 1;
         default: x = p ? switch (y) { default: #yield -1; } : yield - 1; x = p ? (A<?>) o : yield + 1;
         default: int[][] x = {{yield - 1}, {yield++ + 1}}; f(new int[] {yield - 1}); try { #yield -1; } finally {}",
        "}; }",
    ));
}

#[test]
fn a_call_of_yield_in_old_code_is_no_statement() {
    check_statements("yield(); if (p) yield(); Thread.yield();");
}

#[test]
fn record() {
    check(
        "#record R() {} #record S<T>(T t) {} public #record when(int record) {} @N #record T() {} @N(1) #record when() {}
         class C { #record R() {} static final #record S() {} int x; #record when<T>() {} A record(A record) {} }
         class C { { #record R() {} record(1); switch (x) { case 1: #record when(int x) {} } } }",
    );
}

#[test]
fn when() {
    check_statements(
        "switch (o) { case when when #when when -> {} case when when #when when(when) -> {} case when when -> {} }
         switch (o) { case final A a #when p: case @N final @M(1) a.@N A<B>.C @N [] a #when p: case A _ #when p: }
         switch (o) { case R() #when p -> {} case a.R<T>(S(#var x)) #when (p) -> {} case when(when when) #when -x < 0 -> {} }
         switch (o) { case A _, B _ #when p -> {} case A _, R(B _) #when ++x > 0 -> {} case @N A when #when p -> {} }
         switch (o) { case A a #when (int) when - 1 > 0 -> {} case A a #when when (p) -> when(p); }
         when(x).then(y); if (p) when(x); while (p) when++; p = a > (int) when - 1;
         f(x, a < b, c > (int) when - 1); Object[] x = {x, a < b, c > (int) when - 1};",
    );
}

#[test]
fn sealed_non_sealed_and_permits() {
    check(
        "#sealed class A #permits B, c.D {} #non-sealed class B extends A {} #sealed interface I<T> #permits when {}
         public #sealed abstract class A {} @N #sealed @M(1) static class B {} @N(1) #non-sealed @M interface I {}
         class C { #sealed interface I {} int x; #non-sealed strictfp class D {} private #non-sealed class E {} }
         #sealed class A extends B<C> implements D #permits permits.E, sealed.F {}
         #no\u{AD}n-sea\u{AD}led class A {}",
    );
    check_statements(
        "x = non-sealed; x = non - sealed; f(non-sealed, non-sealed-permits); int[] x = {non-sealed};
         p = non-sealed instanceof A; x = non-sealedClass; x = anon-sealed;",
    );
    check(
        "non -sealed class A {}
         non- sealed class A {}
         anon-sealed class A {}",
    );
}

#[test]
fn non_sealed_is_one_token() {
    let mut lexer = Lexer::new();
    let tokens = lexer.lex("non-sealed class A<T extends B<C>> {}").unwrap();
    let first = tokens.get(0).unwrap();
    assert_eq!((first.kind(), first.span(), tokens.len()), (Kind::NonSealed, 0..10, 13));
}

#[test]
fn each_word_is_a_name_before_its_release() {
    for (release, case) in [
        (9, "#open #module m { #requires #transitive n; #exports p #to n; #opens p; #uses S; #provides S #with T; }"),
        (10, "#var x = 1; for (#var y : z) ;"),
        (11, "f((#var x, #var y) -> 1);"),
        (14, "{ #yield (1); }"),
        (16, "#record R() {}"),
        (17, "#sealed class A #permits B {} #non-sealed class B {}"),
        (21, "case A a #when p"),
        (25, "import #module m;"),
    ] {
        check_at(release, case);
        check_at(release - 1, &case.replace('#', ""));
    }
}

#[test]
fn a_later_keyword_can_name_a_type() {
    check_at(9, "class var { var var(var var) { var x = new var(); } }");
    check_at(13, "class yield { yield(int x) { yield y; yield(1); } }");
    check_at(15, "class record { record r(record r) {} }");
    check_at(16, "class sealed { sealed s; permits p; #record R(sealed s) {} }");
}
