//! The number-theoretic transform, cut to the points that are needed (van der Hoeven, *The Truncated
//! Fourier Transform and Applications*).
//!
//! Node j of a tree holds a polynomial modulo `x^n − w_j²`. With halves a and b, its children 2j and
//! 2j + 1 hold `a + w_j·b` and `a − w_j·b`. The leaves are the values at the points. Going back up
//! gives n times the coefficients. All residues stay within 2p.

use super::field::Field;
use crate::numbers::lanes::*;

/// Up to this many points fit the first cache, and are taken level by level instead of by recursion.
const CACHED_POINTS: usize = 512;

/// The numbers `w_j`.
pub(super) struct Twiddles(Vec<Lanes>);

impl Twiddles {
    /// Enough for a transform on `points` points.
    #[inline(always)]
    pub fn new<S: Simd>(field: Field<S>, points: usize) -> Self {
        let mut table = Vec::with_capacity(points / 2);
        table.push(Lanes([1.0; LANES]));
        while table.len() < points / 2 {
            let root = field.constants.roots[table.len().ilog2() as usize + 2].load(field.simd);
            for index in 0..table.len() {
                table.push(Lanes(field.reduce(field.mul(table[index].load(field.simd), root)).to_array()));
            }
        }
        Self(table)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Transform<'a, S: Simd> {
    pub field: Field<S>,
    pub twiddles: &'a Twiddles,
}

#[inline(always)]
fn halves(points: &mut [Lanes]) -> (&mut [Lanes], &mut [Lanes]) {
    points.split_at_mut(points.len() / 2)
}

/// The points of the four quarters, side by side.
#[inline(always)]
fn quarters(points: &mut [Lanes]) -> impl Iterator<Item = [&mut Lanes; 4]> {
    let (front, back) = halves(points);
    let ((a, b), (c, d)) = (halves(front), halves(back));
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d)).map(|((a, b), (c, d))| [a, b, c, d])
}

