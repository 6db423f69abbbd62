//! The commands, a file each.

mod absent;
mod arches;
mod barcodes;
mod check;
mod check_distance;
mod concat;
mod count;
mod cover;
mod coverage;
mod distribution;
mod each_word;
mod edit;
mod formula;
mod help;
mod index;
mod language;
mod list;
mod manual;
mod normalize;
mod power;
mod rank;
mod sample;
mod series;
mod simon;
mod sizes;
mod table;
mod unrank;
mod verdict;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::args::GoalArgs;
use crate::context::Context;
use crate::global::Global;

/// Count, list and draw words exactly, up to millions of letters: k-universal words, which hold every word of k
/// letters as a subsequence; DNA within limits, and barcodes; and test data from patterns. Check sequences, sample
/// sheets and event logs too.
#[derive(Parser)]
#[command(name = "uniword", version, max_term_width = 100, after_help = example("count -n 8 -k 2 -s 3"))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

impl Cli {
    /// The command line, with the layout of `--help`.
    pub fn laid_out() -> clap::Command {
        help::with_layout(Self::command())
    }
}

fn example(arguments: &str) -> String {
    format!("Example:\n  uniword {arguments}")
}

#[derive(Subcommand)]
pub enum Command {
    /// Count the members of a class
    #[command(after_help = example("count -n 8 -k 2 -s 3"))]
    Count(count::Args),
    /// Give the number of members before each word
    #[command(after_help = example("rank -k 2 -a ab baab"))]
    Rank(rank::Args),
    /// Give the member at each rank, counting from 0
    #[command(after_help = example("unrank -n 33 -k 2 --dna 0 1e19"))]
    Unrank(unrank::Args),
    /// List the members in order
    #[command(visible_alias = "enumerate", after_help = example("list -n 5 -k 2 -a ab --skip 1 --limit 3"))]
    List(list::Args),
    /// Draw members uniformly at random
    #[command(after_help = example("sample -n 40 -k 5 --dna -c 3 --seed 1"))]
    Sample(sample::Args),
    /// Choose members that keep a distance from one another
    #[command(after_help = example("barcodes -n 10 --dna --gc 40..60 --max-run 2 --distance 3 -c 96 --fasta"))]
    Barcodes(barcodes::Args),
    /// Give the counts for ranges of n and k
    #[command(after_help = example("table -n 2..8 -k 1..4 -s 2"))]
    Table(table::Args),
    /// Give the count as a closed form in n
    #[command(after_help = example("formula -k 2 -s 3 --format latex"))]
    Formula(formula::Args),
    /// Give the generating function of the counts, their recurrence and their growth
    #[command(after_help = example("series --dna --max-run 3"))]
    Series(series::Args),
    /// Give the distribution of the index of a random word
    #[command(after_help = example("distribution -n 30 --dna"))]
    Distribution(distribution::Args),
    /// Give the least and greatest index among the words of any length that obey the rules
    #[command(after_help = example("language -k 2 --dna --max-run 2 --avoid CG"))]
    Language(language::Args),
    /// Give the universality index of each word
    #[command(after_help = example("index -s 4 11234432122314332144"))]
    Index(index::Args),
    /// Cut each word into its arches and the rest
    #[command(after_help = example("arches 11234432122314332144"))]
    Arches(arches::Args),
    /// Test words against an index, rules or a distance; exit with 1 if one fails
    #[command(after_help = example("check --dna --gc 40..60 --max-run 3 --avoid GAATTC CCGTATTCAG"))]
    Check(check::Args),
    /// Give the shortest or minimal absent subsequences of each word
    #[command(after_help = example("absent --minimal -a ab abba"))]
    Absent(absent::Args),
    /// Tell how many orders of k letters occur in at least one word, or list the others
    #[command(after_help = example("coverage -k 3 --no-repeats adbc bacd bdca cabd cdba dacb"))]
    Coverage(coverage::Args),
    /// Write few tests that together hold every possible order of k letters
    #[command(after_help = example("cover -k 3 -a abcd --no-repeats"))]
    Cover(cover::Args),
    /// Give the fewest edits that bring each word to index k, and the edited word
    #[command(after_help = example("edit -k 2 --by insert aabb"))]
    Edit(edit::Args),
    /// Give the fewest copies of each word that make a k-universal word
    #[command(after_help = example("power -k 1e18 -a abc abcab"))]
    Power(GoalArgs),
    /// Give the fewest words from a set that make a k-universal word (up to 20 letters)
    #[command(after_help = example("concat -k 2 -a abc ab bc ca"))]
    Concat(GoalArgs),
    /// Give the largest k for which two words are Simon-congruent, and what tells them apart
    #[command(after_help = example("simon abab abba"))]
    Simon(simon::Args),
    /// Give the shortlex normal form of each word under Simon's congruence
    #[command(after_help = example("normalize -k 2 -a ab babbab"))]
    Normalize(GoalArgs),
    /// Print a completion script for a shell
    #[command(after_help = example("completions bash"))]
    Completions(manual::Completions),
    /// Print the man page
    #[command(after_help = example("man"))]
    Man,
}

impl Command {
    pub fn run(self, context: &mut Context) -> Result<()> {
        match self {
            Self::Count(args) => count::run(&args, context),
            Self::Rank(args) => rank::run(&args, context),
            Self::Unrank(args) => unrank::run(&args, context),
            Self::List(args) => list::run(&args, context),
            Self::Sample(args) => sample::run(&args, context),
            Self::Barcodes(args) => barcodes::run(&args, context),
            Self::Table(args) => table::run(&args, context),
            Self::Formula(args) => formula::run(&args, context),
            Self::Series(args) => series::run(&args, context),
            Self::Distribution(args) => distribution::run(&args, context),
            Self::Language(args) => language::run(&args, context),
            Self::Index(args) => index::run(&args, context),
            Self::Arches(args) => arches::run(&args, context),
            Self::Check(args) => check::run(&args, context),
            Self::Absent(args) => absent::run(&args, context),
            Self::Coverage(args) => coverage::run(&args, context),
            Self::Cover(args) => cover::run(&args, context),
            Self::Edit(args) => edit::run(&args, context),
            Self::Power(args) => power::run(&args, context),
            Self::Concat(args) => concat::run(&args, context),
            Self::Simon(args) => simon::run(&args, context),
            Self::Normalize(args) => normalize::run(&args, context),
            Self::Completions(args) => manual::completions(&args, Cli::command(), context),
            Self::Man => manual::man(Cli::command(), context),
        }
    }
}
