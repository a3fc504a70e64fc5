//! Turns the uses of a walk into references, with their texts and places.

use std::hint::select_unpredictable;

use super::{References, reference::Row};
use crate::{
    Kind, Position,
    source::unit::Text,
    symbols::{
        Omission,
        limits::{Allowance, Limit, MAX_DEPTH},
        outline::{Containers, Indices, NONE, Outline},
        walk::{Qualifier, Use},
        written,
    },
    texts::token_text::Reader,
};

/// What is known of a declaration. Its texts are written when a reference first needs them.
#[derive(Clone, Copy, Default)]
struct Known {
    /// Itself, or for one that is too deep to be a symbol the nearest around it that is.
    symbol: u32,
    depth: u8,
    /// About the length of its full name.
    length: u32,
    full_name: Indices,
    written_type: Indices,
}

#[derive(Default)]
pub(super) struct Texts(Vec<Known>);

struct Writer<'a, 'r> {
    reader: &'a mut Reader<'r>,
    outline: &'a Outline,
    known: &'a mut [Known],
    text: &'a mut String,
    /// Whether the text begins with the whole source, in which each name is spelled plainly.
    has_source: bool,
    /// The last dotted name that was written, and where. If it qualifies the next, that only adds to it.
    chain: (Qualifier, Indices),
}

impl Texts {
    /// The first `members` of the outline's declarations are its own.
    pub(super) fn write(
        &mut self,
        reader: &mut Reader<'_>,
        (outline, members): (&Outline, usize),
        uses: &[Use],
        References { rows, text, omissions }: &mut References,
    ) {
        let tokens = reader.tokens;
        self.0.clear();
        for (symbol, declaration) in (0..).zip(&outline.declarations[..members]) {
            let parent = declaration.parent.map(|parent| self.0[parent as usize]);
            let own = tokens.buffer.span(declaration.name as usize).len() as u32;
            self.0.push(match parent {
                Some(parent) if parent.depth == MAX_DEPTH => parent,
                Some(parent) => {
                    Known { symbol, depth: parent.depth + 1, length: parent.length.saturating_add(own + 1), ..parent }
                }
                None => Known { symbol, length: own, ..Known::default() },
            });
        }
        self.0.resize(outline.declarations.len(), Known::default());
        let chain = (Qualifier::EXPRESSION, Indices::default());
        // One copy of the source is quicker than a copy of each name, unless those are few.
        let is_worth_it = reader.plain_text().is_some() && uses.len() >= tokens.text.len() / 256;
        if let (true, Text::Utf8(source)) = (is_worth_it, tokens.text) {
            text.push_str(source);
        }
        let positions =
            tokens.positions(&Vec::from_iter(uses.iter().map(|it| tokens.buffer.starts[it.token as usize])));
        let mut writer = Writer { reader, outline, known: &mut self.0, has_source: !text.is_empty(), text, chain };
        let (mut containers, mut allowance) = (Containers::new(members), Allowance::new());
        rows.reserve(uses.len());
        for (found, [line, column]) in uses.iter().zip(positions) {
            let container =
                containers.around(outline, found.token as usize).map(|number| writer.known[number as usize].symbol);
            if !allowance.take(writer.repeated_bytes(found, container)) {
                Omission::note(omissions, Limit::RepeatsOfReferences, tokens, found.token as usize);
                continue;
            }
            let row = writer.row(found, container, Position { line, column });
            // Ranges of the text have 32 bits.
            if u32::try_from(writer.text.len()).is_err() {
                return Omission::note(omissions, Limit::Size, tokens, found.token as usize);
            }
            rows.push(row);
        }
    }
}

impl Writer<'_, '_> {
    /// About how much the row has of other rows' names, by the source that those take.
    #[inline(always)]
    fn repeated_bytes(&self, found: &Use, container: Option<u32>) -> usize {
        let buffer = self.reader.tokens.buffer;
        let first = found.qualifier.first;
        let qualifier = buffer.starts[found.token as usize] - buffer.starts[first.min(found.token) as usize];
        let written_type = self.outline.declarations.get(found.variable as usize).map_or(0, |variable| {
            let length = |tokens: Indices| {
                tokens.some().map_or(0, |it| buffer.ends[it.range().end - 1] - buffer.starts[it.range().start])
            };
            length(variable.written_type) + length(variable.brackets)
        });
        let container = container.map_or(0, |container| self.known[container as usize].length);
        qualifier as usize + written_type as usize + container as usize
    }

