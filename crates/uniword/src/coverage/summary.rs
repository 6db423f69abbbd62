//! How many orders there are, and how many of them are covered.

use std::sync::Arc;

use super::merged;
use super::missing::Missing;
use super::possible::{NONE, PossibleOrders};
use super::protocol::Protocol;
use super::search::Search;
use super::traces::Traces;
use crate::error::{Error, Result, check_limit};
use crate::job::{Meter, Once, Options};
use crate::letters::Alphabet;
use crate::numbers::{Natural, Ratio, Zero, cost, natural, power};
use crate::sizes::{Letter, MAX_LENGTH};

/// What listing holds for each letter of an order.
const LISTING_BYTES: f64 = 64.0;

/// The orders that count.
#[derive(Clone, Debug)]
enum Orders {
    /// All, or all of different letters if the protocol says so.
    All {
        no_repeats: bool,
    },
    Possible(Arc<PossibleOrders>),
    None,
}

/// The orders of k letters, of which those are *covered* that are a subsequence of at least one of some words.
///
/// Counting and listing search the tree of covered prefixes. A prefix takes a step for each different word that
/// holds it at most, and the search stops at one after which a single word holds everything.
/// For up to 64 words, counting merges the prefixes that leave the same rests, so k may be large.
#[derive(Clone, Debug)]
pub struct Coverage {
    traces: Arc<Traces>,
    alphabet: Alphabet,
    k: usize,
    no_repeats: bool,
    orders: Orders,
    broken: u64,
    /// Whether some word is not broken. The empty order needs that and no more.
    has_tests: bool,
    options: Options,
    covered: Arc<Once<Natural>>,
}

/// Which orders of `k` letters the `words` cover. Nothing is counted until it is asked for.
///
/// ```
/// use uniword::coverage::coverage;
/// use uniword::{Alphabet, Options};
///
/// let events = Alphabet::chars("abc")?;
/// let runs = [events.parse("abc")?, events.parse("cb")?];
/// let pairs = coverage(&runs, 2, &events, &Options::new())?.with_no_repeats(true);
/// assert_eq!((pairs.covered()?, pairs.total()), (4u32.into(), 6u32.into()));
/// assert_eq!(events.format(&pairs.missing()?.next().unwrap()?)?, "ba");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If there are no words, one has a foreign letter, or they or k are too long for the budget.
pub fn coverage(words: &[impl AsRef<[Letter]>], k: u64, alphabet: &Alphabet, options: &Options) -> Result<Coverage> {
    if words.is_empty() {
        return Err(Error::NoWords);
    }
    check_limit("the length k of the orders", k.into(), MAX_LENGTH)?;
    let k = k as usize;
    let traces = Traces::new(words, alphabet, options)?;
    let total_bytes = cost::printing_bytes(k as f64 * (alphabet.size() as f64).log2());
    options.afford("the coverage", Search::bytes(&traces, k) + total_bytes)?;
    Ok(Coverage {
        traces: Arc::new(traces),
        alphabet: alphabet.clone(),
        k,
        no_repeats: false,
        orders: Orders::All { no_repeats: false },
        broken: 0,
        has_tests: true,
        options: options.clone(),
        covered: Arc::new(Once::new()),
    })
}

impl Coverage {
    /// With `true`, only orders of different letters count, as in a sequence covering array (Kuhn et al.,
    /// *Combinatorial Methods for Event Sequence Testing*).
    #[must_use]
    pub fn with_no_repeats(self, no_repeats: bool) -> Self {
        Self { no_repeats, covered: Arc::new(Once::new()), ..self }
    }

    /// The same coverage, with its count, under other options.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Only the orders that some word of a protocol holds count. A word that does not keep to it is
    /// [broken](Self::broken), and covers nothing.
    ///
    /// # Errors
    /// If the protocol has other letters, passes the limits on automata, or k is above 500 under a rule.
    pub fn under(self, protocol: &Protocol) -> Result<Self> {
        if protocol.alphabet.letters() != self.alphabet.letters() {
            return Err(Error::bad_rule(format!(
                "the protocol is over {}, and the words over {}",
                protocol.alphabet, self.alphabet
            )));
        }
        let (min, max) = protocol.room();
        let orders = if self.k.max(min) > max {
            Orders::None
        } else if protocol.is_plain() {
            Orders::All { no_repeats: protocol.forbids_repeats() }
        } else {
            let possible = PossibleOrders::new(&protocol.walks(&self.options)?, self.k, &self.options)?;
            if possible.start == NONE { Orders::None } else { Orders::Possible(Arc::new(possible)) }
        };
        let (traces, broken) = self.traces_within(protocol)?;
        let has_tests = self.has_tests && self.traces.given().any(|(word, _)| protocol.contains(word));
        Ok(Self { traces, orders, has_tests, broken: self.broken + broken, covered: Arc::new(Once::new()), ..self })
    }

