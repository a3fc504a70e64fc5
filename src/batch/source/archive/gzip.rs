//! Inflates a gzip file.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

pub(super) fn inflated(bytes: impl BufRead) -> impl Read {
    // Inflating is quick only into a large buffer.
    BufReader::with_capacity(128 << 10, Members(Some(GzDecoder::new(bytes))))
}

/// All members of a gzip file. Unlike flate2's own, it accepts the zeros with which tar pads its output.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(bytes)?;
            if count > 0 || bytes.is_empty() {
                return Ok(count);
            }
            let has_more = member.get_mut().fill_buf()?.first().is_some_and(|&byte| byte != 0);
            self.0 = self.0.take().filter(|_| has_more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}
