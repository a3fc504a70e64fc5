//! Pieces of Java, good and bad, chosen to reach each branch of the vector lexer.

use jlscan::Kind;

/// Separated by spaces, with `·` for a space and `↵` for a line feed within a piece.
const PIECES: &str = r##"
    x $ _x a1 longerThanSixteenUnits instanceo instanceofs synchronizedX truer größe 变量 𝒳 a𝒳 a#b a'b' a"b"
    0 7 09 017 123456789 2147483647 2147483648 -2147483648 1L 9223372036854775808L 1_000 1_ 1a 0x 0x1F 0XcafeBABE
    0x1FFFFFFFF
    0L 00L 0xL 0x1L 1LL 1l 1L.x 999999999L 999999999999999999L 9999999999999999999L 0xFFFFFFFFFFFFFFFFL 0x1FFFFFFFFFFFFFFFFL
    interfacE iXterface 1234567890123456L
    09.5 1.5f 1.5D .5f 1.5L 1.5.f 1.d 0.000000000000001f 12345678901234.5 1.5x 1_0.5 0x1.5 _ __ _1 <> =- /=/
    0x1g 0b101 0b2 1. .5 1.5 1.5e-3 1e+ 1e400 1e-50f 1f 0x1.8p-1 0x1e+1 1.2.3 1..2 a.1 ...1 ..1 1.f 1.e5x
    .. .... +++ --> ->> => === !== &&= ||= <<<= >>>>= >>>> :::: := /= */ ** %% ^^ !! *= .= /=/ ~~ ?? @@ (( ))
    List<List<X>> a<b>>c non-sealed·class var·v
    "" "a" "a""b" """" "a\"b" "\\" "\\\"" "\\\\" "\n\0\377" "\q" "\/" "\//" "\u0'a'" "\u/**/" "\u1\u2222" "\u123\u4567" "\s" "\{x}" "//" "/*" "'" "é变𝒳" "open "a\ "a\↵b"
    """↵""" """↵·a↵↵·"b"·\""""·""" """↵\q""" """x""" """↵open ""·"
    'a' '"' '\'' '\\' '\n' '\s' '\0' '\377' '\q' '' ''' 'ab' '/' 'é' '变' '𝒳' ' '\ '↵'
    // //a↵ ///a↵ //"↵ //\↵ /**/ /***/ /*a*/ /**a↵↵*/ /*/ /*/*/ /*"'*/ /*\\*/ /*é变*/ /* /** a/b a/·/b
    \u0041 \uuu0041 a\u0062c \u0069f \u0020 \u000a \u001a \u0022 \u005c \u005cu0041 \\u0041 \u00 \u \uD835\uDCB3 \uD835
    "\u0041" "\u4e2d\u6587" "\uu0041" "\u0022" "\u005c" "\u005C"" "\u005cn" "\u000a" "\u000D" "\u0000" "\u0027"
    "\u00g1" "\ug001" "\u0g01" "\u001g" "\u12" "\\u0022" "\\\u0022" "\u0022\u0022" """↵\u0022"" """↵\u0041"""
    '\u0041' '\u0027' '\u005c' '\u000a' '\u005c'' '\uD835' '\u00' '\u0022' '\u005C' '\u000D' '\uu0041'
    a/*↵*/b a/*↵*//*↵*/b a/**/b
    //\u0041↵ //\u000a·x↵ //\u000D·x↵ //\\u000a·x↵ //\u002f↵ //C:\users↵ /*\u002a/ /**\u002F /*\u002a·*/ /\u002a*/
    /*\u005c\u002a/ /*\u00*/ 1\u0030 +\u003d
    # #! ` \ \\ “quoted” ‘ ↵ ·
"##;

/// Characters that cannot be seen in a list.
const INVISIBLE: &[&str] = &[
    "\r",
    "\r\n",
    "\r \n",
    "\r\r\n",
    "\t",
    "\x0C",
    "\x0B",
    "\0",
    "a\0b",
    "\x1A",
    "a\x1A",
    "\x7F",
    "\u{A0}",
    "\u{FEFF}",
    "i\u{AD}f",
    "\"\t\"",
    "\"\0\"",
    "\"a\rb\"",
    "//a\r",
    "/*\r\n*/",
    "'\0'",
    "/*\u{202E}*/",
    "\"\u{2066}\"",
    "\u{122}",
    "\u{15C}",
    "\"\u{10A}\"",
    "\u{8022}",
    "module\u{2066}",
    "/*\n\x1A",
];

pub fn all() -> Vec<String> {
    let pieces = PIECES.split_ascii_whitespace().map(|piece| piece.replace('·', " ").replace('↵', "\n"));
    let spellings = Kind::ALL.iter().filter_map(|kind| kind.spelling());
    pieces.chain(spellings.chain(INVISIBLE.iter().copied()).map(String::from)).collect()
}
