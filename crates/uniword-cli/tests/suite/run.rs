//! Runs the command in a folder of its own.

use std::io::Write;
use std::process::Stdio;
use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;

/// The native command, unless UNIWORD_UNDER_TEST names another form of it: the Python package's, or one under an emulator.
pub fn binary() -> String {
    std::env::var("UNIWORD_UNDER_TEST").unwrap_or_else(|_| env!("CARGO_BIN_EXE_uniword").to_owned())
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    pub fn of(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.out
    }

    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The given fields of each result in JSON, joined by spaces.
    #[track_caller]
    pub fn fields(&self, names: &[&str]) -> Vec<String> {
        assert!(self.status < 2, "{self:?}");
        let text = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
        self.json()
            .iter()
            .map(|line| names.iter().map(|name| text(&line[name])).collect::<Vec<_>>().join(" "))
            .collect()
    }

    /// Asserts a note that holds `part`.
    #[track_caller]
    pub fn noted(&self, part: &str) -> &Self {
        assert!(self.err.lines().any(|line| line.starts_with("note: ") && line.contains(part)), "{part}: {self:?}");
        self
    }

    #[track_caller]
    pub fn quiet(&self) -> &Self {
        assert_eq!(self.err, "");
        self
    }

    /// Asserts status 2 and one message that holds `part`.
    #[track_caller]
    pub fn refused(&self, part: &str) {
        assert!(
            self.status == 2 && self.err.contains(part) && self.err.matches("error:").count() == 1,
            "{part}: {self:?}"
        );
    }
}

/// Arguments are split at spaces; `␣` stands for a space within one, and `∅` for an empty one.
pub fn piped(arguments: &str, input: impl Into<Vec<u8>>) -> Outcome {
    with_file(arguments, "input.txt", input)
}

/// The input is both standard input and the file `name`.
pub fn with_file(arguments: &str, name: &str, input: impl Into<Vec<u8>>) -> Outcome {
    let arguments = arguments.split(' ').map(|argument| argument.replace('␣', " ").replace('∅', ""));
    let folder = tempfile::tempdir().unwrap();
    let input = input.into();
    std::fs::write(folder.path().join(name), &input).unwrap();
    Outcome::of(Command::new(binary()).current_dir(&folder).args(arguments).write_stdin(input).output().unwrap())
}

/// With several files, and nothing on standard input.
pub fn with_files(arguments: &str, files: &[(&str, &str)]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    Outcome::of(
        Command::new(binary()).current_dir(&folder).args(arguments.split(' ')).write_stdin("").output().unwrap(),
    )
}

/// The input comes through a pipe in two pieces, with a pause after the first `bytes`.
pub fn in_two_pieces(arguments: &str, input: &str, bytes: usize) -> Outcome {
    let mut command = std::process::Command::new(binary());
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let pipe = child.stdin.as_mut().unwrap();
    pipe.write_all(&input.as_bytes()[..bytes]).unwrap();
    std::thread::sleep(Duration::from_millis(100));
    pipe.write_all(&input.as_bytes()[bytes..]).unwrap();
    Outcome::of(child.wait_with_output().unwrap())
}

pub fn run(arguments: &str) -> Outcome {
    piped(arguments, "")
}

/// Seeded letters, from a linear congruential generator.
pub fn random_text(n: usize, letters: &[&str]) -> String {
    let states =
        std::iter::successors(Some(7u64), |state| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1)));
    states.skip(1).take(n).map(|state| letters[(state >> 40) as usize % letters.len()]).collect()
}

/// How often all `sigma` letters can be collected in turn.
pub fn arch_count<T: Ord>(letters: impl Iterator<Item = T>, sigma: usize) -> usize {
    let mut seen = std::collections::BTreeSet::new();
    letters.filter_map(|letter| (seen.insert(letter) && seen.len() == sigma).then(|| seen.clear())).count()
}
