//! The library against brute force, independent methods, published values and frozen outputs.

mod absent;
mod barcodes;
mod counting;
mod cover;
mod coverage;
mod edits;
mod engines;
mod iterators;
mod oracle;
mod paper;
mod quick;
mod refusals;
mod repetition;
mod rule_faults;
mod rule_notes;
mod rule_oracle;
mod rules;
mod rules_at_size;
mod runs;
mod sampling;
mod scanning;
mod simon;
mod small_classes;
mod spellings;
mod text;
mod verified;
