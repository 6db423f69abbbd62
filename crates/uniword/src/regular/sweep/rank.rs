//! Ranking with one row at a time. Rows are made from the end of a word, so its letters are taken back one by one.

use crate::error::Result;
use crate::family::Span;
use crate::job::Meter;
use crate::numbers::Natural;
use crate::regular::graph::Trail;
use crate::regular::model::Model;
use crate::regular::rows::RankSum;
use crate::sizes::Letter;

/// Appends the ranks of words within a span of one length, or in dictionary order.
pub(in crate::regular) fn rank(
    model: &Model,
    span: Span,
    words: &[&[Letter]],
    ranks: &mut Vec<Natural>,
    meter: Meter<'_>,
) -> Result<()> {
    let ways = &model.ways;
    let layer = model.layer(span);
    let start = |word: &&[Letter]| {
        let mut trail = Trail::new(ways);
        word.iter().take(span.max).for_each(|&letter| trail.push(ways, letter));
        let mut sum = RankSum::default();
        if word.len() > span.max {
            sum.add_prefix(ways.block(trail.place), trail.place, 0, &layer);
        }
        (trail, sum)
    };
    let mut queries: Vec<(Trail, RankSum)> = words.iter().map(start).collect();

    let mut spare = Vec::new();
    layer.ascend(span.max, meter, |left, row| {
        for ((trail, sum), word) in queries.iter_mut().zip(words) {
            if left < span.max && trail.len() == span.max - left {
                let letter = word[trail.len() - 1];
                trail.pop(letter);
                sum.add_smaller(letter, ways.segments(trail.place.state, &trail.arch, &mut spare), trail.place, row);
                sum.add_prefix(ways.block(trail.place), trail.place, left + 1, &layer);
            }
        }
    })?;
    ranks.extend(queries.iter_mut().map(|(_, sum)| sum.take()));
    Ok(())
}
