//! Finds the real ctags, and hands it whole calls.

use std::{
    env,
    ffi::OsString,
    io::{self, Write},
    path::PathBuf,
    process::{self, Command, Stdio},
    thread,
};

use super::call::Foreign;
use crate::cli::{
    Failure, Status,
    messages::{Level, say},
};

/// Set for the programs that are started. If one is jlscan again, by a copy or a script, it ends at once.
pub(super) const MARK: &str = "JLSCAN_CTAGS_RELAYED";

/// Names the real ctags. If it is empty, there is none.
const CHOICE: &str = "JLSCAN_CTAGS";
const NAMES: [&str; 3] = ["universal-ctags", "ctags-universal", "ctags"];
const ADVICE: &str = "put one on the PATH, or name it in JLSCAN_CTAGS";

/// The programs to try, in order.
pub(super) fn candidates() -> Vec<PathBuf> {
    if let Some(chosen) = env::var_os(CHOICE) {
        return (!chosen.is_empty()).then(|| chosen.into()).into_iter().collect();
    }
    let own = env::current_exe().and_then(|own| own.canonicalize()).ok();
    // A relative entry would run a program out of the tree that is being indexed.
    let directories: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .filter(|directory| directory.is_absolute())
        .collect();
    let files = NAMES.map(|name| format!("{name}{}", env::consts::EXE_SUFFIX));
    let paths = files.iter().flat_map(|file| directories.iter().map(move |directory| directory.join(file)));
    paths.filter(|path| path.canonicalize().is_ok_and(|target| Some(target) != own)).collect()
}

pub(super) fn warn_of_absence() {
    say(Level::Warning, &format!("found no Universal Ctags to relay to, so only Java gets tags; {ADVICE}"));
}

pub(super) struct Real {
    pub(super) program: PathBuf,
    /// Any other ctags can only be given whole calls.
    pub(super) is_universal: bool,
}

impl Real {
    pub(super) fn find() -> Option<Self> {
        candidates().into_iter().find_map(|program| {
            let real = Self { program, is_universal: false };
            let answer = real.command().arg("--version").stdin(Stdio::null()).output().ok()?;
            let says = |text: &[u8], words: &str| memchr::memmem::find(text, words.as_bytes()).is_some();
            let is_universal = says(&answer.stdout, "Universal Ctags");
            (!says(&answer.stderr, "jlscan does not relay")).then_some(Self { is_universal, ..real })
        })
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.env(MARK, "1");
        command
    }

    pub(super) fn failure(&self, reason: impl std::fmt::Display) -> Failure {
        Failure::Refusal(format!("{} failed: {reason}", self.program.display()))
    }
}

/// Runs it to its end. `input` stands in for standard input, if that has been read.
pub(super) fn finish(command: &mut Command, input: Option<&[u8]>) -> io::Result<process::Output> {
    let mut child = command.stdin(if input.is_some() { Stdio::piped() } else { Stdio::inherit() }).spawn()?;
    thread::scope(|scope| {
        if let Some((mut pipe, input)) = child.stdin.take().zip(input) {
            // If it does not read them all, its status says why.
            thread::Builder::new().spawn_scoped(scope, move || pipe.write_all(input))?;
        }
        child.wait_with_output()
    })
}

/// Lets the real ctags answer the call, unchanged. It returns only if that cannot be done.
pub(super) fn hand_over(arguments: &[OsString], input: Option<&[u8]>, reason: &Foreign) -> Result<Status, Failure> {
    let refusal = || Failure::Refusal(format!("only a real ctags can answer {}; {ADVICE}", reason.0));
    let real = Real::find().ok_or_else(refusal)?;
    let mut command = real.command();
    command.args(arguments);
    #[cfg(unix)]
    if input.is_none() {
        return Err(real.failure(std::os::unix::process::CommandExt::exec(&mut command)));
    }
    let ended = finish(&mut command, input).map_err(|error| real.failure(error))?;
    process::exit(ended.status.code().unwrap_or(Status::Trouble as i32))
}
