//! Types that are still being inferred, and their unification.
//!
//! Each walk over a type stops at the limit on its size, so sharing cannot make one slow.

use super::limits::MAX_TYPE_NODES;
use crate::system::{Store, System};
use idts_kernel::certificate::{Type, TypeId};

/// A type that may have unknown parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    Known(TypeId),
    Open(usize),
}

#[derive(Clone, Copy, Debug)]
enum Cell {
    Unknown,
    Same(Guess),
    Arrow(Guess, Guess),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Mismatch,
    ContainsItself,
    TooLarge,
    Undetermined,
}

#[derive(Debug, Default)]
pub struct Unifier {
    cells: Vec<Cell>,
    /// The nodes that the current walk has seen.
    visited: usize,
}

impl Unifier {
    pub fn unknown(&mut self) -> Guess {
        self.push(Cell::Unknown)
    }

    pub fn arrow(&mut self, input: Guess, output: Guess) -> Guess {
        self.push(Cell::Arrow(input, output))
    }

    fn push(&mut self, cell: Cell) -> Guess {
        self.cells.push(cell);
        Guess::Open(self.cells.len() - 1)
    }

    /// The end of a chain of equal types, to which all its links then point.
    fn root(&mut self, mut guess: Guess) -> Guess {
        let next = |cells: &[Cell], guess| match guess {
            Guess::Open(cell) => match cells[cell] {
                Cell::Same(next) => Some((cell, next)),
                _ => None,
            },
            Guess::Known(_) => None,
        };
        let mut root = guess;
        while let Some((_, further)) = next(&self.cells, root) {
            root = further;
        }
        while let Some((cell, further)) = next(&self.cells, guess) {
            self.cells[cell] = Cell::Same(root);
            guess = further;
        }
        root
    }

    fn as_unknown(&self, root: Guess) -> Option<usize> {
        match root {
            Guess::Open(cell) if matches!(self.cells[cell], Cell::Unknown) => Some(cell),
            _ => None,
        }
    }

    fn as_arrow(&self, store: &Store, root: Guess) -> Option<(Guess, Guess)> {
        match root {
            Guess::Known(ty) => match store.ty(ty) {
                Type::Arrow(input, output) => Some((Guess::Known(input), Guess::Known(output))),
                Type::Sort(_) => None,
            },
            Guess::Open(cell) => match self.cells[cell] {
                Cell::Arrow(input, output) => Some((input, output)),
                _ => None,
            },
        }
    }

    /// The input and the output of a type that has to be a function's, unless it is a sort.
    pub fn split(&mut self, store: &Store, guess: Guess) -> Option<(Guess, Guess)> {
        let root = self.root(guess);
        if let Some(cell) = self.as_unknown(root) {
            self.cells[cell] = Cell::Arrow(self.unknown(), self.unknown());
        }
        self.as_arrow(store, root)
    }

    fn visit(&mut self) -> Result<(), Failure> {
        self.visited += 1;
        if self.visited > 2 * MAX_TYPE_NODES { Err(Failure::TooLarge) } else { Ok(()) }
    }

    pub fn unify(&mut self, store: &Store, first: Guess, second: Guess) -> Result<(), Failure> {
        self.visited = 0;
        self.unify_parts(store, first, second)
    }

    fn unify_parts(&mut self, store: &Store, first: Guess, second: Guess) -> Result<(), Failure> {
        self.visit()?;
        let (first, second) = (self.root(first), self.root(second));
        if first == second {
            return Ok(());
        }
        for (unknown, other) in [(first, second), (second, first)] {
            if let Some(cell) = self.as_unknown(unknown) {
                self.check_absent(cell, other)?;
                self.cells[cell] = Cell::Same(other);
                return Ok(());
            }
        }
        let arrows = self.as_arrow(store, first).zip(self.as_arrow(store, second));
        let (first, second) = arrows.ok_or(Failure::Mismatch)?;
        self.unify_parts(store, first.0, second.0)?;
        self.unify_parts(store, first.1, second.1)
    }

    fn check_absent(&mut self, unknown: usize, guess: Guess) -> Result<(), Failure> {
        self.visit()?;
        let Guess::Open(cell) = self.root(guess) else { return Ok(()) };
        if let Cell::Arrow(input, output) = self.cells[cell] {
            self.check_absent(unknown, input)?;
            self.check_absent(unknown, output)?;
        }
        if cell == unknown { Err(Failure::ContainsItself) } else { Ok(()) }
    }

    /// The type, if no part of it is unknown.
    pub fn resolve(&mut self, store: &mut Store, guess: Guess) -> Result<TypeId, Failure> {
        self.visited = 0;
        self.resolve_part(store, guess)
    }

    fn resolve_part(&mut self, store: &mut Store, guess: Guess) -> Result<TypeId, Failure> {
        self.visit()?;
        let root = self.root(guess);
        if let Guess::Known(ty) = root {
            return Ok(ty);
        }
        let (input, output) = self.as_arrow(store, root).ok_or(Failure::Undetermined)?;
        let arrow =
            Type::Arrow(self.resolve_part(store, input)?, self.resolve_part(store, output)?);
        Ok(store.add_type(arrow))
    }

    /// The type for a message, with `_` for its unknown parts.
    pub fn show(&mut self, system: &System, guess: Guess) -> String {
        self.visited = 0;
        let mut text = String::new();
        self.show_part(system, guess, &mut text);
        text
    }

    fn show_part(&mut self, system: &System, guess: Guess, text: &mut String) {
        let root = self.root(guess);
        if self.visit().is_err() {
            return;
        }
        if let Some((input, output)) = self.as_arrow(&system.store, root) {
            let input = self.root(input);
            let needs_brackets = self.as_arrow(&system.store, input).is_some();
            text.push_str(if needs_brackets { "(" } else { "" });
            self.show_part(system, input, text);
            text.push_str(if needs_brackets { ") -> " } else { " -> " });
            self.show_part(system, output, text);
        } else if let Guess::Known(ty) = root {
            text.push_str(&system.sorts[system.store.split_type(ty).1.index()]);
        } else {
            text.push('_');
        }
    }
}
