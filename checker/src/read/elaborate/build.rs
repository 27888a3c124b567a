//! Copying typed terms into the final store: eta-expanded where arguments are missing, with
//! pattern variables plugged, and with variables numbered by first occurrence.
//!
//! Only what the statement needs reaches that store, in an order that depends on nothing else.

use super::limits::{Limit, MAX_STATEMENT_NODES, MAX_TYPE_NODES};
use crate::read::surface::MAX_DEPTH;
use crate::system::{Store, System};
use idts_kernel::certificate::{Reduction, Term, TermId, Type, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The final store, with what it takes to keep it within the limits.
#[derive(Default)]
pub struct Output {
    pub store: Store,
    imported: FxHashMap<TypeId, TypeId>,
    type_sizes: Vec<usize>,
    nodes: usize,
}

impl Output {
    pub fn extending(store: Store) -> Output {
        Output { store, ..Output::default() }
    }

    pub fn import_type(&mut self, rough: &Store, ty: TypeId) -> TypeId {
        if let Some(&imported) = self.imported.get(&ty) {
            return imported;
        }
        let node = match rough.ty(ty) {
            Type::Arrow(input, output) => {
                Type::Arrow(self.import_type(rough, input), self.import_type(rough, output))
            }
            sort => sort,
        };
        let imported = self.store.add_type(node);
        self.imported.insert(ty, imported);
        imported
    }

    /// Checks a finished term, and the types that came with it.
    fn check(&mut self, term: TermId) -> Result<(), Limit> {
        self.measure_types()?;
        if self.store.depth(term) as usize > MAX_DEPTH { Err(Limit::Depth) } else { Ok(()) }
    }

    /// Checks the types that are new in the store.
    fn measure_types(&mut self) -> Result<(), Limit> {
        let mut largest = 0;
        for &ty in &self.store.types()[self.type_sizes.len()..] {
            let size = match ty {
                Type::Sort(_) => 1,
                Type::Arrow(a, b) => 1 + self.type_sizes[a.index()] + self.type_sizes[b.index()],
            };
            self.type_sizes.push(size.min(MAX_TYPE_NODES + 1));
            largest = largest.max(size);
        }
        if largest > MAX_TYPE_NODES { Err(Limit::Type) } else { Ok(()) }
    }

    fn count_nodes(&mut self, count: usize) -> Result<(), Limit> {
        self.nodes += count;
        if self.is_full() { Err(Limit::Statement) } else { Ok(()) }
    }

    pub fn is_full(&self) -> bool {
        self.nodes > MAX_STATEMENT_NODES
    }

    fn add(&mut self, term: Term) -> Result<TermId, Limit> {
        self.count_nodes(1)?;
        if let Term::Lambda(binder, _) = term {
            self.measure_types()?;
            self.count_nodes(self.type_sizes[binder.index()])?;
        }
        Ok(self.store.add(term))
    }
}

pub enum Fault {
    Limit(Limit),
    /// The variable's arguments are not distinct bound variables, after so many sound occurrences.
    NotAPattern {
        variable: u32,
        earlier: usize,
    },
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Fault {
        Fault::Limit(limit)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Other,
}

/// A subterm to copy.
#[derive(Clone, Copy)]
enum Piece {
    Written(TermId),
    /// A variable that eta-expansion binds under so many binders, with its rough type.
    Added(u32, TypeId),
}

/// Copies the terms of one rule.
pub struct Builder<'a> {
    rough: &'a System,
    output: &'a mut Output,
    /// These three go by the variables' rough numbers.
    pub arities: Vec<usize>,
    pub numbers: Vec<Option<u32>>,
    occurrences: Vec<usize>,
    /// The rough numbers, in order of first occurrence.
    pub order: Vec<usize>,
    side: Side,
    /// For each written binder around this place, the number of final binders above it.
    levels: Vec<u32>,
    depth: u32,
}

impl<'a> Builder<'a> {
    pub fn new(rough: &'a System, output: &'a mut Output, arities: &[usize]) -> Builder<'a> {
        Builder {
            rough,
            output,
            arities: arities.to_vec(),
            numbers: vec![None; arities.len()],
            occurrences: vec![0; arities.len()],
            order: Vec::new(),
            side: Side::Other,
            levels: Vec::new(),
            depth: 0,
        }
    }

    pub fn build(&mut self, term: TermId, side: Side) -> Result<TermId, Fault> {
        self.side = side;
        let built = self.piece(Piece::Written(term))?;
        self.output.check(built)?;
        Ok(built)
    }

    fn is_eta_long(&self) -> bool {
        self.rough.reduction == Reduction::ModuloBetaEta
    }

    fn import(&mut self, ty: TypeId) -> TypeId {
        self.output.import_type(&self.rough.store, ty)
    }

    fn node(&self, piece: Piece) -> Option<Term> {
        match piece {
            Piece::Written(term) => Some(self.rough.store.term(term)),
            Piece::Added(..) => None,
        }
    }

    fn piece(&mut self, piece: Piece) -> Result<TermId, Fault> {
        let (head, mut arguments, ty) = match piece {
            Piece::Added(_, ty) => (piece, Vec::new(), ty),
            Piece::Written(term) => {
                let (head, arguments) = self.rough.store.spine(term);
                let arguments = arguments.into_iter().map(Piece::Written).collect();
                (Piece::Written(head), arguments, self.rough.store.type_of(term))
            }
        };
        let missing = self.missing(head, arguments.len(), ty);
        arguments.extend((self.depth..).zip(&missing).map(|(level, &ty)| Piece::Added(level, ty)));
        self.depth += missing.len() as u32;
        let mut term = self.application(head, &arguments)?;
        self.depth -= missing.len() as u32;
        for &ty in missing.iter().rev() {
            let ty = self.import(ty);
            term = self.output.add(Term::Lambda(ty, term))?;
        }
        Ok(term)
    }

    /// The types of the arguments that eta-expansion has to add to an application of type `ty`.
    fn missing(&self, head: Piece, given: usize, ty: TypeId) -> Vec<TypeId> {
        let needed = match self.node(head) {
            Some(Term::Lambda(..)) => 0,
            _ if self.is_eta_long() => usize::MAX,
            Some(Term::Symbol(symbol)) => self.rough.symbol(symbol).arity as usize,
            Some(Term::Variable(number, _)) => self.arities[number as usize],
            _ => 0,
        };
        if given >= needed {
            return Vec::new();
        }
        let (mut inputs, _) = self.rough.store.split_type(ty);
        inputs.truncate(needed - given);
        inputs
    }

    fn application(&mut self, head: Piece, arguments: &[Piece]) -> Result<TermId, Fault> {
        let mut term = self.head(head)?;
        let mut applied = arguments;
        if let Some(Term::Variable(variable, _)) = self.node(head) {
            let plugs;
            (plugs, applied) = arguments.split_at(self.arities[variable as usize]);
            term = self.plug(variable, term, plugs)?;
        }
        for &argument in applied {
            let argument = self.piece(argument)?;
            term = self.output.add(Term::Apply(term, argument))?;
        }
        Ok(term)
    }

    fn plug(&mut self, variable: u32, mut term: TermId, plugs: &[Piece]) -> Result<TermId, Fault> {
        let earlier = self.occurrences[variable as usize];
        self.occurrences[variable as usize] += 1;
        let mut levels = FxHashSet::default();
        for &plug in plugs {
            let plug = match self.side {
                Side::Other => self.piece(plug)?,
                Side::Left => match self.as_bound(plug) {
                    Some((level, ty)) if levels.insert(level) => self.bound(level, ty)?,
                    _ => return Err(Fault::NotAPattern { variable, earlier }),
                },
            };
            term = self.output.add(Term::Plug(term, plug))?;
        }
        Ok(term)
    }

    fn head(&mut self, head: Piece) -> Result<TermId, Fault> {
        let node = match head {
            Piece::Added(level, ty) => return Ok(self.bound(level, ty)?),
            Piece::Written(term) => self.rough.store.term(term),
        };
        let node = match node {
            Term::Bound(index, ty) => return Ok(self.bound(self.level(index), ty)?),
            Term::Symbol(symbol) => {
                let ty = self.import(self.rough.symbol(symbol).ty);
                self.output.count_nodes(1)?;
                return Ok(self.output.store.symbol(symbol, ty));
            }
            Term::Variable(variable, ty) => {
                let number = *self.numbers[variable as usize].get_or_insert_with(|| {
                    // Only the left side can make a variable a pattern variable.
                    if self.side == Side::Other {
                        self.arities[variable as usize] = 0;
                    }
                    self.order.push(variable as usize);
                    self.order.len() as u32 - 1
                });
                Term::Variable(number, self.import(ty))
            }
            Term::Lambda(ty, body) => {
                self.levels.push(self.depth);
                self.depth += 1;
                let body = self.piece(Piece::Written(body))?;
                self.depth -= 1;
                self.levels.pop();
                Term::Lambda(self.import(ty), body)
            }
            Term::Apply(..) | Term::Plug(..) => unreachable!("a rough head has no arguments"),
        };
        Ok(self.output.add(node)?)
    }

    fn level(&self, index: u32) -> u32 {
        self.levels[self.levels.len() - 1 - index as usize]
    }

    fn bound(&mut self, level: u32, ty: TypeId) -> Result<TermId, Limit> {
        let ty = self.import(ty);
        self.output.add(Term::Bound(self.depth - 1 - level, ty))
    }

    /// The level and the rough type of the bound variable that a piece stands for.
    fn as_bound(&self, piece: Piece) -> Option<(u32, TypeId)> {
        match (piece, self.node(piece)) {
            (Piece::Added(level, ty), _) => Some((level, ty)),
            (_, Some(Term::Lambda(..))) if !self.is_eta_long() => None,
            (Piece::Written(term), _) => {
                let index = eta_reduced_index(&self.rough.store, term)?;
                Some((self.level(index), self.rough.store.type_of(term)))
            }
        }
    }
}

/// The index of the bound variable that a term eta-reduces to.
fn eta_reduced_index(store: &Store, mut term: TermId) -> Option<u32> {
    let mut binders = 0;
    while let Term::Lambda(_, body) = store.term(term) {
        (term, binders) = (body, binders + 1);
    }
    let (head, arguments) = store.spine(term);
    let Term::Bound(index, _) = store.term(head) else { return None };
    let passed = arguments.iter().rev().map(|&argument| eta_reduced_index(store, argument));
    index.checked_sub(binders).filter(|_| passed.eq((0..binders).map(Some)))
}
