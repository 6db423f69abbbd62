//! Answers a batch of queries with any engine: in parts, on all threads, and in order.

use crate::error::Result;
use crate::family::{Engine, Pace};
use crate::job::{Meter, Options, parallel};
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::sizes::Letter;

/// A batch is cut into parts of about this much work, for threads and for progress.
const PART_NS: f64 = 200_000.0;

/// A batch of less work than this is over before a hook could be told of it.
const UNWATCHED_NS: f64 = 2_000.0;

/// `answer` appends the results for some queries, and `join` appends one list of results to another.
fn in_parts<Q: Sync, T: Default + Send>(
    stage: &'static str,
    queries: &[Q],
    pace: Pace,
    options: &Options,
    answer: impl Fn(&[Q], &mut T, Meter<'_>) -> Result<()> + Send + Sync,
    join: fn(&mut T, T),
) -> Result<T> {
    let mut all = T::default();
    let expected_ns = queries.len() as f64 * pace.query_ns;
    if expected_ns < UNWATCHED_NS && !pace.reports {
        answer(queries, &mut all, Meter::SILENT)?;
        return Ok(all);
    }

    let size = ((PART_NS / pace.query_ns) as usize).min(queries.len()).max(1).next_multiple_of(pace.group);
    options.run(stage, expected_ns, |meter| {
        let meter = meter.part(1.0 / queries.len() as f64);
        let answer_part = |part: &[Q], results: &mut T| {
            if pace.reports {
                meter.check_cancelled()?;
            } else {
                meter.add(part.len() as f64)?;
            }
            answer(part, results, meter)
        };
        if !parallel::active() {
            for part in queries.chunks(size) {
                answer_part(part, &mut all)?;
            }
            return Ok(());
        }

        let parts: Vec<&[Q]> = queries.chunks(size).collect();
        let answer_alone = |index: usize| -> Result<T> {
            let mut results = T::default();
            answer_part(parts[index], &mut results)?;
            Ok(results)
        };
        for results in parallel::map(true, parts.len(), answer_alone) {
            join(&mut all, results?);
        }
        Ok(())
    })?;
    Ok(all)
}

/// The ranks of words over the alphabet, of lengths that the class allows.
pub(crate) fn rank(engine: &dyn Engine, words: &[&[Letter]], options: &Options) -> Result<Vec<Natural>> {
    let answer = |words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>| engine.rank(words, ranks, meter);
    in_parts("ranking", words, engine.pace(), options, answer, |all, part| all.extend(part))
}

/// The members of ranks below the count.
pub(crate) fn unrank(engine: &dyn Engine, ranks: &[Natural], options: &Options) -> Result<Batch> {
    let answer = |ranks: &[Natural], words: &mut Batch, meter: Meter<'_>| engine.unrank(ranks, words, meter);
    in_parts("unranking", ranks, engine.pace(), options, answer, Batch::append)
}
