//! Reads objects through a `git cat-file --batch` that one thread keeps running.

use std::{
    collections::VecDeque,
    io::{self, BufRead, BufReader, Read, Write},
    process::{Child, ChildStdin, ChildStdout, Stdio},
    sync::Arc,
    time::Duration,
};

use super::repository::{Repository, spawn};
use crate::batch::system::stays_silent;

/// Git's defaults let each process map a whole pack, and cache 96 MiB of it.
const MEMORY_LIMITS: [&str; 3] =
    ["core.packedGitWindowSize=4m", "core.packedGitLimit=32m", "core.deltaBaseCacheLimit=8m"];
/// Starting Git anew is quicker than reading past more than this.
const MAX_SKIPPED: u64 = 4 << 20;
const PATIENCE: Duration = Duration::from_secs(1);

pub(in crate::batch) struct Header {
    pub id: String,
    pub kind: String,
    pub size: u64,
}

pub(in crate::batch) struct Objects {
    pub(super) repository: Arc<Repository>,
    process: Option<Process>,
    /// The names that are to be read next, of which the process has been sent the first `sent`.
    expected: VecDeque<String>,
    sent: usize,
}

impl Objects {
    pub fn new(repository: Arc<Repository>) -> Self {
        Self { repository, process: None, expected: VecDeque::new(), sent: 0 }
    }

    pub fn is_of(&self, repository: &Repository) -> bool {
        self.repository.git_directory.as_os_str() == repository.git_directory.as_os_str()
    }

    /// Lets Git unpack an object while those before it are lexed. Few may be expected at a time: they must fit a pipe.
    pub fn expect(&mut self, name: &str) {
        self.expected.push_back(name.into());
    }

    /// Gives `take` the object with this name, which has no line break. What `take` makes of a broken one is dropped.
    ///
    /// A missing object is `None`, and a corrupt one `None` or an error of the kind `InvalidData`.
    pub fn read<T>(&mut self, name: &str, take: impl FnOnce(&Header, &mut dyn Read) -> T) -> io::Result<Option<T>> {
        if self.expected.front().is_none_or(|next| next != name) {
            if self.sent > 0 {
                self.process = None;
            }
            self.expected = [name.into()].into();
        }
        let outcome = self.read_next(take);
        self.expected.pop_front();
        self.sent = if self.process.is_some() { self.expected.len() } else { 0 };
        outcome
    }

    /// Git dies of most corrupt objects, so the process is kept only after a whole answer.
    fn read_next<T>(&mut self, take: impl FnOnce(&Header, &mut dyn Read) -> T) -> io::Result<Option<T>> {
        let (mut process, sent) = match self.process.take() {
            Some(process) if process.answers.get_ref().requests.is_some() => (process, self.sent),
            _ => (Process::start(&self.repository)?, 0),
        };
        let broken = |_| io::Error::from(io::ErrorKind::InvalidData);
        let requests: String = self.expected.range(sent..).flat_map(|name| [name, "\n"]).collect();
        process.request(&requests).map_err(broken)?;
        let Some(header) = process.header().map_err(broken)? else {
            self.process = Some(process);
            return Ok(None);
        };
        process.answers.get_mut().is_within_object = true;
        let mut content = process.answers.by_ref().take(header.size);
        let taken = take(&header, &mut content);
        if content.limit() <= MAX_SKIPPED || content.limit() < header.size {
            let mut end = [0];
            io::copy(&mut content, &mut io::sink())
                .and_then(|_| process.answers.read_exact(&mut end))
                .map_err(broken)?;
            if end != *b"\n" {
                return Err(io::ErrorKind::InvalidData.into());
            }
            process.answers.get_mut().is_within_object = false;
            self.process = Some(process);
        }
        Ok(Some(taken))
    }
}

struct Process {
    child: Child,
    answers: BufReader<Pipes>,
}

struct Pipes {
    requests: Option<ChildStdin>,
    answers: ChildStdout,
    is_within_object: bool,
}

impl Read for Pipes {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        // If an object is shorter than it claims, Git waits for us as we wait for it. Without its input it ends
        // when it has answered all, which does no harm if it was merely slow.
        if self.is_within_object && self.requests.is_some() && stays_silent(&self.answers, PATIENCE) {
            self.requests = None;
        }
        self.answers.read(bytes)
    }
}

impl Process {
    fn start(repository: &Repository) -> io::Result<Self> {
        let mut git = repository.git(&repository.git_directory);
        git.args(MEMORY_LIMITS.iter().flat_map(|limit| ["-c", limit])).args(["cat-file", "--batch"]);
        let mut child = spawn(git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()))?;
        let answers = child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let pipes = Pipes { requests: child.stdin.take(), answers, is_within_object: false };
        Ok(Self { child, answers: BufReader::with_capacity(64 << 10, pipes) })
    }

    fn request(&mut self, lines: &str) -> io::Result<()> {
        self.answers.get_mut().requests.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(lines.as_bytes())
    }

    /// Reads "ID TYPE SIZE", or "NAME missing".
    fn header(&mut self) -> io::Result<Option<Header>> {
        let mut line = String::new();
        self.answers.by_ref().take(1 << 16).read_line(&mut line)?;
        if line.ends_with(" missing\n") || line.ends_with(" ambiguous\n") {
            return Ok(None);
        }
        let mut words = line.split_ascii_whitespace();
        let mut parse =
            || Some(Header { id: words.next()?.into(), kind: words.next()?.into(), size: words.next()?.parse().ok()? });
        let header = parse().filter(|header| header.id.bytes().all(|digit| digit.is_ascii_hexdigit()));
        header.map(Some).ok_or(io::ErrorKind::InvalidData.into())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It only reads, so it has nothing to finish. These fail only if it has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