    /// The words that keep to a protocol, and the number of the others.
    fn traces_within(&self, protocol: &Protocol) -> Result<(Arc<Traces>, u64)> {
        // The empty word holds no letter, and lets there be traces even if all words are broken.
        let mut kept: Vec<&[Letter]> = vec![&[]];
        let mut broken = 0;
        for (word, copies) in self.traces.given() {
            if !protocol.contains(word) {
                broken += copies;
            } else {
                kept.push(word);
            }
        }
        if broken == 0 {
            return Ok((Arc::clone(&self.traces), 0));
        }
        Ok((Arc::new(Traces::new(&kept, &self.alphabet, &self.options)?), broken))
    }

    /// How many of the words break the protocol. It is 0 without one.
    pub fn broken(&self) -> u64 {
        self.broken
    }

    /// Under the protocol of another coverage, of the same k and alphabet.
    pub(crate) fn with_orders_of(self, other: &Self) -> Self {
        Self { orders: other.orders.clone(), covered: Arc::new(Once::new()), ..self }
    }

    fn has_no_repeats(&self) -> bool {
        self.no_repeats || matches!(self.orders, Orders::All { no_repeats: true })
    }

    fn possible(&self) -> Option<&Arc<PossibleOrders>> {
        if let Orders::Possible(possible) = &self.orders { Some(possible) } else { None }
    }

    fn has_orders(&self) -> bool {
        !matches!(self.orders, Orders::None) && (!self.has_no_repeats() || self.k <= self.traces.sigma)
    }

    /// The orders that start with one prefix of length `len`.
    fn completions(&self, len: usize) -> Natural {
        let sigma = self.traces.sigma;
        if self.has_no_repeats() {
            (len..self.k).map(|taken| Natural::from(sigma - taken)).product()
        } else {
            natural(power(sigma, self.k - len))
        }
    }

    /// The number of all orders, or under a protocol of the possible ones.
    pub fn total(&self) -> Natural {
        if !self.has_orders() {
            return Natural::ZERO;
        }
        match self.possible() {
            Some(possible) => possible.completions(&mut Vec::new(), self.no_repeats),
            None => self.completions(0),
        }
    }

    fn search(&self) -> Search {
        Search::new(Arc::clone(&self.traces), self.k, self.has_no_repeats(), self.possible().cloned())
    }

    /// The number of covered orders.
    pub fn covered(&self) -> Result<Natural> {
        if self.k == 0 {
            return Ok(if self.has_tests { self.total() } else { Natural::ZERO });
        }
        if !self.has_orders() || self.k > self.traces.longest {
            return Ok(Natural::ZERO);
        }
        let count = || {
            if let Some(possible) = self.possible() {
                return self
                    .options
                    .run_alone("counting covered orders", |meter| self.search().count_among(possible, meter));
            }
            if !self.has_no_repeats() && merged::suits(&self.traces, self.k) {
                let count = |meter: Meter<'_>| merged::count(&self.traces, self.k, &self.options, meter);
                if let Some(covered) = self.options.run_alone("counting covered orders", count)? {
                    return Ok(covered);
                }
            }
            let full = self.options.run_alone("counting covered orders", |meter| self.search().count(meter))?;
            let lengths = full.into_iter().enumerate().filter(|&(_, prefixes)| prefixes > 0);
            Ok(lengths.map(|(len, prefixes)| self.completions(len) * Natural::from(prefixes)).sum())
        };
        self.covered.get_or_try(count).cloned()
    }

    /// The share of orders that are covered. `None` if there are no orders.
    pub fn share(&self) -> Result<Option<Ratio>> {
        let total = self.total();
        Ok(if total > 0u32 { Some(Ratio::new(self.covered()?, total)) } else { None })
    }

    /// The orders that are not covered. This needs no count.
    pub fn missing(&self) -> Result<Missing> {
        self.options.afford("listing", Search::bytes(&self.traces, self.k) + LISTING_BYTES * self.k as f64)?;
        if self.k == 0 && self.has_orders() && !self.has_tests {
            return Ok(Missing::just_the_empty_order(self.options.clone()));
        }
        Ok(Missing::new(self.has_orders().then(|| self.search()), self.options.clone()))
    }
}
