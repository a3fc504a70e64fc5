//! Turns offsets in UTF-8 into offsets in a `str`, in any order.

pub struct Characters<'a> {
    /// `None` if they are the same.
    text: Option<&'a [u8]>,
    /// How many characters come before each block.
    counts: Vec<usize>,
}

impl<'a> Characters<'a> {
    const BLOCK: usize = 64;

    pub fn new(text: Option<&'a str>) -> Self {
        let text = text.map(str::as_bytes);
        let mut counts = vec![0];
        for block in text.unwrap_or_default().chunks(Self::BLOCK) {
            counts.push(counts[counts.len() - 1] + Self::count(block));
        }
        Self { text, counts }
    }

    fn count(bytes: &[u8]) -> usize {
        bytes.iter().filter(|byte| !matches!(byte, 0x80..0xC0)).count()
    }

    pub fn before(&self, offset: usize) -> usize {
        let block = offset / Self::BLOCK;
        self.text.map_or(offset, |text| self.counts[block] + Self::count(&text[block * Self::BLOCK..offset]))
    }
}
