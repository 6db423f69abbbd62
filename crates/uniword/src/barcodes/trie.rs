//! Words of one length as a tree of their prefixes, and the walk that finds those close to a word.

use std::ops::Range;

use super::rulers::{CENTRE_LETTERS, EditColumn, EditRuler, HammingRuler, Ruler, SequenceRuler};
use super::spacing::{Metric, Spacing};
use crate::error::Result;
use crate::job::Allowance;
use crate::sizes::Letter;

/// A walk looks at no more children at once than this, unless they are those of one node.
const MOST_CHILDREN: usize = 1 << 14;

/// What a walk keeps for a node, under the metric that needs most.
const WALKED_BYTES: usize = size_of::<(u32, ((EditColumn, u32), bool))>();

/// A prefix: its last letter, and where its children start among the prefixes that are a letter longer.
#[derive(Clone, Copy)]
struct TrieNode {
    letter: Letter,
    first_child: u32,
}

/// Words are numbered in dictionary order. The children of the deepest nodes are the words themselves.
pub(super) struct Trie {
    /// The nodes at each depth from 0, and one more that marks the end of their children.
    depths: Vec<Vec<TrieNode>>,
    length: usize,
    /// The letters of each word past the deepest nodes.
    tails: Vec<Letter>,
    largest_letter: Letter,
}

impl Trie {
    pub fn new(length: usize) -> Self {
        let mut depths = vec![vec![TrieNode { letter: 0, first_child: 0 }]; length.min(CENTRE_LETTERS) + 1];
        depths[0].push(TrieNode { letter: 0, first_child: 0 });
        Self { depths, length, tails: Vec::new(), largest_letter: 0 }
    }

    /// At least the memory for `words` words, with room to grow and for a walk.
    pub fn bytes(words: f64, length: usize, sigma: usize) -> f64 {
        let depth = length.min(CENTRE_LETTERS);
        let nodes: f64 = (0..=depth).map(|depth| words.min(libm::pow(sigma as f64, depth as f64))).sum();
        let stored =
            nodes * size_of::<TrieNode>() as f64 + words * size_of::<Letter>() as f64 * (length - depth) as f64;
        // Each depth may have nodes that wait, and two are in hand.
        let walked = (3.0 * nodes).min((depth + 2) as f64 * MOST_CHILDREN.max(sigma) as f64);
        1.5 * (stored + walked * WALKED_BYTES as f64)
    }

    fn depth(&self) -> usize {
        self.depths.len() - 1
    }

    fn end(&mut self, depth: usize) -> &mut TrieNode {
        self.depths[depth].last_mut().expect("each depth has its mark")
    }

    pub fn len(&self) -> usize {
        self.depths[self.depth()].last().map_or(0, |end| end.first_child as usize)
    }

    /// Adds a word, which comes before none of the others.
    pub fn push(&mut self, word: &[Letter]) {
        let (head, tail) = word.split_at(self.depth());
        let is_shared =
            |&place: &usize| self.depths[place + 1].iter().nth_back(1).is_some_and(|last| last.letter == head[place]);
        let shared = (0..head.len()).take_while(is_shared).count();
        for (place, &letter) in head.iter().enumerate().skip(shared) {
            self.end(place).first_child += 1;
            let end = self.end(place + 1);
            end.letter = letter;
            let end = *end;
            self.depths[place + 1].push(end);
            self.largest_letter = self.largest_letter.max(letter);
        }
        self.end(head.len()).first_child += 1;
        self.tails.extend_from_slice(tail);
    }

    pub fn word(&self, word: u32) -> Vec<Letter> {
        let mut letters = vec![0; self.depth()];
        // From the word up to the root: the parent of a node is the last one whose children do not start after it.
        let mut node = word;
        for depth in (1..=self.depth()).rev() {
            node = self.depths[depth].partition_point(|parent| parent.first_child <= node) as u32 - 1;
            letters[depth - 1] = self.depths[depth][node as usize].letter;
        }
        let tail = self.length - self.depth();
        letters.extend_from_slice(&self.tails[word as usize * tail..][..tail]);
        letters
    }

    /// The words that start with the prefix `node` of `depth` letters.
    #[inline(always)]
    fn words_below(&self, depth: usize, node: u32) -> Range<u32> {
        (depth..=self.depth()).fold(node..node + 1, |nodes, depth| self.children(depth, nodes))
    }

    /// The children of some neighbouring nodes.
    #[inline(always)]
    fn children(&self, depth: usize, nodes: Range<u32>) -> Range<u32> {
        self.depths[depth][nodes.start as usize].first_child..self.depths[depth][nodes.end as usize].first_child
    }
}

/// The nodes of one depth that are within the radius, each with what the ruler read on the way to it; and room for the next depth.
#[derive(Default)]
struct WalkRoom<R> {
    nodes: Vec<(u32, R)>,
    next: Vec<(u32, R)>,
    /// Nodes that were too many to go on with, and their depth. Those that are first in dictionary order come last.
    waiting: Vec<(usize, Vec<(u32, R)>)>,
}

/// What a walk looks for.
#[derive(Clone, Copy)]
struct Sought<'a> {
    trie: &'a Trie,
    centre: &'a [Letter],
    radius: u32,
    among: Among,
}

impl<R: Copy + Default> WalkRoom<R> {
    /// Adds the words to `found` whose prefix of the centre's length is within the radius.
    fn walk<M: Ruler<Reading = R>>(
        &mut self,
        ruler: &M,
        sought: Sought<'_>,
        found: &mut Vec<u32>,
        steps: &mut Allowance<'_>,
    ) -> Result<()> {
        let root = (0, R::default());
        self.waiting.clear();
        self.walk_from(0, &[root], ruler, sought, found, steps)?;
        while let Some((depth, nodes)) = self.waiting.pop() {
            self.walk_from(depth, &nodes, ruler, sought, found, steps)?;
        }
        Ok(())
    }

