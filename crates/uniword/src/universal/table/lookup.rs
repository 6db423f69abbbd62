//! Ranking and unranking on the table.
//!
//! A group of queries goes down the rows together. Random words stay near one another, so each row
//! is fetched from memory once for all of them, and their steps overlap in the processor.

use super::rows::{RowCells, Table};
use crate::letters::{ArchState, Batch, LOCATE_BITS, Weight};
use crate::numbers::Natural;
use crate::numbers::limbs::{add_two, decrement, is_less, subtract_two, top};
use crate::sizes::Letter;
use crate::universal::shape::Shape;
use crate::universal::tail::Tail;

/// The queries that go together.
pub(super) const GROUP: usize = 512;

/// For numbers wider than machine integers, a free tail of this many letters is quicker by a change of base.
const TAIL_FROM_LETTERS: usize = 200;

/// A rank in progress, in the form that suits the width of the table.
trait Number: Default {
    const IS_WIDE: bool = false;
    fn set(&mut self, value: &Natural, width: usize);
    fn get(&self) -> Natural;
    /// Adds `own + repeats·repeat + news·new`.
    fn add(&mut self, own: bool, counts: (u64, u64), weights: (&[u64], &[u64]));
    /// Subtracts 1, unless the number is 0.
    fn decrement(&mut self) -> bool;
    /// Finds the letter that the number falls under, and subtracts the members before that letter.
    fn choose(&mut self, arch: &ArchState, weights: (&[u64], &[u64])) -> Letter;
}

/// A machine integer that is read from one or two limbs.
trait Narrow: Weight + Default + Into<Natural> + for<'a> TryFrom<&'a Natural> {
    fn read(limbs: &[u64]) -> Self;
}

impl Narrow for u64 {
    fn read(limbs: &[u64]) -> Self {
        limbs[0]
    }
}

impl Narrow for u128 {
    fn read(limbs: &[u64]) -> Self {
        Self::from(limbs[1]) << 64 | Self::from(limbs[0])
    }
}

impl<N: Narrow> Number for N {
    fn set(&mut self, value: &Natural, _: usize) {
        *self = N::try_from(value).unwrap_or_else(|_| unreachable!("ranks are below the count, which fits a cell"));
    }

    fn get(&self) -> Natural {
        (*self).into()
    }

    #[inline]
    fn add(&mut self, own: bool, (repeats, news): (u64, u64), (repeat, new): (&[u64], &[u64])) {
        *self = *self + N::from(own.into()) + N::from(repeats) * N::read(repeat) + N::from(news) * N::read(new);
    }

    #[inline]
    fn decrement(&mut self) -> bool {
        let positive = *self > N::from(0);
        *self = *self - N::from(positive.into());
        positive
    }

    #[inline]
    fn choose(&mut self, arch: &ArchState, (repeat, new): (&[u64], &[u64])) -> Letter {
        let (letter, before) = arch.locate(*self, N::read(repeat), N::read(new));
        *self = *self - before;
        letter
    }
}

/// Little-endian limbs.
#[derive(Default)]
struct Wide(Vec<u64>);

impl Number for Wide {
    const IS_WIDE: bool = true;

    fn set(&mut self, value: &Natural, width: usize) {
        self.0.clear();
        self.0.extend_from_slice(value.as_limbs_asc());
        self.0.resize(width, 0);
    }

    fn get(&self) -> Natural {
        Natural::from_limbs_asc(&self.0)
    }

    #[inline]
    fn add(&mut self, own: bool, (repeats, news): (u64, u64), (repeat, new): (&[u64], &[u64])) {
        add_two(&mut self.0, repeats, repeat, news, new);
        if own {
            add_two(&mut self.0, 1, &[1], 0, &[0]);
        }
    }

    fn decrement(&mut self) -> bool {
        decrement(&mut self.0)
    }

    #[inline]
    fn choose(&mut self, arch: &ArchState, (repeat, new): (&[u64], &[u64])) -> Letter {
        // The rank and both weights are at most the completions of the prefix, which only shrink.
        let mut used = self.0.len().min(new.len());
        assert!(used >= 2, "wide rows have at least two limbs");
        while used > 2 && (self.0[used - 1] | repeat[used - 1] | new[used - 1]) == 0 {
            used -= 1;
        }
        self.0.truncate(used);
        let rank = &mut self.0[..used];
        let repeat = &repeat[..used];
        let new = &new[..used];
        let zeros = (top(rank) | top(repeat) | top(new)).leading_zeros() % 128;
        let leading = |limbs: &[u64]| ((top(limbs) << zeros) >> (128 - LOCATE_BITS)) as u64;
        // Weights rounded up and a rank rounded down never overshoot; the full numbers then catch up.
        let (mut letter, _) = arch.locate(leading(rank), leading(repeat) + 1, leading(new) + 1);
        let (repeats, news) = arch.smaller(letter);
        subtract_two(rank, repeats, repeat, news, new);
        loop {
            let weight = std::hint::select_unpredictable(arch.has_seen(letter), repeat, new);
            if is_less(rank, weight) {
                return letter;
            }
            catch_up(rank, weight);
            letter += 1;
        }
    }
}

