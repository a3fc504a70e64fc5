//! The groups of kinds that output formats name.

named_enum! {
    /// A group of [`Kind`](crate::Kind)s. Its name is the `kind` of the command's output.
    pub enum Category {
        /// A name.
        Identifier = "identifier",
        /// One of the 51 reserved words.
        Keyword = "keyword",
        /// One of the 17 words that are keywords in some places, in such a place.
        ContextualKeyword = "contextual_keyword",
        /// A literal of type `int`.
        IntLiteral = "int_literal",
        /// A literal of type `long`.
        LongLiteral = "long_literal",
        /// A literal of type `float`.
        FloatLiteral = "float_literal",
        /// A literal of type `double`.
        DoubleLiteral = "double_literal",
        /// `true` or `false`.
        BooleanLiteral = "boolean_literal",
        /// A character literal.
        CharLiteral = "char_literal",
        /// A string literal.
        StringLiteral = "string_literal",
        /// A text block.
        TextBlock = "text_block",
        /// `null`.
        NullLiteral = "null_literal",
        /// One of `( ) { } [ ] ; , . ... @ ::`.
        Separator = "separator",
        /// One of the 38 operators.
        Operator = "operator",
        /// A `//` comment.
        LineComment = "line_comment",
        /// A `/* */` comment.
        BlockComment = "block_comment",
        /// A documentation comment.
        DocComment = "doc_comment",
        /// White space.
        Whitespace = "whitespace",
        /// Text that real files have and the language does not.
        Ignored = "ignored",
        /// Text that is not Java.
        Error = "error",
    }
}
