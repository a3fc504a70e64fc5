//! Appends short texts and numbers by copies of a fixed size, which need neither a call nor a branch.
//! A token's line has a dozen such pieces, and they cost more than lexing it.

use jlscan::Category;

/// Appends all of `bytes`, and keeps the first `length`.
#[inline(always)]
fn padded<const N: usize>(out: &mut Vec<u8>, bytes: [u8; N], length: usize) {
    let end = out.len() + length;
    literal(out, &bytes);
    out.truncate(end);
}

#[inline(always)]
pub(crate) fn literal<const N: usize>(out: &mut Vec<u8>, bytes: &[u8; N]) {
    out.extend(*bytes);
}

#[inline(always)]
pub(crate) fn name(out: &mut Vec<u8>, category: Category) {
    static NAMES: [([u8; 31], u8); Category::ALL.len()] = {
        let mut names = [([0; 31], 0); Category::ALL.len()];
        let mut index = 0;
        while index < names.len() {
            let name = Category::ALL[index].name().as_bytes();
            names[index].0.split_at_mut(name.len()).0.copy_from_slice(name);
            names[index].1 = name.len() as u8;
            index += 1;
        }
        names
    };
    let (name, length) = NAMES[category as usize];
    padded(out, name, length.into());
}

#[inline(always)]
pub(crate) fn decimal(out: &mut Vec<u8>, number: u32) {
    if number >= 100_000_000 {
        return out.extend_from_slice(number.to_string().as_bytes());
    }
    // Each step divides all fields of the word at once, and so halves them: 8 digits, 4, 2, 1.
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    let digits = tens | (twos - tens * 10) << 8;
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    padded(out, (digits >> (zeros * 8) | 0x3030_3030_3030_3030).to_le_bytes(), 8 - zeros as usize);
}

#[cfg(test)]
mod tests {
    #[test]
    fn decimals_are_as_the_standard_library_writes_them() {
        // Every value of each half of the word, and the edges of the fast path.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000, half * 10_001, half * 10_000 + 9_999]);
        for number in halves.chain([100_000_000, u32::MAX]) {
            let mut out = b"x".to_vec();
            super::decimal(&mut out, number);
            assert_eq!(out, format!("x{number}").as_bytes());
        }
    }
}
