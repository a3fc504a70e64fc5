//! The kinds of input element (JLS 3.5), with the one table of keywords (3.9),
//! separators (3.11) and operators (3.12). The lexer's look-up tables are
//! computed from it at compile time.

use std::ops::RangeInclusive;

use crate::{Category, Release};

macro_rules! kinds {
    (
        $(#[$free_doc:meta] $free:ident,)*;
        $($category:ident { $($fixed:ident $spelling:literal $(since $since:literal)?,)* })*
    ) => {
        /// What a token is. Each keyword, separator and operator has a variant of its own.
        ///
        /// The order and the numeric values of the variants may change between
        /// versions; store [`Kind::spelling`] or [`Category::name`] instead.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, bytemuck::NoUninit)]
        #[repr(u8)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[$free_doc] $free,)*
            $($(#[doc = concat!("`", $spelling, "`")] $fixed,)*)*
        }

        impl Kind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$free,)* $($(Self::$fixed,)*)*];

            /// The group that this kind belongs to.
            #[inline]
            pub const fn category(self) -> Category {
                match self {
                    $(Self::$free => Category::$free,)*
                    $($(Self::$fixed)|* => Category::$category,)*
                }
            }

            /// How the kind is spelled, if it has only one spelling.
            #[inline]
            pub const fn spelling(self) -> Option<&'static str> {
                match self {
                    $($(Self::$fixed => Some($spelling),)*)*
                    _ => None,
                }
            }

            /// The first release that has this word or symbol.
            pub(crate) const fn since(self) -> Release {
                match self {
                    $($($(Self::$fixed => Release::new($since),)?)*)*
                    _ => Release::new(0),
                }
            }
        }
    };
}

kinds! {
    /// A name: `count`, `größe`, or `record` where it is no keyword.
    Identifier,
    /// `42`, `0x2A`, `052`, `0b10_1010`
    IntLiteral,
    /// `42L`
    LongLiteral,
    /// `1.5f`, `0x1.8p0F`
    FloatLiteral,
    /// `1.5`, `1e-9`, `2d`
    DoubleLiteral,
    /// `'a'`, `'\n'`
    CharLiteral,
    /// `"text"`
    StringLiteral,
    /// Lines between two `"""`.
    TextBlock,
    /// `// text`, without its line terminator.
    LineComment,
    /// `/* text */`
    BlockComment,
    /// `/** text */`, and from Java 23 each `/// text` line.
    DocComment,
    /// Text that is not Java: `#`, `09`, an unclosed string.
    Error,
    /// A run of spaces, tabs, form feeds and line terminators.
    Whitespace,
    /// A byte-order mark, a `#!` line, or a Ctrl-Z and what follows it.
    Ignored,
    ;
    Keyword {
        Abstract "abstract",
        Assert "assert" since 4,
        Boolean "boolean",
        Break "break",
        Byte "byte",
        Case "case",
        Catch "catch",
        Char "char",
        Class "class",
        Const "const",
        Continue "continue",
        Default "default",
        Do "do",
        Double "double",
        Else "else",
        Enum "enum" since 5,
        Extends "extends",
        Final "final",
        Finally "finally",
        Float "float",
        For "for",
        Goto "goto",
        If "if",
        Implements "implements",
        Import "import",
        Instanceof "instanceof",
        Int "int",
        Interface "interface",
        Long "long",
        Native "native",
        New "new",
        Package "package",
        Private "private",
        Protected "protected",
        Public "public",
        Return "return",
        Short "short",
        Static "static",
        Strictfp "strictfp" since 2,
        Super "super",
        Switch "switch",
        Synchronized "synchronized",
        This "this",
        Throw "throw",
        Throws "throws",
        Transient "transient",
        Try "try",
        Void "void",
        Volatile "volatile",
        While "while",
        Underscore "_" since 9,
    }
    BooleanLiteral {
        True "true",
        False "false",
    }
    NullLiteral {
        Null "null",
    }
    Separator {
        LeftParen "(",
        RightParen ")",
        LeftBrace "{",
        RightBrace "}",
        LeftBracket "[",
        RightBracket "]",
        Semicolon ";",
        Comma ",",
        Dot ".",
        Ellipsis "..." since 5,
        At "@" since 5,
        ColonColon "::" since 8,
    }
    Operator {
        Eq "=",
        Gt ">",
        Lt "<",
        Bang "!",
        Tilde "~",
        Question "?",
        Colon ":",
        Arrow "->" since 8,
        EqEq "==",
        LtEq "<=",
        BangEq "!=",
        AmpAmp "&&",
        PipePipe "||",
        PlusPlus "++",
        MinusMinus "--",
        Plus "+",
        Minus "-",
        Star "*",
        Slash "/",
        Amp "&",
        Pipe "|",
        Caret "^",
        Percent "%",
        LtLt "<<",
        PlusEq "+=",
        MinusEq "-=",
        StarEq "*=",
        SlashEq "/=",
        AmpEq "&=",
        PipeEq "|=",
        CaretEq "^=",
        PercentEq "%=",
        LtLtEq "<<=",
        // From here to the end, the context decides: see `Kind::FIRST_CONTEXTUAL`.
        GtEq ">=",
        GtGt ">>",
        GtGtGt ">>>",
        GtGtEq ">>=",
        GtGtGtEq ">>>=",
    }
    ContextualKeyword {
        Exports "exports" since 9,
        Module "module" since 9,
        NonSealed "non-sealed" since 17,
        Open "open" since 9,
        Opens "opens" since 9,
        Permits "permits" since 17,
        Provides "provides" since 9,
        Record "record" since 16,
        Requires "requires" since 9,
        Sealed "sealed" since 17,
        To "to" since 9,
        Transitive "transitive" since 9,
        Uses "uses" since 9,
        Var "var" since 10,
        When "when" since 21,
        With "with" since 9,
        Yield "yield" since 14,
    }
}

