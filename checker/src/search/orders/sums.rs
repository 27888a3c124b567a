//! Interpretations by sums: linear polynomials, matrices and quadratic polynomials.
//!
//! A head may also take the maximum of its arguments, or subtract 1. A left side is then replaced
//! by a polynomial below it, and a right side by one above it.

use super::encoder::{Comparison, Encoder};
use super::form::Form;
use super::problem::{HeadId, Node, NodeId, Sides, Signature};
use super::weights::{Factor, Weights, polynomial};
use crate::search::sat::{Bit, Circuit, Model, Natural};
use idts_kernel::certificate::Polynomial;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a function may be besides a linear polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Linear,
    /// It may subtract 1, and take the maximum in place of the sum.
    Piecewise,
    Quadratic,
}

#[derive(Clone, Copy, Debug)]
pub struct SumTemplate {
    pub shape: Shape,
    pub dimension: usize,
    /// The greatest coefficient.
    pub coefficient: u32,
    /// The greatest constant.
    pub constant: u32,
}

/// One component of a head's function.
struct Component {
    monomials: Vec<(Vec<Factor>, Natural)>,
    constant: Natural,
    subtracts: Bit,
    is_maximum: Bit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bound {
    Lower,
    Upper,
}

pub struct Sums {
    template: SumTemplate,
    functions: Vec<Vec<Component>>,
    regarded: Vec<Vec<Bit>>,
    /// The upper bounds, which are exact unless the shape is piecewise.
    upper: FxHashMap<NodeId, Rc<[Form]>>,
    /// The lower bounds in one comparison, each of which picks its own sides of the maxima.
    lower: FxHashMap<NodeId, Rc<[Form]>>,
}

/// A head with more factors than this has no products of them.
const MOST_MULTIPLIED: usize = 4;

impl Component {
    fn new(circuit: &mut Circuit, template: SumTemplate, signature: &Signature) -> Component {
        let factors: Vec<Factor> = signature.factors(template.dimension).collect();
        let mut products: Vec<Vec<Factor>> = factors.iter().map(|&factor| vec![factor]).collect();
        if template.shape == Shape::Quadratic && factors.len() <= MOST_MULTIPLIED {
            for (index, &first) in factors.iter().enumerate() {
                products.extend(factors[index + 1..].iter().map(|&second| vec![first, second]));
            }
        }
        let mut chosen = FxHashMap::default();
        let monomials = products.into_iter().map(|product| {
            let mut mirrored: Vec<Factor> =
                product.iter().map(|&it| signature.mirror(it)).collect();
            mirrored.sort_unstable();
            let most = if product.len() == 1 { template.coefficient } else { 1 };
            let shared = chosen.entry(mirrored.min(product.clone()));
            (product, shared.or_insert_with(|| circuit.natural(most)).clone())
        });
        let monomials = monomials.collect();
        let mut option = |least_positions| {
            let is_open =
                template.shape == Shape::Piecewise && signature.positions.len() >= least_positions;
            if is_open { circuit.bit() } else { Bit::FALSE }
        };
        let (subtracts, is_maximum) = (option(1), option(2));
        Component { monomials, constant: circuit.natural(template.constant), subtracts, is_maximum }
    }

    fn apply(&self, encoder: &mut Encoder, arguments: &[Rc<[Form]>], bound: Bound) -> Option<Form> {
        let (mut sum, mut greatest, mut picks) = (Form::default(), Form::default(), Vec::new());
        let has_choice = self.is_maximum != Bit::FALSE;
        for (factors, coefficient) in &self.monomials {
            let mut forms = factors.iter().map(|&(position, part)| &arguments[position][part]);
            (0..forms.clone().map(Form::len).product()).try_for_each(|_: usize| encoder.tick())?;
            let circuit = &mut encoder.circuit;
            let mut coefficient = coefficient.clone();
            if has_choice && bound == Bound::Lower {
                let pick = circuit.bit();
                picks.push(pick);
                coefficient = circuit.when(pick, &coefficient);
            }
            let first = forms.next()?.scaled(circuit, &coefficient);
            let part = forms.fold(first, |product, form| product.times(circuit, form));
            sum.add(circuit, &part);
            if has_choice && bound == Bound::Upper {
                greatest.raise(circuit, &part);
            }
        }
        let circuit = &mut encoder.circuit;
        let picks_one = circuit.at_most_one(&picks);
        circuit.require_any([!self.is_maximum, picks_one]);
        if has_choice && bound == Bound::Upper {
            sum = sum.scaled(circuit, &(!self.is_maximum).into());
            sum.raise(circuit, &greatest);
        }
        sum.add(circuit, &Form::constant(self.constant.clone()));
        match bound {
            _ if self.subtracts == Bit::FALSE => {}
            Bound::Lower => sum.lower_if(circuit, self.subtracts),
            Bound::Upper => sum.trim_if(circuit, self.subtracts),
        }
        Some(sum)
    }

