//! The options that narrow a class by rules.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::{Arg, ArgGroup, Args};
use uniword::front_end::{as_typed, one_sided_pattern, spelled_characters};
use uniword::rules::{self, Dialect, Word};
use uniword::{Alphabet, Rule};

use crate::alphabet::AlphabetArgs;
use crate::content::{self, Content};
use crate::file_names::has_data_ending;
use crate::host::Host;
use crate::letters::listed_alphabet;
use crate::number;
use crate::quoting::{argument, quoted};

/// The group of the options that are rules.
pub const RULES: &str = "rules";

/// No automaton within the library's limits needs more text than this.
const MAX_AUTOMATON_BYTES: usize = 1 << 27;

const HEADING: &str = "Rules (each may be repeated, and all must hold)";

#[derive(Args)]
#[command(next_help_heading = HEADING, group = ArgGroup::new(RULES).multiple(true))]
pub struct RuleArgs {
    /// The word matches PATTERN as a whole; a token is written <open>
    #[allow(rustdoc::invalid_html_tags)]
    #[arg(long, value_name = "PATTERN", group = RULES, allow_hyphen_values = true)]
    pub(crate) regex: Vec<String>,

    /// The word does not match PATTERN as a whole
    #[arg(long, value_name = "PATTERN", group = RULES, allow_hyphen_values = true)]
    not_regex: Vec<String>,

    /// PATTERN matches somewhere in the word, as in re.search and JSON Schema
    #[arg(long, value_name = "PATTERN", group = RULES, allow_hyphen_values = true)]
    search: Vec<String>,

    /// PATTERN matches nowhere in the word
    #[arg(long, value_name = "PATTERN", group = RULES, allow_hyphen_values = true)]
    not_search: Vec<String>,

    /// Whose syntax and meaning all patterns have: rust, python or javascript, which JSON Schema uses [default: rust, without the syntax that they read differently]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,

    /// The word has no factor WORD; in DNA and RNA, IUPAC codes stand for their bases, and G^AATTC is GAATTC
    #[arg(long, value_name = "WORD", group = RULES, allow_hyphen_values = true)]
    pub(crate) avoid: Vec<String>,

    /// The word has no factor from FILE, which has a word a line or is FASTA; a site may have its name before it
    #[arg(long, value_name = "FILE", group = RULES)]
    pub(crate) avoid_file: Vec<PathBuf>,

    /// Avoid the reverse complements of the words of --avoid and --avoid-file too
    #[arg(long, overrides_with = "both_strands")]
    both_strands: bool,

    /// Avoid them only as they are written, even a site that has a name or the marks of a cut
    #[arg(long, overrides_with = "one_strand", conflicts_with = "both_strands")]
    one_strand: bool,

    /// No letter stands more than R times in a row
    #[arg(long, value_name = "R", group = RULES, allow_negative_numbers = true, value_parser = number::small)]
    max_run: Vec<u64>,

    /// A to B of the word's letters are among LETTERS: GC=8..12, GC=40%..60%, xyz=1..
    #[arg(long, value_name = "LETTERS=A..B", group = RULES, allow_hyphen_values = true, value_parser = content::content)]
    content: Vec<Content>,

    /// Short for --content GC=A%..B%
    #[arg(long, value_name = "A..B", group = RULES, value_parser = content::gc)]
    gc: Vec<Content>,

    /// No letter stands twice
    #[arg(long, group = RULES, overrides_with = "no_repeats")]
    pub no_repeats: bool,

    /// The word is a subsequence of WORD
    #[arg(long, value_name = "WORD", group = RULES, allow_hyphen_values = true)]
    pub(crate) subsequence_of: Vec<String>,

    /// The word is no subsequence of WORD
    #[arg(long, value_name = "WORD", group = RULES, allow_hyphen_values = true)]
    absent_from: Vec<String>,

    /// The word has the same subsequences of up to K letters as WORD (Simon's congruence)
    #[arg(long, value_name = "K:WORD", group = RULES, value_parser = congruence)]
    pub(crate) congruent_to: Vec<(u64, String)>,

    /// The word is the first, in shortlex order, with its subsequences of up to K letters: one for each of Simon's classes
    #[arg(long, value_name = "K", group = RULES, allow_negative_numbers = true, value_parser = number::small)]
    normal_form: Vec<u64>,

