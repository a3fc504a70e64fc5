//! Character encodings and their names, the web's and Java's.

use std::{fmt, str::FromStr};

use crate::ParseError;

/// The character encoding of a file.
///
/// ```
/// use jlscan::Encoding;
///
/// let japanese: Encoding = "MS932".parse()?;
/// assert_eq!(japanese.name(), "Shift_JIS");
/// # Ok::<(), jlscan::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(pub(super) Scheme);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Scheme {
    Utf8,
    Utf16 { big_endian: bool },
    Utf32 { big_endian: bool },
    // The web reads these two labels as windows-1252; Java does not.
    Ascii,
    Latin1,
    Web(&'static encoding_rs::Encoding),
}

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = Self(Scheme::Utf8);
    /// UTF-16, little-endian.
    pub const UTF_16LE: Self = Self(Scheme::Utf16 { big_endian: false });
    /// UTF-16, big-endian.
    pub const UTF_16BE: Self = Self(Scheme::Utf16 { big_endian: true });

    /// The usual name, such as `UTF-8` or `windows-1252`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Scheme::Utf8 => "UTF-8",
            Scheme::Utf16 { big_endian: false } => "UTF-16LE",
            Scheme::Utf16 { big_endian: true } => "UTF-16BE",
            Scheme::Utf32 { big_endian: false } => "UTF-32LE",
            Scheme::Utf32 { big_endian: true } => "UTF-32BE",
            Scheme::Ascii => "US-ASCII",
            Scheme::Latin1 => "ISO-8859-1",
            Scheme::Web(encoding) => encoding.name(),
        }
    }

    fn from_web_label(label: &str) -> Option<Self> {
        let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
        let unicode = [Self::UTF_8, Self::UTF_16LE, Self::UTF_16BE];
        let own = unicode.into_iter().find(|own| own.name() == encoding.name());
        Some(own.unwrap_or(Self(Scheme::Web(encoding))))
    }

    /// Reads a label that has lost its punctuation and capitals.
    fn from_java_label(label: &str) -> Option<Self> {
        let after = |prefixes: &[&str]| prefixes.iter().find_map(|prefix| label.strip_prefix(prefix));
        let code_page = after(&["windows", "mswin", "ms", "cp", "ibm"]).unwrap_or(label);
        let web = match (label, code_page) {
            ("ascii" | "usascii" | "ascii7" | "iso646us" | "ansix3.41968" | "646", _) | (_, "367") => {
                return Some(Self(Scheme::Ascii));
            }
            ("iso88591" | "88591" | "iso88591:1987" | "latin1" | "l1" | "csisolatin1" | "isoir100", _) | (_, "819") => {
                return Some(Self(Scheme::Latin1));
            }
            ("utf32" | "utf32be" | "utf32bebom", _) => return Some(Self(Scheme::Utf32 { big_endian: true })),
            ("utf32le" | "utf32lebom", _) => return Some(Self(Scheme::Utf32 { big_endian: false })),
            ("utf16" | "utf16be" | "unicodebig" | "unicodebigunmarked", _) => "utf-16be",
            ("utf16le" | "utf16lebom" | "unicodelittle" | "unicodelittleunmarked", _) => "utf-16le",
            ("shiftjis" | "pck", _) | (_, "932" | "31j") => "shift_jis",
            ("euccn", _) | (_, "936") => "gbk",
            ("euckr", _) | (_, "949") => "euc-kr",
            ("big5hkscs", _) | (_, "950" | "950hkscs") => "big5",
            ("tis620", _) | (_, "874") => "windows-874",
            ("eucjp" | "eucjplinux" | "eucjis", _) => "euc-jp",
            ("iso2022jp" | "jis", _) | (_, "50220" | "50221") => "iso-2022-jp",
            ("koi8r", _) => "koi8-r",
            ("koi8u", _) => "koi8-u",
            ("macroman", _) => "macintosh",
            ("maccyrillic" | "macukraine", _) => "x-mac-cyrillic",
            ("latin9" | "latin0" | "iso885915fdis", _) => "iso-8859-15",
            _ => match after(&["iso8859", "8859"]) {
                Some(part) => &format!("iso-8859-{part}"),
                None if code_page.parse::<u16>().is_ok() => &format!("cp{code_page}"),
                None => label,
            },
        };
        Self::from_web_label(web)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = ParseError;

    fn from_str(label: &str) -> Result<Self, ParseError> {
        let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
        Self::from_java_label(bare.strip_prefix('x').unwrap_or(&bare))
            .or_else(|| Self::from_web_label(label))
            .ok_or_else(|| {
                ParseError(format!(
                    "{label:?} is not a supported encoding; use a label such as \
                     utf-8, utf-16le, Cp1252, ISO8859_1, Shift_JIS or GBK"
                ))
            })
    }
}