    fn polynomials(&self, model: &Model) -> Vec<Polynomial> {
        let constant =
            i64::from(model.value(&self.constant)) - i64::from(model.holds(self.subtracts));
        let monomials = self.monomials.iter().map(|(factors, it)| (&factors[..], model.value(it)));
        let monomials: Vec<_> = monomials.filter(|&(_, coefficient)| coefficient > 0).collect();
        if model.holds(self.is_maximum) && monomials.len() > 1 {
            monomials.into_iter().map(|monomial| polynomial([monomial], constant)).collect()
        } else {
            vec![polynomial(monomials, constant)]
        }
    }
}

impl Sums {
    pub fn new(encoder: &mut Encoder, template: SumTemplate) -> Sums {
        let (mut functions, mut regarded) = (Vec::new(), Vec::new());
        for signature in &encoder.problem.heads {
            let components = 0..signature.components(template.dimension);
            let function: Vec<Component> = components
                .map(|_| Component::new(&mut encoder.circuit, template, signature))
                .collect();
            let monomials = function.iter().flat_map(|component| &component.monomials);
            let mentions = monomials.flat_map(|(factors, coefficient)| {
                factors.iter().map(|&(position, _)| (position, coefficient.positive()))
            });
            regarded.push(signature.regarded(&mut encoder.circuit, &mentions.collect::<Vec<_>>()));
            functions.push(function);
        }
        let (upper, lower) = Default::default();
        Sums { template, functions, regarded, upper, lower }
    }

    fn known(&mut self, bound: Bound) -> &mut FxHashMap<NodeId, Rc<[Form]>> {
        if bound == Bound::Lower { &mut self.lower } else { &mut self.upper }
    }

    fn forms(&mut self, encoder: &mut Encoder, node: NodeId, bound: Bound) -> Option<Rc<[Form]>> {
        if let Some(known) = self.known(bound).get(&node) {
            return Some(known.clone());
        }
        let dimension = self.template.dimension;
        let forms: Rc<[Form]> = match &encoder.problem.nodes[node] {
            Node::Least(_) => Rc::default(),
            Node::Unknown(_) => {
                (0..dimension).map(|it| Form::unknown(node * dimension + it)).collect()
            }
            Node::Applied(head, arguments) => {
                let arguments = arguments.iter().map(|&it| self.forms(encoder, it, bound));
                let arguments = arguments.collect::<Option<Vec<_>>>()?;
                let components = self.functions[*head].iter();
                components.map(|it| it.apply(encoder, &arguments, bound)).collect::<Option<_>>()?
            }
        };
        self.known(bound).insert(node, forms.clone());
        Some(forms)
    }
}

impl Weights for Sums {
    fn dimension(&self) -> usize {
        self.template.dimension
    }

    fn regards(&self, head: HeadId, position: usize) -> Bit {
        self.regarded[head].get(position).copied().unwrap_or(Bit::FALSE)
    }

    fn compare(&mut self, encoder: &mut Encoder, [left, right]: Sides) -> Option<Comparison> {
        self.lower.clear();
        let below =
            if self.template.shape == Shape::Piecewise { Bound::Lower } else { Bound::Upper };
        let left = self.forms(encoder, left, below)?;
        let right = self.forms(encoder, right, Bound::Upper)?;
        let zero = Form::default();
        let parts = (0..self.template.dimension).map(|part| {
            let [left, right] = [&left, &right].map(|forms| forms.get(part).unwrap_or(&zero));
            left.compare(&mut encoder.circuit, right)
        });
        let parts: Vec<Comparison> = parts.collect();
        let weak = encoder.circuit.all(parts.iter().map(|part| part.weak));
        Some(Comparison { weak, strict: parts[0].strict })
    }

    fn adds_nothing(&self, circuit: &mut Circuit, head: HeadId) -> Bit {
        let Component { monomials, constant, .. } = &self.functions[head][0];
        let multiples = monomials.iter().map(|(_, coefficient)| coefficient.reaches(2));
        !circuit.any(multiples.chain([constant.positive()]))
    }

    fn function(&self, model: &Model, head: HeadId) -> Vec<Vec<Polynomial>> {
        self.functions[head].iter().map(|component| component.polynomials(model)).collect()
    }
}
