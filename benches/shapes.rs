//! Each shape of input: the kinds of file in the corpus, both lane widths, and hostile text.

mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use jlscan::{Lanes, Lexer, Options};
use support::{bytes, corpus, group, real_shapes, run_jlscan, run_jlscan_utf16, to_utf16};

/// The size of each made-up input.
const SIZE: usize = 1 << 20;

fn bench(criterion: &mut Criterion, family: &str, name: &str, options: Options, files: &[impl AsRef<str>]) {
    let mut lexer = Lexer::with_options(options);
    group(criterion, family, bytes(files))
        .bench_function(name, |bencher| bencher.iter(|| run_jlscan(&mut lexer, files)));
}

fn real(criterion: &mut Criterion) {
    let files = corpus();
    for (name, files) in real_shapes(&files) {
        bench(criterion, "real", name, Options::new(), &files);
    }
    bench(criterion, "real", "release 8", Options::new().release("8".parse().unwrap()), &files);
    bench(criterion, "real", "widened to 16 bits", Options::new().lanes(Lanes::Sixteen), &files);
    let (wide, mut lexer) = (to_utf16(&files), Lexer::new());
    group(criterion, "real", bytes(&files))
        .bench_function("UTF-16, by its size in UTF-8", |bencher| bencher.iter(|| run_jlscan_utf16(&mut lexer, &wide)));
}

fn hostile(criterion: &mut Criterion) {
    for line in include_str!("hostile.txt").lines().filter(|line| !line.starts_with('#')) {
        let line = line.replace('↵', "\n").replace('·', " ");
        let [name, beginning, piece] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("bad line {line:?}") };
        bench(criterion, "hostile", name, Options::new(), &[beginning.to_owned() + &piece.repeat(SIZE / piece.len())]);
    }
}

criterion_group!(benches, real, hostile);
criterion_main!(benches);
