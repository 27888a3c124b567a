//! The repaired schema read straight from its definitions, trying every choice in turn.

use super::systems::{DEFINED, SYMBOLS, Tm, Ty};

type Rule = (Tm, Tm);

/// The positions of a multiset, and whether it descends through constructors or by subterms.
type Status = Vec<(Vec<usize>, bool)>;

const LIM: usize = 4;

pub fn follows_the_schema(rules: &[Rule]) -> bool {
    // A symbol that stands in no argument of a left side gives access to nothing.
    let arguments = rules.iter().flat_map(|(left, _)| left.subterms().split_off(1));
    let bit = |term: &Tm| if let Tm::Sym(symbol, _) = term { 1 << symbol } else { 0 };
    let useful = arguments.fold(0, |bits, term| bits | bit(term));
    let sets = (0..=useful).filter(|bits| bits & useful == *bits).filter_map(Constructors::new);
    let mut sets = sets.filter(|set| rules.iter().all(|rule| set.access_variables(rule)));
    sets.any(|set| {
        let orders = [[0, 0], [0, 1], [1, 0]];
        orders.iter().any(|ranks| (0..2).all(|rank| has_status(rules, set, ranks, rank)))
    })
}

fn has_status(
    rules: &[Rule],
    constructors: Constructors,
    ranks: &[usize; DEFINED],
    rank: usize,
) -> bool {
    let heads =
        |symbol| rules.iter().any(|(left, _)| matches!(left, Tm::Sym(head, _) if *head == symbol));
    let defined: Vec<usize> = (0..DEFINED).filter(|&symbol| heads(symbol)).collect();
    let class = defined.iter().filter(|&&symbol| ranks[symbol] == rank);
    let arguments = class.map(|&symbol| SYMBOLS[symbol].1.len()).min().unwrap_or(0);
    let mut closures = Vec::new();
    for (left, right) in rules {
        let Tm::Sym(head, left) = left else { unreachable!() };
        let (accessible, defined) = (constructors.accessible(left), &defined);
        let closure = Closure { constructors, left, accessible, defined, ranks, rank };
        closures.extend((ranks[*head] == rank).then_some((closure, right)));
    }
    let fits = |status| closures.iter().all(|(closure, right)| closure.has(right, status));
    statuses((1 << arguments) - 1).iter().any(fits)
}

/// Every status over a set of positions, given as bits. As in the paper, none occurs twice.
fn statuses(positions: usize) -> Vec<Status> {
    let mut all = vec![Status::new()];
    for slot in (1..=positions).filter(|slot| slot & positions == *slot) {
        let members: Vec<usize> = (0..3).filter(|position| slot >> position & 1 == 1).collect();
        for rest in statuses(positions & !slot) {
            all.extend(
                [false, true]
                    .map(|measure| [vec![(members.clone(), measure)], rest.clone()].concat()),
            );
        }
    }
    all
}

#[derive(Clone, Copy)]
struct Constructors(usize);

impl Constructors {
    /// Only `lim` can break strict positivity, and it does if `n` depends on `o`.
    fn new(bits: usize) -> Option<Constructors> {
        Some(Constructors(bits)).filter(|set| !(set.has(LIM) && set.n_holds_o()))
    }

    fn has(self, symbol: usize) -> bool {
        self.0 >> symbol & 1 == 1
    }

    fn n_holds_o(self) -> bool {
        (0..SYMBOLS.len())
            .any(|c| self.has(c) && SYMBOLS[c].2 == Ty::N && SYMBOLS[c].1.contains(&Ty::O))
    }

    fn is_basic(self, ty: Ty) -> bool {
        ty == Ty::N || ty == Ty::O && !self.has(LIM)
    }

