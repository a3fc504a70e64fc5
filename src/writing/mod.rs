//! Quick ways to append text, which the command shares with the library's writers. No part of the API.

pub mod append;
pub mod json;

/// Whether a character could steer a terminal, break a line or reorder the text around it.
pub fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
