//! Files as people save them.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, GB18030, GBK, ISO_2022_JP, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use jlscan::{Encoding, Kind, Lexer, Options};

use crate::{
    lexed::Lexed,
    properties,
    support::{lex, string},
};

fn detected(bytes: &[u8]) -> Lexed {
    properties::decoder(bytes, None);
    Lexed::file(bytes, Options::new())
}

fn read_as(label: &str, bytes: &[u8]) -> Lexed {
    properties::decoder(bytes, Some(label));
    Lexed::file(bytes, Options::new().encoding(label.parse().unwrap()))
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn utf32(text: &str, order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(order).collect()
}

const PROGRAM: &str = "/** 説明 */\r\nclass É { String s = \"😀\\u00e9\"; int \\u0061; }\r\n";

#[test]
fn unicode_files_give_the_same_tokens_with_or_without_a_mark() {
    let mostly_japanese = format!("// {}\nclass A {{}}", "一\u{3000}説明".repeat(2000));
    for text in [PROGRAM, &mostly_japanese, ";", "変数 = a + b;"] {
        let clean = lex(text);
        for stored in [text.into(), format!("\u{FEFF}{text}")] {
            let (little, big) = (utf16(&stored, u16::to_le_bytes), utf16(&stored, u16::to_be_bytes));
            for (name, bytes) in [("UTF-8", stored.as_bytes()), ("UTF-16LE", &little), ("UTF-16BE", &big)] {
                let lexed = detected(bytes);
                assert_eq!((lexed.encoding, lexed.reports.len(), lexed.lines), (name, 0, clean.lines));
                assert_eq!(lexed.meaning(), clean.meaning());
                assert!(lexed.tokens().map(|token| &token.place).eq(clean.tokens().map(|token| &token.place)));
            }
        }
    }
}

#[test]
fn utf16_is_read_at_any_address() {
    let padded = [&[0], &utf16(PROGRAM, u16::to_le_bytes)[..]].concat();
    assert_eq!(detected(&padded[1..]), detected(&utf16(PROGRAM, u16::to_le_bytes)));
}

#[test]
fn utf32_needs_a_mark_or_a_label() {
    let marked = detected(&utf32(&format!("\u{FEFF}{PROGRAM}"), u32::to_le_bytes));
    assert_eq!((marked.encoding, marked.meaning()), ("UTF-32LE", lex(PROGRAM).meaning()));
    let labelled = read_as("UTF_32", &utf32("\"😀\" a", u32::to_be_bytes));
    assert_eq!(labelled.tokens().map(|token| token.span.clone()).collect::<Vec<_>>(), [0..12, 16..20]);
}

#[test]
fn a_mark_outranks_the_label_and_the_label_utf16_leaves_the_order_open() {
    assert_eq!(read_as("Cp1252", "\u{FEFF}é".as_bytes()).texts(), ["é"]);
    assert_eq!(read_as("GBK", &utf16("\u{FEFF}é", u16::to_be_bytes)).texts(), ["é"]);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(read_as("UTF-16", &utf16("int a", order)).texts(), ["int", "a"]);
    }
}

