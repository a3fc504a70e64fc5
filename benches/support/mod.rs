//! What the benchmarks share: the files, the peers, and the loops that are timed.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod logos_lexer;

use std::{
    env, fs,
    hint::black_box,
    path::{Path, PathBuf},
};

use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput, measurement::WallTime};
use jlscan::{Lexer, Tokens};

/// The tree in `JLSCAN_CORPUS`, else the newest that scripts/data/unpack_jdk.py unpacked, else the bundled sample.
pub fn corpus() -> Vec<String> {
    let unpacked =
        || fs::read_dir("corpora-external").ok()?.flatten().map(|entry| entry.path()).filter(|path| is_jdk(path)).max();
    // `cargo test --benches` only checks that they run.
    let is_timed = env::args().any(|argument| argument == "--bench");
    let tree = env::var_os("JLSCAN_CORPUS").map(PathBuf::from).or_else(|| unpacked().filter(|_| is_timed));
    let tree = tree.unwrap_or_else(|| "corpora".into());
    let files = load(&tree);
    eprintln!("{}: {} files, {} bytes", tree.display(), files.len(), bytes(&files));
    files
}

fn is_jdk(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with("jdk"))
}

/// The Java files of a tree. Those that are not UTF-8 are left out, as the peers take nothing else.
fn load(tree: &Path) -> Vec<String> {
    let entries = walkdir::WalkDir::new(tree).sort_by_file_name().into_iter().map(|entry| entry.unwrap());
    let java = entries.filter(|entry| entry.file_type().is_file() && entry.path().extension() == Some("java".as_ref()));
    let files: Vec<_> = java.filter_map(|entry| String::from_utf8(fs::read(entry.path()).unwrap()).ok()).collect();
    assert!(!files.is_empty(), "no Java in {}", tree.display());
    files
}

pub fn bytes(files: &[impl AsRef<str>]) -> usize {
    files.iter().map(|file| file.as_ref().len()).sum()
}

/// The files of each shape that real code has. A shape that the corpus lacks is left out.
pub fn real_shapes(files: &[String]) -> Vec<(&'static str, Vec<&str>)> {
    let those = |wanted: fn(&str) -> bool| files.iter().map(String::as_str).filter(|file| wanted(file)).collect();
    let shapes: [(_, Vec<_>); 3] = [
        ("plain", those(|file| file.is_ascii() && !file.contains("\\u"))),
        ("escapes", those(|file| file.contains("\\u"))),
        ("cjk", those(|file| file.contains(|character| matches!(character, '\u{3040}'..='\u{9FFF}')))),
    ];
    shapes.into_iter().filter(|(_, files)| !files.is_empty()).collect()
}

pub fn to_utf16(files: &[String]) -> Vec<Vec<u16>> {
    files.iter().map(|file| file.encode_utf16().collect()).collect()
}

/// What a caller does at least: it looks at each token's kind and span.
pub fn read_tokens(tokens: &Tokens<'_>) -> usize {
    tokens.iter().fold(0, |sum, token| sum + token.span().len() + usize::from(token.kind().is_comment()))
}

/// From bytes to finished tokens, with validation and context, and then `read`.
/// Like the loops below, it gives the number of tokens.
pub fn run_jlscan_and(lexer: &mut Lexer, files: &[impl AsRef<str>], read: impl Fn(&Tokens<'_>) -> usize) -> usize {
    let lex = |file: &_| {
        let tokens = lexer.lex_bytes(AsRef::<str>::as_ref(file).as_bytes()).unwrap();
        black_box(read(&tokens));
        tokens.len()
    };
    files.iter().map(lex).sum()
}

pub fn run_jlscan(lexer: &mut Lexer, files: &[impl AsRef<str>]) -> usize {
    run_jlscan_and(lexer, files, read_tokens)
}

pub fn run_jlscan_utf16(lexer: &mut Lexer, files: &[Vec<u16>]) -> usize {
    let lex = |file: &Vec<u16>| {
        let tokens = lexer.lex_utf16(file).unwrap();
        black_box(read_tokens(&tokens));
        tokens.len()
    };
    files.iter().map(lex).sum()
}

pub fn run_logos(tokens: &mut Vec<logos_lexer::Spanned>, files: &[impl AsRef<str>]) -> usize {
    use logos_lexer::Token::{BlockComment, LineComment};
    let lex = |file: &_| {
        logos_lexer::lex(AsRef::as_ref(file), tokens);
        black_box(tokens.iter().fold(0, |sum, token| {
            sum + (token.end - token.start) as usize + usize::from(matches!(token.kind, Ok(LineComment | BlockComment)))
        }));
        tokens.len()
    };
    files.iter().map(lex).sum()
}

pub fn tree_sitter() -> tree_sitter::Parser {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_java::LANGUAGE.into()).unwrap();
    parser
}

/// A full parse. It gives the number of nodes.
pub fn run_tree_sitter(parser: &mut tree_sitter::Parser, files: &[impl AsRef<str>]) -> usize {
    files.iter().map(|file| parser.parse(file.as_ref(), None).unwrap().root_node().descendant_count()).sum()
}

/// A group whose iterations each take `bytes` of input, and so are few and long.
pub fn group<'a>(criterion: &'a mut Criterion, name: &str, bytes: usize) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat).sample_size(10).throughput(Throughput::BytesDecimal(bytes as u64));
    group
}
