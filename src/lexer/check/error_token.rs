//! Says why a token of kind `Error` is one.

use crate::{
    diagnostic::{Cause, Fault},
    literal::{number::Numeral, quoted::text_block_content},
    source::unit::{Unit, Units, code_points},
};

/// The fault of an error token, and how much of the token to point at.
#[inline(always)]
pub(super) fn fault<U: Unit>(token: &[U]) -> (Fault, usize) {
    let fault = match (token.at(0), token.at(1)) {
        (b'/', _) => return (Fault::UnclosedComment, 2),
        (b'"', b'"') => {
            let opens = token.len() == 3 || text_block_content(token, 0).is_some();
            return (if opens { Fault::UnclosedTextBlock } else { Fault::TextBlockOpening }, 3);
        }
        (b'"', _) => Fault::UnclosedString(cause(token)),
        (b'\'', b'\'') if token.len() == 2 => Fault::EmptyChar,
        (b'\'', b'\'') => Fault::BareApostrophe,
        (b'\'', _) => character_literal(token),
        (b'.', b'.') => Fault::TwoDots,
        (b'0'..=b'9' | b'.', _) => Numeral::scan(token, 0).malformation(token).unwrap_or(Fault::MissingDigits),
        _ => Fault::IllegalCharacter(U::code_point(token).0),
    };
    (fault, token.len())
}

/// Whether an error token is a string or character literal that its line ends in.
pub(super) fn is_unclosed_literal<U: Unit>(token: &[U]) -> bool {
    matches!(fault(token).0, Fault::UnclosedString(_) | Fault::UnclosedChar(_))
}

fn character_literal<U: Unit>(token: &[U]) -> Fault {
    if let [_, content @ .., last] = token
        && last.narrow() == b'\''
        && content.iter().rev().take_while(|unit| unit.narrow() == b'\\').count() % 2 == 0
    {
        return Fault::CharTooLong { supplementary: U::code_point(content).1 == content.len() };
    }
    Fault::UnclosedChar(cause(token))
}

/// Goes by the last thing in an unclosed literal that looks like its closing quote.
fn cause<U: Unit>(literal: &[U]) -> Cause {
    code_points(&literal[1..]).fold(Cause::Unknown, |cause, (code_point, _)| match code_point {
        _ if code_point == literal.at(0).into() => Cause::EscapedQuote,
        0x2018..=0x201F => Cause::CurlyQuote,
        _ => cause,
    })
}
