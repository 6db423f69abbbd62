//! The kinds of file.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Fasta,
    Fastq,
    Table,
    JsonLines,
    Xes,
    /// A table that has a word in some cells of each row.
    Words,
    /// The same as a section of a sample sheet, with the offset at which that starts.
    Sheet(usize),
}
