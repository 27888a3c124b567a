//! Interpretations by maxima: each component is the greatest of a constant and some arguments'
//! components, each with an offset. These are the max-plus polynomials and the arctic matrices.

use super::encoder::{Comparison, Encoder};
use super::problem::{HeadId, Node, NodeId, Sides, Signature};
use super::weights::{Factor, Weights, polynomial};
use crate::search::sat::{Bit, Circuit, Model, Natural};
use idts_kernel::certificate::Polynomial;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug)]
pub struct MaximumTemplate {
    pub dimension: usize,
    /// The greatest offset, and the greatest constant.
    pub offset: u32,
    /// Whether an offset may be -1.
    pub negative: bool,
}

/// How far below 0 the offset of an unknown in a term may fall.
const DEEPEST: u32 = 2;

/// One component of a head's function.
struct Component {
    /// 0 if the factor is left out; otherwise counted from 1 for the least offset.
    offsets: Vec<(Factor, Natural)>,
    constant: Natural,
}

/// One component of a term's value.
#[derive(Clone)]
struct Form {
    /// 0 if the unknown is left out; otherwise counted from 1 for the least offset.
    offsets: BTreeMap<(NodeId, usize), Natural>,
    /// The value when all unknowns are 0.
    constant: Natural,
    /// If not, some number left its range, and this is only a lower bound.
    is_exact: Bit,
}

pub struct Maxima {
    template: MaximumTemplate,
    functions: Vec<Vec<Component>>,
    regarded: Vec<Vec<Bit>>,
    known: FxHashMap<NodeId, Rc<[Form]>>,
}

impl Form {
    fn constant(constant: Natural) -> Form {
        Form { offsets: BTreeMap::new(), constant, is_exact: Bit::TRUE }
    }

    /// Becomes at least the other form, moved up by one less than `offset`, unless that is 0.
    fn raise(&mut self, circuit: &mut Circuit, other: &Form, offset: &Natural) {
        let (is_present, shift) = (offset.positive(), offset.predecessor());
        let include = |circuit: &mut Circuit, total: &mut Natural, part: &Natural, counts: Bit| {
            let moved = circuit.add(part, &shift);
            let moved = circuit.when(counts, &moved);
            *total = circuit.max(total, &moved);
        };
        for (&unknown, part) in &other.offsets {
            let counts = circuit.and(is_present, part.positive());
            include(circuit, self.offsets.entry(unknown).or_default(), part, counts);
        }
        include(circuit, &mut self.constant, &other.constant, is_present);
        let stays_exact = circuit.implies(is_present, other.is_exact);
        self.is_exact = circuit.and(self.is_exact, stays_exact);
    }

    fn subtract_one(&mut self, circuit: &mut Circuit) {
        let mut in_range = vec![self.is_exact];
        in_range
            .extend(self.offsets.values().map(|it| circuit.implies(it.positive(), it.reaches(2))));
        for number in self.offsets.values_mut().chain([&mut self.constant]) {
            in_range.push(!circuit.saturated(number));
            *number = number.predecessor();
        }
        self.is_exact = circuit.all(in_range);
    }

    fn compare(&self, circuit: &mut Circuit, right: &Form) -> Comparison {
        let mut weak = vec![right.is_exact, circuit.at_least(&self.constant, &right.constant)];
        let mut strict = vec![right.is_exact, circuit.greater(&self.constant, &right.constant)];
        for (unknown, needed) in &right.offsets {
            let own = self.offsets.get(unknown).cloned().unwrap_or_default();
            weak.push(circuit.at_least(&own, needed));
            let greater = circuit.greater(&own, needed);
            strict.push(circuit.implies(needed.positive(), greater));
        }
        Comparison { weak: circuit.all(weak), strict: circuit.all(strict) }
    }
}

impl Component {
    fn new(circuit: &mut Circuit, template: MaximumTemplate, signature: &Signature) -> Component {
        let most = template.offset + 1 + u32::from(template.negative);
        let mut chosen = FxHashMap::default();
        let offsets = signature.factors(template.dimension).map(|factor| {
            let shared = chosen.entry(factor.min(signature.mirror(factor)));
            (factor, shared.or_insert_with(|| circuit.natural(most)).clone())
        });
        Component { offsets: offsets.collect(), constant: circuit.natural(template.offset) }
    }
}