#[test]
fn labels_of_the_web_and_of_java() {
    let names = [
        ("UTF-8", "utf-8 UTF8 unicode-1-1-utf-8"),
        ("UTF-16LE", "utf-16le UTF_16LE UnicodeLittle UnicodeLittleUnmarked x-UTF-16LE-BOM"),
        ("UTF-16BE", "UTF-16BE UTF_16BE UnicodeBig UnicodeBigUnmarked UTF-16"),
        ("US-ASCII", "ascii US-ASCII ANSI_X3.4-1968"),
        ("ISO-8859-1", "ISO-8859-1 ISO8859_1 8859_1 latin1 latin-1 IBM819"),
        ("ISO-8859-2", "ISO8859_2 8859_2 latin2"),
        ("ISO-8859-15", "ISO8859_15 ISO8859_15_FDIS Latin-9"),
        ("ISO-8859-16", "ISO8859_16"),
        ("windows-1251", "Cp1251 windows-1251"),
        ("windows-1252", "Cp1252 WINDOWS-1252 windows1252 ibm-1252"),
        ("windows-874", "MS874 x-windows-874 TIS620"),
        ("IBM866", "Cp866 ibm-866"),
        ("KOI8-R", "KOI8_R koi8-r"),
        ("macintosh", "MacRoman x-MacRoman"),
        ("Shift_JIS", "MS932 SJIS Shift_JIS shift-jis windows-31j cp932 ms_kanji"),
        ("EUC-JP", "EUC_JP euc-jp"),
        ("ISO-2022-JP", "ISO2022JP iso-2022-jp"),
        ("GBK", "GBK MS936 CP936 GB2312 EUC_CN x-mswin-936"),
        ("gb18030", "GB18030"),
        ("Big5", "Big5 MS950 x-windows-950 Big5_HKSCS"),
        ("EUC-KR", "EUC_KR MS949 x-windows-949 ks_c_5601-1987"),
    ];
    for (name, labels) in names {
        for label in labels.split(' ') {
            assert_eq!(label.parse().map(Encoding::name), Ok(name), "{label}");
        }
    }
    // The web reads the last two as nothing but U+FFFD.
    for unsupported in ["", "utf-9", "Cp037", "Cp437", "ISO-2022-KR", "replacement"] {
        assert!(unsupported.parse::<Encoding>().unwrap_err().to_string().contains("not a supported encoding"));
    }
}

#[test]
fn latin1_and_ascii_are_not_windows_1252() {
    let literal = |label| read_as(label, b"\"\x80\"").literals();
    assert_eq!(["Cp1252", "ISO8859_1", "ASCII"].map(literal), ["€", "\u{80}", "\u{FFFD}"].map(|text| [string(text)]));
    assert_eq!(read_as("ASCII", b"\"\x80\"").findings(), ["1:2 undecodable-bytes"]);
}

#[test]
fn a_trail_byte_is_no_backslash() {
    for (encoding, text) in [(SHIFT_JIS, "ソ表"), (GBK, "乗"), (BIG5, "功"), (GB18030, "😀乗"), (ISO_2022_JP, "あぼ")]
    {
        let source = format!("\"{text}\" // {text}u\n;");
        let bytes = encoding.encode(&source).0;
        assert!(bytes.contains(&b'\\'), "{text}");
        let lexed = read_as(encoding.name(), &bytes);
        assert_eq!((lexed.meaning(), lexed.reports.len()), (lex(&source).meaning(), 0));
    }
}

#[test]
fn diagnostics_point_into_the_stored_file() {
    let source = "/* 表\\u00e9 */ 09";
    assert_eq!(read_as("MS932", &SHIFT_JIS.encode(source).0).reports[0].span, 15..17);
    let wide = detected(&utf16(&format!("\u{FEFF}{source}"), u16::to_be_bytes));
    assert_eq!((wide.reports[0].span.clone(), wide.findings()), (30..34, vec!["1:15 invalid-digit".into()]));
}

#[test]
fn other_encodings_are_detected_with_one_warning() {
    let examples = [
        (WINDOWS_1252, "größe", "Die Größe der Datei, für später"),
        (WINDOWS_1251, "размер", "Возвращает размер файла в байтах"),
        (SHIFT_JIS, "名前", "ファイルの大きさを返します。一覧表"),
        (EUC_JP, "名前", "ファイルの大きさを返します。一覧表"),
        (GBK, "名称", "返回文件的大小，以字节为单位"),
        (BIG5, "名稱", "傳回檔案的大小，讀取成功"),
        (EUC_KR, "이름", "파일의 크기를 반환합니다"),
    ];
    for (encoding, word, sentence) in examples {
        let source = format!("{}String {word} = \"{sentence}\";", "int ascii;\n".repeat(2000));
        let lexed = detected(&encoding.encode(&source).0);
        assert_eq!((lexed.encoding, lexed.codes()), (encoding.name(), vec!["assumed-encoding"]));
        assert_eq!(lexed.meaning(), lex(&source).meaning());
        assert_eq!(lexed.reports[0].place.start.line, 2001);
        assert!(lexed.reports[0].message.contains(encoding.name()));
    }
}