impl Kind {
    /// This kind and all after it are only candidates until their context is known.
    pub(crate) const FIRST_CONTEXTUAL: Self = Self::GtEq;

    /// The spelling of each kind, or an empty text.
    #[cfg(feature = "record")]
    pub(crate) const SPELLINGS: [crate::columns::Name; Self::ALL.len()] = {
        let (mut spellings, mut index) = ([crate::columns::Name::new(""); Self::ALL.len()], 0);
        while index < spellings.len() {
            if let Some(spelling) = Self::ALL[index].spelling() {
                spellings[index] = crate::columns::Name::new(spelling);
            }
            index += 1;
        }
        spellings
    };

    pub(crate) const LAST: Self = Self::ALL[Self::ALL.len() - 1];

    /// The kinds that can hold a line terminator, and line comments.
    pub(crate) const MULTILINE: RangeInclusive<Self> = Self::TextBlock..=Self::Error;

    /// Whether this is one of the three kinds of comment.
    #[inline]
    pub const fn is_comment(self) -> bool {
        matches!(self, Self::LineComment | Self::BlockComment | Self::DocComment)
    }

    pub(crate) const fn is_literal(self) -> bool {
        use Kind::*;
        matches!(self, IntLiteral | LongLiteral | FloatLiteral | DoubleLiteral)
            || matches!(self, CharLiteral | StringLiteral | TextBlock | True | False | Null)
    }

    /// Whether this names a primitive type, or is `void`.
    pub(crate) const fn is_primitive(self) -> bool {
        use Kind::*;
        matches!(self, Boolean | Byte | Char | Short | Int | Long | Float | Double | Void)
    }

    /// Whether an operand can end with this kind.
    pub(crate) const fn ends_operand(self) -> bool {
        use Kind::*;
        self.is_literal()
            || matches!(self, Identifier | This | Class | PlusPlus | MinusMinus)
            || matches!(self, RightParen | RightBracket | RightBrace)
    }
}
