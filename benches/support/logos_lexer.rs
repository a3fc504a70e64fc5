//! The peer: a Java lexer made with logos, tuned as a careful user would tune it. It stores each kind
//! and span in a reused vector, and skips comments with memchr. It matches bytes, which is faster than
//! characters. It neither validates UTF-8, nor translates escapes, nor checks literals, nor looks at context.

use std::sync::LazyLock;

use logos::Logos;
use memchr::memmem::Finder;

pub struct Spanned {
    pub kind: Result<Token, ()>,
    pub start: u32,
    pub end: u32,
}

pub fn lex(text: &str, tokens: &mut Vec<Spanned>) {
    tokens.clear();
    let mut lexer = Token::lexer(text.as_bytes());
    while let Some(kind) = lexer.next() {
        let span = lexer.span();
        tokens.push(Spanned { kind, start: span.start as u32, end: span.end as u32 });
    }
}

fn line_comment(lexer: &mut logos::Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut logos::Lexer<Token>) -> bool {
    static CLOSER: LazyLock<Finder> = LazyLock::new(|| Finder::new("*/"));
    CLOSER.find(lexer.remainder()).map(|closer| lexer.bump(closer + 2)).is_some()
}

fn text_block(lexer: &mut logos::Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    let mut at = 0;
    while let Some(found) = rest.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        at += found;
        if rest[at..].starts_with(b"\"\"\"") {
            lexer.bump(at + 3);
            return true;
        }
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    false
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false, skip r"[ \t\x0C\r\n]+")]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[logos(subpattern hex = r"[0-9a-fA-F][0-9a-fA-F_]*")]
#[logos(subpattern exponent = r"[eE][+-]?(?&digits)")]
pub enum Token {
    #[token("//", line_comment)]
    LineComment,
    #[token("/*", block_comment)]
    BlockComment,
    #[token("\"\"\"", text_block)]
    TextBlock,
    #[regex(br#""([^"\\\r\n]|\\[^\r\n])*""#)]
    String,
    #[regex(br"'([^'\\\r\n]|\\[^\r\n])+'")]
    Character,
    #[regex(br"[a-zA-Z_$\x80-\xFF][a-zA-Z0-9_$\x80-\xFF]*", priority = 1)]
    Identifier,
    #[regex(r"((?&digits)|0[xX](?&hex)|0[bB][01][01_]*)[lL]?")]
    Integer,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[fFdD]?")]
    #[regex(r"(?&digits)((?&exponent)[fFdD]?|[fFdD])")]
    #[regex(r"0[xX]((?&hex)\.?|(?&hex)?\.(?&hex))[pP][+-]?(?&digits)[fFdD]?")]
    Floating,
    #[token("abstract")]
    Abstract,
    #[token("assert")]
    Assert,
    #[token("boolean")]
    Boolean,
    #[token("break")]
    Break,
    #[token("byte")]
    Byte,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("char")]
    Char,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("default")]
    Default,
    #[token("do")]
    Do,
    #[token("double")]
    Double,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extends")]
    Extends,
    #[token("final")]
    Final,
    #[token("finally")]
    Finally,
    #[token("float")]
    Float,
    #[token("for")]
    For,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("implements")]
    Implements,
    #[token("import")]
    Import,
    #[token("instanceof")]
    Instanceof,
    #[token("int")]
    Int,
    #[token("interface")]
    Interface,
    #[token("long")]
    Long,
    #[token("native")]
    Native,
    #[token("new")]
    New,
    #[token("package")]
    Package,
    #[token("private")]
    Private,
    #[token("protected")]
    Protected,
    #[token("public")]
    Public,
    #[token("return")]
    Return,
    #[token("short")]
    Short,
    #[token("static")]
    Static,
    #[token("strictfp")]
    Strictfp,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("synchronized")]
    Synchronized,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("throws")]
    Throws,
    #[token("transient")]
    Transient,
    #[token("try")]
    Try,
    #[token("void")]
    Void,
    #[token("volatile")]
    Volatile,
    #[token("while")]
    While,
    #[token("_")]
    Underscore,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("@")]
    At,
    #[token("::")]
    ColonColon,
    #[token("=")]
    Eq,
    #[token(">")]
    Gt,
    #[token("<")]
    Lt,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token("->")]
    Arrow,
    #[token("==")]
    EqEq,
    #[token("<=")]
    LtEq,
    #[token("!=")]
    BangEq,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    MinusMinus,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("%")]
    Percent,
    #[token("<<")]
    LtLt,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("^=")]
    CaretEq,
    #[token("%=")]
    PercentEq,
    #[token("<<=")]
    LtLtEq,
    #[token(">=")]
    GtEq,
    #[token(">>")]
    GtGt,
    #[token(">>>")]
    GtGtGt,
    #[token(">>=")]
    GtGtEq,
    #[token(">>>=")]
    GtGtGtEq,
}
