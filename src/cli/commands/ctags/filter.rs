//! `--filter`: one path a line on standard input, and each file's tags before the next is read.

use std::{
    io::{self, BufRead, BufReader, Write},
    process::{self, Child, Stdio},
};

use super::{
    call::{Call, Foreign, Relative, Sort},
    files::Excluded,
    order,
    real::{self, Real},
    tagger::{Tagger, warn_of_loss},
};
use crate::cli::{
    Failure, Status,
    file_list::path_of,
    messages::{Level, say},
};

/// What the real ctags ends each reply with. No tag begins with a tab.
const END: &str = "\tend\n";

pub(super) fn serve(call: &Call<'_>) -> Result<Status, Failure> {
    let settings = &call.settings;
    let excluded = match Excluded::of(settings) {
        Ok(excluded) if settings.relative == Relative::No => excluded,
        other => {
            return real::hand_over(
                call.arguments,
                None,
                &other.err().unwrap_or(Foreign("--tag-relative with --filter".into())),
            );
        }
    };
    let (mut tagger, mut others) =
        (Tagger::new(settings), Others { call, real: None, child: None, options: Vec::new() });
    for line in io::stdin().lock().split(b'\n') {
        let line = line.map_err(|error| Failure::Refusal(format!("cannot read standard input: {error}")))?;
        let (line, path) = (line.trim_ascii(), path_of(line.trim_ascii()));
        let mut reply = match line {
            [] => continue,
            [b'-', _, ..] => {
                others.take_option(line)?;
                continue;
            }
            _ if !others.options.is_empty() => others.tags(line),
            _ if excluded.has(&path) || !settings.follows_links && path.is_symlink() => Vec::new(),
            _ if settings.languages.takes(&path) => match tagger.tags(&path, &path) {
                Ok(tags) if settings.sort == Sort::No => tags,
                Ok(tags) => order::sorted(order::lines(&tags).collect(), settings.sort).concat(),
                Err(_) if path.is_dir() => others.tags(line),
                Err(error) => {
                    warn_of_loss(&path, &error);
                    Vec::new()
                }
            },
            _ => others.tags(line),
        };
        reply.extend_from_slice(settings.terminator.as_bytes());
        io::stdout().write_all(&reply).and_then(|()| io::stdout().flush())?;
    }
    Ok(Status::Done)
}

/// The real ctags, which starts when the first file comes for it.
struct Others<'a> {
    call: &'a Call<'a>,
    /// Once it has been looked for.
    real: Option<Option<Real>>,
    child: Option<(Child, BufReader<process::ChildStdout>)>,
    /// Those among the paths. After one, Java goes to the real ctags too.
    options: Vec<u8>,
}

impl Others<'_> {
    fn take_option(&mut self, line: &[u8]) -> Result<(), Failure> {
        if self.real.get_or_insert_with(Real::find).is_none() {
            return Err(Failure::Refusal(format!("only a real ctags can answer {}", String::from_utf8_lossy(line))));
        }
        self.options.extend([line, b"\n"].concat());
        self.stop();
        Ok(())
    }

    fn tags(&mut self, path: &[u8]) -> Vec<u8> {
        self.exchange(path).unwrap_or_else(|error| {
            // The next file starts another.
            self.stop();
            say(Level::Warning, &format!("{}: the real ctags failed: {error}", String::from_utf8_lossy(path)));
            Vec::new()
        })
    }

    fn exchange(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        let find = || Real::find().or_else(|| self.call.settings.has_others().then(real::warn_of_absence).and(None));
        let Some(real) = self.real.get_or_insert_with(find) else { return Ok(Vec::new()) };
        let (mut request, mut reply) = ([path, b"\n"].concat(), Vec::new());
        if self.child.is_none() {
            let mut command = real.command();
            command.args(self.call.arguments).arg(format!("--filter-terminator={END}"));
            let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
            self.child = child.stdout.take().map(|output| (child, BufReader::new(output)));
            request.splice(..0, self.options.iter().copied());
        }
        let Some((Child { stdin: Some(input), .. }, output)) = &mut self.child else { return Ok(reply) };
        input.write_all(&request)?;
        loop {
            let start = reply.len();
            if output.read_until(b'\n', &mut reply)? == 0 {
                return Err(io::Error::other("it ended"));
            } else if reply[start..] == *END.as_bytes() {
                reply.truncate(start);
                return Ok(reply);
            }
        }
    }

    fn stop(&mut self) {
        if let Some((mut child, output)) = self.child.take() {
            // Without its pipes it ends, unless it has already.
            drop(output);
            let _ = child.wait();
        }
    }
}

impl Drop for Others<'_> {
    fn drop(&mut self) {
        self.stop();
    }
}