    /// The word is accepted by the automaton in FILE: lines of FROM TO LETTER, and final states
    #[arg(long, value_name = "FILE", group = RULES)]
    automaton: Vec<PathBuf>,

    /// Those files, which are read once: for their labels, and as rules.
    #[arg(skip)]
    automata: OnceCell<Vec<Rule>>,
}

/// Reads `K:WORD`.
fn congruence(text: &str) -> Result<(u64, String)> {
    let (k, word) = text.split_once(':').context("write it as K:WORD, such as 2:aab")?;
    Ok((number::small(k)?, word.to_owned()))
}

fn automaton(path: &Path, host: &mut impl Host) -> Result<Rule> {
    let text = host.text_of(path, MAX_AUTOMATON_BYTES)?;
    rules::automaton_from_text(&text).with_context(|| path.display().to_string())
}

/// For a command that takes rules only to say that they have no meaning.
pub fn hide_rule(arg: Arg) -> Arg {
    let is_rule = arg.get_help_heading() == Some(HEADING);
    arg.hide(is_rule)
}

/// One rule for each value of a flag, named as it was written.
fn each<'a>(flag: &'a str, values: &'a [String], make: impl Fn(&str) -> Rule + 'a) -> impl Iterator<Item = Rule> + 'a {
    values.iter().map(move |value| make(value).named(&format!("{flag} {}", quoted(value))))
}

impl RuleArgs {
    pub fn are_given(&self) -> bool {
        self.no_repeats || self.have_more_than_no_repeats()
    }

    pub fn have_more_than_no_repeats(&self) -> bool {
        let texts = [
            &self.regex,
            &self.not_regex,
            &self.search,
            &self.not_search,
            &self.avoid,
            &self.subsequence_of,
            &self.absent_from,
        ];
        let has_texts = texts.iter().any(|values| !values.is_empty());
        let has_files = !self.avoid_file.is_empty() || !self.automaton.is_empty();
        let has_bounds = !self.max_run.is_empty() || !self.content.is_empty() || !self.gc.is_empty();
        let has_congruences = !self.congruent_to.is_empty() || !self.normal_form.is_empty();
        has_texts || has_congruences || has_files || has_bounds || self.states_strands()
    }

    fn states_strands(&self) -> bool {
        self.both_strands || self.one_strand
    }

    /// Whether a rule has a meaning only for DNA and RNA.
    pub(crate) fn are_about_bases(&self) -> bool {
        !self.gc.is_empty() || self.states_strands()
    }

    pub(crate) fn pattern_texts(&self) -> impl Iterator<Item = &String> {
        self.regex.iter().chain(&self.not_regex).chain(&self.search).chain(&self.not_search)
    }

    /// The single characters that the patterns spell out. `None` if there are no patterns.
    pub fn spelled_characters(&self) -> Option<String> {
        self.pattern_texts().next()?;
        Some(spelled_characters(&Rule::all(self.patterns())))
    }

    pub(crate) fn patterns(&self) -> Vec<Rule> {
        let whole = |text| match self.dialect {
            Some(dialect) => rules::regex_in(text, dialect),
            None => rules::regex(text),
        };
        let part = |text| match self.dialect {
            Some(dialect) => rules::search_in(text, dialect),
            None => rules::search(text),
        };
        let name = |flag: &str, text: &str| format!("{flag} {}", as_typed(text));

        let mut all = Vec::new();
        for text in &self.regex {
            all.push(whole(text).named(&name("--regex", text)));
        }
        for text in &self.not_regex {
            all.push((!whole(text)).named(&name("--not-regex", text)));
        }
        for text in &self.search {
            all.push(part(text).named(&name("--search", text)));
        }
        for text in &self.not_search {
            all.push((!part(text)).named(&name("--not-search", text)));
        }
        all
    }

    fn avoiding(&self, words: Vec<Word>) -> Rule {
        if self.both_strands {
            return rules::avoid_on_both_strands(words);
        }
        if self.one_strand { rules::avoid_on_one_strand(words) } else { rules::avoid(words) }
    }

    /// The labels of the automata as an alphabet, if they have any.
    pub fn labels(&self, given: &AlphabetArgs, host: &mut impl Host) -> Result<Option<Alphabet>> {
        let all = Rule::all(self.automata(host)?.iter().cloned());
        let labels = all.labels();
        if labels.is_empty() {
            return Ok(None);
        }
        listed_alphabet(&labels, given.separator().unwrap_or("")).context("--automaton").map(Some)
    }

