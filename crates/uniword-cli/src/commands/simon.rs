//! `uniword simon`

use anyhow::Result;

use super::each_word::all_words;
use crate::args::WordArgs;
use crate::context::Context;
use crate::output::Value;
use uniword_args::number;
use uniword_input::Codes;

#[derive(clap::Args)]
pub struct Args {
    /// Also tell whether the words have the same subsequences of length up to K
    #[arg(short, value_name = "K", allow_negative_numbers = true, value_parser = number::small)]
    k: Option<u64>,

    #[command(flatten)]
    words: WordArgs,
}

pub fn run(args: &Args, context: &mut Context) -> Result<()> {
    all_words(&args.words, 3, Codes::Refused, true, context, |words, [skipped, alphabet], context| {
        let [u, v] = words else {
            anyhow::bail!("simon compares two words, but was given {}", if words.len() == 1 { "one" } else { "more" });
        };
        let witness = uniword::words::distinguishing_word(&u.letters, &v.letters, &u.alphabet, &context.options)?;
        let (k, word) = match &witness {
            Some(witness) => {
                (Value::Number(uniword::front_end::congruent_below(witness)), Value::Word(witness, &u.alphabet))
            }
            None if context.out.json => (Value::Null, Value::Null),
            None => (Value::Text("inf".into()), Value::Null),
        };
        let mut fields = vec![("k", k), skipped, alphabet, ("word", word)];
        if let Some(k) = args.k {
            let congruent = uniword::words::is_congruent(&u.letters, &v.letters, k, &u.alphabet, &context.options)?;
            fields.push(("congruent", Value::Flag(congruent)));
        }
        context.out.row(&fields)
    })
}
