//! Reads a request: a line of JSON, and then as many bytes as it says.

use std::io::{self, BufRead, Read};

use serde_json::Value;

use crate::cli::commands::ctags::files::{self, LARGEST_FILE, too_large};

const LONGEST_LINE: u64 = 64 << 10;

pub(super) struct Request {
    pub(super) filename: String,
}

pub(super) enum Incoming {
    Request(Request),
    /// A request whose content cannot be had. Its client waits for `completed`.
    Failed(String),
    /// Something that is no request. As from ctags, the error is the whole reply.
    Malformed(String),
    End,
}

/// Reads the next request, and its file into `content`.
pub(super) fn read(input: &mut impl BufRead, content: &mut Vec<u8>, may_open_files: bool) -> io::Result<Incoming> {
    let malformed = |message: &str| Ok(Incoming::Malformed(message.into()));
    content.clear();
    while content.trim_ascii().is_empty() {
        content.clear();
        if input.take(LONGEST_LINE).read_until(b'\n', content)? == 0 {
            return Ok(Incoming::End);
        }
    }
    if content.len() as u64 == LONGEST_LINE && !content.ends_with(b"\n") {
        input.skip_until(b'\n')?;
        return malformed("the request's line is too long");
    }
    // File names need not be UTF-8.
    let Ok(mut line) = serde_json::from_str::<Value>(&String::from_utf8_lossy(content)) else {
        return malformed("the request is not JSON");
    };
    if line["command"] != "generate-tags" {
        return malformed("the command is not \"generate-tags\"");
    }
    content.clear();
    let sent = match (&line["size"], line["size"].as_u64()) {
        (Value::Null, _) => None,
        (_, Some(size)) => Some(receive(input, size, content)?),
        (_, None) => return malformed("the size is not a number of bytes"),
    };
    let Value::String(filename) = line["filename"].take() else { return malformed("the request has no filename") };
    let outcome = sent.unwrap_or_else(|| match may_open_files {
        true => files::read(filename.as_ref(), content).map_err(|error| error.to_string()),
        false => Err("in the sandbox a request needs a size and the content".into()),
    });
    Ok(match outcome {
        Ok(()) => Incoming::Request(Request { filename }),
        Err(reason) => Incoming::Failed(format!("{filename}: {reason}")),
    })
}

/// Takes `size` bytes from the input even if they are refused, so that the next request is found.
fn receive(input: &mut impl BufRead, size: u64, content: &mut Vec<u8>) -> io::Result<Result<(), String>> {
    if size > LARGEST_FILE {
        io::copy(&mut input.take(size), &mut io::sink())?;
        return Ok(Err(too_large()));
    }
    content.resize(size as usize, 0);
    match input.read_exact(content) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(Err("the input ends within the file".into())),
        other => other.map(Ok),
    }
}
