//! Each fault with its details, and the words that explain it.

use super::Code;
use crate::{Kind, Release, release::Feature};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    IllegalCharacter(u32),
    TwoDots,
    MalformedUnicodeEscape,
    UnclosedComment,
    UnclosedString(Cause),
    UnclosedChar(Cause),
    UnclosedTextBlock,
    EmptyChar,
    CharTooLong { supplementary: bool },
    BareApostrophe,
    TextBlockOpening,
    InvalidEscapeSequence,
    StringTemplate,
    MissingDigits,
    InvalidDigit { octal: bool },
    MisplacedUnderscore,
    MissingExponent { hexadecimal: bool },
    IntegerTooLarge { kind: Kind, fits_long: bool },
    FloatTooLarge(Kind),
    FloatTooSmall(Kind),
    TooNew(Novelty),
    EscapeEndsComment,
    EscapeEndsLiteral,
    UnclosedBidiControl(u32),
    TextAfterCtrlZ,
    AssumedEncoding(&'static str),
    Undecodable(&'static str),
    OlderSource(Kind),
}

/// Why a literal probably lacks its closing quote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Unknown,
    CurlyQuote,
    EscapedQuote,
    EscapedLineBreak,
}

/// Something that a later release brought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Novelty {
    Symbol(Kind),
    Feature(Feature),
    Letter(u32, Release),
}

impl Novelty {
    fn describe(self) -> (String, Release) {
        match self {
            Self::Symbol(kind) => (format!("`{}`", kind.spelling().unwrap_or_default()), kind.since()),
            Self::Letter(code_point, since) => (format!("{} in an identifier", describe(code_point)), since),
            Self::Feature(feature) => {
                let name = match feature {
                    Feature::HexFloats => "a hexadecimal floating-point literal",
                    Feature::BinaryLiterals => "a binary literal",
                    Feature::UnderscoresInNumbers => "an underscore in a number",
                    Feature::TextBlocks => "a text block",
                    Feature::SpaceEscape => "the escape sequence `\\s`",
                    _ => "this",
                };
                (name.into(), feature.since())
            }
        }
    }
}

impl Fault {
    #[inline]
    pub(crate) fn code(self) -> Code {
        match self {
            Self::IllegalCharacter(_) | Self::TwoDots => Code::IllegalCharacter,
            Self::MalformedUnicodeEscape => Code::MalformedUnicodeEscape,
            Self::UnclosedComment => Code::UnclosedComment,
            Self::UnclosedString(_) => Code::UnclosedString,
            Self::UnclosedChar(_) => Code::UnclosedChar,
            Self::UnclosedTextBlock => Code::UnclosedTextBlock,
            Self::EmptyChar | Self::BareApostrophe => Code::EmptyChar,
            Self::CharTooLong { .. } => Code::CharTooLong,
            Self::TextBlockOpening => Code::TextBlockOpening,
            Self::InvalidEscapeSequence => Code::InvalidEscapeSequence,
            Self::StringTemplate => Code::StringTemplate,
            Self::MissingDigits => Code::MissingDigits,
            Self::InvalidDigit { .. } => Code::InvalidDigit,
            Self::MisplacedUnderscore => Code::MisplacedUnderscore,
            Self::MissingExponent { .. } => Code::MissingExponent,
            Self::IntegerTooLarge { .. } => Code::IntegerTooLarge,
            Self::FloatTooLarge(_) => Code::FloatTooLarge,
            Self::FloatTooSmall(_) => Code::FloatTooSmall,
            Self::TooNew(_) => Code::NeedsNewerRelease,
            Self::EscapeEndsComment | Self::EscapeEndsLiteral => Code::MisleadingEscape,
            Self::UnclosedBidiControl(_) => Code::UnclosedBidiControl,
            Self::TextAfterCtrlZ => Code::TextAfterCtrlZ,
            Self::AssumedEncoding(_) => Code::AssumedEncoding,
            Self::Undecodable(_) => Code::UndecodableBytes,
            Self::OlderSource(_) => Code::OlderSource,
        }
    }

