//! What holds for every input. The property tests and the fuzz targets both assert it.

use jlscan::{Category, Code, Encoding, Kind, Lexer, Options, Release, Severity, Value, from_ascii, to_ascii};

use crate::lexed::{Element, Lexed};

/// One of each way to decode, and every multi-byte encoding.
pub const ENCODINGS: &[&str] = &[
    "UTF-8",
    "UTF-16LE",
    "UTF-16BE",
    "UTF-32LE",
    "UTF-32BE",
    "US-ASCII",
    "ISO-8859-1",
    "windows-1252",
    "windows-1253",
    "KOI8-R",
    "Shift_JIS",
    "EUC-JP",
    "ISO-2022-JP",
    "GBK",
    "gb18030",
    "Big5",
    "EUC-KR",
];

/// All levels and widths agree, and what they say fits together.
pub fn lexer(bytes: &[u8], release: Release) {
    let options = Options::new().release(release).encoding(Encoding::UTF_8);
    let lexed = Lexed::file(bytes, options);
    fits_the_text(&lexed, bytes.len());
    errors_match_tokens(&lexed);
    lexed.tokens().for_each(decimal_value_is_as_parsed);
    if let Ok(text) = str::from_utf8(bytes) {
        let units: Vec<u16> = text.encode_utf16().collect();
        let wide = Lexed::of(&Lexer::with_options(options).lex_utf16(&units).unwrap());
        spans_tile(&wide, units.len());
        assert_eq!((wide.meaning(), wide.codes(), wide.lines), (lexed.meaning(), lexed.codes(), lexed.lines));
        assert!(wide.elements.iter().map(|each| &each.place).eq(lexed.elements.iter().map(|each| &each.place)));
    }
}

/// All lexers agree when a comment leaves only `room` units, and one more block, of the vector lexer's window.
pub fn window_edge(bytes: &[u8], room: usize) {
    const LAST_BLOCK: usize = 32_768 - 2 * 64;
    let text = [b"/*", &b"-".repeat(LAST_BLOCK - 4 - room)[..], b"*/", bytes].concat();
    spans_tile(&Lexed::file(&text, Options::new().encoding(Encoding::UTF_8)), text.len());
}

/// The text is what encoding_rs reads, it is lexed as any other, and spans point into the stored bytes.
pub fn decoder(bytes: &[u8], label: Option<&str>) {
    let options = label.map_or_else(Options::new, |label| Options::new().encoding(label.parse().unwrap()));
    let lexed = Lexed::file(bytes, options);
    spans_tile(&lexed, bytes.len());
    let is_faultless = lexed.reports.iter().all(|report| report.code != Code::UndecodableBytes);
    let Some(web) = encoding_rs::Encoding::for_label(lexed.encoding.as_bytes()) else { return };
    let (text, had_faults) = web.decode_without_bom_handling(bytes);
    // The web means another encoding by some names, and words faults otherwise in UTF-16 and ISO-2022-JP.
    if web.name() != lexed.encoding || (!web.is_ascii_compatible() && (had_faults || text.is_empty())) {
        return;
    }
    assert_eq!((lexed.text().as_str(), is_faultless), (&*text, !had_faults));
    assert_eq!(lexed.meaning(), Lexed::of(&Lexer::new().lex(&text).unwrap()).meaning());
    if is_faultless && web != encoding_rs::ISO_2022_JP {
        for element in &lexed.elements {
            assert_eq!(web.decode_without_bom_handling(&bytes[element.span.clone()]).0, element.text);
        }
    }
}

/// The round trip is exact, and neither direction changes the program.
pub fn ascii(text: &str) {
    let lex = |text: &str| Lexed::of(&Lexer::new().lex(text).unwrap());
    let original = lex(text);
    match to_ascii(text) {
        Ok(ascii) => {
            assert!(ascii.is_ascii());
            assert_eq!(from_ascii(&ascii).unwrap(), text.strip_prefix('\u{FEFF}').unwrap_or(text));
            let transformed = lex(&ascii);
            assert_eq!((transformed.meaning(), transformed.errors), (original.meaning(), original.errors));
        }
        Err(_) => {
            let has_obstacle = text.split('\\').skip(1).any(|rest| rest.starts_with(|next: char| !next.is_ascii()));
            assert!(has_obstacle || from_ascii(text).is_err());
        }
    }
    if let Ok(restored) = from_ascii(text) {
        let restored = lex(&restored);
        // A mark and a `#!` line are recognized before escapes are read.
        let is_framed = |lexed: &Lexed| lexed.elements.first().is_some_and(|first| first.kind == Kind::Ignored);
        if !is_framed(&original) && !is_framed(&restored) {
            assert_eq!(restored.meaning(), original.meaning());
        }
    }
}

