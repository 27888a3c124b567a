//! The vectors that an interpretation gives to terms, as functions of their unknowns.

use super::Relation;
use super::polynomial::Maximum;
use super::view::{self, Node, Regarded, View};
use crate::prelude::*;
use std::rc::Rc;

type Vector = Rc<[Maximum]>;

/// A component takes memory, as a term does.
const WORK_TO_KEEP: usize = 16;
/// One that is an unknown takes a whole node of a search tree.
const WORK_PER_UNKNOWN: usize = 128;
const MOST_COMPONENTS: u32 = 64;

pub struct Values<'a> {
    context: &'a Context,
    dimension: u32,
    functions: HashMap<Head, &'a Vec<Vec<Polynomial>>>,
    pub regarded: Regarded,
    known: HashMap<Node, Vector>,
}

fn factors(function: &[Vec<Polynomial>]) -> impl Iterator<Item = (u32, u32)> {
    let monomials = function.iter().flatten().flat_map(|polynomial| &polynomial.monomials);
    monomials.flat_map(|monomial| &monomial.factors).copied()
}

impl<'a> Values<'a> {
    pub fn new(context: &'a Context, order: &'a Interpretation) -> Checked<Values<'a>> {
        let (dimension, functions) = (order.dimension, view::by_head(&order.functions)?);
        let fits = (1..=MOST_COMPONENTS).contains(&dimension);
        ensure!(fits, "interpretation-dimension", "a vector has no component, or too many");
        let (regarded, known) = Default::default();
        let mut values = Values { context, dimension, functions, regarded, known };
        for (head, function) in &order.functions {
            view::check_positions(context, *head, factors(function).map(|factor| factor.0))?;
            values.regarded.extend(factors(function).map(|factor| (*head, factor.0)));
            let fits = function.len() == dimension as usize
                && factors(function).all(|(_, component)| component < dimension);
            ensure!(fits, "interpretation-dimension", "symbol {} has another", head.symbol.0);
            if context.statement.symbols[head.symbol.index()].commutative {
                let [straight, crossed] =
                    [[0, 1], [1, 0]].map(|first| values.generic(*head, first));
                let symmetric = values.relation(&straight?, &crossed?)? >= Relation::AtLeast;
                ensure!(symmetric, "order-commutative", "symbol {} is lopsided", head.symbol.0);
            }
        }
        Ok(values)
    }

    pub fn compare(&mut self, [left, right]: [Node; 2]) -> Checked<Relation> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        self.relation(&left, &right)
    }

    /// Whether the head is always worth at least its argument at this position, and at most.
    pub fn bounds(&self, head: Head, position: u32) -> Checked<[bool; 2]> {
        let (whole, part) = (self.generic(head, [0, 1])?, self.unknown(TermId(position))?);
        let relations = [self.relation(&whole, &part)?, self.relation(&part, &whole)?];
        Ok(relations.map(|relation| relation >= Relation::AtLeast))
    }

    fn relation(&self, left: &[Maximum], right: &[Maximum]) -> Checked<Relation> {
        let store = &self.context.store;
        for (left, right) in left.iter().zip(right) {
            if !left.covers(store, right, 0)? {
                return Ok(Relation::Unknown);
            }
        }
        Ok(if left[0].covers(store, &right[0], 1)? { Relation::Greater } else { Relation::AtLeast })
    }

    fn value(&mut self, node: Node) -> Checked<Vector> {
        if let Some(known) = self.known.get(&node) {
            return Ok(known.clone());
        }
        let value = match node.view(&self.context.store)? {
            View::Least => self.vector(|_| Ok(Maximum::constant(0)))?,
            View::Unknown => self.unknown(node.term)?,
            View::Applied(head, arguments) => {
                let mut vectors = Vec::new();
                for (position, argument) in (0..).zip(arguments) {
                    vectors.push(match self.regarded.contains(&(head, position)) {
                        true => self.value(Node::inner(argument))?,
                        false => Vector::default(),
                    });
                }
                self.apply(head, &vectors)?
            }
        };
        self.known.insert(node, value.clone());
        Ok(value)
    }

    /// The head's value on unknowns that are named by positions, the first two as given.
    fn generic(&self, head: Head, first: [u32; 2]) -> Checked<Vector> {
        let count = self.context.signature(head.symbol)?.0.len();
        let names = first.into_iter().chain(2..).take(count);
        self.apply(
            head,
            &names.map(|name| self.unknown(TermId(name))).collect::<Checked<Vec<_>>>()?,
        )
    }

    fn unknown(&self, name: TermId) -> Checked<Vector> {
        self.context.store.spend(WORK_PER_UNKNOWN * self.dimension as usize)?;
        self.vector(|component| Ok(Maximum::unknown((name, component))))
    }

    fn vector(&self, component: impl Fn(u32) -> Checked<Maximum>) -> Checked<Vector> {
        self.context.store.spend(WORK_TO_KEEP * self.dimension as usize)?;
        (0..self.dimension).map(component).collect()
    }

    fn apply(&self, head: Head, arguments: &[Vector]) -> Checked<Vector> {
        self.vector(|component| {
            let function = self.functions.get(&head);
            let mut polynomials = function.into_iter().flat_map(|it| &it[component as usize]);
            polynomials.try_fold(Maximum::constant(0), |greatest, polynomial| {
                greatest.max(&self.context.store, self.evaluate(polynomial, arguments)?)
            })
        })
    }

    fn evaluate(&self, polynomial: &Polynomial, arguments: &[Vector]) -> Checked<Maximum> {
        let store = &self.context.store;
        let mut sum = Maximum::constant(-i64::from(polynomial.minus));
        for Monomial { coefficient, factors } in &polynomial.monomials {
            let mut product = Maximum::constant(i64::from(*coefficient));
            for &(position, component) in factors {
                let factor = &arguments[position as usize][component as usize];
                let is_exact = factors.len() == 1 || factor.is_natural();
                ensure!(is_exact, "interpretation-product", "a factor has a negative constant");
                product = product.times(store, factor)?;
            }
            sum = sum.plus(store, &product)?;
        }
        Ok(sum)
    }
}
