//! What a sheet says about collisions: in its sections of settings, or in the columns of a row.

use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use uniword_args::quoting::quoted;

use super::cycles::{self, Cycles};
use super::lanes::Lanes;
use super::sections::section;
use crate::place::Place;
use crate::table::{bare_name, cells_of_line};

/// The sections that a converter takes its settings from, as bare names.
const SECTIONS: [&str; 3] = ["settings", "bclconvertsettings", "reads"];

/// The most mismatches that a converter allows in an index.
const MOST_MISMATCHES: u8 = 2;

/// How one index of a sample is read.
#[derive(Clone, Default, PartialEq)]
pub struct IndexRules {
    pub mismatches: Option<u8>,
    pub cycles: Option<Rc<Cycles>>,
}

/// What a setting or a column says about the first or the second index.
#[derive(Clone, PartialEq)]
enum Statement {
    /// The length of an index read. Any `Cycles` go before it.
    ReadLength(usize, Rc<Cycles>),
    Cycles(usize, Rc<Cycles>),
    Mismatches(usize, u8),
    /// Each index is judged alone as well.
    Independent,
}

#[derive(Clone, Default)]
pub struct Settings(Vec<(Statement, Lanes)>);

fn mismatches(text: &str) -> Result<u8> {
    let number = text.strip_suffix(".0").unwrap_or(text).parse().ok();
    number.filter(|&number| number <= MOST_MISMATCHES).with_context(|| format!("{} is not 0, 1 or 2", quoted(text)))
}

/// Whether a setting or a column of this name bears on collisions.
pub fn bears_on_collisions(name: &str) -> bool {
    let name = bare_name(name);
    let is_of_indexes = ["barcode", "index", "i1", "i2", "i5", "i7"].iter().any(|word| name.contains(word));
    (is_of_indexes && ["mismatch", "cycles", "mask"].iter().any(|word| name.contains(word)))
        || ["override", "basesmask", "usebasesmask"].iter().any(|word| name.starts_with(word))
        || ["mismatch", "mismatches"].contains(&name.as_str())
        || name.contains("collision")
}

impl Settings {
    /// Reads them from all sections of a sheet, whose `text` starts at `first_line` of the `file`.
    pub fn read(text: &[u8], file: &Rc<str>, first_line: u64) -> Result<Self> {
        let mut settings = Self::default();
        let (mut is_in_section, mut has_lane_column) = (false, false);
        for (line, number) in text.split(|&byte| byte == b'\n').zip(first_line..) {
            if let Some(name) = section(line) {
                (is_in_section, has_lane_column) = (SECTIONS.contains(&bare_name(name).as_str()), false);
                continue;
            }
            if !is_in_section {
                continue;
            }
            let cells = cells_of_line(line);
            let Some((name, values)) = cells.split_first().filter(|(name, _)| !name.starts_with('#')) else { continue };
            has_lane_column |= bare_name(name) == "settingname";
            if !bears_on_collisions(name) {
                continue;
            }
            // Where cells are parted by semicolons, a list may have been parted too.
            let (value, lanes) = match values.split_first() {
                Some((value, lanes)) if has_lane_column => (value.clone(), lanes.join(",")),
                _ => (values.join(";"), String::new()),
            };
            let added = Lanes::parse(&lanes).and_then(|lanes| settings.add(name, &value, &lanes));
            added.with_context(|| Place::Line(Rc::clone(file), number).to_string())?;
        }
        Ok(settings)
    }

    /// Takes in the `value` of a setting or a column that bears on collisions.
    pub fn add(&mut self, name: &str, value: &str, lanes: &Lanes) -> Result<()> {
        if ["", "na", "n/a"].contains(&value.to_lowercase().as_str()) {
            return Ok(());
        }
        self.interpret(&bare_name(name), value, lanes).with_context(|| quoted(name))
    }

    fn interpret(&mut self, name: &str, value: &str, lanes: &Lanes) -> Result<()> {
        let index = usize::from(name.contains('2'));
        match name {
            "barcodemismatchesindex1" | "barcodemismatchesindex2" | "i1mismatchthreshold" | "i2mismatchthreshold" => {
                self.state(Statement::Mismatches(index, mismatches(value)?), lanes)
            }
            "index1cycles" | "index2cycles" => {
                self.state(Statement::ReadLength(index, cycles::counted(value)?.into()), lanes)
            }
            "i1mask" | "i2mask" => self.state(Statement::Cycles(index, cycles::masked(value)?.into()), lanes),
            "overridecycles" => {
                let [first, second] = cycles::overridden(value)?;
                self.state(Statement::Cycles(0, first.into()), lanes)?;
                self.state(Statement::Cycles(1, second.into()), lanes)
            }
            "independentindexcollisioncheck" => self.state(Statement::Independent, &Lanes::parse(value)?),
            // This asks for what is done anyway.
            "combinedindexcollisioncheck" => Lanes::parse(value).map(drop),
            _ => bail!(
                "it may bear on collisions, but is none of BarcodeMismatchesIndex1, BarcodeMismatchesIndex2, \
                 OverrideCycles and IndependentIndexCollisionCheck; rename it, or leave it out"
            ),
        }
    }

    fn state(&mut self, statement: Statement, lanes: &Lanes) -> Result<()> {
        for (earlier, earlier_lanes) in &self.0 {
            let contradicts = match (earlier, &statement) {
                (Statement::Mismatches(a, _), Statement::Mismatches(b, _))
                | (Statement::Cycles(a, _), Statement::Cycles(b, _))
                | (Statement::ReadLength(a, _), Statement::ReadLength(b, _)) => a == b && *earlier != statement,
                _ => false,
            };
            let share_a_lane = lanes.named().iter().any(|&lane| earlier_lanes.has(Some(lane)));
            ensure!(
                !contradicts || !(share_a_lane || *lanes == Lanes::Every),
                "it has been given another value before"
            );
        }
        let stated = (statement, lanes.clone());
        if !self.0.contains(&stated) {
            self.0.push(stated);
        }
        Ok(())
    }

    fn in_lane(&self, lane: Option<u8>) -> impl Iterator<Item = &Statement> {
        self.0.iter().filter(move |(_, lanes)| lanes.has(lane)).map(|(statement, _)| statement)
    }

    /// The lanes that have settings of their own.
    pub fn named_lanes(&self) -> impl Iterator<Item = u8> {
        self.0.iter().flat_map(|(_, lanes)| lanes.named()).copied()
    }

    pub fn judges_indexes_alone(&self, lane: Option<u8>) -> bool {
        self.in_lane(lane).any(|statement| *statement == Statement::Independent)
    }

    /// Changes the `rules` of an `index` to what these settings say for a `lane`.
    pub fn apply(&self, rules: &mut IndexRules, index: usize, lane: Option<u8>) {
        for statement in self.in_lane(lane) {
            match statement {
                Statement::Mismatches(own, mismatches) if *own == index => rules.mismatches = Some(*mismatches),
                Statement::Cycles(own, cycles) if *own == index => rules.cycles = Some(Rc::clone(cycles)),
                Statement::ReadLength(own, cycles) if *own == index && rules.cycles.is_none() => {
                    rules.cycles = Some(Rc::clone(cycles));
                }
                _ => {}
            }
        }
    }
}