    #[inline(always)]
    fn row(&mut self, found: &Use, container: Option<u32>, position: Position) -> Row {
        let (tokens, token) = (self.reader.tokens, found.token as usize);
        let container = container.map_or_else(Indices::default, |container| self.full_name(container));
        let qualifier_type = if found.variable == NONE { Indices::default() } else { self.type_of(found.variable) };
        let Qualifier { first, last } = found.qualifier;
        let (qualifier, name) = if self.has_source && (first == NONE) | (first == last) {
            let (starts, ends, is_bare) = (&tokens.buffer.starts, &tokens.buffer.ends, first == NONE);
            // Whether a name is qualified cannot be guessed, so this has no branch.
            let before = first.min(found.token) as usize;
            let qualifier =
                starts[before] as usize..select_unpredictable(is_bare, starts[before], ends[before]) as usize;
            (qualifier.into(), tokens.buffer.span(token).into())
        } else {
            self.write_names(found)
        };
        let span = tokens.buffer.span(token);
        Row {
            role: found.role,
            has_qualifier: found.qualifier != Qualifier::EXPRESSION,
            position,
            span: (tokens.offsets.original(span.start)..tokens.offsets.original(span.end)).into(),
            name,
            container,
            qualifier,
            qualifier_type,
            arguments: found.arguments,
        }
    }

    /// Its qualifier and its name.
    #[inline(never)]
    fn write_names(&mut self, found: &Use) -> (Indices, Indices) {
        let (mut qualifier, mut first) = (Indices::default(), found.token);
        if found.qualifier.first != NONE {
            (qualifier, first) = (self.qualifier(found.qualifier), found.qualifier.first);
            self.text.push('.');
        }
        let start = self.text.len();
        self.reader.push_name(found.token as usize, self.text);
        let whole = if first == found.token { start } else { qualifier.range().start }..self.text.len();
        // Only then is this what its tokens spell.
        let follows_dot = || {
            let before = found.qualifier.last as usize;
            before + 2 == found.token as usize && self.reader.tokens.kinds()[before + 1] == Kind::Dot
        };
        if first == found.token || follows_dot() {
            self.chain = (Qualifier { first, last: found.token }, whole.into());
        }
        (qualifier, (start..self.text.len()).into())
    }

    /// It is then at the end of the text.
    #[inline(always)]
    fn qualifier(&mut self, qualifier: Qualifier) -> Indices {
        let (start, kinds) = (self.text.len(), self.reader.tokens.kinds());
        if self.chain.0 == qualifier && self.chain.1.range().end == start {
            return self.chain.1;
        }
        for token in (qualifier.first as usize..=qualifier.last as usize).filter(|&token| !kinds[token].is_comment()) {
            match kinds[token] {
                Kind::Identifier => self.reader.push_name(token, self.text),
                other => self.text.push_str(other.spelling().unwrap_or_default()),
            }
        }
        (start..self.text.len()).into()
    }

    #[inline(always)]
    fn full_name(&mut self, number: u32) -> Indices {
        self.known[number as usize].full_name.some().unwrap_or_else(|| self.write_full_name(number))
    }

    #[inline(never)]
    fn write_full_name(&mut self, number: u32) -> Indices {
        let (declarations, start) = (&self.outline.declarations, self.text.len());
        let (mut unwritten, mut outer) = (Vec::new(), declarations[number as usize].parent);
        while let Some(parent) = outer.filter(|&parent| self.known[parent as usize].full_name.is_empty()) {
            unwritten.push(parent);
            outer = declarations[parent as usize].parent;
        }
        outer.into_iter().for_each(|outer| self.text.extend_from_within(self.known[outer as usize].full_name.range()));
        for part in unwritten.into_iter().rev().chain([number]) {
            self.text.extend((self.text.len() > start).then_some('.'));
            self.reader.push_name(declarations[part as usize].name as usize, self.text);
            self.known[part as usize].full_name = (start..self.text.len()).into();
        }
        self.known[number as usize].full_name
    }

    #[inline(always)]
    fn type_of(&mut self, variable: u32) -> Indices {
        let (known, declaration) = (&mut self.known[variable as usize], &self.outline.declarations[variable as usize]);
        if known.written_type.is_empty() && !declaration.written_type.is_empty() {
            let start = self.text.len();
            written::push(self.reader, declaration.written_type.range(), self.text);
            written::push_brackets(self.reader, declaration.brackets, self.text);
            known.written_type = (start..self.text.len()).into();
        }
        known.written_type
    }
}