    pub(crate) fn message(self) -> String {
        match self {
            Self::IllegalCharacter(code_point) => format!("illegal character {}", describe(code_point)),
            Self::TwoDots => "`..` is not a token".into(),
            Self::MalformedUnicodeEscape => "`\\u` must be followed by four hexadecimal digits".into(),
            Self::UnclosedComment => "unclosed comment".into(),
            Self::UnclosedString(_) => "unclosed string literal".into(),
            Self::UnclosedChar(_) => "unclosed character literal".into(),
            Self::UnclosedTextBlock => "unclosed text block".into(),
            Self::EmptyChar | Self::BareApostrophe => "empty character literal".into(),
            Self::CharTooLong { .. } => "a character literal holds exactly one UTF-16 code unit".into(),
            Self::TextBlockOpening => "the opening `\"\"\"` of a text block must end its line".into(),
            Self::InvalidEscapeSequence => "invalid escape sequence".into(),
            Self::StringTemplate => "string templates were a preview feature, withdrawn in Java 23".into(),
            Self::MissingDigits => "the number has no digits after its prefix".into(),
            Self::InvalidDigit { octal: true } => "an octal number has only the digits 0 to 7".into(),
            Self::InvalidDigit { octal: false } => "a binary number has only the digits 0 and 1".into(),
            Self::MisplacedUnderscore => "an underscore in a number must stand between digits".into(),
            Self::MissingExponent { .. } => "the exponent of this floating-point literal is missing".into(),
            Self::IntegerTooLarge { kind, .. } => format!("the number is too large for {}", type_name(kind)),
            Self::FloatTooLarge(kind) => format!("as {} this number rounds to infinity", type_name(kind)),
            Self::FloatTooSmall(kind) => format!("as {} this number rounds to zero", type_name(kind)),
            Self::TooNew(novelty) => {
                let (what, since) = novelty.describe();
                format!("{what} needs release {since} or later")
            }
            Self::EscapeEndsComment => "this Unicode escape ends the comment".into(),
            Self::EscapeEndsLiteral => "this Unicode escape ends the literal".into(),
            Self::UnclosedBidiControl(code_point) => {
                format!("bidirectional control {} is left open", describe(code_point))
            }
            Self::TextAfterCtrlZ => "the text after this Ctrl-Z is ignored".into(),
            Self::AssumedEncoding(name) => format!("the file is not UTF-8; assuming {name}"),
            Self::Undecodable(name) => format!("bytes that are not valid {name} are read as U+FFFD"),
            Self::OlderSource(word) => {
                let last = Release::new(word.since().number() - 1);
                format!(
                    "`{}` is used as a name, as only older code can; try --release {last}",
                    word.spelling().unwrap_or_default()
                )
            }
        }
    }

    pub(crate) fn hint(self) -> Option<&'static str> {
        Some(match self {
            Self::IllegalCharacter(code_point) => return character_hint(code_point),
            Self::TwoDots => "write `.` or `...`",
            Self::MalformedUnicodeEscape => {
                "escapes are read even in comments; in a path such as C:\\users, double the backslash or use `/`"
            }
            Self::UnclosedString(Cause::Unknown) => {
                "a string must end on the line where it begins; for more lines use `+` or a text block"
            }
            Self::UnclosedString(cause) | Self::UnclosedChar(cause) => match cause {
                Cause::Unknown => return None,
                Cause::CurlyQuote => "a curly quote does not close a literal; use a straight one",
                Cause::EscapedQuote => "the backslash escapes the last quote; for a backslash, write `\\\\`",
                Cause::EscapedLineBreak => "this Unicode escape is a real line break; write `\\n` or `\\r`",
            },
            Self::TextBlockOpening => "begin the text on the next line",
            Self::BareApostrophe => "write an apostrophe as '\\''",
            Self::CharTooLong { supplementary: true } => "this character needs two code units; use a string",
            Self::CharTooLong { supplementary: false } => "a string takes double quotes",
            Self::InvalidEscapeSequence => "for a backslash, as in a path or a regular expression, write `\\\\`",
            Self::StringTemplate => "use `+` or `String.formatted`",
            Self::InvalidDigit { octal: true } => "a leading 0 makes a number octal; remove it for a decimal one",
            Self::MissingExponent { hexadecimal: true } => "a hexadecimal one ends in a binary exponent, such as `p0`",
            Self::IntegerTooLarge { fits_long: true, .. } => "add the suffix `L` to make it a long",
            Self::TooNew(_) => "if the code is written for a later release, name it with --release",
            Self::EscapeEndsComment | Self::EscapeEndsLiteral => {
                "escapes are translated first, so what follows is code"
            }
            Self::UnclosedBidiControl(_) => "it changes the order in which the rest of the line is shown",
            Self::AssumedEncoding(_) | Self::Undecodable(_) => {
                "if the file has another encoding, name it with --encoding"
            }
            Self::OlderSource(_) => "where the word is read as a keyword, the name is lost",
            _ => return None,
        })
    }
}

fn character_hint(code_point: u32) -> Option<&'static str> {
    Some(match code_point {
        0xA0 | 0x2007 | 0x202F => "this no-break space was probably pasted from the web; use a plain space",
        0x1680 | 0x2000..=0x200A | 0x205F | 0x3000 => "this only looks like a space; use a plain one",
        0x2018..=0x201F => "this curly quote was probably pasted from the web; use a straight one",
        0x2010..=0x2015 | 0x2212 => "this only looks like a minus; use `-`",
        0xAD | 0x200B..=0x200F | 0x2060 | 0xFEFF => "this character is invisible; delete it",
        0xFF01..=0xFF5E => "this is a full-width form; use the ASCII character",
        0xFFFD => "the file may have been read or saved in the wrong encoding",
        _ => return None,
    })
}

fn describe(code_point: u32) -> String {
    match u8::try_from(code_point) {
        Ok(ascii) if ascii.is_ascii_graphic() => format!("'{}'", char::from(ascii)),
        _ => format!("U+{code_point:04X}"),
    }
}

fn type_name(kind: Kind) -> &'static str {
    match kind {
        Kind::IntLiteral => "an int",
        Kind::LongLiteral => "a long",
        Kind::FloatLiteral => "a float",
        _ => "a double",
    }
}
