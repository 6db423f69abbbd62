//! What the reader had to assume, for the notes at the end of a command.

use std::cell::RefCell;
use std::rc::Rc;

struct Remark {
    topic: &'static str,
    text: String,
    /// How many later ones had the same topic.
    others: u64,
}

/// Clones share one list.
#[derive(Clone, Default)]
pub struct Remarks(Rc<RefCell<Vec<Remark>>>);

impl Remarks {
    /// Only the first remark on a topic is spelled out.
    pub(crate) fn add(&self, topic: &'static str, text: impl FnOnce() -> String) {
        let mut remarks = self.0.borrow_mut();
        match remarks.iter_mut().find(|remark| remark.topic == topic) {
            Some(first) => first.others += 1,
            None => remarks.push(Remark { topic, text: text(), others: 0 }),
        }
    }

    pub fn take(&self) -> Vec<String> {
        let spell = |Remark { text, others, .. }| match others {
            0 => text,
            _ => format!("{text} (and {others} more like it)"),
        };
        self.0.take().into_iter().map(spell).collect()
    }
}
