//! Looks for the tilts under which a word takes the fewest tries. Any tilts are exact, so this only saves time.
//!
//! The tries are in proportion to an upper bound on the members, whose logarithm is convex in the logarithms of the θ.
//! So a compass search finds the least: it moves one θ at a time while that gains, and then halves its step.

use super::rows::MAX_PARTS;
use super::tilt::{MAX_DOUBLINGS, Tilt};
use crate::error::Result;

/// A move must save this many doublings of the tries.
const LEAST_GAIN: f64 = 0.02;

/// In words of n letters, a step below this over √n moves a count by a small part of its spread.
const FINEST_STEP: f64 = 0.5;

/// The most tilts that are moved. With more, the rounding of a length's mass could pass what shares allow for.
const MAX_TILTS: usize = 20;

/// The search ends once no move at its step loses more than this many doublings, however long a judgement takes.
const MOST_LOSS: f64 = 1.0;

/// `judge` gives log₂ of the bound and the parts that finding it took, or `None` if that is too much work.
pub(super) fn improve(
    tilts: &mut [Tilt],
    longest: usize,
    mut judge: impl FnMut(&[Tilt]) -> Result<Option<(f64, usize)>>,
) -> Result<()> {
    let Some((mut best, mut work)) = judge(tilts)? else { return Ok(()) };
    let mut doublings = vec![0.0f64; tilts.len().min(MAX_TILTS)];
    let mut step = 1.0;
    // A finer step has to save more letters of the tries, of which there are about n·√n, than its judgements take parts.
    let tried_letters = longest as f64 * (longest as f64).sqrt() + 1.0;
    let flat = (4.0 * work as f64 / tried_letters).clamp(LEAST_GAIN, MOST_LOSS);
    // A bound below 1 shows that there are no members.
    while best >= 0.0 && work < MAX_PARTS && step * (longest as f64).sqrt() >= FINEST_STEP {
        let before = best;
        let mut steepest: f64 = 0.0;
        for (index, own) in doublings.iter_mut().enumerate() {
            for direction in [step, -step] {
                let start = *own;
                // While a direction gains, each move in it is twice as long as the last.
                let mut stride: f64 = direction;
                while (*own + stride).abs() <= MAX_DOUBLINGS && best >= 0.0 && work < MAX_PARTS {
                    tilts[index].set(*own + stride);
                    let (bound, parts) = judge(tilts)?.unwrap_or((f64::INFINITY, MAX_PARTS));
                    work = work.saturating_add(parts);
                    if bound >= best - LEAST_GAIN {
                        steepest = steepest.max(bound - best);
                        break;
                    }
                    best = bound;
                    *own += stride;
                    stride *= 2.0;
                }
                if *own != start {
                    break;
                }
            }
            tilts[index].set(*own);
        }
        if best == before {
            if steepest < flat {
                break;
            }
            step /= 2.0;
        }
    }
    Ok(())
}