impl Maxima {
    pub fn new(encoder: &mut Encoder, template: MaximumTemplate) -> Maxima {
        let (mut functions, mut regarded) = (Vec::new(), Vec::new());
        for signature in &encoder.problem.heads {
            let components = 0..signature.components(template.dimension);
            let function: Vec<Component> = components
                .map(|_| Component::new(&mut encoder.circuit, template, signature))
                .collect();
            let offsets = function.iter().flat_map(|component| &component.offsets);
            let mentions: Vec<_> = offsets.map(|(factor, it)| (factor.0, it.positive())).collect();
            regarded.push(signature.regarded(&mut encoder.circuit, &mentions));
            functions.push(function);
        }
        Maxima { template, functions, regarded, known: FxHashMap::default() }
    }

    fn forms(&mut self, encoder: &mut Encoder, node: NodeId) -> Option<Rc<[Form]>> {
        if let Some(known) = self.known.get(&node) {
            return Some(known.clone());
        }
        let forms: Rc<[Form]> = match &encoder.problem.nodes[node] {
            Node::Least(_) => Rc::default(),
            Node::Unknown(_) => {
                (0..self.template.dimension).map(|it| self.unknown(node, it)).collect()
            }
            Node::Applied(head, arguments) => {
                let arguments = arguments.iter().map(|&argument| self.forms(encoder, argument));
                let arguments = arguments.collect::<Option<Vec<_>>>()?;
                let components = self.functions[*head].iter();
                components.map(|it| self.apply(encoder, it, &arguments)).collect::<Option<_>>()?
            }
        };
        self.known.insert(node, forms.clone());
        Some(forms)
    }

    fn unknown(&self, node: NodeId, part: usize) -> Form {
        let no_offset = Natural::constant(1 + if self.template.negative { DEEPEST } else { 0 });
        Form { offsets: [((node, part), no_offset)].into(), ..Form::constant(Natural::default()) }
    }

    fn apply(
        &self,
        encoder: &mut Encoder,
        function: &Component,
        arguments: &[Rc<[Form]>],
    ) -> Option<Form> {
        let mut form = Form::constant(Natural::default());
        for ((position, part), offset) in &function.offsets {
            encoder.tick()?;
            form.raise(&mut encoder.circuit, &arguments[*position][*part], offset);
        }
        if self.template.negative {
            form.subtract_one(&mut encoder.circuit);
        }
        form.constant = encoder.circuit.max(&form.constant, &function.constant);
        Some(form)
    }

    fn polynomials(&self, model: &Model, function: &Component) -> Vec<Polynomial> {
        let no_offset = 1 + i64::from(self.template.negative);
        let present = function.offsets.iter().filter(|(_, offset)| model.holds(offset.positive()));
        let offsets: Vec<_> =
            present.map(|(it, by)| (it, i64::from(model.value(by)) - no_offset)).collect();
        let constant = i64::from(model.value(&function.constant));
        let is_needed = offsets.iter().all(|&(_, offset)| offset < constant);
        let moved = offsets.iter().map(|&(it, by)| polynomial([(std::slice::from_ref(it), 1)], by));
        moved.chain(is_needed.then(|| polynomial([], constant))).collect()
    }
}

impl Weights for Maxima {
    fn dimension(&self) -> usize {
        self.template.dimension
    }

    fn regards(&self, head: HeadId, position: usize) -> Bit {
        self.regarded[head].get(position).copied().unwrap_or(Bit::FALSE)
    }

    fn compare(&mut self, encoder: &mut Encoder, [left, right]: Sides) -> Option<Comparison> {
        let (left, right) = (self.forms(encoder, left)?, self.forms(encoder, right)?);
        let zero = Form::constant(Natural::default());
        let parts = (0..self.template.dimension).map(|part| {
            let [left, right] = [&left, &right].map(|forms| forms.get(part).unwrap_or(&zero));
            left.compare(&mut encoder.circuit, right)
        });
        let parts: Vec<Comparison> = parts.collect();
        let weak = encoder.circuit.all(parts.iter().map(|part| part.weak));
        Some(Comparison { weak, strict: parts[0].strict })
    }

    fn adds_nothing(&self, circuit: &mut Circuit, head: HeadId) -> Bit {
        let Component { offsets, constant } = &self.functions[head][0];
        let moved = offsets.iter().map(|(_, offset)| offset.reaches(2));
        !circuit.any(moved.chain([constant.positive()]))
    }

    fn function(&self, model: &Model, head: HeadId) -> Vec<Vec<Polynomial>> {
        self.functions[head].iter().map(|component| self.polynomials(model, component)).collect()
    }
}