#[test]
fn a_stray_byte_does_not_garble_the_rest() {
    for stray in [&b"\xE9"[..], b"\x80", b"\xFF", b"\xE2\x80", b"\xF0"] {
        let bytes = [b"/*", stray, "*/ \"é\" größe".as_bytes()].concat();
        let lexed = detected(&bytes);
        assert_eq!((lexed.encoding, lexed.findings()), ("UTF-8", vec!["1:3 undecodable-bytes".into()]));
        assert_eq!(lexed.reports[0].span, 2..2 + stray.len());
        assert_eq!(lexed.texts(), ["/*\u{FFFD}*/", "\"é\"", "größe"]);
    }
    let otherwise_ascii = detected(b"\"\x83\\\"\" a");
    assert_eq!((otherwise_ascii.texts().len(), otherwise_ascii.findings()), (2, vec!["1:2 assumed-encoding".into()]));
}

#[test]
fn a_fault_in_another_encoding_swallows_no_syntax() {
    for label in ["Shift_JIS", "EUC-JP", "GBK", "gb18030", "Big5", "EUC-KR", "UTF-8"] {
        let lexed = read_as(label, b"\"\xE1\" a //\xE1");
        assert_eq!(lexed.texts(), ["\"\u{FFFD}\"", "a", "//\u{FFFD}"], "{label}");
        assert_eq!(lexed.reports.iter().map(|report| report.span.clone()).collect::<Vec<_>>(), [1..2, 8..9]);
    }
    assert_eq!(read_as("gb18030", b"\"\x81\x30\x81\" a").texts(), ["\"\u{FFFD}0\u{FFFD}\"", "a"]);
    assert_eq!(read_as("UTF-16LE", b"/\0/\0a").findings(), ["1:3 undecodable-bytes"]);
    assert_eq!(read_as("ISO-2022-JP", b"\x1B(\xFA(").texts(), ["\u{FFFD}", "(", "\u{FFFD}", "("]);
    assert_eq!(read_as("ISO-2022-JP", b"\x1B(B").elements.len(), 1);
}

#[test]
fn any_mix_of_line_ends() {
    let lexed = lex("a\rb\r\nc\n\n\r// d\re");
    assert_eq!(lexed.tokens().map(|token| token.place.start.line).collect::<Vec<_>>(), [1, 2, 3, 6, 7]);
    assert_eq!(lexed.line_sorts(), [4, 1, 2]);
}

#[test]
fn files_without_a_program() {
    for (bytes, lines) in [(&b""[..], 0), (b"\xEF\xBB\xBF", 0), (b"\xFF\xFE", 0), (b"\x1A", 1), (b"#!java", 1)] {
        let lexed = detected(bytes);
        assert_eq!((lexed.kinds(), lexed.codes(), lexed.lines.total), (vec![], vec![], lines));
    }
    let framed = lex("\u{FEFF}#!/bin/java \\u '\r\na \x1A");
    assert_eq!((framed.kinds(), framed.all("ignored").len(), framed.errors), (vec![Kind::Identifier], 3, 0));
}

#[test]
fn a_lexer_forgets_the_last_file() {
    let files: [&[u8]; 6] = [b"caf\xE9 \\u", b"a\0b\0", b"\xFE\xFF\0#", b"\"\xC3\xA9\xFF\"", b"", b"\\u0061 09"];
    let mut lexer = Lexer::new();
    for bytes in files.iter().chain(files.iter().rev()) {
        assert_eq!(Lexed::of(&lexer.lex_bytes(bytes).unwrap()), detected(bytes));
    }
}

#[test]
fn a_lexer_that_is_reused_gives_the_same_starts() {
    let mut reused = jlscan::Lexer::new();
    let long = "int a; /* é\n😀 */ b\r\n\n".repeat(40);
    for source in ["a", &long, "", "\u{FEFF}a\n b", &long[7..], "x y"] {
        let tokens = reused.lex(source).unwrap();
        let mut starts = Vec::new();
        tokens.iter().for_each(|token| starts.push((token.start().line as usize, token.start().column as usize)));
        let expected = tokens.iter().map(|token| {
            let mut lines = source[..token.span().start].trim_start_matches('\u{FEFF}').split('\n');
            (lines.clone().count(), lines.next_back().unwrap().chars().count() + 1)
        });
        assert!(expected.eq(starts), "{source}");
    }
}
