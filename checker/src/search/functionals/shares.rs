//! The shares that show one known polynomial to be at least another.

use super::polynomial::Monomial;
use super::{Exact, Polynomial};
use idts_kernel::certificate::{Inequality, Share};
use petgraph::algo::ford_fulkerson;
use petgraph::graph::DiGraph;

/// A proof that `greater` is never below `smaller`, strict if it can be.
pub fn compare(
    semiring: Exact,
    greater: &Polynomial<u64>,
    smaller: &Polynomial<u64>,
) -> Option<Inequality> {
    match semiring {
        Exact::Ordinary => transport(greater, smaller),
        Exact::Tropical => cover(greater, smaller),
    }
}

/// One monomial that may pay for another, and the comparisons of their atoms' arguments.
struct Offer {
    by: usize,
    atoms: Vec<usize>,
    inside: Vec<Share>,
}

impl Offer {
    fn new(
        semiring: Exact,
        greater: &Polynomial<u64>,
        by: usize,
        low: &Monomial<u64>,
    ) -> Option<Offer> {
        let high = &greater.monomials[by];
        high.pairings(low).into_iter().find_map(|atoms| {
            let mut inside = Vec::new();
            for (low, &place) in low.atoms.iter().zip(&atoms) {
                for (high, low) in high.atoms[place].arguments.iter().zip(&low.arguments) {
                    inside.extend(compare(semiring, high, low)?.shares);
                }
            }
            Some(Offer { by, atoms, inside })
        })
    }

    fn pay(self, amount: u64) -> impl Iterator<Item = Share> {
        let atoms = self.atoms.into_iter().map(|place| place as u32).collect();
        std::iter::once(Share { by: self.by as u32, amount, atoms }).chain(self.inside)
    }
}

/// In a maximum, each monomial is covered by the best single offer.
fn cover(greater: &Polynomial<u64>, smaller: &Polynomial<u64>) -> Option<Inequality> {
    let mut inequality = Inequality { shares: Vec::new(), strict: true };
    let funds = |offer: &Offer| greater.monomials[offer.by].coefficient;
    for low in smaller.monomials.iter() {
        let places = 0..greater.monomials.len();
        let offers = places.filter_map(|by| Offer::new(Exact::Tropical, greater, by, low));
        let best = offers.filter(|offer| funds(offer) >= low.coefficient).max_by_key(funds)?;
        let amount = funds(&best);
        inequality.strict &= amount > low.coefficient;
        inequality.shares.extend(best.pay(amount));
    }
    Some(inequality)
}

/// In a sum, the amounts are a flow from the greater side's coefficients to the smaller side's.
fn transport(greater: &Polynomial<u64>, smaller: &Polynomial<u64>) -> Option<Inequality> {
    let mut network = DiGraph::<(), u64>::new();
    let (source, sink) = (network.add_node(()), network.add_node(()));
    let mut payers = Vec::new();
    for high in greater.monomials.iter() {
        payers.push(network.add_node(()));
        network.add_edge(source, payers[payers.len() - 1], high.coefficient);
    }
    let (mut offers, mut debts) = (Vec::new(), Vec::new());
    for low in smaller.monomials.iter() {
        let payee = network.add_node(());
        debts.push((network.add_edge(payee, sink, low.coefficient), low.coefficient));
        let places =
            (0..payers.len()).filter(|&by| greater.monomials[by].atoms.len() == low.atoms.len());
        for offer in places.filter_map(|by| Offer::new(Exact::Ordinary, greater, by, low)) {
            offers.push((network.add_edge(payers[offer.by], payee, low.coefficient), offer));
        }
    }
    debts.iter().try_fold(0u64, |total, debt| total.checked_add(debt.1))?;
    let (_, flows) = ford_fulkerson(&network, source, sink);
    debts.iter().all(|(edge, debt)| flows[edge.index()] == *debt).then_some(())?;
    let used = offers.into_iter().filter(|(edge, _)| flows[edge.index()] > 0);
    let shares = used.flat_map(|(edge, offer)| offer.pay(flows[edge.index()])).collect();
    Some(Inequality { shares, strict: greater.constant_part() > smaller.constant_part() })
}
