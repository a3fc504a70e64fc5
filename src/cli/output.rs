//! Where results go: standard output, or a file that is replaced only on success.

use std::{
    fs,
    io::{self, BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
    process,
    sync::{Mutex, MutexGuard, PoisonError},
};

use anstream::{AutoStream, ColorChoice};
use tempfile::TempPath;

use super::report::{Level, say};

/// What shells report for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// The unfinished file. Whoever takes it, the command or the signal handler, renames or deletes it.
static DRAFT: Mutex<Option<TempPath>> = Mutex::new(None);

fn draft() -> MutexGuard<'static, Option<TempPath>> {
    DRAFT.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write + Send>>,
    /// The draft, and the path that it is to get.
    replacement: Option<(fs::File, PathBuf)>,
    pub(crate) is_terminal: bool,
    pub(crate) is_pipe: bool,
    pub(crate) is_colored: bool,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| !matches!(path.to_str(), Some("-" | "/dev/stdout"))) else {
            let stdout = io::stdout();
            let (is_terminal, is_pipe) = (stdout.is_terminal(), is_pipe(&stdout));
            let is_colored = AutoStream::choice(&stdout) != ColorChoice::Never;
            return Ok(Self { writer: buffered(stdout), replacement: None, is_terminal, is_pipe, is_colored });
        };
        let (file, replacement) = match fs::metadata(path) {
            // A device or a pipe has nothing to lose, and must not be replaced.
            Ok(old) if !old.is_file() => (fs::File::options().write(true).open(path)?, None),
            old => {
                let target = through_links(path);
                let file = begin_draft(&target, old.ok())?;
                (file.try_clone()?, Some((file, target)))
            }
        };
        let is_colored = matches!(ColorChoice::global(), ColorChoice::Always | ColorChoice::AlwaysAnsi);
        Ok(Self { is_terminal: file.is_terminal(), is_pipe: false, is_colored, writer: buffered(file), replacement })
    }

    /// The width of the terminal that the results go to, if they do.
    pub(crate) fn columns(&self) -> Option<usize> {
        self.is_terminal.then(terminal_size::terminal_size)?.map(|(width, _)| width.0.into())
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        let Some((file, target)) = &self.replacement else { return Ok(()) };
        // Some file systems report a full disk only now.
        file.sync_all()?;
        draft().take().map_or(Ok(()), |draft| Ok(draft.persist(target)?))
    }

    /// Keeps results that lack some files, without replacing older ones that may have them.
    pub(crate) fn commit_partial(mut self) -> io::Result<()> {
        let Some((_, target)) = self.replacement.as_mut().filter(|(_, target)| target.exists()) else {
            return self.commit();
        };
        let old = target.display().to_string();
        target.as_mut_os_string().push(".partial");
        self.commit()?;
        say(Level::Note, &format!("some input was skipped, so {old} is unchanged; the results are in {old}.partial"));
        Ok(())
    }

    /// Ends a run that read nothing, and leaves the output file as it was.
    pub(crate) fn abandon(mut self) -> io::Result<()> {
        self.flush()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        draft().take();
    }
}

/// A terminal gets each result at once, so that it stands in order among the messages.
fn buffered(raw: impl Write + IsTerminal + Send + 'static) -> BufWriter<Box<dyn Write + Send>> {
    BufWriter::with_capacity(if raw.is_terminal() { 0 } else { 32 << 10 }, Box::new(raw))
}

/// The file that a shell's `>` would write, which need not exist yet.
fn through_links(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.into()), target).take(MAX_LINKS).last().unwrap_or_else(|| path.into())
}

/// Creates a file beside `target`, with the permissions that writing to `target` would have left.
fn begin_draft(target: &Path, old: Option<fs::Metadata>) -> io::Result<fs::File> {
    if old.is_some() {
        // Renaming would get round a file's write protection.
        fs::File::options().write(true).open(target)?;
    }
    let mut draft = draft();
    // This fails where a signal is ignored, as under nohup, and that must stay so.
    let _ = ctrlc::try_set_handler(|| {
        let mut draft = self::draft();
        if draft.take().is_some() {
            say(Level::Error, "interrupted; the output file is as it was");
        }
        process::exit(INTERRUPTED);
    });
    let create = |path: &Path| fs::File::create_new(path);
    let directory = target.parent().unwrap_or(Path::new("."));
    let (file, path) = tempfile::Builder::new().prefix(".jlscan-").make_in(directory, create)?.into_parts();
    old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
    *draft = Some(path);
    Ok(file)
}

#[cfg(unix)]
fn is_pipe(stdout: &io::Stdout) -> bool {
    use std::os::{fd::AsFd, unix::fs::FileTypeExt};
    let metadata = stdout.as_fd().try_clone_to_owned().and_then(|copy| fs::File::from(copy).metadata());
    metadata.is_ok_and(|metadata| metadata.file_type().is_fifo() || metadata.file_type().is_socket())
}

#[cfg(not(unix))]
fn is_pipe(stdout: &io::Stdout) -> bool {
    !stdout.is_terminal()
}