impl<S: Simd> Transform<'_, S> {
    #[inline(always)]
    fn w(&self, node: usize) -> f64x8<S> {
        self.twiddles.0[node].load(self.field.simd)
    }

    /// Between two powers of two, the inverses are the same numbers backwards, negated.
    #[inline(always)]
    fn inverse_w(&self, node: usize) -> f64x8<S> {
        match node.checked_ilog2() {
            Some(log) => -self.w(node ^ ((1 << log) - 1)),
            None => self.w(0),
        }
    }

    /// From a node to its children.
    #[inline(always)]
    fn split(&self, points: &mut [Lanes], node: usize) {
        let (field, w) = (self.field, self.w(node));
        let (front, back) = halves(points);
        for (a, b) in front.iter_mut().zip(back) {
            let kept = field.reduce(a.load(field.simd));
            let turned = field.mul(b.load(field.simd), w);
            a.store(kept + turned);
            b.store(kept - turned);
        }
    }

    /// From the children back to their node.
    #[inline(always)]
    fn merge(&self, front: &mut [Lanes], back: &mut [Lanes], node: usize) {
        let (field, w) = (self.field, self.inverse_w(node));
        for (a, b) in front.iter_mut().zip(back) {
            let (u, v) = (a.load(field.simd), b.load(field.simd));
            a.store(field.reduce(u + v));
            b.store(field.mul(u - v, w));
        }
    }

    /// From a node to its grandchildren.
    #[inline(always)]
    fn split_twice(&self, points: &mut [Lanes], node: usize) {
        let (field, simd) = (self.field, self.field.simd);
        let w = self.w(node);
        let left_w = self.w(2 * node);
        let right_w = self.w(2 * node + 1);
        for [a, b, c, d] in quarters(points) {
            let (first, second) = (field.reduce(a.load(simd)), b.load(simd));
            let (third, fourth) = (field.mul(c.load(simd), w), field.mul(d.load(simd), w));
            let (left, left_turned) = (first + third, field.mul(second + fourth, left_w));
            let (right, right_turned) = (first - third, field.mul(second - fourth, right_w));
            a.store(left + left_turned);
            b.store(left - left_turned);
            c.store(right + right_turned);
            d.store(right - right_turned);
        }
    }

    #[inline(always)]
    fn merge_twice(&self, points: &mut [Lanes], node: usize) {
        let (field, simd) = (self.field, self.field.simd);
        let w = self.inverse_w(node);
        let left_w = self.inverse_w(2 * node);
        let right_w = self.inverse_w(2 * node + 1);
        for [a, b, c, d] in quarters(points) {
            let left = a.load(simd) + b.load(simd);
            let left_turned = field.mul(a.load(simd) - b.load(simd), left_w);
            let right = c.load(simd) + d.load(simd);
            let right_turned = field.mul(c.load(simd) - d.load(simd), right_w);
            a.store(field.reduce(left + right));
            b.store(left_turned + right_turned);
            c.store(field.mul(left - right, w));
            d.store(field.mul(left_turned - right_turned, w));
        }
    }

    /// From a node down to all its leaves.
    fn descend(&self, points: &mut [Lanes], node: usize) {
        self.field.simd.vectorize(
            #[inline(always)]
            || {
                if points.len() > CACHED_POINTS {
                    self.split_twice(points, node);
                    let children = points.chunks_exact_mut(points.len() / 4).zip(4 * node..);
                    for (child, node) in children {
                        self.descend(child, node);
                    }
                    return;
                }
                let (mut size, mut first) = (points.len(), node);
                if size.ilog2() % 2 == 1 {
                    self.split(points, node);
                    size /= 2;
                    first *= 2;
                }
                while size > 1 {
                    for (part, node) in points.chunks_exact_mut(size).zip(first..) {
                        self.split_twice(part, node);
                    }
                    size /= 4;
                    first *= 4;
                }
            },
        );
    }

    /// From all its leaves up to a node.
    fn ascend(&self, points: &mut [Lanes], node: usize) {
        self.field.simd.vectorize(
            #[inline(always)]
            || {
                let len = points.len();
                if len > CACHED_POINTS {
                    for (child, node) in points.chunks_exact_mut(len / 4).zip(4 * node..) {
                        self.ascend(child, node);
                    }
                    return self.merge_twice(points, node);
                }
                let mut size = 4;
                while size <= len {
                    for (part, node) in points.chunks_exact_mut(size).zip(node * (len / size)..) {
                        self.merge_twice(part, node);
                    }
                    size *= 4;
                }
                if len.ilog2() % 2 == 1 {
                    let (front, back) = halves(points);
                    self.merge(front, back, node);
                }
            },
        );
    }

    /// Turns `filled` coefficients, with zeros after them, into the first `wanted` leaves.
    #[inline(always)]
    pub fn forward(&self, mut points: &mut [Lanes], filled: usize, mut wanted: usize) {
        let mut node = 0;
        while wanted < points.len() || filled <= points.len() / 2 {
            if filled <= points.len() / 2 {
                // b is 0, so both children are a.
                points.copy_within(..filled, points.len() / 2);
            } else {
                self.split(points, node);
            }
            let (front, back) = halves(points);
            if wanted <= front.len() {
                points = front;
                node *= 2;
            } else {
                self.descend(front, 2 * node);
                wanted -= front.len();
                points = back;
                node = 2 * node + 1;
            }
        }
        self.descend(points, node);
    }

    /// Turns the first `known` leaves of a node into n times its first coefficients. After them,
    /// `points` holds n times the other coefficients.
    pub fn inverse(&self, points: &mut [Lanes], known: usize, node: usize) {
        match known {
            0 => {}
            _ if known == points.len() => self.ascend(points, node),
            _ => self.field.simd.vectorize(
                #[inline(always)]
                || match known.checked_sub(points.len() / 2) {
                    Some(known_in_back) => self.inverse_with_whole_front(points, known_in_back, node),
                    None => self.inverse_within_front(points, known, node),
                },
            ),
        }
    }

    /// The first child and the known b give the rest of the second child, and of a.
    #[inline(always)]
    fn inverse_with_whole_front(&self, points: &mut [Lanes], known: usize, node: usize) {
        let (field, w) = (self.field, self.w(node));
        let (front, back) = halves(points);
        self.ascend(front, 2 * node);
        for (a, b) in front[known..].iter_mut().zip(&mut back[known..]) {
            let left = field.reduce(a.load(field.simd));
            let right = left - field.mul(b.load(field.simd), w);
            a.store(left + right);
            b.store(right);
        }
        self.inverse(back, known, 2 * node + 1);
        self.merge(&mut front[..known], &mut back[..known], node);
    }

    /// All of b is known. With the known a it gives the rest of the first child, which then gives a.
    #[inline(always)]
    fn inverse_within_front(&self, points: &mut [Lanes], known: usize, node: usize) {
        let (field, w) = (self.field, self.w(node));
        let half = field.constants.half.load(field.simd);
        let (front, back) = halves(points);
        for (a, b) in front[known..].iter_mut().zip(&back[known..]) {
            a.store(field.mul(a.load(field.simd) + field.mul(b.load(field.simd), w), half));
        }
        self.inverse(front, known, 2 * node);
        for (a, b) in front[..known].iter_mut().zip(back) {
            a.store(field.reduce(a.load(field.simd) * 2.0 - field.mul(b.load(field.simd), w)));
        }
    }
}
