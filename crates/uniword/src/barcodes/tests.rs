//! Each way to tell close words, against the whole edit table.

use super::diagonals::Diagonals;
use super::keys::Keys;
use super::screen::Screen;
use super::spacing::{Metric, Spacing};
use super::trie::{Among, Finder, Trie};
use crate::job::{Allowance, Meter, Options};
use crate::letters::Batch;
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;

const METRICS: [Metric; 3] = [Metric::Edit, Metric::Hamming, Metric::Sequence];

fn by_table(a: &[Letter], b: &[Letter], metric: Metric) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = match (i, j) {
                (0, _) | (_, 0) => i + j,
                _ => (table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]))
                    .min(table[i - 1][j].min(table[i][j - 1]) + 1),
            };
        }
    }
    match metric {
        Metric::Edit => table[a.len()][b.len()],
        Metric::Hamming => (0..a.len()).filter(|&place| a[place] != b[place]).count(),
        Metric::Sequence => table.iter().map(|row| row[b.len()]).chain(table[a.len()].clone()).min().unwrap(),
    }
}

struct RandomJob {
    dice: SeededDice,
    sigma: u64,
    length: usize,
    metric: Metric,
    distance: usize,
    spacing: Spacing,
}

impl RandomJob {
    fn new(seed: u64) -> Self {
        let mut dice = SeededDice::new(seed, 0);
        let length = if dice.below(8) == 0 { 62 + dice.below(6) } else { dice.below(14) } as usize;
        let (sigma, distance) = ([2, 4, 300][dice.below(3) as usize], 1 + dice.below(6));
        let metric = METRICS[seed as usize % 3];
        Self {
            dice,
            sigma,
            length,
            metric,
            distance: distance as usize,
            spacing: Spacing::new(distance, metric).unwrap(),
        }
    }

    fn word(&mut self) -> Vec<Letter> {
        self.near(&[], self.length)
    }

    /// A word of the given length, about the distance away from `word`.
    fn near(&mut self, word: &[Letter], length: usize) -> Vec<Letter> {
        let mut word = word.to_vec();
        for _ in 0..self.dice.below(self.distance as u64 + 2) {
            let place = self.dice.below(word.len() as u64 + 1) as usize;
            let letter = self.dice.below(self.sigma) as Letter;
            match self.dice.below(if self.metric == Metric::Hamming { 1 } else { 3 }) {
                0 if place < word.len() => word[place] = letter,
                1 if place < word.len() => _ = word.remove(place),
                _ => word.insert(place, letter),
            }
        }
        word.resize_with(length, || self.dice.below(self.sigma) as Letter);
        word
    }

    /// Mostly the usual one.
    fn any_length(&mut self) -> usize {
        let is_usual = self.metric == Metric::Hamming || self.dice.below(3) > 0;
        if is_usual { self.length } else { (self.length + self.dice.below(9) as usize).saturating_sub(4) }
    }

    fn are_close(&self, a: &[Letter], b: &[Letter]) -> bool {
        by_table(a, b, self.metric) < self.distance
    }
}

#[test]
fn the_band_and_the_diagonals() {
    let mut diagonals = Diagonals::default();
    for seed in 0..20_000 {
        let mut case = RandomJob::new(seed);
        let (a, length) = (case.word(), case.any_length());
        let b = case.near(&a, length);
        let expected = Some(by_table(&a, &b, case.metric)).filter(|&distance| distance < case.distance);
        assert_eq!(case.spacing.measure(&a, &b), expected, "seed {seed}");
        let radius = case.spacing.radius(a.len().max(b.len()));
        assert_eq!(diagonals.are_close(&a, &b, case.metric, radius), expected.is_some(), "seed {seed}");
    }
}

#[test]
fn a_trie_finds_just_the_close_words() {
    let mut steps = Allowance::unlimited(Meter::SILENT);
    for seed in 0..1500 {
        let mut case = RandomJob::new(seed);
        let first = case.word();
        let mut words: Vec<_> = (0..25).map(|_| case.near(&first, case.length)).collect();
        words.sort();
        let mut trie = Trie::new(case.length);
        for word in &words {
            trie.push(word);
        }
        assert!((0..25).map(|word| trie.word(word)).eq(words.clone()));

        let (mut finder, mut found) = (Finder::new(&trie, case.spacing), Vec::new());
        let length = case.any_length();
        let centre = case.near(&first, length);
        finder.find(&centre, Among::All, &mut found, &mut steps).unwrap();
        assert!(
            found.iter().copied().eq((0..25).filter(|&word| case.are_close(&centre, &words[word as usize]))),
            "seed {seed}"
        );

        finder.find(&words[12], Among::Earlier, &mut found, &mut steps).unwrap();
        found.retain(|&word| word <= 12);
        assert!(
            found.into_iter().eq((0..=12).filter(|&word| case.are_close(&words[12], &words[word as usize]))),
            "seed {seed}"
        );
    }
}

#[test]
fn a_walk_over_too_many_nodes_goes_in_parts() {
    let mut steps = Allowance::unlimited(Meter::SILENT);
    let spelled =
        |number: u32| -> Vec<Letter> { (0..8).rev().map(|place| (number >> (2 * place) & 3) as Letter).collect() };
    let mut trie = Trie::new(8);
    for number in 0..1 << 16 {
        trie.push(&spelled(number));
    }
    let centre = 50_000;
    for metric in METRICS {
        let is_close = |&number: &u32| by_table(&spelled(centre), &spelled(number), metric) < 7;
        let close: Vec<u32> = (0..1 << 16).filter(is_close).collect();
        let mut finder = Finder::new(&trie, Spacing::new(7, metric).unwrap());
        let mut found = Vec::new();
        finder.find(&spelled(centre), Among::All, &mut found, &mut steps).unwrap();
        assert!(found == close, "{metric}");
        finder.find(&spelled(centre), Among::Earlier, &mut found, &mut steps).unwrap();
        assert!(found == close[..close.partition_point(|&number| number <= centre)], "{metric}");
    }
}

#[test]
fn a_screen_stops_just_the_close_words_whatever_its_keys() {
    let mut steps = Allowance::unlimited(Meter::SILENT);
    for seed in 0..2400 {
        let mut case = RandomJob::new(seed);
        let bits: Vec<f64> = (0..case.length).map(|_| case.dice.below(4) as f64).collect();
        let keys = Keys::new(case.metric, case.spacing.radius(case.length), &bits, seed as usize / 3 % 4);
        let (first, length) = (case.word(), case.any_length());
        let mut stored = Batch::from_iter([case.near(&first, length)]);
        let mut screen = Screen::new(case.spacing, case.length, keys, &stored, 20, &Options::new()).unwrap();
        for _ in 0..20 {
            let word = case.near(stored.word(stored.len() - 1), case.length);
            let is_far = !stored.iter().any(|other| case.are_close(&word, other));
            assert_eq!(screen.offer(&word, &mut steps), Ok(is_far), "seed {seed}");
            if is_far {
                stored.push(&word);
            }
        }
    }
}