    /// Walks down from `first_nodes`, and leaves some waiting wherever they become too many.
    fn walk_from<M: Ruler<Reading = R>>(
        &mut self,
        first_depth: usize,
        first_nodes: &[(u32, R)],
        ruler: &M,
        Sought { trie, centre, radius, among }: Sought<'_>,
        found: &mut Vec<u32>,
        steps: &mut Allowance<'_>,
    ) -> Result<()> {
        let mut kept = first_nodes.len();
        self.nodes.resize(self.nodes.len().max(kept), Default::default());
        self.nodes[..kept].copy_from_slice(first_nodes);

        for (place, &own_letter) in centre.iter().enumerate().skip(first_depth) {
            let children = &trie.depths[place + 1];
            let children_of = |node: u32| trie.children(place, node..node + 1);

            // In this short loop, many reads from memory overlap. The next one then finds its children in the cache.
            let mut child_count = 0;
            let mut fetched = 0;
            for &(node, _) in &self.nodes[..kept] {
                child_count += children_of(node).len();
                fetched ^= children[children_of(node).start as usize].letter;
            }
            std::hint::black_box(fetched);

            while child_count > MOST_CHILDREN && kept > 1 {
                let later_half = self.nodes[kept / 2..kept].to_vec();
                child_count -= later_half.iter().map(|&(node, _)| children_of(node).len()).sum::<usize>();
                self.waiting.push((place, later_half));
                kept /= 2;
            }
            steps.spend(M::STEPS * (child_count + 1))?;

            self.next.resize(self.next.len().max(child_count), Default::default());
            let nodes = &self.nodes[..kept];
            let next = &mut self.next[..];
            kept = 0;
            for &(node, reading) in nodes {
                for child in children_of(node) {
                    let (reading, least) = ruler.read(reading, place, children[child as usize].letter);
                    if least <= radius {
                        next[kept] = (child, reading);
                        kept += 1;
                    }
                }
            }

            // Among earlier words, the last node of all is always the centre's own prefix.
            if among == Among::Earlier && self.waiting.is_empty() {
                while children[next[kept - 1].0 as usize].letter != own_letter {
                    kept -= 1;
                }
            }
            std::mem::swap(&mut self.nodes, &mut self.next);
        }

        for &(node, _) in &self.nodes[..kept] {
            found.extend(trie.words_below(centre.len(), node));
        }
        Ok(())
    }
}

/// Where close words are looked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Among {
    All,
    /// For a word of the trie. Those that come after it may be left out.
    Earlier,
}

/// Finds close words in a trie, and keeps the room for that.
pub(super) struct Finder<'a> {
    trie: &'a Trie,
    spacing: Spacing,
    matches: Vec<u64>,
    hamming: WalkRoom<u32>,
    edit: WalkRoom<(EditColumn, u32)>,
    sequence: WalkRoom<((EditColumn, u32), bool)>,
}

impl<'a> Finder<'a> {
    pub fn new(trie: &'a Trie, spacing: Spacing) -> Self {
        let matches = vec![0; usize::from(trie.largest_letter) + 1];
        Self {
            trie,
            spacing,
            matches,
            hamming: WalkRoom::default(),
            edit: WalkRoom::default(),
            sequence: WalkRoom::default(),
        }
    }

    /// Lets each letter match all places of the centre that it agrees with.
    fn match_codes(&mut self, centre: &[Letter]) {
        for (letter, matches) in self.matches.iter_mut().enumerate() {
            for (place, &own) in centre.iter().enumerate() {
                *matches |= u64::from(self.spacing.agree(letter as Letter, own)) << place;
            }
        }
    }

    /// Puts the numbers of the words that are close to `word` into `found`, in order.
    ///
    /// The walk compares prefixes of one length, which are never further apart than their words. Where they are not the
    /// whole words, the edit table decides.
    pub fn find(
        &mut self,
        word: &[Letter],
        among: Among,
        found: &mut Vec<u32>,
        steps: &mut Allowance<'_>,
    ) -> Result<()> {
        let (trie, spacing) = (self.trie, self.spacing);
        let centre = &word[..word.len().min(trie.depth())];
        let (length, radius) = (centre.len(), spacing.radius(centre.len()));
        let known = |letter: Letter| letter <= trie.largest_letter;
        self.matches.fill(0);
        for (place, &letter) in centre.iter().enumerate().filter(|&(_, &letter)| known(letter)) {
            self.matches[usize::from(letter)] |= 1 << place;
        }

        if spacing.has_codes() {
            self.match_codes(centre);
        }

        found.clear();
        if trie.len() == 0 {
            return Ok(());
        }
        let edit = EditRuler { matches: &self.matches };
        let sought = Sought { trie, centre, radius: radius as u32, among };
        match spacing.metric {
            Metric::Hamming => self.hamming.walk(&HammingRuler { matches: &self.matches }, sought, found, steps)?,
            Metric::Edit if word.len() == trie.length => self.edit.walk(&edit, sought, found, steps)?,
            _ => self.sequence.walk(&SequenceRuler { edit, length, radius }, sought, found, steps)?,
        }

        if length < word.len().max(trie.length) {
            steps.spend(found.len().saturating_mul(spacing.steps(word.len())))?;
            found.retain(|&other| spacing.measure(word, &trie.word(other)).is_some());
        }
        Ok(())
    }
}
