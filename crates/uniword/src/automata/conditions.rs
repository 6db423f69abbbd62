//! Conditions on the rest of a word, such as "node 7 accepts it, and node 12 does not".
//!
//! They are reduced, ordered decision diagrams (Bryant, *Graph-Based Algorithms for Boolean Function Manipulation*).
//! So two that are the same formula have the same number, and a set of threads can be the key of a state.

use hashbrown::HashMap;

use super::effort::Effort;
use crate::error::Result;

pub(super) type Condition = u32;

pub(super) const FALSE: Condition = 0;
pub(super) const TRUE: Condition = 1;

/// Every pass over a diagram recurses once for each node that it asks about.
const MAX_DEPTH: u32 = 2000;

/// The steps of one look into the tables, and the 32-bit numbers that one of their entries takes.
const TABLE_STEPS: usize = 24;
const ENTRY_PARTS: usize = 4;

/// The most choices whose results are kept.
const KEPT_CHOICES: usize = 1 << 20;

/// Asks whether a node accepts the rest of the word. Both answers only ask about later nodes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub node: u32,
    pub yes: Condition,
    pub no: Condition,
}

pub(super) struct Conditions {
    /// The first question of each condition, and the most questions that it asks.
    questions: Vec<(Question, u32)>,
    numbers: HashMap<Question, Condition>,
    choices: HashMap<[Condition; 3], Condition>,
}

impl Conditions {
    pub fn new() -> Self {
        let constant = |answer| (Question { node: u32::MAX, yes: answer, no: answer }, 0);
        Self { questions: vec![constant(FALSE), constant(TRUE)], numbers: HashMap::new(), choices: HashMap::new() }
    }

    pub fn question(&self, condition: Condition) -> Question {
        self.questions[condition as usize].0
    }

    pub fn ask(&mut self, question: Question, effort: &mut Effort<'_>) -> Result<Condition> {
        if question.yes == question.no {
            return Ok(question.yes);
        }
        let depth = 1 + self.questions[question.yes as usize].1.max(self.questions[question.no as usize].1);
        if depth > MAX_DEPTH {
            return Err(effort.refuse("open look-aheads at one place", MAX_DEPTH as usize));
        }
        effort.spend(TABLE_STEPS)?;
        effort.hold(0, 0, ENTRY_PARTS * (2 * self.questions.len() + self.choices.len()))?;
        Ok(*self.numbers.entry(question).or_insert_with(|| {
            self.questions.push((question, depth));
            self.questions.len() as Condition - 1
        }))
    }

    /// `yes` where `test` holds, and `no` elsewhere.
    pub fn choose(&mut self, [test, yes, no]: [Condition; 3], effort: &mut Effort<'_>) -> Result<Condition> {
        match (test, yes, no) {
            (TRUE, ..) => return Ok(yes),
            (FALSE, ..) => return Ok(no),
            (_, TRUE, FALSE) => return Ok(test),
            _ if yes == no => return Ok(yes),
            _ => effort.spend(TABLE_STEPS)?,
        }
        if let Some(&known) = self.choices.get(&[test, yes, no]) {
            return Ok(known);
        }

        let node = self.question(test).node.min(self.question(yes).node).min(self.question(no).node);
        let answers = [test, yes, no].map(|part| match self.question(part) {
            first if first.node == node => (first.yes, first.no),
            _ => (part, part),
        });
        let if_yes = self.choose(answers.map(|(yes, _)| yes), effort)?;
        let if_no = self.choose(answers.map(|(_, no)| no), effort)?;
        let chosen = self.ask(Question { node, yes: if_yes, no: if_no }, effort)?;

        if self.choices.len() == KEPT_CHOICES {
            self.choices.clear();
        }
        self.choices.insert([test, yes, no], chosen);
        Ok(chosen)
    }

    pub fn and(&mut self, a: Condition, b: Condition, effort: &mut Effort<'_>) -> Result<Condition> {
        self.choose([a, b, FALSE], effort)
    }

    pub fn or(&mut self, a: Condition, b: Condition, effort: &mut Effort<'_>) -> Result<Condition> {
        self.choose([a, TRUE, b], effort)
    }

    /// `a`, but not `b`.
    pub fn unless(&mut self, a: Condition, b: Condition, effort: &mut Effort<'_>) -> Result<Condition> {
        self.choose([b, FALSE, a], effort)
    }
}
