//! Tells from a file's bytes how it is encoded, or that it is not text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::{
    encoding::{Encoding, Scheme},
    unit::is_white_space,
};

/// How much of a file a guess looks at, so that it takes constant time.
const SAMPLE: usize = 16 * 1024;

fn sample<T>(items: &[T]) -> &[T] {
    &items[..items.len().min(SAMPLE)]
}

/// The encoding that a file declares by its form, else `given`, else UTF-8.
pub(crate) fn evident(bytes: &[u8], given: Option<Encoding>) -> Encoding {
    match (bytes, given) {
        ([0xFF, 0xFE, 0, 0, ..], _) => Encoding(Scheme::Utf32 { big_endian: false }),
        ([0, 0, 0xFE, 0xFF, ..], _) => Encoding(Scheme::Utf32 { big_endian: true }),
        ([0xFF, 0xFE, ..], _) => Encoding::UTF_16LE,
        ([0xFE, 0xFF, ..], _) => Encoding::UTF_16BE,
        ([0xEF, 0xBB, 0xBF, ..], _) => Encoding::UTF_8,
        (_, None) => unmarked_utf16(bytes).unwrap_or(Encoding::UTF_8),
        // The label "UTF-16" leaves the byte order open.
        (_, Some(given @ Encoding(Scheme::Utf16 { .. }))) => unmarked_utf16(bytes).unwrap_or(given),
        (_, Some(given)) => given,
    }
}

/// In UTF-16 an ASCII character is a printable byte beside a zero. Java nearly always begins with two
/// of them, and otherwise it has many.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    memchr::memchr(0, &bytes[..bytes.len().min(512)])?;
    let pairs = sample(bytes).as_chunks::<2>().0;
    let ascii_in = |pairs: &[[u8; 2]]| {
        let printable = |byte: u8| byte.is_ascii_graphic() || is_white_space(byte);
        [0, 1].map(|low| pairs.iter().filter(|pair| pair[1 - low] == 0 && printable(pair[low])).count())
    };
    let [little, big] = match ascii_in(&pairs[..pairs.len().min(2)]) {
        [2, _] => return Some(Encoding::UTF_16LE),
        [_, 2] => return Some(Encoding::UTF_16BE),
        _ => ascii_in(pairs),
    };
    let (most, fewest) = (little.max(big), little.min(big));
    let is_utf16 = most * 4 > pairs.len() && most > fewest * 4 && (most > 1 || bytes.len() == 2);
    is_utf16.then_some(if big > little { Encoding::UTF_16BE } else { Encoding::UTF_16LE })
}

/// The likeliest encoding of a file that is not valid UTF-8. That is still
/// UTF-8 if the file has as many good multi-byte characters as faults.
pub(crate) fn guess(bytes: &[u8]) -> Encoding {
    let telling = lines_beyond_ascii(bytes);
    let (mut good, mut faults) = (0, 0);
    for chunk in telling.utf8_chunks() {
        good += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        faults += usize::from(!chunk.invalid().is_empty());
    }
    if good >= faults {
        return Encoding::UTF_8;
    }
    // One byte is no evidence, and as a lead byte it would swallow its neighbour.
    if telling.iter().filter(|byte| !byte.is_ascii()).count() == 1 {
        return Encoding(Scheme::Web(encoding_rs::WINDOWS_1252));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Not `last`: the sample may end within a character.
    detector.feed(&telling, false);
    Encoding(Scheme::Web(detector.guess(None, Utf8Detection::Deny)))
}

/// A sample of the text from the first byte beyond ASCII in each line, with the word that it is in.
fn lines_beyond_ascii(mut bytes: &[u8]) -> Vec<u8> {
    let mut telling = Vec::new();
    while telling.len() < SAMPLE {
        let ascii = encoding_rs::Encoding::ascii_valid_up_to(bytes);
        if ascii == bytes.len() {
            break;
        }
        let word = bytes[..ascii].iter().rev().take(16).take_while(|byte| byte.is_ascii_alphabetic());
        let rest = &bytes[ascii - word.count()..];
        let length = memchr::memchr2(b'\n', b'\r', sample(rest)).map_or(sample(rest).len(), |end| end + 1);
        telling.extend_from_slice(&rest[..length]);
        bytes = &rest[length..];
    }
    telling
}

/// Whether a text begins as binary data does: with a NUL, among many control characters.
#[cfg(feature = "batch")]
pub(crate) fn looks_binary<U: super::unit::Unit>(text: &[U]) -> bool {
    let head = sample(text);
    let is_control = |unit: &&U| unit.narrow() < b' ' && !is_white_space(unit.narrow());
    U::find(head, 0).is_some() && head.iter().filter(is_control).count() * 16 > head.len() + 16
}
