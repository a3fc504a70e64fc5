//! The package, the imports and the declared types. A keyword begins each, so the rules of `symbols` are applied
//! there alone, without the pass that finds members.

use super::{Field, Fields};
use crate::{
    Kind,
    symbols::{SymbolKind, keywords},
    texts::{strings::Strings, token_text::Reader},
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
        let Some((kind, name)) = keywords::declared_type(reader.tokens.kinds(), index) else { return };
        let kind = match kind {
            SymbolKind::Annotation => TypeKind::Annotation,
            SymbolKind::Interface => TypeKind::Interface,
            SymbolKind::Enum => TypeKind::Enum,
            SymbolKind::Record => TypeKind::Record,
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
        for index in reader.find([Package, Import, Class, Interface, Enum, Record]) {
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

fn read_name(reader: &mut Reader<'_>, index: usize, names: &mut Strings) {
    keywords::push_named(reader, index, &mut names.text);
    names.finish();
}