    fn accessible(self, left: &[Tm]) -> Vec<&Tm> {
        let basic =
            left.iter().flat_map(Tm::subterms).filter(|t| self.is_basic(t.ty()) && t.is_closed());
        let (mut pending, mut all): (Vec<&Tm>, _) =
            (left.iter().chain(basic).collect(), Vec::new());
        while let Some(term) = pending.pop() {
            all.push(term);
            match term {
                Tm::Lam(_, body) => pending.push(body),
                Tm::Sym(symbol, arguments) if self.has(*symbol) => pending.extend(arguments),
                Tm::App(u, x) if matches!(**x, Tm::Bound(_)) && !u.subterms().contains(&&**x) => {
                    pending.push(u)
                }
                _ => {}
            }
        }
        all
    }

    fn access_variables(self, (left, right): &Rule) -> bool {
        let Tm::Sym(_, left) = left else { unreachable!() };
        let accessible = self.accessible(left);
        right
            .subterms()
            .iter()
            .all(|term| !matches!(term, Tm::Var(..)) || accessible.contains(term))
    }

    fn held(self, term: &Tm) -> Vec<&Tm> {
        let arguments =
            matches!(term, Tm::Sym(symbol, _) if self.has(*symbol)).then(|| term.children());
        arguments
            .into_iter()
            .flatten()
            .flat_map(|held| [vec![held], self.held(held)].concat())
            .collect()
    }
}

/// The same term, up to the numbers of its own binders.
fn same(first: &Tm, second: &Tm, binders: &mut Vec<(u8, u8)>) -> bool {
    let heads_agree = match (first, second) {
        (Tm::Bound(x), Tm::Bound(y)) => x == y || binders.contains(&(*x, *y)),
        (Tm::Lam(x, _), Tm::Lam(y, _)) => {
            binders.push((*x, *y));
            true
        }
        (Tm::Sym(f, _), Tm::Sym(g, _)) => f == g,
        (Tm::App(..), Tm::App(..)) => true,
        _ => first == second,
    };
    heads_agree
        && first.children().into_iter().zip(second.children()).all(|(a, b)| same(a, b, binders))
}

fn equal(first: &Tm, second: &Tm) -> bool {
    same(first, second, &mut Vec::new())
}

struct Closure<'a> {
    constructors: Constructors,
    left: &'a [Tm],
    defined: &'a [usize],
    ranks: &'a [usize; DEFINED],
    rank: usize,
    accessible: Vec<&'a Tm>,
}

impl Closure<'_> {
    fn has(&self, term: &Tm, status: &Status) -> bool {
        let may_call = match term {
            Tm::Sym(symbol, arguments) if self.defined.contains(symbol) => {
                self.ranks[*symbol] < self.rank
                    || self.ranks[*symbol] == self.rank && self.descends(arguments, status)
            }
            _ => true,
        };
        may_call && term.children().into_iter().all(|child| self.has(child, status))
            || self.accessible.iter().any(|found| equal(found, term))
    }

    fn descends(&self, arguments: &[Tm], status: &Status) -> bool {
        for (positions, through_constructors) in status {
            let mut greater: Vec<&Tm> = positions.iter().map(|&at| &self.left[at]).collect();
            let mut smaller: Vec<&Tm> = positions.iter().map(|&at| &arguments[at]).collect();
            smaller.retain(|t| {
                greater.iter().position(|l| equal(l, t)).map(|at| greater.remove(at)).is_none()
            });
            if !greater.is_empty() {
                return smaller.iter().all(|t| {
                    greater.iter().any(|l| self.exceeds(l, t, *through_constructors, status))
                });
            }
        }
        false
    }

    fn exceeds(
        &self,
        greater: &Tm,
        smaller: &Tm,
        through_constructors: bool,
        status: &Status,
    ) -> bool {
        if !through_constructors {
            return greater.subterms()[1..]
                .iter()
                .any(|part| part.is_closed() && equal(part, smaller));
        }
        self.constructors.held(greater).into_iter().any(|held| {
            equal(held, smaller)
                || matches!(smaller, Tm::App(u, v) if equal(held, u) && self.has(v, status))
        })
    }
}
