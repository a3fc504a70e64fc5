//! The package, the imports and the declared types (JLS 7.4 to 7.6). A keyword begins each, so no parser is needed.

use super::{Field, Fields};
use crate::{
    Category, Kind,
    reading::{strings::Strings, token_text::Reader},
};

named_enum! {
    /// What a type is declared as.
    pub enum TypeKind {
        /// `class`
        Class = "class",
        /// `interface`
        Interface = "interface",
        /// `enum`
        Enum = "enum",
        /// `record`
        Record = "record",
        /// `@interface`
        Annotation = "annotation",
    }
}

/// A type that a file declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DeclaredType<'a> {
    /// Its simple name.
    pub name: &'a str,
    /// What it is declared as.
    pub kind: TypeKind,
    /// The line of its name.
    pub line: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Types {
    pub(super) names: Strings,
    pub(super) kinds: Vec<TypeKind>,
    pub(super) lines: Vec<u32>,
}

impl Types {
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = DeclaredType<'_>> {
        self.names.iter().zip(&self.kinds).zip(&self.lines).map(|((name, &kind), &line)| DeclaredType {
            name,
            kind,
            line,
        })
    }

    fn clear(&mut self) {
        self.names.clear();
        self.kinds.clear();
        self.lines.clear();
    }

    /// Adds the type whose keyword is at `index`, if one is declared there.
    fn read(&mut self, reader: &mut Reader<'_>, index: usize) {
        let kinds = reader.tokens.kinds();
        let Some((name, Kind::Identifier)) = reader.after(index).next() else { return };
        let kind = match (kinds[..index].iter().rfind(|kind| !kind.is_comment()), kinds[index]) {
            (Some(Kind::Dot), _) => return,
            (Some(Kind::At), Kind::Interface) => TypeKind::Annotation,
            (_, Kind::Interface) => TypeKind::Interface,
            (_, Kind::Enum) => TypeKind::Enum,
            (_, Kind::Record) => TypeKind::Record,
            _ => TypeKind::Class,
        };
        self.names.push(reader.name(name));
        self.kinds.push(kind);
        self.lines.push(reader.line(name));
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Declarations {
    /// At most one.
    pub(super) package: Strings,
    pub(super) imports: Strings,
    pub(super) types: Types,
}

impl Declarations {
    pub(super) fn read(&mut self, reader: &mut Reader<'_>, fields: Fields) {
        use Kind::{Class, Enum, Import, Interface, Package, Record};
        self.package.clear();
        self.imports.clear();
        self.types.clear();
        for index in reader.find(|kind| matches!(kind, Package | Import | Class | Interface | Enum | Record)) {
            match reader.tokens.kinds()[index] {
                Package if fields.contains(Field::Package) && self.package.len() == 0 => {
                    read_name(reader, index, &mut self.package);
                }
                Import if fields.contains(Field::Imports) => read_name(reader, index, &mut self.imports),
                Class | Interface | Enum | Record if fields.contains(Field::Types) => self.types.read(reader, index),
                _ => {}
            }
        }
    }
}

/// Adds the dotted name after the keyword at `index`, with the `static` or `module` before it.
fn read_name(reader: &mut Reader<'_>, index: usize, names: &mut Strings) {
    let mut rest = reader.after(index).peekable();
    let modifier = rest.next_if(|(_, kind)| matches!(kind, Kind::Static | Kind::Module));
    let Some((first, Kind::Identifier)) = rest.next() else { return };
    if let Some((modifier, _)) = modifier {
        names.text.push_str(reader.name(modifier));
        names.text.push(' ');
    }
    names.text.push_str(reader.name(first));
    // Old packages have names such as `lang.enum`, which a later release reads as a keyword.
    let is_part = |kind: Kind| matches!(kind, Kind::Identifier | Kind::Star) || kind.category() == Category::Keyword;
    while let (Some((_, Kind::Dot)), Some((part, kind))) = (rest.next(), rest.next())
        && is_part(kind)
        && !matches!(kind, Kind::Import | Kind::Package)
    {
        names.text.push('.');
        names.text.push_str(reader.name(part));
    }
    names.finish();
}
