//! `>` in types (JLS 3.5). `A<B, C<D>> e` is also two comparisons and a shift, so most cases use that shape.

use jlscan::{Kind, Lexer};

use crate::{check, check_at, check_members, check_statements};

#[test]
fn each_angle_gets_its_own_span() {
    let mut lexer = Lexer::new();
    let tokens = lexer.lex("o instanceof A<B<?>>==b").unwrap();
    let last: Vec<_> = tokens.iter().skip(7).map(|token| (token.kind(), token.span())).collect();
    assert_eq!(last, [(Kind::Gt, 18..19), (Kind::Gt, 19..20), (Kind::EqEq, 20..22), (Kind::Identifier, 22..23)]);
}

#[test]
fn operators_without_a_type_stay_whole() {
    check(
        "< <= > #>= << #>> #>>> <<= #>>= #>>>=
         a #>>
         #>> a",
    );
    check_statements(
        "x = a #>> b #>>> c; x #>>= 1; x #>>>= 1; p = a #>= b;
         for (int i = 0; i < a #>> 1; i++) b #>>>= 1;
         p = a < b #>> c;
         p = a < b & c < d #>> e;
         p = a < b && c < d #>> e;
         p = a < b ? c < d #>> e : f;
         p = a < b ? super.c < d #>> e : f;
         p = a < b == c < d #>> e;
         p = a < (int) b #>> c;
         boolean p = a < b, q = c < d #>> e;
         f(a < b, c #>> d); f(a < b, c < d #>>> e); f(a < b, c #>= d); f(a < b, c < d, e #>>= f);",
    );
}

#[test]
fn runs_of_any_length() {
    check_statements(
        "A<B<C<D>>> x; A<B<C<D<E>>>> y; A<B<C<D<E<F>>>>> z; A<B<C<D<E<F<G<H>>>>>>> w;
         A<B<C<D> >> x; A<B<C<D>> > y; A<B<C<D>>, E<F<G>>> z;
         f(a < b, c < d, e < f #>>> g);",
    );
}

#[test]
fn what_only_a_type_can_hold() {
    check_statements(
        "f((A<B<C>> x) -> 1, (A<?, C<D>> x) -> 1, (A<B, C<int[]>> x) -> 1, (A<B[], C<D>> x) -> 1);
         A<? extends B, C<? super D>> x; A<B<C>.D, E<F>> y; A<B<C>[], D<E>> z;
         A<@N B, C<@N(a #>> b) D>> x; A<@N @a.N({1, 2}) ?, C<int @N [] @N(1) []>> y; A<a.@N B, C<@N int[]>> z;
         f(a < b[c], d < e #>> f); f(a < b, super.c < d #>> e); f(a < b, c < A.super.d #>> e);
         f(a < b, c < d, e > f, g < h #>> i); f(a < b, c < d #>> e, f #>> g);
         f(a < b, o instanceof A<B>, c #>> d); f(a < b, o instanceof int[], c < d #>> e);
         f(a < b, A<B>::m, c < d #>> e); f(a < b, int.class, c < d #>> e); f(a < b, c < (int) d #>> e);",
    );
}

#[test]
fn a_type_before_what_starts_no_operand() {
    check_statements(
        "f((A<B, C<D>>) e, (A<B, C<D>> & E) f, A<B, C<D>>::new, A<B, C<D>>[]::clone, new A<B, C<D>>[0]);
         f(o instanceof A<B, C<D>>, o instanceof A<B, C<D>> ? 1 : 0, o instanceof A<B, C<D>> && p);
         f((A<B, C<D>>... e) -> 1, (A<B, C<D>> @N [] e) -> 1, (A<B, C<D>> _) -> 1, (A<B, C<D>>.E e) -> 1);",
    );
}

#[test]
fn a_type_before_an_equality() {
    check_statements(
        "p = o instanceof A<?>==q; p = o instanceof A<B<?>>==q; p = o instanceof A<B<C<?>>>==q;
         #var x = switch (p) { case A a #when o instanceof A<?>==q -> 1; default -> 2; };",
    );
}

#[test]
fn type_arguments_of_calls() {
    check_statements(
        "f(x.<B, C<D>>m(), X::<B, C<D>>m, X::<B, C<D>>new, new <B, C<D>>A(), x.new <B, C<D>>A());
         f(new A<B, C<D>>(), new a.b.A<B, C<D>>(), new @N(1) a.@N A<B, C<D>>() {}, x.new A<B, C<D>>());
         f(new <T> A<B, C<D>>(), new <T<U>> A<B, C<D>>(), new <T> @N A<B, C<D>>());
         f(a < b, c < d #>> (e)); f(x #>> a < b, c < d #>> e); f((int) a < b, c < d #>> e); f(g().a < b, c < d #>> e);
         f(g() < b, c < d #>> e); f(1 < b, c < d #>> e); f(a++ < b, c < d #>> e); f(a[0] < b, c < d #>> -e);
         f(switch (x) { default -> 1; } < b, c < d #>> this.e); f(x -> a < b, c < d #>> e);",
    );
    check_members(
        "C() { <B, C<D>>this(); } C(int x) { {} <B, C<D>>super(); } C(long x) { x.<B, C<D>>super(); }
         C() { this(a < b, c < d #>> e); } C(int x) { super(a < b, c < d #>> e); }
         C() { <T>this(a < b, c < d #>> e); } C(int x) { x.super(a < b, c < d #>> e); }",
    );
}

#[test]
fn headers_of_classes() {
    check(
        "class C<T extends A<B>> extends A<B, C<D>> implements E<F, G<H>>, I<J, K<L>> {}
         class C<T extends A & B<C>, U extends D<E> & F<G>> {}
         #sealed class C extends A<B, C<D>> #permits E {}
         #sealed interface I extends A, B<C, D<E>> #permits F {}
         #record R<T extends A<B>>(A<B, C<D>> e, A<B, C<D>> f) {}
         #record R(A<B, C<D>> e) implements A<B, C<D>> {}
         A<B, C<D>> e(A<B, C<D>> f) { return null; } void main() {}",
    );
}

#[test]
fn fields_and_methods() {
    check_members(
        "A<B, C<D>> e, f; A<B, C<D>> g; static A<B, C<D>> h[]; @N A<B, C<D>> i, j; @N(1) A<B, C<D>> k() {}
         <T extends A<B>> void m() {} <T extends A & B<C>> T n() {} {} <T extends A<B>> C() {}
         void m(A<B, C<D>> e) {} int m(int x, A<B, C<D>> e) {} A m(@N A<B, C<D>> e, int x) {}
         A[] m(A<B, C<D>> e) {} A<B> m(A<B, C<D>> e) {} A<B<C>> m(A<B, C<D>> e) {} a.A m(final A<B, C<D>> e) {}
         A<B, C> m(A<B, C<D>> e) {} A<B, C> m(A<B, C<D>> e) {} <T> A<B, C> m(A<B, C<D>> e) {}
         int m()[] { A<B, C<D>> e, f; } int n() @N(1) [] { { A<B, C<D>> e, f; } }
         Object o = new Object() { A<B, C> m(A<B, C<D>> e) {} A<B, C<D>> n() {} };
         interface I { A<B, C<D>> m(A<B, C<D>> e); default A<B, C<D>> n(A<B, C<D>> e) {} }",
    );
}

#[test]
fn constructors_beside_calls() {
    check_members(
        "C(A<B, C<D>> e) {} C(A<B, C<D>> e, int x) {} int x; C(int x, A<B, C<D>> e) {}
         @N C(A<B, C<D>> e) {} @N(1) C(A<B, C<D>> e) {} public C(A<B, C<D>> e) {} public @N C(A<B, C<D>> e) {}
         <T> C(A<B, C<D>> e) {} <T, U> C(A<B, C<D>> e) {} @N(1) <T, U> C(A<B, C<D>> e) {} <T> @N A m(A<B, C<D>> e) {}
         #record R(int x) { R(A<B, C<D>> e) {} } class D<T> extends @N(1) E<T[]> { D(A<B, C<D>> e) {} }
         { f(a < b, c < d #>> e); f(a < b, c < d #>> e); {} f(a < b, c < d #>> e); }
         Object o = A.class == k ? () -> { f(a < b, c < d #>> e); } : null;
         C() { f(a < b, c < d #>> e); }",
    );
}

#[test]
fn enum_constants_beside_constructors() {
    check(
        "enum E { A(a < b, c < d #>> e), B(a < b, c < d #>> e) {}, @N C(a < b, c < d #>> e); E(A<B, C<D>> e) {} }
         enum E implements I { @N(1) A(a < b, c < d #>> e) { void m(A<B, C<D>> e) {} }; {} E(A<B, C<D>> e) {} }",
    );
}

#[test]
fn arguments_wherever_a_call_stands() {
    check_statements(
        "x.f(a < b, c < d #>> e); g().f(a < b, c < d #>> e); this.f(a < b, c < d #>> e); x.<T>f(a < b, c < d #>> e);
         x.<T, U>f(a < b, c < d #>> e); x.<T<U>>f(a < b, c < d #>> e); new A(a < b, c < d #>> e) {};
         new A<>(a < b, c < d #>> e); new <T> A<B>(a < b, c < d #>> e); new @N A<B<C>>(a < b, c < d #>> e);
         if (p) f(a < b, c < d #>> e); else f(a < b, c < d #>> e); l: f(a < b, c < d #>> e); return f(a < b, c < d #>> e);
         p = x > f(a < b, c < d #>> e); x = x #>> f(a < b, c < d #>> e); p = a < b & c > f(a < b, c < d #>> e);
         g(a < b, c > f(a < b, c < d #>> e)); g(f(f(a < b, c < d #>> e)), f(a < b, c < d #>> e));
         for (f(a < b, c < d #>> e), f(a < b, c < d #>> e); f(a < b, c < d #>> e) > 0;) ;
         switch (x) { case 1: f(a < b, c < d #>> e); f(a < b, c < d #>> e); default: #yield f(a < b, c < d #>> e); }",
    );
}

#[test]
fn locals_and_lambda_parameters() {
    check_statements(
        "A<B, C<D>> e, f; { { A<B, C<D>> g, h; } } l: { A<B, C<D>> i[]; }
         for (A<B, C<D>> e : f) ; for (A<B, C<D>> e, f; ;) ; try (A<B, C<D>> e = f; A<B, C<D>> g = h) {}
         f((A<B, C<D>> e) -> 1, (int x, A<B, C<D>> e) -> { A<B, C<D>> f, g; }, (F) (A<B, C<D>> e) -> 1);
         o = switch (x) { case 1: A<B, C<D>> e, f; default: #yield (A<B, C<D>> e) -> 1; };",
    );
}

#[test]
fn array_initializers() {
    check_statements(
        "boolean[] p = {a < b, c < d #>> e}, q[] = {{a < b, c < d #>> e}, {a < b, c < d #>> e}};
         o = new boolean[] {a < b, c < d #>> e}; o = new a.A<?> @N(1) [][] {{x, a < b, c < d #>> e}};
         @N({a < b, c < d #>> e}) @M(x = {a < b, c < d #>> e}) int x;
         int[] x = {f(a < b, c < d #>> e), f(a < b, c < d #>> e)};
         Object[] x = {a < b, c > f(a < b, c < d #>> e)};",
    );
    check("@interface N { boolean[] p() default {a < b, c < d #>> e}; A<B, C<D>> q(); }");
}

#[test]
fn patterns() {
    check_statements(
        "f(o instanceof A<B, C<D>> e, o instanceof final A<B, C<D>> e, o instanceof @N a.A<B, C<D>> e);
         f(o instanceof X<Y>.A<B, C<D>> e, o instanceof A<B, C<D>>(E f));
         f(o instanceof R(A<B, C<D>> e), o instanceof a.R<T>(int x, S(T<U>(A<B, C<D>> e), A<B, C<D>>(E f))));
         switch (o) { case A<B, C<D>> e -> {} case A<B, C<D>>(E f) -> {} case R(S(A<B, C<D>> e)) -> {} }
         switch (o) { case A _, A<B, C<D>>(E _), R(A<B, C<D>>(E _)) -> {} }
         switch (o) { case A<B, C<D>> e #when f(a < b, c < d #>> e) -> f(a < b, c < d #>> e); }",
    );
}

#[test]
fn nothing_is_split_before_generics() {
    check_at(4, "A<B<C#>> x;");
    check_at(5, "A<B<C>> x;");
}
