//! Inflates a stream that is in memory and whose size is claimed, as those of zips and of Git's objects are.

use std::io;

use sirocco::{Format, inflate::Decoder};

/// The decoder is quickest while it is far from the end of its output.
const SLACK: usize = 512;
/// A larger size is believed only as the bytes come.
const BELIEVED: usize = 4 << 20;

pub(super) struct Inflating<'a> {
    decoder: Decoder,
    rest: &'a [u8],
    length: usize,
    is_done: bool,
}

impl<'a> Inflating<'a> {
    /// `input` may go on after the stream.
    pub(super) fn new(format: Format, input: &'a [u8]) -> Self {
        Self { decoder: Decoder::new(format), rest: input, length: 0, is_done: false }
    }

    /// Inflates into the start of `output` until it has `wanted` bytes or the stream ends, and gives all so far.
    pub(super) fn up_to<'o>(&mut self, wanted: usize, output: &'o mut Vec<u8>) -> io::Result<&'o [u8]> {
        while !self.is_done && self.length < wanted {
            let room = wanted.min(BELIEVED.max(self.length.saturating_mul(2)));
            if output.len() < room {
                output.try_reserve_exact(room - output.len())?;
                output.resize(room, 0);
            }
            let progress = self.decoder.decompress(self.rest, &mut output[..room], true)?;
            self.rest = &self.rest[progress.consumed..];
            self.length += progress.output.len();
            self.is_done = progress.done;
        }
        Ok(&output[..self.length])
    }

    /// Inflates the rest, so that `output` begins with exactly `size` bytes. Gives the input after the stream.
    pub(super) fn finish(&mut self, size: usize, output: &mut Vec<u8>) -> io::Result<&'a [u8]> {
        if self.up_to(size.saturating_add(SLACK), output)?.len() != size || !self.is_done {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the data is not of the size that it claims"));
        }
        Ok(self.rest)
    }
}

/// The `size` bytes of the zlib stream at the start of `input`, and the input after it.
pub(super) fn zlib(input: &[u8], size: usize) -> io::Result<(Vec<u8>, &[u8])> {
    let mut output = Vec::new();
    let rest = Inflating::new(Format::Zlib, input).finish(size, &mut output)?;
    output.truncate(size);
    Ok((output, rest))
}
