//! Passes files of other languages to a real Universal Ctags, which starts when the first one comes.

use std::{
    ffi::OsString,
    io::{self, BufRead, BufReader, Write},
    path::Path,
    process::{Child, ChildStdin, ChildStdout, Command, Stdio},
};

use serde_json::{Value, json};

use super::{reply::Reply, request::Request};
use crate::cli::{
    commands::ctags::real::{MARK, candidates, warn_of_absence},
    messages::{Level, say},
};

/// ctags would take the rest of a longer line for the start of the file.
const LONGEST_REQUEST: usize = 1023;

pub(super) struct Relay<'a> {
    arguments: &'a [OsString],
    process: Option<Process>,
    is_missing: bool,
}

impl<'a> Relay<'a> {
    pub(super) fn new(arguments: &'a [OsString]) -> Self {
        Self { arguments, process: None, is_missing: false }
    }

    /// Adds all of the reply but its `completed`. It fails only if the reply cannot be written.
    pub(super) fn answer(&mut self, request: &Request, content: &[u8], reply: &mut Reply<'_>) -> io::Result<()> {
        if self.process.is_none() && !self.is_missing {
            self.process = candidates().iter().find_map(|program| Process::start(program, self.arguments));
            self.is_missing = self.process.is_none();
            if self.is_missing {
                warn_of_absence();
            }
        }
        let Some(process) = &mut self.process else { return Ok(()) };
        let line =
            format!("{}\n", json!({"command": "generate-tags", "filename": request.filename, "size": content.len()}));
        if line.len() > LONGEST_REQUEST {
            reply.error("the filename is too long for Universal Ctags");
        } else if let Err(reason) = process.exchange(line.as_bytes(), content, reply)? {
            // The next file starts another.
            self.process = None;
            reply.error(&format!("{}: Universal Ctags failed: {reason}", request.filename));
        }
        Ok(())
    }
}

struct Process {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Process {
    /// `None` unless the program greets as one that speaks the protocol.
    fn start(program: &Path, arguments: &[OsString]) -> Option<Self> {
        let mut command = Command::new(program);
        command.args(arguments).args(arguments.is_empty().then_some("--_interactive")).env(MARK, "1");
        // The usage message of some other ctags is of no use here, and the real one reports errors in its replies.
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
        let (input, output) = (child.stdin.take()?, BufReader::new(child.stdout.take()?));
        let mut process = Self { child, input, output };
        let mut line = Vec::new();
        loop {
            process.read_line(&mut line).ok()?;
            let message: Value = serde_json::from_slice(&line).ok()?;
            match message["_type"].as_str()? {
                "program" => return Some(process),
                // It may first warn of its arguments.
                "error" if message["fatal"] != true => {}
                _ => {
                    say(Level::Warning, &format!("{}: {}", program.display(), message["message"].as_str()?));
                    return None;
                }
            }
        }
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> Result<(), String> {
        line.clear();
        self.output.read_until(b'\n', line).map_err(|error| error.to_string())?;
        if line.ends_with(b"\n") { Ok(()) } else { Err("it ended".into()) }
    }

    /// The inner error is the program's, and the outer one the reply's.
    fn exchange(&mut self, request: &[u8], content: &[u8], reply: &mut Reply<'_>) -> io::Result<Result<(), String>> {
        // ctags reads the whole file before it writes, so neither side can block the other.
        if let Err(error) = self.input.write_all(request).and_then(|()| self.input.write_all(content)) {
            return Ok(Err(error.to_string()));
        }
        let mut line = Vec::new();
        loop {
            if let Err(reason) = self.read_line(&mut line) {
                return Ok(Err(reason));
            }
            if !line.starts_with(b"{\"_type\": \"tag\"") {
                let message: Value = serde_json::from_slice(&line).unwrap_or_default();
                match message["_type"].as_str() {
                    Some("completed") => return Ok(Ok(())),
                    // A client gives up on all languages after a fatal error.
                    Some("error") if message["fatal"] == true => {
                        return Ok(Err(message["message"].as_str().unwrap_or_default().into()));
                    }
                    Some("tag" | "error") => {}
                    _ => continue,
                }
            }
            reply.forward(&line)?;
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
