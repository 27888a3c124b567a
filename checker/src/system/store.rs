//! Shared tables of types and terms: equal entries have equal indices.

use idts_kernel::certificate::{SortId, SymbolId, Term, TermId, Type, TypeId};
use rustc_hash::FxHashMap;

/// The tables. Terms given to it must be well typed.
#[derive(Clone, Debug, Default)]
pub struct Store {
    types: Vec<Type>,
    type_ids: FxHashMap<Type, TypeId>,
    terms: Vec<Term>,
    facts: Vec<Facts>,
    /// Split by [`table`], so that work on one rule stays in the cache however many there are.
    term_ids: Vec<FxHashMap<Term, TermId>>,
}

#[derive(Clone, Copy, Debug)]
struct Facts {
    ty: TypeId,
    loose: u32,
    size: u32,
    depth: u32,
}

/// Terms whose newest parts were added at about the same time share a table.
fn table(term: Term) -> usize {
    let newest = match term {
        Term::Apply(first, second) | Term::Plug(first, second) => first.max(second).index(),
        Term::Lambda(_, body) => body.index(),
        Term::Symbol(symbol) => symbol.index(),
        Term::Variable(..) | Term::Bound(..) => 0,
    };
    newest / 1024
}

impl Store {
    pub fn types(&self) -> &[Type] {
        &self.types
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn ty(&self, id: TypeId) -> Type {
        self.types[id.index()]
    }

    pub fn add_type(&mut self, ty: Type) -> TypeId {
        *self.type_ids.entry(ty).or_insert_with(|| {
            self.types.push(ty);
            TypeId(self.types.len() as u32 - 1)
        })
    }

    /// The curried type from `inputs` to `output`.
    pub fn arrows(&mut self, inputs: &[TypeId], output: TypeId) -> TypeId {
        inputs.iter().rev().fold(output, |ty, &input| self.add_type(Type::Arrow(input, ty)))
    }

    /// All the argument types of `ty`, and its final sort.
    pub fn split_type(&self, mut ty: TypeId) -> (Vec<TypeId>, SortId) {
        let mut inputs = Vec::new();
        loop {
            match self.ty(ty) {
                Type::Sort(sort) => return (inputs, sort),
                Type::Arrow(input, output) => {
                    inputs.push(input);
                    ty = output;
                }
            }
        }
    }

    /// Drops every term and keeps the types, in time that later calls do not pay again.
    pub fn forget_terms(&mut self) {
        self.term_ids.clear();
        self.terms.clear();
        self.facts.clear();
    }

    pub fn term(&self, id: TermId) -> Term {
        self.terms[id.index()]
    }

    pub fn type_of(&self, term: TermId) -> TypeId {
        self.facts[term.index()].ty
    }

    /// The term's sort, unless it is a function.
    pub fn sort_of(&self, term: TermId) -> Option<SortId> {
        match self.ty(self.type_of(term)) {
            Type::Sort(sort) => Some(sort),
            Type::Arrow(..) => None,
        }
    }

    /// The number of binders that the term needs around it: 0 if no bound variable escapes.
    pub fn loose(&self, term: TermId) -> u32 {
        self.facts[term.index()].loose
    }

    /// The number of nodes once unfolded, saturating.
    pub fn size(&self, term: TermId) -> u32 {
        self.facts[term.index()].size
    }

    pub fn depth(&self, term: TermId) -> u32 {
        self.facts[term.index()].depth
    }

    /// The term that is this symbol, whose type is `ty`.
    pub fn symbol(&mut self, symbol: SymbolId, ty: TypeId) -> TermId {
        self.insert(Term::Symbol(symbol), Facts { ty, loose: 0, size: 1, depth: 1 })
    }

    /// Adds a node. A symbol must first have come through [`Store::symbol`].
    pub fn add(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.term_ids.get(table(term)).and_then(|ids| ids.get(&term)) {
            return id;
        }
        let facts = match term {
            Term::Symbol(_) => unreachable!("a symbol enters the store with its type"),
            Term::Variable(_, ty) => Facts { ty, loose: 0, size: 1, depth: 1 },
            Term::Bound(index, ty) => Facts { ty, loose: index + 1, size: 1, depth: 1 },
            Term::Lambda(binder, body) => {
                let body = self.facts[body.index()];
                Facts {
                    ty: self.add_type(Type::Arrow(binder, body.ty)),
                    loose: body.loose.saturating_sub(1),
                    size: body.size.saturating_add(1),
                    depth: body.depth + 1,
                }
            }
            Term::Apply(function, argument) | Term::Plug(function, argument) => {
                let [function, argument] = [function, argument].map(|t| self.facts[t.index()]);
                let Type::Arrow(input, ty) = self.ty(function.ty) else {
                    unreachable!("only a function is applied")
                };
                debug_assert_eq!(input, argument.ty);
                Facts {
                    ty,
                    loose: function.loose.max(argument.loose),
                    size: function.size.saturating_add(argument.size).saturating_add(1),
                    depth: function.depth.max(argument.depth) + 1,
                }
            }
        };
        self.insert(term, facts)
    }

    fn insert(&mut self, term: Term, facts: Facts) -> TermId {
        if self.term_ids.len() <= table(term) {
            self.term_ids.resize_with(table(term) + 1, FxHashMap::default);
        }
        *self.term_ids[table(term)].entry(term).or_insert_with(|| {
            self.terms.push(term);
            self.facts.push(facts);
            TermId(self.terms.len() as u32 - 1)
        })
    }
}
