//! Input that is no program. A quadratic rule would keep these tests from ending.

use jlscan::{Kind, Lexer};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

const REPEATS: usize = 150_000;

/// Lexes `head` and `tail`, each many times over, around `middle`, and counts one kind.
fn count(kind: Kind, [head, middle, tail]: [&str; 3]) -> usize {
    let text = head.repeat(REPEATS) + middle + &tail.repeat(REPEATS);
    Lexer::new().lex(&text).unwrap().kinds().iter().filter(|&&found| found == kind).count()
}

#[test]
fn long_runs_of_angles() {
    assert_eq!(count(Kind::GtGtGt, ["", "", ">>>"]), REPEATS);
    assert_eq!(count(Kind::Gt, ["A<", "B", ">"]), REPEATS);
    assert_eq!(count(Kind::Gt, ["A<A<", "B", ",C<D<E>> >>"]), 4 * REPEATS);
    assert_eq!(count(Kind::Gt, ["A<A<", "B", ",@N(x instanceof C<D<E>>) F>>"]), 4 * REPEATS);
    assert_eq!(count(Kind::GtGt, ["", "", "a, b >> c, "]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["(", "a", ") b >> c"]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["", "", ") b >> c"]), REPEATS);
}

#[test]
fn deep_and_wide_brackets() {
    assert_eq!(count(Kind::GtGt, ["", "f(", "a<b,c<d>>e,"]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["a.", "f(", "a<b,c<d>>e,"]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["f(", "", "a<b,c<d>>e),"]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["", "f(", "g(a<b,c<d>>e),"]), REPEATS);
    assert_eq!(count(Kind::GtGt, ["", "x = {", "{a<b,c<d>>e},"]), REPEATS);
    assert_eq!(count(Kind::Gt, ["{", "", "A<B,C<D>>e,}"]), 2 * REPEATS);
    assert_eq!(count(Kind::Gt, ["@N ", "class C {", "C(A<B,C<D>>e){}"]), 2 * REPEATS);
    assert_eq!(count(Kind::GtGt, ["", "", "@N(a<b,c<d>>e)"]), REPEATS);
}

#[test]
fn long_runs_of_words() {
    assert_eq!(count(Kind::When, ["", "case ", "when "]), 1);
    assert_eq!(count(Kind::When, ["", "", "a, b > c when "]), 0);
    assert_eq!(count(Kind::When, ["/**/", "switch (o) {", ", A a when p"]), REPEATS);
    assert_eq!(count(Kind::When, ["f(", "", ") when "]), 0);
    assert_eq!(count(Kind::When, ["", "", "@N(x) when . "]), 0);
    assert_eq!(count(Kind::Yield, ["p ? ", "x", " : yield - 1"]), 0);
    assert_eq!(count(Kind::Yield, ["", "{", "; yield - 1"]), REPEATS);
    assert_eq!(count(Kind::Yield, ["", "", "{ yield - 1"]), REPEATS);
    assert_eq!(count(Kind::Yield, ["", "", "{ yield -1 ) "]), REPEATS);
    assert_eq!(count(Kind::Sealed, ["", "", "@sealed "]), 0);
    assert_eq!(count(Kind::Module, ["", "", "@module a."]), 0);
    assert_eq!(count(Kind::Module, ["", "", "module m {"]), 1);
    assert_eq!(count(Kind::Record, ["", "", "@N record R("]), 1);
}

const PIECES: &str = "a A < < > >> >>> >= >>= = , . ( ) { } [ ] ; : ? & @ - ++ int new case final instanceof switch enum \
    class assert import extends super var yield record when sealed non- permits open module requires to /**/";

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_tokens_still_tile_the_text(pieces in vec((select(PIECES.split(' ').collect::<Vec<_>>()), any::<bool>()), 0..24)) {
        let text: String = pieces.iter().flat_map(|&(piece, spaced)| [piece, if spaced { " " } else { "" }]).collect();
        let mut lexer = Lexer::new();
        let tokens = lexer.lex(&text).unwrap();
        prop_assert_eq!(&tokens.with_trivia().map(|token| token.text()).collect::<String>(), &text);
        for token in &tokens {
            prop_assert!(token.kind().spelling().is_none_or(|spelling| spelling == token.text()));
        }
    }
}
