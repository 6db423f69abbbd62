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

/// `judge` gives log₂ of the bound and the parts that finding it took, or `None` if that is too much work.
pub(super) fn improve(
    tilts: &mut [Tilt],
    longest: usize,
    judge: impl Fn(&[Tilt]) -> Result<Option<(f64, usize)>>,
) -> Result<()> {
    let Some((mut best, mut work)) = judge(tilts)? else { return Ok(()) };
    let mut doublings = vec![0.0; tilts.len().min(MAX_TILTS)];
    let mut step = 1.0;
    // A bound below 1 shows that there are no members.
    while best >= 0.0 && work < MAX_PARTS && step * (longest as f64).sqrt() >= FINEST_STEP {
        let before = best;
        let mut steepest: f64 = 0.0;
        for (index, own) in doublings.iter_mut().enumerate() {
            for direction in [step, -step] {
                let tried: f64 = *own + direction;
                if tried.abs() > MAX_DOUBLINGS {
                    continue;
                }
                tilts[index].set(tried);
                let (bound, parts) = judge(tilts)?.unwrap_or((f64::INFINITY, MAX_PARTS));
                work = work.saturating_add(parts);
                steepest = steepest.max(bound - best);
                if bound < best - LEAST_GAIN {
                    best = bound;
                    *own = tried;
                    break;
                }
            }
            tilts[index].set(*own);
        }
        if best == before {
            if steepest < LEAST_GAIN {
                break;
            }
            step /= 2.0;
        }
    }
    Ok(())
}
