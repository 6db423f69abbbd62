//! Ranking with one row at a time. Rows are made from the end of a word, so its letters are taken back one by one.

use crate::error::Result;
use crate::family::Span;
use crate::job::Meter;
use crate::numbers::Natural;
use crate::regular::graph::PrefixStack;
use crate::regular::model::Model;
use crate::regular::rows::RankSum;
use crate::sizes::Letter;

/// Appends the ranks of words within a span of one length, or in dictionary order.
pub(super) fn rank(
    model: &Model,
    span: Span,
    words: &[&[Letter]],
    ranks: &mut Vec<Natural>,
    meter: Meter<'_>,
) -> Result<()> {
    let letter_graph = &model.letter_graph;
    let layer = model.layer(span);
    let start = |word: &&[Letter]| {
        let mut stack = PrefixStack::new(letter_graph);
        for &letter in word.iter().take(span.max) {
            stack.push(letter_graph, letter);
        }
        let mut sum = RankSum::default();
        if word.len() > span.max {
            sum.add_prefix(letter_graph.lump(stack.reached), stack.reached, 0, &layer);
        }
        (stack, sum)
    };
    let mut queries: Vec<(PrefixStack, RankSum)> = words.iter().map(start).collect();

    let mut spare = Vec::new();
    layer.ascend(span.max, meter, |left, row| {
        for ((stack, sum), word) in queries.iter_mut().zip(words) {
            if left < span.max && stack.len() == span.max - left {
                let letter = word[stack.len() - 1];
                stack.pop(letter);
                let segments = letter_graph.segments(stack.reached, &stack.arch, &mut spare);
                sum.add_smaller(letter, segments, stack.reached, row);
                sum.add_prefix(letter_graph.lump(stack.reached), stack.reached, left + 1, &layer);
            }
        }
    })?;
    ranks.extend(queries.iter_mut().map(|(_, sum)| sum.take()));
    Ok(())
}
