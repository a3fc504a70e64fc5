//! An entry's name, as unpacking leaves it.

use std::{borrow::Cow, path::PathBuf};

/// The upper half of code page 437, the encoding of names that APPNOTE.TXT has by default.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

/// `None` for a directory. As in unzip, a name ends at a NUL and loses each `..`.
pub(super) fn unpacked(stored: &[u8]) -> Option<PathBuf> {
    let stored = &stored[..memchr::memchr(0, stored).unwrap_or(stored.len())];
    // Many tools write UTF-8 without saying so.
    let text: Cow<'_, str> = str::from_utf8(stored).map_or_else(|_| stored.iter().map(from_cp437).collect(), Cow::from);
    // Windows tools have written backslashes, which unpacking takes for slashes.
    if text.ends_with(['/', '\\']) {
        return None;
    }
    let mut name = String::with_capacity(text.len());
    for part in text.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")) {
        name.extend([if name.is_empty() { "" } else { "/" }, part]);
    }
    Some(name.into())
}

fn from_cp437(&byte: &u8) -> char {
    byte.checked_sub(0x80).and_then(|place| CP437.chars().nth(place.into())).unwrap_or(byte.into())
}
