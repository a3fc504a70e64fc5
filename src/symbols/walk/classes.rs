//! The fields of a class, which are in scope all through its body: its own, and what it inherits within the file.

use std::ops::Range;

use super::{Cursor, NONE, Walker, frame::Place, scopes::Sort};
use crate::{
    Kind,
    symbols::{
        SymbolKind::{self, *},
        outline::Declaration,
    },
};

/// So many supertypes of a class are searched for fields, and so many types of one name for a supertype.
const MOST_TYPES: usize = 32;

#[derive(Default)]
pub(super) struct Classes {
    /// The home and the number of each field, in that order.
    fields: Vec<(u32, u32)>,
    /// The hash of each type's name and its number, in that order.
    types: Vec<(u64, u32)>,
    ancestors: Vec<u32>,
}

fn equal_range<K: Ord + Copy>(sorted: &[(K, u32)], key: K) -> Range<usize> {
    sorted.partition_point(|&(other, _)| other < key)..sorted.partition_point(|&(other, _)| other <= key)
}

impl Walker<'_, '_> {
    pub(super) fn list_classes(&mut self) {
        self.walk.classes.fields.clear();
        self.walk.classes.types.clear();
        for number in 0..self.members as u32 {
            match self.outline.declarations[number as usize] {
                Declaration { kind: Field | EnumConstant | RecordComponent, home, .. } => {
                    self.walk.classes.fields.push((home, number));
                }
                Declaration { kind: Class | Interface | Enum | Record | Annotation, name, .. } => {
                    let hash = self.hash(name as usize);
                    self.walk.classes.types.push((hash, number));
                }
                _ => {}
            }
        }
        self.walk.classes.fields.sort();
        self.walk.classes.types.sort_unstable();
    }

    /// Opens the body at the cursor. Its `home` is as in a [`Declaration`], and `supertypes` has their last names.
    pub(super) fn open_class(&mut self, place: Place, home: usize, supertypes: &[usize]) {
        self.open_after(place);
        (self.frame.class_scope, self.frame.subject, self.frame.break_target) = (self.frame.scope, home as u32, NONE);
        if !supertypes.is_empty() && !self.walk.classes.fields.is_empty() {
            self.inherit(supertypes);
        }
        self.bind_fields(home as u32, None);
    }

    /// Binds the fields of a class, or only those of one kind as locals.
    pub(super) fn bind_fields(&mut self, home: u32, as_locals: Option<SymbolKind>) {
        for place in equal_range(&self.walk.classes.fields, home) {
            let (_, field) = self.walk.classes.fields[place];
            match as_locals {
                None => self.bind(field, Sort::Field),
                Some(kind) if self.outline.declarations[field as usize].kind == kind => {
                    if !self.has_fuel_for_scopes() {
                        return;
                    }
                    self.bind(field, Sort::Local);
                }
                Some(_) => return,
            }
        }
    }

    fn inherit(&mut self, supertypes: &[usize]) {
        let mut ancestors = std::mem::take(&mut self.walk.classes.ancestors);
        ancestors.clear();
        ancestors.extend(supertypes.iter().take(MOST_TYPES).filter_map(|&name| self.type_named(name)));
        let mut next = 0;
        while let Some(&ancestor) = ancestors.get(next).filter(|_| next < MOST_TYPES && self.has_fuel_for_scopes()) {
            let name = self.outline.declarations[ancestor as usize].name as usize;
            let (mut cursor, mut names) = (Cursor::among(self.reader.tokens.kinds(), name), Vec::new());
            cursor.up_to_clauses();
            cursor.each_clause(|keyword, written| {
                let last = Cursor::among(self.reader.tokens.kinds(), written.start).last_name(written.end);
                names.extend(last.filter(|_| keyword != Kind::Permits));
            });
            self.for_scopes.spend(cursor.at - name + cursor.taken_back as usize);
            for found in names.into_iter().take(MOST_TYPES).filter_map(|name| self.type_named(name)) {
                ancestors.extend((!ancestors.contains(&found)).then_some(found));
            }
            next += 1;
        }
        // The nearer ones hide the farther.
        for &ancestor in ancestors.iter().take(MOST_TYPES).rev() {
            for place in equal_range(&self.walk.classes.fields, self.outline.declarations[ancestor as usize].name) {
                let (_, field) = self.walk.classes.fields[place];
                if !self.has_fuel_for_scopes() {
                    break;
                }
                if !self.has_modifier(self.outline.declarations[field as usize].modifiers, Kind::Private) {
                    self.bind(field, Sort::Field);
                }
            }
        }
        self.walk.classes.ancestors = ancestors;
    }

    /// The type of this file that the last name of a supertype means, if any.
    fn type_named(&mut self, name: usize) -> Option<u32> {
        let (hash, mut before) = (self.hash(name), Cursor::among(self.reader.tokens.kinds(), name));
        before.seek(before.previous());
        let outer = (before.kind == Kind::Dot).then(|| self.hash(before.previous()));
        let places = equal_range(&self.walk.classes.types, hash);
        // Of those in sight, the one with the innermost parent.
        let mut best = None;
        for place in places.take(MOST_TYPES) {
            let (_, number) = self.walk.classes.types[place];
            let parent = self.outline.declarations[number as usize].parent;
            let is_in_sight = match (outer, parent.map(|parent| self.outline.declarations[parent as usize])) {
                (Some(outer), parent) => parent.is_some_and(|parent| self.hash(parent.name as usize) == outer),
                (None, parent) => parent.is_none_or(|parent| self.outline.tokens_of(&parent).contains(&name)),
            };
            best = best.max(is_in_sight.then_some((parent, number)));
        }
        best.map(|(_, number)| number)
    }

    /// Takes one unit, if there is any.
    pub(super) fn has_fuel_for_scopes(&mut self) -> bool {
        let lasts = self.for_scopes.lasts(self.cursor.at);
        self.for_scopes.spend(lasts.into());
        lasts
    }
}
