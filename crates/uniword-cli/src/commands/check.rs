//! `uniword check`

use anyhow::Result;
use uniword::Scanner;

use super::each_word::{each_scan, fields};
use super::verdict::Verdict;
use crate::args::GoalArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_input::Word;

pub fn run(args: &GoalArgs, context: &mut Context) -> Result<()> {
    let words = args.words.open(context)?;
    let mut verdict = Verdict::new(words.are_finite(), context);
    let answer = |word: &Word, scanner: &Scanner, context: &mut Context| {
        let universal = scanner.prefix().is_some();
        context.found_counterexample |= !universal;
        let mut fields =
            fields(word, [("universal", Value::Flag(universal)), ("index", Value::Number(scanner.index()))]);
        fields.push(("absent", if universal { Value::Null } else { Value::Word(&word.letters, &word.alphabet) }));
        context.out.row(&fields)?;
        verdict.go_on(context)
    };
    each_scan(words, |scanner| scanner.with_witness(args.k), context, answer)?;
    verdict.finish()
}
