//! Makes the rows of a table from one file after another.

use std::fmt;

use super::{
    Rows, Table,
    choice::Subject,
    tokens::{self, Run},
};
use crate::{
    Kind, Tokens,
    batch::File,
    columns::{Array, ORIGIN, Origin},
    record::{self, Recorder},
    refs::{self, Finder, References},
    symbols::{self, Extractor, Omission, Symbol},
};

/// So many rows stay in the cache until they are written.
const MOST_ROWS: usize = 4096;
/// A run of symbols also ends with about so many bytes of text.
const MOST_TEXT: usize = 256 << 10;

/// Takes some rows, and says whether it wants more. It may leave them empty.
pub(super) type Take<'a> = dyn FnMut(&mut Rows) -> bool + 'a;

enum Tool {
    Tokens,
    Records(Box<Recorder>),
    Symbols(Box<Extractor>),
    Refs(Box<Finder>),
}

/// Makes the [`Rows`] of a [`Table`]. Keep one for many files: it reuses its buffers.
///
/// ```
/// use jlscan::{Lexer, table::{Table, Tabulator}};
///
/// let (mut tabulator, mut lines) = (Tabulator::new(&Table::tokens().fields("text")?), Vec::new());
/// tabulator.source("A.java", &Lexer::new().lex("int a")?, |rows| {
///     lines.extend(rows.iter().flat_map(|row| serde_json::to_string(&row)));
/// });
/// assert_eq!(lines, [r#"{"path":"A.java","text":"int"}"#, r#"{"path":"A.java","text":"a"}"#]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tabulator {
    table: Table,
    tool: Tool,
    rows: Rows,
    pub(super) is_for_dictionary: bool,
}

impl Tabulator {
    /// A tabulator of this table.
    pub fn new(table: &Table) -> Self {
        let (rows, names) = (Rows::new(table.heads()), table.field_names());
        let tool = match table.subject {
            Subject::Tokens => Tool::Tokens,
            Subject::Records => Tool::Records(Box::new(Recorder::new(table.record_fields()))),
            Subject::Symbols => {
                let needs = |is_of: fn(&str) -> bool| names.iter().any(|name| is_of(name));
                let extractor = Extractor::new().docs(names.contains(&"doc")).text(needs(symbols::columns::is_of_text));
                let with_locals = table.kinds.iter().any(|kind| kind.is_local());
                Tool::Symbols(Box::new(extractor.heads(needs(symbols::columns::is_of_head)).locals(with_locals)))
            }
            Subject::Refs => Tool::Refs(Box::new(Finder::new().roles(table.roles.clone()).names(&table.names))),
        };
        Self { table: table.clone(), tool, rows, is_for_dictionary: false }
    }

    /// Gives `take` the rows of one source, some at a time. Returns what was left out of them.
    pub fn source(&mut self, path: &str, tokens: &Tokens<'_>, mut take: impl FnMut(&Rows)) -> Vec<Omission> {
        self.tabulate(&Origin { path: path.into(), ..Origin::default() }, tokens, None, &mut |rows| {
            take(rows);
            true
        })
    }

    /// The same for a file of a scan.
    pub fn file(&mut self, file: &File<'_>, mut take: impl FnMut(&Rows)) -> Vec<Omission> {
        self.tabulate(&Origin::of(file), file.tokens(), Some(file), &mut |rows| {
            take(rows);
            true
        })
    }

    pub(super) fn tabulate(
        &mut self,
        origin: &Origin<'_>,
        tokens: &Tokens<'_>,
        file: Option<&File<'_>>,
        take: &mut Take<'_>,
    ) -> Vec<Omission> {
        let Self { table, tool, rows, is_for_dictionary } = self;
        let filler = Filler { table, origin, rows, take, is_for_dictionary: *is_for_dictionary };
        match tool {
            Tool::Tokens => {
                filler.tokens(tokens);
                Vec::new()
            }
            Tool::Records(recorder) => {
                let record = match file {
                    Some(file) => recorder.record_file(file),
                    None => recorder.record(&origin.path, tokens),
                };
                filler.rows.clear();
                record::columns::push(filler.rows, table.record_fields(), Some(record));
                (filler.take)(filler.rows);
                record.symbols().omissions().into()
            }
            Tool::Symbols(extractor) => {
                let symbols = extractor.extract(tokens);
                let wanted =
                    symbols.iter().filter(|symbol| table.kinds.is_empty() || table.kinds.contains(&symbol.kind()));
                filler.symbols(wanted);
                symbols.omissions().into()
            }
            Tool::Refs(finder) => {
                let references = finder.find(tokens);
                filler.refs(references);
                references.omissions().into()
            }
        }
    }
}

