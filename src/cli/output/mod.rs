//! Where results go: standard output, another open descriptor, or a file that is replaced only on success.

mod descriptor;
mod draft;
mod gather;
mod packing;
mod signals;

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use anstream::{AutoStream, ColorChoice};

pub(crate) use self::packing::Packing;
use self::{descriptor::Stream, draft::Draft, gather::Gather, packing::Sink};
use super::{
    blocking::Blocking,
    messages::{Level, say},
};

pub(crate) struct Output {
    writer: Gather,
    draft: Option<Draft>,
    pub(crate) is_terminal: bool,
    pub(crate) is_pipe: bool,
    pub(crate) is_colored: bool,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>, threads: usize) -> io::Result<Self> {
        let Some(path) = path.filter(|path| !matches!(path.to_str(), Some("-" | "/dev/stdout"))) else {
            let is_colored = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
            return Self::new(descriptor::standard_output()?, None, is_colored, None);
        };
        let is_colored = matches!(ColorChoice::global(), ColorChoice::Always | ColorChoice::AlwaysAnsi);
        let (links, packing) = (links_from(path), Packing::of(path).map(|packing| (packing, threads)));
        if let Some(open) = links.iter().find_map(|link| descriptor::named_by(link)) {
            return Self::new(open?, None, is_colored, packing);
        }
        match fs::metadata(path) {
            // A device or a pipe has nothing to lose, and must not be replaced.
            Ok(old) if !old.is_file() => {
                Self::new(fs::File::options().write(true).open(path)?, None, is_colored, packing)
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            old => {
                let draft = Draft::begin(links.last().map_or(path, PathBuf::as_path), old.is_ok())?;
                Self::new(draft.file.try_clone()?, Some(draft), is_colored, packing)
            }
        }
    }

    fn new(
        file: impl Stream,
        draft: Option<Draft>,
        is_colored: bool,
        packing: Option<(Packing, usize)>,
    ) -> io::Result<Self> {
        let (is_terminal, is_pipe) = (io::IsTerminal::is_terminal(&file), file.is_pipe());
        let sink: Box<dyn Write + Send> = match ColorChoice::global() {
            // A Windows console must be told to take ANSI codes, and an old one needs them translated.
            ColorChoice::Auto | ColorChoice::Always if is_terminal && is_colored => {
                Box::new(Blocking(AutoStream::always(file)))
            }
            _ => Box::new(Blocking(file)),
        };
        let sink: Box<dyn Sink> = match packing {
            Some((packing, threads)) => packing.around(sink, threads)?,
            None => Box::new(sink),
        };
        let bytes_per_write = match (is_terminal, is_pipe) {
            // Each result comes at once, so that it stands in order among the messages.
            (true, _) => 0,
            // What a pipe holds. A larger write would wait for the reader.
            (_, true) => 64 << 10,
            _ => 256 << 10,
        };
        Ok(Self { writer: Gather::new(sink, bytes_per_write), draft, is_terminal, is_pipe, is_colored })
    }

    /// Writes a text, mostly without copying it.
    pub(crate) fn push(&mut self, text: Vec<u8>) -> io::Result<()> {
        self.writer.push(text)
    }

    /// The width of the terminal that the results go to, if they do.
    pub(crate) fn columns(&self) -> Option<usize> {
        self.is_terminal.then(terminal_size::terminal_size)?.map(|(width, _)| width.0.into())
    }

    /// The file that the results are to replace, unless there is none or it is empty.
    pub(crate) fn old_file(&self) -> Option<&Path> {
        let target = &*self.draft.as_ref()?.target;
        target.metadata().is_ok_and(|old| old.len() > 0).then_some(target)
    }

    /// Whether both are to replace one file.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let place = |output: &Self| {
            let target = std::path::absolute(&output.draft.as_ref()?.target).ok()?;
            Some(target.parent()?.canonicalize().ok()?.join(target.file_name()?))
        };
        place(self).is_some_and(|own| Some(own) == place(other))
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.writer.finish()?;
        self.draft.map_or(Ok(()), Draft::replace_target)
    }

    /// Keeps results that lack some files, without replacing older ones that may have them. Says whether there were none.
    pub(crate) fn commit_partial(mut self) -> io::Result<bool> {
        let Some(draft) = self.draft.take_if(|draft| draft.target.exists()) else {
            return self.commit().map(|()| true);
        };
        self.writer.finish()?;
        let old = draft.target.display().to_string();
        let new = draft.set_aside()?;
        say(
            Level::Note,
            &format!("some input was skipped, so {old} is unchanged; the results are in {}", new.display()),
        );
        Ok(false)
    }

    /// Ends a run that read nothing, and leaves the output file as it was. Says whether there is no such file.
    pub(crate) fn abandon(mut self) -> io::Result<bool> {
        self.writer.finish().map(|()| self.draft.is_none())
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

/// The path, and where each link leads in turn. The last is the file that a shell's `>` would write or create.
fn links_from(path: &Path) -> Vec<PathBuf> {
    const MAX_LINKS: usize = 41;
    let target = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.into()), target).take(MAX_LINKS).collect()
}
