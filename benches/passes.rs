//! Each stage of the lexer, and each view that is computed on demand. Needs `--features bench-passes`.
//!
//! A stage is timed in its place, file by file, so that it finds the caches as it does in use.

mod support;

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use criterion::{Criterion, criterion_group, criterion_main};
use jlscan::{Lexer, Passes, Tokens};
use support::{bytes, corpus, group};

fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    black_box(work());
    start.elapsed()
}

fn each_pass(criterion: &mut Criterion) {
    let files = corpus();
    let mut group = group(criterion, "passes", bytes(&files));
    let mut bench = |name: &str, time_file: &mut dyn FnMut(&[u8]) -> Duration| {
        let mut time_corpus = || files.iter().map(|file| time_file(file.as_bytes())).sum::<Duration>();
        group.bench_function(name, |bencher| bencher.iter_custom(|rounds| (0..rounds).map(|_| time_corpus()).sum()));
    };

    let mut passes = Passes::default();
    for (number, name) in Passes::NAMES.into_iter().enumerate() {
        bench(name, &mut |text| {
            (0..number).for_each(|earlier| passes.run(earlier, text));
            time(|| passes.run(number, text))
        });
    }

    let mut lexer = Lexer::new();
    let mut view = |name: &str, compute: fn(&Tokens) -> u64| {
        bench(name, &mut |text| {
            let tokens = lexer.lex_bytes(text).unwrap();
            time(|| compute(&tokens))
        });
    };
    view("texts", |tokens| tokens.iter().map(|token| token.text().len() as u64).sum());
    view("positions", |tokens| tokens.iter().map(|token| u64::from(token.start().column)).sum());
    view("values", |tokens| tokens.iter().filter_map(|token| black_box(token.value())).count() as u64);
}

criterion_group! {
    name = benches;
    // Criterion plans by the time of the pass alone, which is a small part of each round.
    config = Criterion::default().warm_up_time(Duration::from_millis(20)).measurement_time(Duration::from_millis(100));
    targets = each_pass
}
criterion_main!(benches);