impl fmt::Debug for Tabulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tabulator").field("table", &self.table).finish_non_exhaustive()
    }
}

/// Hands on the rows of one file in runs.
struct Filler<'a, 't> {
    table: &'a Table,
    origin: &'a Origin<'a>,
    rows: &'a mut Rows,
    take: &'a mut Take<'t>,
    is_for_dictionary: bool,
}

impl Filler<'_, '_> {
    /// `fill` is given the place of each chosen column among the table's `own`.
    fn run(&mut self, len: usize, own: usize, fill: &dyn Fn(usize, &mut Array)) -> bool {
        self.rows.clear();
        for (place, array) in self.table.places().zip(&mut self.rows.arrays) {
            if (1..=own).contains(&place) {
                fill(place - 1, array);
            } else {
                array.push_run((ORIGIN[place.saturating_sub(own)].fill)(self.origin), len);
            }
        }
        self.rows.len = len;
        (self.take)(self.rows)
    }

    fn run_of_tokens(&mut self, tokens: &Tokens<'_>, kinds: &[Kind], [decoded, stored]: [[&[u32]; 2]; 2]) -> bool {
        let (is_for_dictionary, shared) = (self.is_for_dictionary, Default::default());
        let run = &Run { tokens, kinds, decoded, stored, is_for_dictionary, shared };
        self.run(run.kinds.len(), tokens::COLUMNS.len(), &|place, array| (tokens::COLUMNS[place].fill)(run, array))
    }

    fn tokens(mut self, tokens: &Tokens<'_>) {
        if self.table.has_trivia {
            return self.tokens_with_trivia(tokens);
        }
        (0..tokens.len()).step_by(MOST_ROWS).all(|first| {
            let (buffer, places) = (tokens.buffer, first..tokens.len().min(first + MOST_ROWS));
            let offsets =
                [[&*buffer.starts, &buffer.ends], tokens.stored].map(|pair| pair.map(|all| &all[places.clone()]));
            self.run_of_tokens(tokens, &buffer.kinds[places], offsets)
        });
    }

    fn tokens_with_trivia(mut self, tokens: &Tokens<'_>) {
        let (mut all, mut kinds, mut offsets) = (tokens.with_trivia(), Vec::new(), [const { Vec::new() }; 4]);
        loop {
            kinds.clear();
            offsets.iter_mut().for_each(Vec::clear);
            for token in all.by_ref().take(MOST_ROWS) {
                kinds.push(token.kind());
                let ends = [token.decoded().start, token.decoded().end, token.span().start, token.span().end];
                offsets.iter_mut().zip(ends).for_each(|(all, offset)| all.push(offset as u32));
            }
            let offsets = [[&*offsets[0], &offsets[1]], [&*offsets[2], &offsets[3]]];
            if kinds.is_empty() || !self.run_of_tokens(tokens, &kinds, offsets) {
                return;
            }
        }
    }

    fn refs(mut self, References { rows, text, .. }: &References) {
        let columns = &*refs::columns::COLUMNS;
        rows.chunks(MOST_ROWS)
            .all(|run| self.run(run.len(), columns.len(), &|place, array| (columns[place].fill)(run, text, array)));
    }

    fn symbols<'s>(mut self, symbols: impl Iterator<Item = Symbol<'s>>) {
        let (columns, mut symbols) = (&*symbols::columns::COLUMNS, symbols.peekable());
        let (mut run, mut bytes) = (Vec::with_capacity(64), 0);
        while let Some(symbol) = symbols.next() {
            run.push(symbol);
            bytes += symbol.text_bytes();
            if run.len() == MOST_ROWS || bytes > MOST_TEXT || symbols.peek().is_none() {
                if !self.run(run.len(), columns.len(), &|place, array| (columns[place].fill)(&run, array)) {
                    return;
                }
                run.clear();
                bytes = 0;
            }
        }
    }
}
