//! The command, end to end. The examples in the docs are run by the Python tests.

mod barcodes;
mod checks;
mod classes;
mod cover;
mod defaults;
mod empty_word;
mod faults;
mod files;
mod frozen;
mod log_doubts;
mod logs;
mod misreads;
mod missing;
mod patterns;
mod refusals;
mod rules;
mod run;
mod samples;
mod sheets;
mod tables;
mod times;
mod words;
