//! The families of orders that are tried, from cheap to dear.

use super::encoder::{Budget, Encoder};
use super::maxima::{Maxima, MaximumTemplate};
use super::path::Paths;
use super::problem::Problem;
use super::sums::{Shape, SumTemplate, Sums};
use super::weights::{Alone, Weights};
use crate::search::Deadline;
use crate::search::chains::Removal;

/// A family of orders, and the ceiling of the numbers that it compares.
#[derive(Clone, Copy, Debug)]
pub struct Method(Kind, u32);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Interpretation(Template),
    Path(Option<Template>),
}

#[derive(Clone, Copy, Debug)]
enum Template {
    Sums(SumTemplate),
    Maxima(MaximumTemplate),
}

const fn sums(shape: Shape, dimension: usize, coefficient: u32, constant: u32) -> Template {
    Template::Sums(SumTemplate { shape, dimension, coefficient, constant })
}

const fn maxima(dimension: usize, offset: u32, negative: bool) -> Template {
    Template::Maxima(MaximumTemplate { dimension, offset, negative })
}

const fn alone(template: Template, ceiling: u32) -> Method {
    Method(Kind::Interpretation(template), ceiling)
}

const fn weighted(template: Template, ceiling: u32) -> Method {
    Method(Kind::Path(Some(template)), ceiling)
}

const LEXICOGRAPHIC: Method = Method(Kind::Path(None), 1);

const fn budget(conflicts: u64) -> Budget {
    Budget { gates: 3_000_000, conflicts }
}

pub const LEVELS: &[(Budget, &[Method])] = &[
    (budget(2_000), &[alone(sums(Shape::Linear, 1, 1, 1), 4)]),
    (
        budget(3_000),
        &[alone(maxima(1, 4, false), 7), alone(sums(Shape::Piecewise, 1, 1, 2), 6), LEXICOGRAPHIC],
    ),
    (
        budget(5_000),
        &[
            alone(sums(Shape::Linear, 1, 2, 3), 10),
            weighted(maxima(1, 4, false), 7),
            alone(sums(Shape::Linear, 2, 1, 1), 5),
            weighted(sums(Shape::Linear, 1, 1, 2), 6),
            alone(maxima(1, 2, true), 9),
            alone(maxima(2, 1, false), 5),
            alone(sums(Shape::Quadratic, 1, 2, 2), 8),
        ],
    ),
    (
        budget(5_000),
        &[
            alone(sums(Shape::Quadratic, 2, 1, 1), 5),
            alone(sums(Shape::Linear, 3, 1, 1), 5),
            alone(sums(Shape::Piecewise, 2, 1, 1), 5),
            alone(sums(Shape::Linear, 2, 2, 3), 12),
            alone(maxima(2, 2, true), 9),
            alone(maxima(3, 1, false), 5),
            alone(sums(Shape::Linear, 4, 1, 1), 4),
        ],
    ),
    (budget(100_000), &[weighted(maxima(1, 6, false), 10)]),
];

impl Method {
    pub fn attempt(self, problem: &Problem, budget: Budget, deadline: Deadline) -> Option<Removal> {
        let Method(kind, ceiling) = self;
        let mut encoder = Encoder::new(problem, ceiling, budget, deadline);
        match kind {
            Kind::Interpretation(template) => {
                let order = Alone(template.open(&mut encoder));
                encoder.orient(order)
            }
            Kind::Path(template) => {
                let weights = template.map(|template| template.open(&mut encoder));
                let order = Paths::new(&mut encoder, weights)?;
                encoder.orient(order)
            }
        }
    }
}

impl Template {
    fn open(self, encoder: &mut Encoder) -> Box<dyn Weights> {
        match self {
            Template::Sums(template) => Box::new(Sums::new(encoder, template)),
            Template::Maxima(template) => Box::new(Maxima::new(encoder, template)),
        }
    }
}