/// The spans tile an input of this length, and positions and line counts are those of a plain model.
pub fn fits_the_text(lexed: &Lexed, length: usize) {
    spans_tile(lexed, length);
    lines_are_as_counted_by_hand(lexed);
}

fn spans_tile(lexed: &Lexed, length: usize) {
    let mut reached = 0;
    for element in &lexed.elements {
        assert!(element.span.start == reached && !element.span.is_empty(), "{element:?} follows {reached}");
        reached = element.span.end;
    }
    assert_eq!(reached, length);
    assert!(lexed.reports.is_sorted_by_key(|report| report.span.start));
    assert!(lexed.reports.iter().all(|report| !report.span.is_empty() && report.span.end <= length));
}

fn lines_are_as_counted_by_hand(lexed: &Lexed) {
    const BLANK: u8 = 0;
    const COMMENT: u8 = 1;
    const CODE: u8 = 2;
    let text = lexed.text();
    let (mut lines, mut line, mut column, mut offset) = (Vec::new(), 1, 1, 0);
    for element in &lexed.elements {
        assert_eq!((element.place.start.line, element.place.start.column), (line, column), "{element:?}");
        let sort = match element.kind {
            _ if element.is_trivia() => BLANK,
            kind if kind.is_comment() => COMMENT,
            _ => CODE,
        };
        for character in element.text.chars() {
            offset += character.len_utf8();
            if character == '\u{FEFF}' && offset == character.len_utf8() {
                continue;
            }
            lines.resize(line as usize, BLANK);
            lines[line as usize - 1] = sort.max(lines[line as usize - 1]);
            let ends_line = character == '\n' || (character == '\r' && !text[offset..].starts_with('\n'));
            (line, column) = if ends_line { (line + 1, 1) } else { (line, column + 1) };
        }
        assert_eq!((element.place.end.line, element.place.end.column), (line, column), "{element:?}");
    }
    let counts = [BLANK, COMMENT, CODE].map(|sort| lines.iter().filter(|&&each| each == sort).count() as u64);
    assert_eq!([lexed.lines.blank, lexed.lines.comment, lexed.lines.code], counts);
    assert_eq!(lexed.lines.total, lines.len() as u64);
}

/// A text without errors has no error token, and each of its names and literals has a value.
fn errors_match_tokens(lexed: &Lexed) {
    use Category::*;
    let kept = lexed.reports.iter().filter(|report| report.code.severity() == Severity::Error).count();
    assert!(kept <= lexed.errors && lexed.reports.len() - kept <= lexed.warnings);
    assert_eq!(kept == 0, lexed.errors == 0);
    for token in lexed.tokens().filter(|_| lexed.errors == 0) {
        match token.kind.category() {
            Error => panic!("no error for {token:?}"),
            Keyword | ContextualKeyword | Separator | Operator | NullLiteral => assert_eq!(token.value, None),
            _ => assert_eq!(token.value.is_none(), token.kind.is_comment(), "{token:?}"),
        }
    }
}

fn decimal_value_is_as_parsed(token: &Element) {
    let digits = token.text.trim_end_matches(['l', 'L', 'f', 'F', 'd', 'D']).replace('_', "");
    let is_octal = digits.starts_with('0');
    let parsed = match token.value {
        Some(Value::Int(_)) if !is_octal => digits.parse().ok().map(Value::Int),
        Some(Value::Long(_)) if !is_octal => digits.parse().ok().map(Value::Long),
        Some(Value::Float(_)) => digits.parse().ok().map(Value::Float),
        Some(Value::Double(_)) => digits.parse().ok().map(Value::Double),
        _ => None,
    };
    assert!(parsed.is_none() || parsed == token.value, "{token:?} is not {parsed:?}");
}
