//! Turns the outline of a file into its symbols, with their texts and places.

use super::{
    doc,
    excerpts::Excerpts,
    keywords,
    kind::SymbolKind,
    limits::{Allowance, ITEM_BYTES, Limit, MAX_DEPTH, Omission},
    outline::{Declaration, Indices, Outline},
    symbol::{Row, Statement, Symbols},
    written,
};
use crate::{
    Kind,
    texts::{comments, token_text::Reader},
};

/// What later declarations need of one that became a row.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    row: u32,
    /// The container of its members, once one has needed it.
    scope: Indices,
    /// The type before the name, which the later fields of its statement have too.
    shared_type: Indices,
    /// How many bytes those repeat of it, its text aside.
    shared_bytes: usize,
}

pub(super) struct Builder<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) outline: &'a Outline,
    pub(super) excerpts: Option<&'a Excerpts>,
    pub(super) gives_docs: bool,
    pub(super) gives_heads: bool,
    pub(super) symbols: &'a mut Symbols,
    /// For each declaration so far.
    pub(super) placed: &'a mut Vec<Option<Placed>>,
    pub(super) repeats: Allowance,
    pub(super) repeated_text: Allowance,
}

impl Builder<'_> {
    pub(super) fn build(mut self) {
        let mut packages = self.reader.find([Kind::Package]);
        while self.symbols.package.is_empty()
            && let Some(index) = packages.next()
        {
            self.symbols.package = self.write(|reader, text| keywords::push_named(reader, index, text));
        }
        self.place_all();
        if let Some(declaration) = &self.outline.first_left_out {
            self.omit(Limit::Count, declaration);
        }
        if self.outline.declarations.last().is_some_and(|last| last.kind.is_local()) {
            self.sort_rows();
        }
    }

    fn place_all(&mut self) {
        // The ends of the locals around this one, whose initializers would repeat it in their texts.
        let mut outer_locals = Vec::new();
        for declaration in &self.outline.declarations {
            let mut is_wanted = true;
            if declaration.kind.is_local() {
                while outer_locals.pop_if(|end| *end <= declaration.first as usize).is_some() {}
                if declaration.leader as usize == self.placed.len() {
                    outer_locals.push(self.outline.tokens_of(declaration).end);
                }
                if outer_locals.len() > usize::from(MAX_DEPTH) {
                    self.omit(Limit::Depth, declaration);
                    is_wanted = false;
                }
            }
            let placed = is_wanted.then(|| self.place(declaration)).flatten();
            self.placed.push(placed);
            // Ranges of the text have 32 bits.
            if u32::try_from(self.symbols.text.len()).is_err() {
                self.symbols.rows.pop();
                return self.omit(Limit::Size, declaration);
            }
        }
    }

    /// Puts the locals, which were placed last, among the others. `_` declares no name, and loses its row.
    fn sort_rows(&mut self) {
        let Symbols { rows, text, .. } = &mut *self.symbols;
        let has_unnamed = self.reader.tokens.kinds().contains(&Kind::Underscore);
        let is_named = |row: &Row| !(has_unnamed && row.kind.is_local() && &text[row.name.range()] == "_");
        let mut order: Vec<usize> = (0..rows.len()).filter(|&row| is_named(&rows[row])).collect();
        order.sort_by_key(|&row| rows[row].name_span.range().start);
        let mut places = vec![0; rows.len()];
        (0..).zip(&order).for_each(|(place, &row)| places[row] = place);
        let moved = |&row: &usize| Row { parent: rows[row].parent.map(|parent| places[parent as usize]), ..rows[row] };
        *rows = order.iter().map(moved).collect();
    }

    /// Adds the row of a declaration, unless it or one that it depends on is beyond a limit.
    fn place(&mut self, declaration: &Declaration) -> Option<Placed> {
        let parent = match declaration.parent {
            Some(parent) => Some(self.placed[parent as usize]?),
            None => None,
        };
        let leader = match self.placed.get(declaration.leader as usize) {
            Some(leader) => Some((*leader)?),
            None => None,
        };
        let depth = self.admit(declaration, parent, leader)?;
        let container = declaration.parent.map_or_else(Indices::default, |parent| self.scope(parent));
        let (name, name_span) = self.name(declaration);
        let signature = self.write(|reader, text| written::push(reader, declaration.parameters.range(), text));
        let (statement, shared_type, shared_bytes) = match leader {
            Some(leader) => (self.symbols.rows[leader.row as usize].statement, leader.shared_type, 0),
            None => self.statement(declaration),
        };
        let row = Row {
            kind: declaration.kind,
            depth,
            is_anonymous: self.reader.tokens.kinds().get(declaration.home as usize) == Some(&Kind::LeftBrace),
            parent: parent.map(|parent| parent.row),
            statement,
            position: self.reader.tokens.position(self.span(declaration.name).start),
            name_span,
            name,
            container,
            written_type: self.with_brackets(shared_type, declaration.brackets),
            signature,
            source: self.source_of(declaration, leader),
        };
        self.symbols.rows.push(row);
        Some(Placed { row: self.symbols.rows.len() as u32 - 1, scope: Indices::default(), shared_type, shared_bytes })
    }

    /// The depth of a declaration that is within the limits.
    fn admit(&mut self, declaration: &Declaration, parent: Option<Placed>, leader: Option<Placed>) -> Option<u8> {
        let parent = parent.map(|parent| &self.symbols.rows[parent.row as usize]);
        let depth = parent.map_or(0, |parent| parent.depth + 1);
        let container = parent.map_or(0, |parent| parent.container.range().len() + parent.name.range().len());
        // Each line of output repeats the package.
        let repeated = self.symbols.package.range().len() + container + leader.map_or(0, |leader| leader.shared_bytes);
        if depth > MAX_DEPTH {
            self.omit(Limit::Depth, declaration);
        } else if !self.repeats.take(repeated) {
            self.omit(Limit::Repeats, declaration);
        } else {
            return Some(depth);
        }
        None
    }

    #[cold]
    fn omit(&mut self, limit: Limit, declaration: &Declaration) {
        Omission::note(&mut self.symbols.omissions, limit, self.reader.tokens, declaration.name as usize);
    }

    /// The container of the members of a declaration that has a row.
    fn scope(&mut self, number: u32) -> Indices {
        let Some(placed) = &mut self.placed[number as usize] else { return Indices::default() };
        if placed.scope.is_empty() {
            let Symbols { rows, text, .. } = &mut *self.symbols;
            let (Row { container, name, .. }, start) = (&rows[placed.row as usize], text.len());
            if !container.is_empty() {
                text.extend_from_within(container.range());
                text.push('.');
            }
            text.extend_from_within(name.range());
            placed.scope = (start..text.len()).into();
        }
        placed.scope
    }

    /// The name and its span.
    fn name(&mut self, declaration: &Declaration) -> (Indices, Indices) {
        let first = declaration.name as usize;
        if matches!(declaration.kind, SymbolKind::Package | SymbolKind::Module) {
            let last = keywords::parts(self.reader.tokens.kinds(), first).last().unwrap_or(first);
            let span = self.stored(declaration.name, last as u32);
            return (self.write(|reader, text| keywords::push_dotted(reader, first, text)), span);
        }
        (self.write(|reader, text| reader.push_name(first, text)), self.stored(declaration.name, declaration.name))
    }

    /// Adds what a declaration shares with any later fields. Gives its number, the type and the bytes of it all.
    fn statement(&mut self, declaration: &Declaration) -> (u32, Indices, usize) {
        let items = |symbols: &Symbols| symbols.modifiers.len() + symbols.annotations.len() + symbols.items.len();
        let size = |symbols: &Symbols| symbols.text.len() + symbols.docs.text.len() + ITEM_BYTES * items(symbols);
        let before = size(self.symbols);
        let (modifiers, annotations) = (self.symbols.modifiers.len(), self.symbols.annotations.len());
        for &index in &self.outline.modifiers[declaration.modifiers.range()] {
            match self.reader.tokens.kinds()[index as usize] {
                Kind::Identifier => {
                    let name = self.write(|reader, text| keywords::push_dotted(reader, index as usize, text));
                    self.symbols.annotations.push(name);
                }
                keyword => self.symbols.modifiers.push(keyword),
            }
        }
        let statement = Statement {
            span: self.stored(declaration.first, declaration.last),
            start_line: self.reader.line(declaration.first as usize),
            end_line: self.reader.tokens.line_index().line(self.span(declaration.last).end),
            modifiers: (modifiers..self.symbols.modifiers.len()).into(),
            annotations: (annotations..self.symbols.annotations.len()).into(),
            doc: self.doc(declaration),
        };
        self.symbols.statements.push(statement);
        if self.gives_heads {
            self.whole_head(declaration);
        }
        if let Some(excerpts) = self.excerpts {
            self.symbols.fingerprints.push(excerpts.fingerprint(declaration.first as usize, declaration.last as usize));
        }
        let written_type = self.write(|reader, text| written::push(reader, declaration.written_type.range(), text));
        (self.symbols.statements.len() as u32 - 1, written_type, size(self.symbols) - before)
    }

    fn doc(&mut self, declaration: &Declaration) -> Option<u32> {
        if !self.gives_docs || declaration.kind == SymbolKind::RecordComponent || declaration.kind.is_local() {
            return None;
        }
        let comments = doc::of(&mut self.reader, declaration, self.placed.is_empty())?;
        let number = self.symbols.docs.len();
        comments::read_one(&mut self.reader, comments, &mut self.symbols.docs);
        (self.symbols.docs.len() > number).then_some(number as u32)
    }

    /// The type with the brackets that follow a name or the parameters.
    fn with_brackets(&mut self, written_type: Indices, brackets: Indices) -> Indices {
        if brackets.is_empty() || written_type.is_empty() {
            return written_type;
        }
        self.write(|reader, text| {
            text.extend_from_within(written_type.range());
            written::push_brackets(reader, brackets, text);
        })
    }

    fn source_of(&mut self, declaration: &Declaration, leader: Option<Placed>) -> Indices {
        let Some(excerpts) = self.excerpts else { return Indices::default() };
        let Some(leader) = leader else {
            return excerpts.range(&self.reader, declaration.first as usize, declaration.last as usize).into();
        };
        let shared = self.symbols.rows[leader.row as usize].source;
        if self.repeated_text.take(shared.range().len()) {
            return shared;
        }
        self.omit(Limit::RepeatedText, declaration);
        Indices::default()
    }

    /// Appends to the text, and gives the range of what was appended.
    #[inline]
    pub(super) fn write(&mut self, write: impl FnOnce(&mut Reader<'_>, &mut String)) -> Indices {
        let start = self.symbols.text.len();
        write(&mut self.reader, &mut self.symbols.text);
        (start..self.symbols.text.len()).into()
    }

    #[inline]
    fn span(&self, index: u32) -> std::ops::Range<usize> {
        self.reader.tokens.buffer.span(index as usize)
    }

    /// From one token through another, in the input as it was given.
    #[inline]
    fn stored(&self, first: u32, last: u32) -> Indices {
        let offsets = self.reader.tokens.offsets;
        (offsets.original(self.span(first).start)..offsets.original(self.span(last).end)).into()
    }
}
