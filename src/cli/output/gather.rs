//! Makes large writes of small ones. One thread at a time does this, and a `BufWriter`'s copies would double its time.

use std::io::{self, IoSlice, Write};

use super::packing::Sink;

/// A shorter text is copied more cheaply than it is kept.
const LEAST_KEPT: usize = 512;

pub(super) struct Gather {
    sink: Box<dyn Sink>,
    pieces: Vec<Vec<u8>>,
    /// What was copied since the last piece.
    tail: Vec<u8>,
    bytes: usize,
    /// The most bytes in a write, unless one text has more.
    limit: usize,
}

impl Gather {
    pub(super) fn new(sink: Box<dyn Sink>, limit: usize) -> Self {
        Self { sink, pieces: Vec::new(), tail: Vec::new(), bytes: 0, limit }
    }

    pub(super) fn push(&mut self, text: Vec<u8>) -> io::Result<()> {
        if text.len() < LEAST_KEPT.max(text.capacity() / 2) || text.len() >= self.limit {
            return self.write_all(&text);
        }
        self.make_room(text.len())?;
        if !self.tail.is_empty() {
            self.pieces.push(self.tail.clone());
            self.tail.clear();
        }
        self.bytes += text.len();
        self.pieces.push(text);
        Ok(())
    }

    pub(super) fn finish(&mut self) -> io::Result<()> {
        self.write_out(&[]).and_then(|()| self.sink.finish())
    }

    fn make_room(&mut self, length: usize) -> io::Result<()> {
        if self.bytes + length > self.limit { self.write_out(&[]) } else { Ok(()) }
    }

    fn write_out(&mut self, last: &[u8]) -> io::Result<()> {
        let all = self.pieces.iter().map(Vec::as_slice).chain([&self.tail, last]);
        let mut slices: Vec<IoSlice<'_>> = all.filter(|piece| !piece.is_empty()).map(IoSlice::new).collect();
        let mut rest = &mut slices[..];
        while !rest.is_empty() {
            match self.sink.write_vectored(rest) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => IoSlice::advance_slices(&mut rest, count),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.pieces.clear();
        self.tail.clear();
        self.bytes = 0;
        Ok(())
    }
}

impl Write for Gather {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() >= self.limit {
            self.write_out(bytes)?;
        } else {
            self.make_room(bytes.len())?;
            self.tail.extend_from_slice(bytes);
            self.bytes += bytes.len();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write_out(&[])?;
        self.sink.flush()
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn copied_and_kept_texts_keep_their_order() {
        let (mut reader, writer) = io::pipe().unwrap();
        let texts = (0..400)
            .map(|number: usize| vec![number as u8; [0, 3, 600, 9, 5000, 700, 70_000][number * number % 11 % 7]]);
        let expected: Vec<u8> = texts.clone().flatten().collect();
        let writing = std::thread::spawn(|| {
            let mut gather = Gather::new(Box::new(Box::new(writer) as Box<dyn Write + Send>), 64 << 10);
            texts.into_iter().try_for_each(|text| gather.push(text)).and_then(|()| gather.flush())
        });
        let mut written = Vec::new();
        reader.read_to_end(&mut written).unwrap();
        assert!(writing.join().unwrap().is_ok() && written == expected);
    }
}
