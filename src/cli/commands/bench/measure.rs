//! Times passes over files in memory, and checks that every lexer gave the same tokens.

use std::{
    hash::Hasher,
    hint::black_box,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use jlscan::{Lanes, Lexer, Options, SimdLevel, Tokens};
use rayon::{ThreadPool, ThreadPoolBuilder};
use xxhash_rust::xxh3::Xxh3Default;

use crate::cli::{Failure, progress::Progress};

/// A small input is passed over again and again, until a sample takes about this long.
const SAMPLE_TIME: Duration = Duration::from_millis(50);
/// Threads claim files in runs of about this many bytes, so that they seldom meet at the counter.
const CLAIM_BYTES: usize = 256 << 10;

#[derive(Clone, Copy)]
pub(super) struct Setup {
    /// Without a lexer, the pass only reads the memory.
    pub(super) lexer: Option<(SimdLevel, Lanes)>,
    pub(super) threads: usize,
}

pub(super) struct Run {
    pub(super) setup: Setup,
    /// The seconds that one pass took in each sample, fastest first.
    pub(super) seconds: Vec<f64>,
}

struct Runner<'a> {
    files: &'a [Vec<u8>],
    pool: ThreadPool,
    /// One for each thread, or none for a plain pass.
    lexers: Vec<Mutex<Lexer>>,
}

impl<'a> Runner<'a> {
    fn new(files: &'a [Vec<u8>], options: Options, setup: Setup) -> Result<Self, Box<dyn std::error::Error>> {
        let pool = ThreadPoolBuilder::new().num_threads(setup.threads).build()?;
        let mut lexers = Vec::new();
        if let Some((simd, lanes)) = setup.lexer {
            let options = options.lanes(lanes).simd(simd)?;
            lexers.resize_with(setup.threads, || Mutex::new(Lexer::with_options(options)));
        }
        Ok(Self { files, pool, lexers })
    }

    /// Makes `passes` passes, and gives the seconds for one and the sum of what `observe` says of each file.
    fn time(&self, passes: usize, observe: fn(&Tokens<'_>) -> u64) -> (f64, u64) {
        let all = self.files.len() * passes;
        let bytes: usize = self.files.iter().map(Vec::len).sum();
        let claim = (CLAIM_BYTES * self.files.len() / bytes).min(all / (self.pool.current_num_threads() * 16)).max(1);
        let next = AtomicUsize::new(0);
        let started = Instant::now();
        let sums = self.pool.broadcast(|thread| {
            let mut lexer =
                self.lexers.get(thread.index()).map(|own| own.lock().unwrap_or_else(PoisonError::into_inner));
            let claims = std::iter::repeat_with(|| next.fetch_add(claim, Relaxed)).take_while(|&first| first < all);
            let files =
                claims.flat_map(|first| first..all.min(first + claim)).map(|at| &self.files[at % self.files.len()]);
            let results = files.map(|bytes| match &mut lexer {
                Some(lexer) => lexer.lex_bytes(black_box(bytes)).map_or(0, |tokens| observe(black_box(&tokens))),
                None => read_plainly(black_box(bytes)),
            });
            results.fold(0, u64::wrapping_add)
        });
        (started.elapsed().as_secs_f64() / passes as f64, sums.into_iter().fold(0, u64::wrapping_add))
    }
}

/// The least that any lexer must do: look at each byte.
fn read_plainly(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |all, byte| all | byte).into()
}

fn count(tokens: &Tokens<'_>) -> u64 {
    tokens.len() as u64
}

fn digest(tokens: &Tokens<'_>) -> u64 {
    let mut hasher = Xxh3Default::new();
    hasher.update(bytemuck::cast_slice(tokens.kinds()));
    for token in tokens {
        hasher.write_u64((token.span().start as u64) << 32 | token.span().end as u64);
    }
    hasher.write_usize(tokens.error_count());
    hasher.finish()
}

/// The setups take turns, so that a machine that grows busy or hot slows them all alike.
pub(super) fn all(
    files: &[Vec<u8>],
    options: Options,
    setups: &[Setup],
    samples: usize,
    progress: &Progress,
) -> Result<Vec<Run>, Failure> {
    let (mut runners, mut runs, mut agreed) = (Vec::new(), Vec::new(), None);
    for &setup in setups {
        let runner = Runner::new(files, options, setup).map_err(|error| Failure::Refusal(error.to_string()))?;
        // This pass also warms the caches and grows the buffers.
        let (mut seconds, found) = runner.time(1, digest);
        if let Some((simd, lanes)) = setup.lexer
            && *agreed.get_or_insert(found) != found
        {
            let message = format!("--simd {simd} --lanes {lanes} gave other tokens than the first run; this is a bug");
            return Err(Failure::Refusal(message));
        }
        let mut passes = 1;
        while seconds * (passes as f64) < SAMPLE_TIME.as_secs_f64() {
            passes *= 2;
            seconds = runner.time(passes, count).0;
        }
        runners.push((runner, passes));
        runs.push(Run { setup, seconds: Vec::new() });
    }
    for _ in 0..samples {
        for ((runner, passes), run) in runners.iter().zip(&mut runs) {
            run.seconds.push(runner.time(*passes, count).0);
            progress.step();
        }
    }
    runs.iter_mut().for_each(|run| run.seconds.sort_by(f64::total_cmp));
    Ok(runs)
}
