//! `uniword._native`: the library's calls on Python's values. The package around it adds the
//! protocols, defaults and documentation.

mod barcodes;
mod class;
mod command;
mod counting;
mod cover;
mod coverage;
mod errors;
mod guarded;
mod integers;
mod iterator;
mod letters;
mod rules;
mod runner;
mod scanner;
mod series;
mod short_words;
mod steering;
mod words;

// Iterators and scanners rely on the GIL to have one user at a time.
#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use super::barcodes::{barcodes, close_pairs};
    #[pymodule_export]
    use super::class::Class;
    #[pymodule_export]
    use super::command::run_command;
    #[pymodule_export]
    use super::counting::{
        count_arches, count_by_letters, count_table, distribution, formula, index_moments, variance,
    };
    #[pymodule_export]
    use super::cover::{Protocol, cover};
    #[pymodule_export]
    use super::coverage::{Coverage, Missing};
    #[pymodule_export]
    use super::iterator::WordIterator;
    #[pymodule_export]
    use super::letters::{Letters, characters_of, charset, refuse_other_meaning};
    #[pymodule_export]
    use super::rules::{BoundRule, language, pattern_alphabet};
    #[pymodule_export]
    use super::scanner::Scanner;
    #[pymodule_export]
    use super::series::Series;
    #[pymodule_export]
    use super::short_words::short_index;
    #[pymodule_export]
    use super::steering::Steering;
    #[pymodule_export]
    use super::words::{
        arch_ends, circular_index, count_subsequences, distinguishing_word, edit_distance, is_congruent,
        largest_congruent_k, least_concatenation, least_power, normal_form, shortest_absent,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const DEFAULT_MAX_MEMORY: u64 = uniword::Options::DEFAULT_MAX_MEMORY;

    #[pymodule_init]
    fn init(_module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        uniword::front_end::detect_instructions();
        Ok(())
    }
}
