//! The in-memory half of scripts/speed/compare_speed.py: prints each lexer's median time on the corpus, as JSON.
//!
//! The lexers take short turns within each round, so that a noisy machine slows them alike.

mod support;

use std::time::Instant;

use jlscan::{Kind, Lanes, Lexer, Options, SimdLevel, Tokens};
use serde_json::{Map, Value, json};
use support::{
    bytes, corpus, logos_lexer, real_shapes, run_jlscan, run_jlscan_and, run_jlscan_utf16, run_logos, to_utf16,
};

const ROUNDS: usize = 15;
/// Small, because the speed of a shared machine can change within a pass over a large tree.
const BYTES_PER_TURN: usize = 2 << 20;

type Read = fn(&Tokens<'_>) -> usize;

/// What else a caller may read, in the place of kinds and spans.
const VIEWS: [(&str, Read); 4] = [
    ("nothing", |tokens| tokens.len()),
    ("line counts", |tokens| tokens.line_counts().code as usize),
    ("text", |tokens| tokens.iter().map(|token| token.text().len()).sum()),
    ("start", |tokens| tokens.iter().map(|token| token.start()).map(|at| (at.line + at.column) as usize).sum()),
];

struct Run<'a> {
    name: String,
    bytes: usize,
    /// Given a part's index and the number of parts, it lexes that part of the files and counts its tokens.
    work: Box<dyn FnMut(usize, usize) -> usize + 'a>,
}

impl<'a> Run<'a> {
    fn new<F>(name: &str, bytes: usize, files: &'a [F], mut lex: impl FnMut(&[F]) -> usize + 'a) -> Self {
        let work = move |part, parts| lex(&files[part * files.len() / parts..(part + 1) * files.len() / parts]);
        Self { name: name.into(), bytes, work: Box::new(work) }
    }
}

fn measure(mut runs: Vec<Run>, rounds: usize) -> impl Iterator<Item = (String, Value)> {
    let (count, parts) = (runs.len(), runs[0].bytes.div_ceil(BYTES_PER_TURN).max(1));
    let mut results = vec![(0, vec![0.0; rounds]); count];
    for turn in 0..rounds * parts {
        for (index, (run, (tokens, times))) in runs.iter_mut().zip(&mut results).enumerate() {
            // Each is at another place in the corpus, so that it does not warm the cache for the next.
            let part = (turn + index * parts / count) % parts;
            let start = Instant::now();
            *tokens += (run.work)(part, parts);
            times[turn / parts] += start.elapsed().as_secs_f64();
        }
    }
    runs.into_iter().zip(results).map(move |(run, (tokens, mut times))| {
        times.sort_by(f64::total_cmp);
        (run.name, json!({ "bytes": run.bytes, "tokens": tokens / rounds, "seconds": times[rounds / 2] }))
    })
}

/// Whether logos cuts the file where jlscan does, but for what only context can tell.
fn same_spans(lexer: &mut Lexer, file: &str) -> bool {
    let mut theirs = Vec::new();
    logos_lexer::lex(file, &mut theirs);
    let by_context = |text: &str| text.starts_with('>') || matches!(text, "=" | "non" | "-" | "sealed" | "non-sealed");
    let tokens = lexer.lex(file).unwrap();
    let ours = tokens.iter().filter(|token| token.kind() != Kind::Error).map(|token| token.span());
    let theirs = theirs.iter().filter(|token| token.kind.is_ok()).map(|token| token.start as usize..token.end as usize);
    let fixed = |span: &std::ops::Range<usize>| !by_context(&file[span.clone()]);
    ours.filter(fixed).eq(theirs.filter(fixed))
}

/// The same code and size, with a letter for each byte beyond ASCII. A character literal stays one character.
fn ascii_twin(file: &str) -> String {
    let mut twin = String::new();
    for character in file.chars() {
        match character {
            _ if character.is_ascii() => twin.push(character),
            _ if twin.ends_with('\'') => twin.push('x'),
            _ => twin.push_str(&"xxxx"[..character.len_utf8()]),
        }
    }
    twin
}

fn main() {
    let files = &corpus();
    let (wide, mut shapes) = (to_utf16(files), real_shapes(files));
    let cjk = shapes.iter().filter(|shape| shape.0 == "cjk").flat_map(|shape| &shape.1);
    let twins: Vec<String> = cjk.map(|file| ascii_twin(file)).collect();
    shapes.push(("cjk twins", twins.iter().map(String::as_str).collect()));
    let (mut lexer, mut wide_lexer, mut spans) = (Lexer::new(), Lexer::new(), Vec::new());
    let differing = files.iter().filter(|file| !same_spans(&mut lexer, file)).count();

    let size = bytes(files);
    let mut runs = vec![
        Run::new("jlscan", size, files, |files| run_jlscan(&mut lexer, files)),
        Run::new("logos", size, files, |files| run_logos(&mut spans, files)),
        Run::new("utf16", size, &wide, |files| run_jlscan_utf16(&mut wide_lexer, files)),
    ];
    let mut widening = Lexer::with_options(Options::new().lanes(Lanes::Sixteen));
    runs.push(Run::new("widened", size, files, move |files| run_jlscan(&mut widening, files)));
    for level in SimdLevel::available() {
        let mut lexer = Lexer::with_options(Options::new().simd(level).unwrap());
        runs.push(Run::new(level.name(), size, files, move |files| run_jlscan(&mut lexer, files)));
    }
    for (name, read) in VIEWS {
        let mut lexer = Lexer::new();
        runs.push(Run::new(name, size, files, move |files| run_jlscan_and(&mut lexer, files, read)));
    }
    for (name, files) in &shapes {
        let mut lexer = Lexer::new();
        runs.push(Run::new(name, bytes(files), files, move |files| run_jlscan(&mut lexer, files)));
    }
    let mut parser = support::tree_sitter();
    let parse = Run::new("tree-sitter", size, files, |files| support::run_tree_sitter(&mut parser, files));

    let (mut lexer, mut finder) = (Lexer::new(), jlscan::refs::Finder::new());
    let find = move |files: &[String]| files.iter().map(|file| finder.find(&lexer.lex(file).unwrap()).len()).sum();
    let references = Run::new("references", size, files, find);

    let runs: Map<_, _> = measure(runs, ROUNDS).chain(measure(vec![parse, references], 1)).collect();
    let levels: Vec<_> = SimdLevel::available().map(SimdLevel::name).collect();
    println!("{}", json!({ "files": files.len(), "differing_files": differing, "levels": levels, "runs": runs }));
}
