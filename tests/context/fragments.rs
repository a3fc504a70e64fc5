//! Members and windows of lines, as data sets hold them, give the tokens that they have in their file.

use std::{fs, ops::Range};

use jlscan::{Kind, Lexer};

use crate::check;

#[test]
fn a_constructor_has_parameters() {
    check(
        "@Inject Foo(Map<String, List<String>> m) { }
         foo(a<b, c<d>> e) throws E {}
         int x; Foo(int y, Map<K, List<V>> m) {} Foo(Map<K, List<V>> m) {}
         } Foo(Map<K, List<V>> m,
         implements I { Foo(Map<K, List<V>> m) { f(a < b, c < d #>> e); } }
         { Foo(Map<K, List<V>> m,
         method(Map<K, List<V>> m);
         String> method(Map<K, List<V>> m);",
    );
}

#[test]
fn a_call_has_arguments() {
    check(
        "f(a < b, c < d #>> e);
         f(a<b, c<d#>>e); g(A < B, C < D #>> E);
         f(a < b, c < d #>> e,
         i < n, j < m #>> 1);",
    );
}

#[test]
fn a_type_may_have_lost_its_start() {
    check(
        "List<String>> names;
         String>>> names = new HashMap<>();
         ? extends T>>();
         int[]>> arrays
         n #>> 1
         MAX #>> shift
         MAX#>>shift
         i < n#>> 1
         ? a #>> b : c",
    );
}

#[test]
fn a_guard_needs_no_switch() {
    check(
        "case A _, B _ #when p -> 1;
         { case A _, R(Map<K, List<V>> m) #when (p) -> 1;
         case A a #when
         A a #when p:
         int y) #when (y > 0) -> 1;
         #when a.size() > 1 -> 1;
         #when !a.isEmpty()
         when(mock.get()).thenAnswer(call -> 1);
         when(mock.get())
         b) when(mock.get()).thenReturn(1);
         A when(B b) {
         when",
    );
}

#[test]
fn a_header_may_be_cut_anywhere() {
    check(
        "public #sealed
         static #non-sealed
         #sealed interface I<T> #permits
         extends A #permits
         #permits A, B {
         public #record R
         #open #module a.b
         f(); #yield
         Semaphore permits
         sealed
         record",
    );
}

#[test]
fn directives_need_no_module() {
    check(
        "#requires #transitive a.b; #exports c #to d, to; }
         d; #uses S;
         #with a.B, with;
         #provides S #with
         uses s; void main() {}",
    );
}

#[test]
fn every_window_of_the_samples_has_the_tokens_of_its_file() {
    let (mut lexer, mut windows) = (Lexer::new(), 0);
    let mut spans = |text: &str, offset: usize| -> Vec<(Kind, Range<usize>)> {
        let tokens = lexer.lex(text).unwrap();
        assert_eq!(tokens.warning_count(), 0, "{text}");
        tokens.iter().map(|token| (token.kind(), token.span().start + offset..token.span().end + offset)).collect()
    };
    for entry in walkdir::WalkDir::new("corpora/ledger").into_iter().map(Result::unwrap) {
        let Ok(text) = fs::read_to_string(entry.path()) else { continue };
        let whole = spans(&text, 0);
        let mut cuts: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        cuts.retain(|cut| !whole.iter().any(|(_, span)| span.contains(cut)));
        for window in [2, 3, 6, 20].into_iter().flat_map(|length| cuts.windows(length)) {
            let (start, end) = (window[0], window[window.len() - 1]);
            let expected = whole.iter().filter(|(_, span)| (start..end).contains(&span.start));
            assert!(spans(&text[start..end], start).iter().eq(expected), "{}", &text[start..end]);
            windows += 1;
        }
    }
    assert!(windows > 1000);
}