#[cold]
fn catch_up(rank: &mut [u64], weight: &[u64]) {
    subtract_two(rank, 1, weight, 0, weight);
}

/// One query of a group.
struct Query<N> {
    layer: Shape,
    arch: ArchState,
    number: N,
    word: Vec<Letter>,
    /// The rows that the query still needs are those up to this one; 0 once it is answered.
    left: usize,
}

impl<N: Number> Query<N> {
    fn group(table: &Table, queries: usize) -> Vec<Self> {
        let query = |_| Self {
            layer: table.shape,
            arch: ArchState::new(table.shape.sigma),
            number: N::default(),
            word: Vec::new(),
            left: 0,
        };
        (0..queries.min(GROUP)).map(query).collect()
    }

    fn start(&mut self, table: &Table, len: usize, number: &Natural) {
        self.layer = table.shape.layer(len);
        self.left = self.layer.max;
        self.arch.reset();
        self.number.set(number, table.width);
        self.word.clear();
    }

    /// The free tail, if the rest is one and is worth a change of base.
    #[inline]
    fn tail(&self) -> Option<Tail> {
        let pays = N::IS_WIDE && self.left >= TAIL_FROM_LETTERS && self.layer.is_free(self.arch.progress());
        pays.then(|| Tail::after(&self.layer, self.layer.max - self.left))
    }
}

/// Calls `step` on each query for each of its rows, until it returns `false`.
#[inline]
fn descend<N: Number>(
    table: &Table,
    queries: &mut [Query<N>],
    mut step: impl FnMut(usize, &mut Query<N>, RowCells<'_>) -> bool,
) {
    let mut left = queries.iter().map(|query| query.left).max().unwrap_or(0);
    while left > 0 {
        // While the queries take this row, `left` becomes the next row that any of them needs.
        let row = left;
        left = 0;
        let weights = table.weights(row);
        for (index, query) in queries.iter_mut().enumerate() {
            if query.left == row {
                query.left = if step(index, query, weights) { row - 1 } else { 0 };
            }
            left = left.max(query.left);
        }
    }
}

/// Appends the ranks of `words`.
pub(super) fn rank(table: &Table, words: &[&[Letter]], ranks: &mut Vec<Natural>) {
    match table.width {
        1 => rank_as::<u64>(table, words, ranks),
        2 => rank_as::<u128>(table, words, ranks),
        _ => rank_as::<Wide>(table, words, ranks),
    }
}

fn rank_as<N: Number>(table: &Table, words: &[&[Letter]], ranks: &mut Vec<Natural>) {
    let shape = table.shape;
    let mut queries = Query::<N>::group(table, words.len());
    for group in words.chunks(GROUP) {
        let queries = &mut queries[..group.len()];
        for (query, word) in queries.iter_mut().zip(group) {
            let longer = if shape.lex { 0 } else { word.len().saturating_sub(shape.min) };
            query.start(table, word.len(), &table.starts[longer]);
        }
        descend(table, queries, |index, query, weights| {
            let word = group[index];
            let len = query.layer.max - query.left;
            let t = query.arch.progress();
            if len == word.len() || !query.layer.viable(len, t) {
                return false;
            }
            if let Some(tail) = query.tail() {
                query.number.set(&(query.number.get() + tail.rank(&word[len..])), table.width);
                return false;
            }
            query.number.add(shape.lex && query.layer.accepts(len, t), query.arch.smaller(word[len]), weights.at(t));
            query.arch.push(word[len]);
            true
        });
        ranks.extend(queries.iter().map(|query| query.number.get()));
    }
}

/// Appends the members of ranks below the count.
pub(super) fn unrank(table: &Table, ranks: &[Natural], words: &mut Batch) {
    match table.width {
        1 => unrank_as::<u64>(table, ranks, words),
        2 => unrank_as::<u128>(table, ranks, words),
        _ => unrank_as::<Wide>(table, ranks, words),
    }
}

fn unrank_as<N: Number>(table: &Table, ranks: &[Natural], words: &mut Batch) {
    let shape = table.shape;
    let mut queries = Query::<N>::group(table, ranks.len());
    for group in ranks.chunks(GROUP) {
        let queries = &mut queries[..group.len()];
        for (query, rank) in queries.iter_mut().zip(group) {
            match table.starts.partition_point(|start| start <= rank) - 1 {
                0 => query.start(table, shape.min, rank),
                longer => query.start(table, shape.min + longer, &(rank - &table.starts[longer])),
            }
            query.word.reserve(query.left);
        }
        descend(table, queries, |_, query, weights| {
            let t = query.arch.progress();
            if let Some(tail) = query.tail() {
                tail.unrank(&query.number.get(), &mut query.word);
                return false;
            }
            if shape.lex && query.layer.accepts(query.word.len(), t) {
                // A prefix that is a member is the first of its own completions.
                let was_positive = query.number.decrement();
                if !was_positive {
                    return false;
                }
            }
            let letter = query.number.choose(&query.arch, weights.at(t));
            query.arch.push(letter);
            query.word.push(letter);
            true
        });
        for query in queries.iter() {
            words.push(&query.word);
        }
    }
}
