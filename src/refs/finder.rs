//! The choice of references, and the buffers that last from file to file.

use std::{collections::HashSet, fmt};

use super::{References, Role, writer::Texts};
use crate::{
    Kind, Tokens,
    symbols::{Omission, outline::Outline, repair::Repairs, walk::Walk},
    texts::token_text::{Reader, Scratch},
};

/// Makes [`References`] from [`Tokens`]. Keep one for many files: it reuses its buffers.
#[derive(Default)]
pub struct Finder {
    roles: Vec<Role>,
    names: HashSet<String, foldhash::fast::RandomState>,
    /// For each first byte, a bit for the length of each name that begins with it.
    lengths: Vec<u64>,
    references: References,
    outline: Outline,
    repairs: Repairs,
    walk: Walk,
    texts: Texts,
    scratch: Scratch,
}

impl Finder {
    /// A finder of all references.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps to these roles, unless there are none.
    #[must_use]
    pub fn roles(self, roles: impl IntoIterator<Item = Role>) -> Self {
        Self { roles: roles.into_iter().collect(), ..self }
    }

    /// Keeps to these names, unless there are none. A file without any of them takes little time.
    #[must_use]
    pub fn names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut finder = Self { names: names.into_iter().map(Into::into).collect(), lengths: vec![0; 128], ..self };
        for name in finder.names.iter().map(String::as_bytes).filter(|name| !name.is_empty()) {
            finder.lengths[usize::from(name[0] % 128)] |= 1 << name.len().min(63);
        }
        finder
    }

    /// The references of one file. Clone them to keep them.
    pub fn find(&mut self, tokens: &Tokens<'_>) -> &References {
        let Self { roles, names, lengths, references, outline, repairs, walk, texts, scratch } = self;
        references.rows.clear();
        references.text.clear();
        references.omissions.clear();
        // In plain text a name is its spelling.
        let is_named = |reader: &mut Reader<'_>, token: usize| {
            let span = reader.tokens.buffer.span(token);
            let may_be = |first: &u8| lengths[usize::from(first % 128)] >> span.len().min(63) & 1 != 0;
            reader.plain_text().and_then(|text| text.get(span.start)).is_none_or(may_be)
                && names.contains(reader.name(token))
        };
        walk.sought.clear();
        if !names.is_empty() {
            let reader = &mut Reader::new(tokens, scratch);
            let found = reader.find([Kind::Identifier]).filter(|&token| is_named(reader, token));
            walk.sought.extend(found.map(|token| token as u32));
            // A placeholder is several tokens.
            if walk.sought.is_empty() && !names.iter().any(|name| name.contains('{')) {
                return references;
            }
        }
        let mended = repairs.read(tokens, outline);
        if mended.is_some() {
            walk.sought.clear();
        }
        let (reader, members) =
            (&mut Reader::new(mended.as_ref().unwrap_or(tokens), scratch), outline.declarations.len());
        walk.read(reader, outline);
        if !(roles.is_empty() && names.is_empty()) {
            walk.uses.retain(|it| {
                (roles.is_empty() || roles.contains(&it.role))
                    && (names.is_empty() || is_named(reader, it.token as usize))
            });
        }
        texts.write(reader, (outline, members), &walk.uses, references);
        let left_out = outline.first_left_out.map(|first| (crate::symbols::limits::Limit::Count, first.name as usize));
        for (limit, token) in left_out.into_iter().chain(walk.cut) {
            Omission::note(&mut references.omissions, limit, reader.tokens, token);
        }
        references
    }
}

impl fmt::Debug for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").field("roles", &self.roles).field("names", &self.names).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Lexer, steps};

    const HEADS: &str = "a|a|int|class A|class A extends A {|enum E {|record R(|R {|new|new A(|new A() {|a a|a a =|a a(|\
        @|@A|@A(|final|extends|throws|[]|<|>|,|,|.|.this|::|;|=|(|)|{|}|[|[]|/**/|\n|\n  ";
    const CODE: &str = "a|a<|(|(|)|{|}|,|;|->|?|:|&&|&&|!|a instanceof A a|A(|if (|else|for (|do|while (|switch (a) {|case|\
        when|try (|catch (|break a|a:|return|@A(|@A";

    #[test]
    fn the_steps_are_linear_in_any_text() {
        for pieces in [HEADS, CODE, "[|new A(|a a =|/**/|{|@A(|a"] {
            steps::assert_linear(&Vec::from_iter(pieces.split('|').chain(["||"])), 3000, |text| {
                super::Finder::new().find(&Lexer::new().lex(text).unwrap());
            });
        }
    }
}