    fn automata(&self, host: &mut impl Host) -> Result<&[Rule]> {
        if let Some(read) = self.automata.get() {
            return Ok(read);
        }
        let mut all = Vec::new();
        for path in &self.automaton {
            all.push(automaton(path, host)?.named(&format!("--automaton {}", path.display())));
        }
        Ok(self.automata.get_or_init(|| all))
    }

    fn contents(&self) -> Vec<Rule> {
        let mut all = Vec::new();
        for Content { text, letters, low, high } in &self.content {
            all.push(rules::content(&letters[..], *low, *high).named(&format!("--content {}", quoted(text))));
        }
        for Content { text, letters, low, high } in &self.gc {
            let letters = Word::Names(letters.chars().map(String::from).collect());
            all.push(rules::content(letters, *low, *high).named(&format!("--gc {text}")));
        }
        all
    }

    /// Refuses a word of a rule that is more likely the name of a file.
    fn refuse_file_names(&self) -> Result<()> {
        for word in &self.avoid {
            let is_file = word.contains(['.', '/']) && Path::new(word).is_file();
            if is_file || has_data_ending(word) {
                let (shown, path) = (quoted(word), argument(word));
                bail!(
                    "--avoid {shown} looks like a file; --avoid-file {path} reads that, and --not-search avoids its name"
                );
            }
        }
        for word in
            self.subsequence_of.iter().chain(&self.absent_from).chain(self.congruent_to.iter().map(|(_, word)| word))
        {
            let is_file = has_data_ending(word) && Path::new(word).is_file();
            ensure!(!is_file, "{} names a file, but the rule takes a word, as in \"$(cat FILE)\"", quoted(word));
        }
        Ok(())
    }

    /// `--both-strands` is about the words to avoid. This refuses a pattern that it may be meant for too.
    fn refuse_one_sided(&self, alphabet: &Alphabet, host: &impl Host) -> Result<()> {
        if let Some(pattern) = one_sided_pattern(&Rule::all(self.patterns()), alphabet, host.options())? {
            bail!(
                "--both-strands does not apply to {pattern}; to forbid it on both, forbid its reverse complement too, \
                 and to forbid it on one, write --regex '(?!.*(PATTERN)).*'"
            );
        }
        Ok(())
    }

    /// All the rules as one, with their files read. `None` if there are none.
    pub(crate) fn rule(&self, alphabet: &Alphabet, host: &mut impl Host) -> Result<Option<Rule>> {
        let avoids = !(self.avoid.is_empty() && self.avoid_file.is_empty());
        let strands = if self.both_strands { "--both-strands" } else { "--one-strand" };
        ensure!(avoids || !self.states_strands(), "{strands} needs words to avoid: give --avoid or --avoid-file");
        self.refuse_file_names()?;
        if self.both_strands {
            self.refuse_one_sided(alphabet, host)?;
        }

        let mut all = self.patterns();
        all.extend(self.max_run.iter().map(|&run| rules::max_run(run).named(&format!("--max-run {run}"))));
        all.extend(self.contents());
        if self.no_repeats {
            all.push(rules::no_repeats().named("--no-repeats"));
        }
        all.extend(each("--avoid", &self.avoid, |word| self.avoiding(vec![word.into()])));
        all.extend(each("--subsequence-of", &self.subsequence_of, |word| rules::subsequence_of(word)));
        all.extend(each("--absent-from", &self.absent_from, |word| !rules::subsequence_of(word)));
        for (k, word) in &self.congruent_to {
            all.push(rules::congruent_to(&word[..], *k).named(&format!("--congruent-to {k}:{}", quoted(word))));
        }
        for &k in &self.normal_form {
            all.push(rules::normal_form(k).named(&format!("--normal-form {k}")));
        }
        for path in &self.avoid_file {
            let rule = self.avoiding(host.motifs(path, alphabet, self.states_strands())?);
            all.push(rule.named(&format!("--avoid-file {}", path.display())));
        }
        all.extend_from_slice(self.automata(host)?);
        if all.is_empty() {
            return Ok(None);
        }
        Ok(Some(Rule::all(all)))
    }
}
