//! How many orders there are, and how many of them are covered.

use std::sync::Arc;

use super::missing::Missing;
use super::search::Search;
use super::traces::Traces;
use crate::error::{Error, Result, check_limit};
use crate::job::{Once, Options};
use crate::letters::Alphabet;
use crate::numbers::{Natural, One, Ratio, Zero, cost, natural, power};
use crate::sizes::{Letter, MAX_LENGTH};

/// What listing holds for each letter of an order.
const LISTING_BYTES: f64 = 64.0;

/// The orders of k letters, of which those are *covered* that are a subsequence of at least one of some words.
///
/// Counting and listing search the tree of covered prefixes. A prefix takes a step for each different word that
/// holds it at most, and the search stops at one after which a single word holds everything.
#[derive(Clone, Debug)]
pub struct Coverage {
    traces: Arc<Traces>,
    k: usize,
    no_repeats: bool,
    options: Options,
    covered: Arc<Once<Natural>>,
}

/// Which orders of `k` letters the `words` cover. Nothing is counted until it is asked for.
///
/// ```
/// use uniword::{Alphabet, Options, coverage};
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
        k,
        no_repeats: false,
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

    fn has_orders(&self) -> bool {
        !self.no_repeats || self.k <= self.traces.sigma
    }

    /// The orders that start with one prefix of length `len`.
    fn completions(&self, len: usize) -> Natural {
        let sigma = self.traces.sigma;
        match self.no_repeats {
            true => (len..self.k).map(|taken| Natural::from(sigma - taken)).product(),
            false => natural(power(sigma, self.k - len)),
        }
    }

    /// The number of all orders.
    pub fn total(&self) -> Natural {
        if self.has_orders() { self.completions(0) } else { Natural::ZERO }
    }

    fn search(&self) -> Search {
        Search::new(Arc::clone(&self.traces), self.k, self.no_repeats)
    }

    /// The number of covered orders.
    pub fn covered(&self) -> Result<Natural> {
        if self.k == 0 {
            return Ok(Natural::ONE);
        }
        if !self.has_orders() || self.k > self.traces.longest {
            return Ok(Natural::ZERO);
        }
        let count = || {
            let full = self.options.run_alone("counting covered orders", |meter| self.search().count(meter))?;
            let lengths = full.into_iter().enumerate().filter(|&(_, prefixes)| prefixes > 0);
            Ok(lengths.map(|(len, prefixes)| self.completions(len) * Natural::from(prefixes)).sum())
        };
        self.covered.get_or_try(count).cloned()
    }

    /// The share of orders that are covered. If there are no orders, none is missing, and it is 1.
    pub fn share(&self) -> Result<Ratio> {
        Ok(if self.has_orders() {
            Ratio::new(self.covered()?, self.total())
        } else {
            Ratio::new(Natural::ONE, Natural::ONE)
        })
    }

    /// The orders that are not covered. This needs no count.
    pub fn missing(&self) -> Result<Missing> {
        self.options.afford("listing", Search::bytes(&self.traces, self.k) + LISTING_BYTES * self.k as f64)?;
        Ok(Missing::new(self.has_orders().then(|| self.search()), self.options.clone()))
    }
}
