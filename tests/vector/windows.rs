//! The edges of the vector lexer's windows, and tokens that no window holds.

use jlscan::{Lexer, Release};

use crate::{BLOCK, agree::Lexers, constructs, for_all, soup};

/// The code units in a window. Its last block starts two blocks before that, or earlier.
const WINDOW: usize = 32_768;
const LAST_BLOCK: usize = WINDOW - 2 * BLOCK;

/// A comment of this length. It is quick to lex, and a block starts just after it.
fn comment(length: usize) -> String {
    format!("/*{}*/", "-".repeat(length - 4))
}

#[test]
fn each_construct_slides_across_the_end_of_a_window() {
    let (mut lexers, before) = (Lexers::new(Release::LATEST), comment(LAST_BLOCK));
    for construct in constructs::all() {
        for offset in BLOCK - construct.len() - 1..=BLOCK {
            for (filler, closing) in [(" ", "\nx;"), ("a", "1")] {
                lexers.check_long(&format!("{before}{}{construct}{closing}", filler.repeat(offset)));
            }
        }
    }
}

#[test]
fn each_construct_follows_a_comment_that_ends_beside_the_last_block() {
    let mut lexers = Lexers::new(Release::LATEST);
    for length in LAST_BLOCK - 1..=LAST_BLOCK + 1 {
        let before = comment(length);
        constructs::all().iter().for_each(|construct| lexers.check_long(&format!("{before}{construct}")));
    }
}

#[test]
fn each_construct_fills_more_than_a_window() {
    let mut lexers = Lexers::new(Release::LATEST);
    for construct in constructs::all() {
        lexers.check_long(&construct.repeat((WINDOW + BLOCK) / construct.len()));
    }
}

#[test]
fn a_token_may_be_longer_than_a_window_or_than_16_bits_count() {
    let mut lexers = Lexers::new(Release::LATEST);
    let shapes = [
        ("", "a", ""),
        ("", "1", ""),
        ("1.", "5", "f"),
        ("", " ", ""),
        ("", "\r\n", ""),
        ("", ">", "="),
        ("a", "é", ""),
        ("\"", "s", "\""),
        ("\"", "\\n", "\""),
        ("\"", "s", "\n"),
        ("\"\"\"\n", "s\n", "\"\"\""),
        ("//", "c", "\n"),
        ("/**", "变\n", "*/"),
        ("/*", "c", "\\u002a/"),
    ];
    for (opening, piece, closing) in shapes {
        for length in [LAST_BLOCK + BLOCK - 1, WINDOW, (1 << 16) - 1, 1 << 16, (1 << 16) + 3] {
            let token =
                format!("{opening}{}{closing}", piece.repeat((length - opening.len() - closing.len()) / piece.len()));
            lexers.check(&format!("x = {token} + y;\n"));
            lexers.check_long(&token);
        }
    }
}

#[test]
fn random_mixtures_straddle_a_window() {
    for_all(1000, Release::LATEST, (soup(), 0..4 * BLOCK), |lexers, (text, within)| {
        let text = comment(LAST_BLOCK + BLOCK - within) + &text;
        lexers.check_long(&text);
    });
}

#[test]
fn a_byte_that_is_not_utf8_is_found_in_any_window() {
    let mut lexers = Lexers::new(Release::LATEST);
    let text = "/* 变 */ x = \"é\";\n".repeat(WINDOW / 16);
    for at in (LAST_BLOCK..WINDOW).step_by(5).chain([0, text.len() - 1]) {
        let mut bytes = text.clone().into_bytes();
        bytes[at] = 0xFF;
        assert_ne!(Lexer::new().lex_bytes(&bytes).unwrap().warning_count(), 0, "at {at}");
        lexers.check_bytes(&bytes);
    }
}
