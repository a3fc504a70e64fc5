//! The rest of a declaration's head: type parameters, supertypes, parameters, `throws` and whole annotations.

use super::{
    Symbol, SymbolKind,
    builder::Builder,
    outline::{Cursor, Declaration, Indices, is_modifier},
    written,
};
use crate::Kind::{self, *};

/// The keywords of the lists of types, in the order of [`Head::clauses`].
const CLAUSES: [Kind; 4] = [Extends, Implements, Permits, Throws];

/// The lists are ranges of [`Symbols::items`](super::Symbols).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Head {
    type_parameters: Indices,
    clauses: [Indices; 4],
    /// The name and the type of each in turn.
    parameters: Indices,
    annotations: Indices,
}

/// One of the parameters of a method or a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Parameter<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its type, without the modifiers and annotations before it: `int[]`, `String...`.
    pub written_type: &'a str,
}

impl Builder<'_> {
    /// Adds the head of a statement.
    pub(super) fn whole_head(&mut self, declaration: &Declaration) {
        use SymbolKind::{Annotation, Class, Constructor, Enum, Interface, Method, Record};
        let (kinds, mut head) = (self.reader.tokens.kinds(), Head::default());
        let names = self.outline.modifiers[declaration.modifiers.range()].iter().map(|&name| name as usize);
        head.annotations = self.items(names.filter(|&name| kinds[name] == Identifier).map(|name| {
            let start = Cursor::among(kinds, name).previous();
            let mut cursor = Cursor::among(kinds, start);
            cursor.annotation();
            start..cursor.at
        }));
        let mut cursor = Cursor::among(kinds, declaration.name as usize);
        let mut generic = match declaration.kind {
            Method | Constructor => cursor.at(declaration.core as usize),
            Class | Interface | Enum | Record | Annotation => cursor.at(cursor.at + 1),
            _ => return self.symbols.heads.push(head),
        };
        let start = generic.at;
        generic.angles();
        head.type_parameters = self.write(|reader, text| written::push(reader, start..generic.at, text));
        cursor.up_to_clauses();
        for (keyword, list) in CLAUSES.into_iter().zip(&mut head.clauses) {
            let mut types = Vec::new();
            cursor.clone().each_clause(|found, written| types.extend((found == keyword).then_some(written)));
            *list = self.items(types.into_iter());
        }
        head.parameters = self.parameters(declaration.parameters);
        self.symbols.heads.push(head);
    }

    fn items(&mut self, all: impl Iterator<Item = std::ops::Range<usize>>) -> Indices {
        let first = self.symbols.items.len();
        for tokens in all {
            let item = self.write(|reader, text| written::push(reader, tokens, text));
            self.symbols.items.push(item);
        }
        (first..self.symbols.items.len()).into()
    }

    fn parameters(&mut self, tokens: Indices) -> Indices {
        let (first, tokens) = (self.symbols.items.len(), tokens.range());
        let mut cursor = Cursor::among(&self.reader.tokens.kinds()[..tokens.end], tokens.start);
        while cursor.accept(LeftParen) || cursor.accept(Comma) {
            while is_modifier(cursor.kind) && cursor.accept(cursor.kind) || cursor.annotation().is_some() {}
            let start = cursor.at;
            if cursor.written_type() && cursor.is_name() && cursor.peek() != Dot {
                let name = cursor.at;
                cursor.advance();
                let brackets = cursor.at;
                cursor.brackets();
                let name_text = self.write(|reader, text| text.push_str(reader.name(name)));
                let written_type = self.write(|reader, text| {
                    written::push(reader, start..name, text);
                    written::push_brackets(reader, (brackets..cursor.at).into(), text);
                });
                self.symbols.items.extend([name_text, written_type]);
            }
            // The receiver, `Outer.this`, is no parameter.
            while cursor.accept(Identifier) || cursor.accept(Dot) || cursor.accept(This) {}
        }
        (first..self.symbols.items.len()).into()
    }
}

/// These need [`Extractor::heads`](super::Extractor::heads), and are else empty. Types are as in
/// [`Symbol::written_type`].
impl<'a> Symbol<'a> {
    fn head(&self) -> Option<&'a Head> {
        self.symbols.heads.get(self.row.statement as usize)
    }

    fn items(&self, list: fn(&Head) -> Indices) -> &'a [Indices] {
        self.head().map_or(&[], |head| &self.symbols.items[list(head).range()])
    }

    fn texts(&self, list: fn(&Head) -> Indices) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        let text = &self.symbols.text;
        self.items(list).iter().map(|item| &text[item.range()])
    }

    /// `<T extends Number>`
    pub fn type_parameters(&self) -> Option<&'a str> {
        self.head()?.type_parameters.some().map(|written| &self.symbols.text[written.range()])
    }

    /// The types after `extends`.
    pub fn extends(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.texts(|head| head.clauses[0])
    }

    /// The types after `implements`.
    pub fn implements(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.texts(|head| head.clauses[1])
    }

    /// The types after `permits`.
    pub fn permits(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.texts(|head| head.clauses[2])
    }

    /// The types after `throws`.
    pub fn throws(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.texts(|head| head.clauses[3])
    }

    /// The parameters that are written, without the receiver.
    pub fn parameters(&self) -> impl ExactSizeIterator<Item = Parameter<'a>> + use<'a> {
        let (text, pairs) = (&self.symbols.text, self.items(|head| head.parameters).as_chunks().0);
        pairs
            .iter()
            .map(|[name, written]| Parameter { name: &text[name.range()], written_type: &text[written.range()] })
    }

    /// Each annotation with its `@` and its arguments, on one line.
    pub fn annotation_texts(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.texts(|head| head.annotations)
    }
}
