//! Duncan Adamson, *Ranking and Unranking k-subsequence universal words*: the whole algorithm, in the paper's notation.
//!
//! U(n, k, σ) is the set of words of length n over the symbols 1 to σ that have at least k arches. An *arch* is a
//! shortest piece that holds every symbol. Comments that start with "Corrected" tell where the printed paper differs.
//! Nothing here is tuned, and all that it takes from the library is the type of big integers.
//!
//! `cargo run --example paper` prints the examples in `main`.

use std::collections::{BTreeSet, HashMap};

use uniword::Natural;

/// From 1 to σ.
pub type Symbol = usize;

/// All that the number of suffixes of a prefix v depends on (Lemma 3), and the symbols that q counts.
#[derive(Clone)]
struct Prefix {
    /// The symbols in the last arch of v, which may be unfinished. The paper's q is their number.
    l: BTreeSet<Symbol>,
    /// The free symbols still to come: those that no arch needs.
    m: usize,
    /// The arches still needed, that last one included.
    c: usize,
}

/// The set U(n, k, σ), with its table.
pub struct Universal {
    n: usize,
    k: usize,
    sigma: usize,
    /// CS(q, m, c): the number of suffixes that make a prefix into a member.
    cs: HashMap<(usize, usize, usize), Natural>,
}

impl Universal {
    /// Lemma 4: fills the table, each cell from cells that come before it.
    pub fn new(n: usize, k: usize, sigma: usize) -> Self {
        let mut set = Self { n, k, sigma, cs: HashMap::new() };
        for c in 1..=k + 1 {
            for m in 0..=n {
                for q in (1..=sigma).rev() {
                    let cell = set.recurrence(q, m, c);
                    set.cs.insert((q, m, c), cell);
                }
            }
        }
        set
    }

    /// The four cases of CS(q, m, c).
    fn recurrence(&self, q: usize, m: usize, c: usize) -> Natural {
        let sigma = self.sigma;
        let cs = |q, m, c| &self.cs[&(q, m, c)];

        if q == sigma && c == 1 {
            // Corrected: the last arch is finished, so the rest is free. The paper starts one more arch here,
            // and reaches σ^m at c = 0, a symbol too late.
            power(Natural::from(sigma), m)
        } else if m == 0 {
            // No symbol is free: the rest of this arch, and each later arch, is a permutation.
            factorial(sigma - q) * power(factorial(sigma), c - 1)
        } else if q == sigma {
            // Any symbol starts the next arch.
            Natural::from(sigma) * cs(1, m, c - 1)
        } else {
            // The next symbol is one of the σ − q that the arch lacks, or else it is free.
            Natural::from(sigma - q) * cs(q + 1, m, c) + Natural::from(q) * cs(q, m - 1, c)
        }
    }

    /// The empty word counts as the end of one more arch, so it has q = σ. `None` if k arches do not fit.
    fn empty_prefix(&self) -> Option<Prefix> {
        // Corrected: m leaves out every symbol that the arches need. The paper forgets those of an unfinished arch.
        let m = self.n.checked_sub(self.k * self.sigma)?;
        Some(Prefix { l: (1..=self.sigma).collect(), m, c: self.k + 1 })
    }

    /// The prefix vx. `None` if no member starts with it.
    fn extend(&self, v: &Prefix, x: Symbol) -> Option<Prefix> {
        let mut vx = v.clone();
        if v.l.len() == self.sigma && v.c > 1 {
            vx.l = BTreeSet::from([x]);
            vx.c -= 1;
        } else if v.l.contains(&x) {
            // Corrected: a symbol in l is free, and one outside it raises q. The paper's sum has the two swapped.
            vx.m = v.m.checked_sub(1)?;
        } else {
            vx.l.insert(x);
        }
        Some(vx)
    }

    /// |S(v)|, the number of members that start with v.
    fn suffixes(&self, v: Option<Prefix>) -> Natural {
        match v {
            Some(Prefix { l, m, c }) => self.cs[&(l.len(), m, c)].clone(),
            None => Natural::from(0u32),
        }
    }

    /// Theorem 2: the size of U(n, k, σ).
    pub fn count(&self) -> Natural {
        self.suffixes(self.empty_prefix())
    }

    /// Theorem 3: the number of members before `w`. That is any word of length n.
    pub fn rank(&self, w: &[Symbol]) -> Natural {
        let mut rank = Natural::from(0u32);
        // Corrected: m is carried forwards. The paper reads it from the arches of w, which a word outside the set lacks.
        let mut prefix = self.empty_prefix();
        for &symbol in w {
            let Some(v) = prefix else { break };

            // |R(i)|: the members that agree with w so far, and go on with a smaller symbol.
            for x in 1..symbol {
                rank += self.suffixes(self.extend(&v, x));
            }
            prefix = self.extend(&v, symbol);
        }
        rank
    }

    /// Theorem 4: the member that has `i` members before it, if there is one.
    pub fn unrank(&self, mut i: Natural) -> Option<Vec<Symbol>> {
        // Corrected: i counts from 0, as ranks do. The paper counts it from 1.
        if i >= self.count() {
            return None;
        }
        let mut w = Vec::new();
        let mut v = self.empty_prefix()?;
        while w.len() < self.n {
            // Pass each symbol whose members all come before the one that is wanted.
            let mut x = 1;
            while i >= self.suffixes(self.extend(&v, x)) {
                i -= self.suffixes(self.extend(&v, x));
                x += 1;
            }
            w.push(x);
            v = self.extend(&v, x)?;
        }
        Some(w)
    }

    /// Corollary 3: the member after the member `w`, if there is one.
    pub fn successor(&self, w: &[Symbol]) -> Option<Vec<Symbol>> {
        self.unrank(self.rank(w) + Natural::from(1u32))
    }
}

fn factorial(n: usize) -> Natural {
    (1..=n).map(Natural::from).product()
}

fn power(base: Natural, exponent: usize) -> Natural {
    std::iter::repeat_n(base, exponent).product()
}

fn main() {
    let set = Universal::new(5, 2, 2);
    println!("U(5, 2, 2) has {} members:", set.count());

    let mut member = set.unrank(Natural::from(0u32));
    while let Some(w) = member {
        println!("{:>4}  {w:?}", set.rank(&w));
        member = set.successor(&w);
    }

    println!("U(100, 5, 4) has {} members", Universal::new(100, 5, 4).count());
}
