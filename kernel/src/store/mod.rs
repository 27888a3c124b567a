//! Tables of types and terms in which every entry is well typed, within the limits, and there
//! once. Two terms are therefore equal up to the names of binders just when their indices are.

mod terms;

use crate::prelude::*;
use std::cell::Cell;

/// Building a node costs more than visiting one, and takes memory.
const WORK_TO_ADD: usize = 16;
const PARTS_PER_TABLE: usize = 1024;

#[derive(Default)]
pub struct Store {
    types: Vec<(Type, u32)>,
    type_ids: HashMap<Type, TypeId>,
    terms: Vec<(Term, Facts)>,
    /// Each table has the terms whose newest parts are close together, so it stays in the cache.
    term_ids: Vec<HashMap<Term, TermId>>,
    pub symbol_types: Vec<TypeId>,
    work_left: Cell<usize>,
}

/// What is known of a term without walking it.
#[derive(Clone, Copy)]
pub struct Facts {
    pub ty: TypeId,
    /// The number of binders that it needs around it: 0 if no bound variable escapes.
    pub loose: u32,
    /// Each of its free variables has a number below this.
    pub variables: u32,
    /// Its nodes once unfolded, those of its binders' types included.
    pub size: u32,
    depth: u32,
}

impl Store {
    pub fn load(statement: &Statement, work: usize) -> Checked<Store> {
        let mut store = Store { work_left: Cell::new(work), ..Store::default() };
        for (index, &ty) in statement.types.iter().enumerate() {
            match ty {
                Type::Sort(sort) => _ = entry(&statement.sorts, sort.0, "sort")?,
                Type::Arrow(a, b) => _ = entry(&store.types, a.0.max(b.0), "earlier type")?,
            }
            let is_new = store.add_type(ty)?.index() == index;
            ensure!(is_new, "table-distinct", "type {index} repeats an earlier one");
        }
        let symbol_types = statement.symbols.iter().map(|symbol| statement.named_type(symbol.ty));
        store.symbol_types = symbol_types.collect::<Checked<_>>()?;
        for (index, &term) in statement.terms.iter().enumerate() {
            if let Term::Variable(_, ty) | Term::Bound(_, ty) | Term::Lambda(ty, _) = term {
                statement.named_type(ty)?;
            }
            let is_new = store.add(term).at(|| format!("term {index}"))?.index() == index;
            ensure!(is_new, "table-distinct", "term {index} repeats an earlier one");
        }
        Ok(store)
    }

    /// Charges for work that the certificate's own length does not bound.
    pub fn spend(&self, units: usize) -> Checked {
        let Some(left) = self.work_left.get().checked_sub(units) else {
            reject!("limit-work", "the certificate asks for more work than its length allows");
        };
        self.work_left.set(left);
        Ok(())
    }

    pub fn ty(&self, id: TypeId) -> Type {
        self.types[id.index()].0
    }

    pub fn type_size(&self, id: TypeId) -> u32 {
        self.types[id.index()].1
    }

    pub fn add_type(&mut self, ty: Type) -> Checked<TypeId> {
        let size = match ty {
            Type::Sort(_) => 1,
            Type::Arrow(input, output) => 1 + self.type_size(input) + self.type_size(output),
        };
        let limit = limits::TYPE_NODES;
        ensure!(size <= limit, "limit-type", "a type unfolds to more than {limit} nodes");
        Ok(*self.type_ids.entry(ty).or_insert_with(|| {
            self.types.push((ty, size));
            TypeId(self.types.len() as u32 - 1)
        }))
    }

    /// All the argument types of `ty`, and its final sort.
    pub fn split_type(&self, mut ty: TypeId) -> Checked<(Vec<TypeId>, SortId)> {
        self.spend(self.type_size(ty) as usize)?;
        let mut inputs = Vec::new();
        loop {
            match self.ty(ty) {
                Type::Sort(sort) => return Ok((inputs, sort)),
                Type::Arrow(input, output) => {
                    inputs.push(input);
                    ty = output;
                }
            }
        }
    }

    pub fn term(&self, id: TermId) -> Term {
        self.terms[id.index()].0
    }

    pub fn facts(&self, id: TermId) -> Facts {
        self.terms[id.index()].1
    }

    /// The term's sort, unless it is a function.
    pub fn sort_of(&self, term: TermId) -> Option<SortId> {
        if let Type::Sort(sort) = self.ty(self.facts(term).ty) { Some(sort) } else { None }
    }

    /// The only way to make a term. The types that it names must be in the store.
    pub fn add(&mut self, term: Term) -> Checked<TermId> {
        self.spend(WORK_TO_ADD)?;
        let facts = self.infer(term)?;
        let (depth, size) = (limits::TERM_DEPTH, limits::UNFOLDED_NODES);
        ensure!(facts.depth <= depth, "limit-depth", "a term is more than {depth} nodes deep");
        ensure!(facts.size <= size, "limit-size", "a term unfolds to more than {size} nodes");
        let table = match term {
            Term::Apply(function, argument) => function.max(argument).index() / PARTS_PER_TABLE,
            Term::Symbol(symbol) => symbol.index() / PARTS_PER_TABLE,
            _ => 0,
        };
        self.term_ids.resize_with(self.term_ids.len().max(table + 1), HashMap::new);
        Ok(*self.term_ids[table].entry(term).or_insert_with(|| {
            self.terms.push((term, facts));
            TermId(self.terms.len() as u32 - 1)
        }))
    }

    fn infer(&mut self, term: Term) -> Checked<Facts> {
        let leaf = |ty| Facts { ty, loose: 0, variables: 0, size: 1, depth: 1 };
        let earlier = |id: TermId| entry(&self.terms, id.0, "earlier term").map(|found| found.1);
        Ok(match term {
            Term::Symbol(symbol) => leaf(*entry(&self.symbol_types, symbol.0, "symbol")?),
            Term::Variable(number, ty) => Facts { variables: number.saturating_add(1), ..leaf(ty) },
            Term::Bound(index, ty) => Facts { loose: index.saturating_add(1), ..leaf(ty) },
            Term::Lambda(binder, body) => {
                let body = earlier(body)?;
                let ty = self.add_type(Type::Arrow(binder, body.ty))?;
                let (size, depth) = (1 + self.type_size(binder) + body.size, 1 + body.depth);
                Facts { ty, loose: body.loose.saturating_sub(1), size, depth, ..body }
            }
            Term::Apply(function, argument) | Term::Plug(function, argument) => {
                let (function, argument) = (earlier(function)?, earlier(argument)?);
                let ty = match self.ty(function.ty) {
                    Type::Arrow(input, output) if input == argument.ty => output,
                    _ => reject!("type-application", "an argument does not fit its function"),
                };
                Facts {
                    ty,
                    loose: function.loose.max(argument.loose),
                    variables: function.variables.max(argument.variables),
                    size: 1 + function.size + argument.size,
                    depth: 1 + function.depth.max(argument.depth),
                }
            }
        })
    }
}
