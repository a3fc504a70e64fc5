//! Inflates all members of a gzip file as one stream.

use std::{
    io::{self, BufRead, Read},
    ops::Range,
};

use sirocco::{Format, inflate::Decoder};

/// Inflating is quick only into a large buffer.
const BUFFER: usize = 256 << 10;

/// Unlike sirocco's reader, it lends its buffer, and gives what came before a fault.
pub(super) struct Inflated<R> {
    input: R,
    decoder: Box<Decoder>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    next: Next,
}

enum Next {
    Inflate,
    Member,
    Fault(sirocco::inflate::Error),
}

impl<R: BufRead> Inflated<R> {
    pub(super) fn new(input: R) -> Self {
        let decoder = Box::new(Decoder::new(Format::Gzip));
        Self { input, decoder, buffer: vec![0; BUFFER], unread: 0..0, next: Next::Inflate }
    }

    fn inflate(&mut self) -> io::Result<()> {
        let mut start = self.unread.end;
        if start == self.buffer.len() {
            start -= self.decoder.make_room(&mut self.buffer);
        }
        let (input, before) = (self.input.fill_buf()?, self.decoder.total_out());
        match self.decoder.decompress(input, &mut self.buffer, input.is_empty()) {
            Ok(progress) => {
                self.input.consume(progress.consumed);
                self.next = if progress.done { Next::Member } else { Next::Inflate };
            }
            Err(error) => self.next = Next::Fault(error),
        }
        self.unread = start..start + self.decoder.total_out().saturating_sub(before) as usize;
        Ok(())
    }

    /// Passes the zeros with which tar pads its output, and says whether anything follows.
    fn pass_padding(&mut self) -> io::Result<bool> {
        loop {
            let input = self.input.fill_buf()?;
            match input.iter().take_while(|&&byte| byte == 0).count() {
                0 => return Ok(!input.is_empty()),
                zeros => self.input.consume(zeros),
            }
        }
    }
}

impl<R: BufRead> BufRead for Inflated<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.unread.is_empty() {
            match self.next {
                Next::Inflate => self.inflate()?,
                Next::Fault(error) => return Err(error.into()),
                Next::Member => {
                    if !self.pass_padding()? {
                        break;
                    }
                    self.decoder.reset();
                    (self.unread, self.next) = (0..0, Next::Inflate);
                }
            }
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    fn consume(&mut self, count: usize) {
        self.unread.start += count;
    }
}

impl<R: BufRead> Read for Inflated<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(bytes)?;
        self.consume(count);
        Ok(count)
    }
}
