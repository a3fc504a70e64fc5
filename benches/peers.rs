//! jlscan beside its peers: one thread, the corpus in memory.

mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use jlscan::{Lexer, Options, SimdLevel};
use support::{bytes, corpus, group, run_jlscan, run_logos, run_tree_sitter, tree_sitter};

fn peers(criterion: &mut Criterion) {
    let files = corpus();
    let mut lexers = group(criterion, "lexers", bytes(&files));
    let (mut lexer, mut tokens) = (Lexer::new(), Vec::new());
    lexers.bench_function("jlscan", |bencher| bencher.iter(|| run_jlscan(&mut lexer, &files)));
    lexers.bench_function("logos", |bencher| bencher.iter(|| run_logos(&mut tokens, &files)));
    for level in SimdLevel::available() {
        let mut lexer = Lexer::with_options(Options::new().simd(level).unwrap());
        lexers.bench_function(format!("jlscan {level}"), |bencher| bencher.iter(|| run_jlscan(&mut lexer, &files)));
    }
    lexers.finish();

    // A parse of the whole JDK takes too long to repeat.
    let sample: Vec<_> = files.iter().step_by(files.len().div_ceil(300)).collect();
    let mut parser = tree_sitter();
    group(criterion, "sample", bytes(&sample))
        .bench_function("jlscan", |bencher| bencher.iter(|| run_jlscan(&mut lexer, &sample)))
        .bench_function("tree-sitter (full parse)", |bencher| bencher.iter(|| run_tree_sitter(&mut parser, &sample)));
}

criterion_group!(benches, peers);
criterion_main!(benches);
