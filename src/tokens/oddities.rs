//! What the lexer met on its way, which spares those who read texts from looking for it.

/// Each is false only if the text surely has none of it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Oddities {
    /// Other than printable ASCII, or a backslash, outside comments, quoted literals and white space.
    pub(crate) in_code: bool,
    pub(crate) backslash_in_comment: bool,
}

impl Oddities {
    pub(crate) const UNKNOWN: Self = Self { in_code: true, backslash_in_comment: true };
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::select};

    use crate::{Kind, Lanes, Lexer, Options, SimdLevel};

    const PIECES: &str = "a|1|.|e+| |\n|é|\u{1}|\u{7F}|\u{1A}|\\|\\u0061|\\n|/*|*/|//|\"|\"\"\"\n|'|#|+++";

    proptest! {
        #[test]
        fn none_is_missed(pieces in vec(select(Vec::from_iter(PIECES.split('|'))), 0..8), indent in 0..70usize) {
            let text = " ".repeat(indent) + &pieces.concat();
            for (level, lanes) in SimdLevel::available().flat_map(|level| [(level, Lanes::Auto), (level, Lanes::Sixteen)]) {
                let mut lexer = Lexer::with_options(Options::new().simd(level).unwrap().lanes(lanes));
                let tokens = lexer.lex(&text).unwrap();
                for token in &tokens {
                    let (text, kind) = (token.text(), token.kind());
                    if kind.is_comment() {
                        prop_assert!(tokens.oddities.backslash_in_comment || !text.contains('\\'));
                    } else if !matches!(kind, Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock) {
                        let is_plain = text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\');
                        prop_assert!(tokens.oddities.in_code || is_plain);
                    }
                }
            }
        }
    }

    #[test]
    fn plain_code_has_none() {
        let mut lexer = Lexer::new();
        let oddities = lexer.lex("/* é */ String a = \"é\\n\" + 1e-3;").unwrap().oddities;
        let is_scalar = SimdLevel::best() == SimdLevel::Scalar;
        assert_eq!(oddities.in_code, is_scalar);
    }
}
