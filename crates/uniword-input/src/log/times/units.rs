//! Whether a format can put times in order.
//!
//! Each directive gives some units of time. A format can order times if it gives each of its units once, and leaves out
//! none between its largest and its smallest: `%H:%m` has a month and an hour, but no day.

use anyhow::{Result, bail, ensure};

/// From the largest to the smallest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Year,
    Month,
    Day,
    Hour,
    Minute,
    Second,
    Fraction,
}

use Unit::{Day, Fraction, Hour, Minute, Month, Second, Year};

const UNITS: [Unit; 7] = [Year, Month, Day, Hour, Minute, Second, Fraction];

/// The directives that are most often taken for one another.
const ADVICE: &str = "%m is the month, %M the minute, %S the second, and %s all seconds since 1970";

impl Unit {
    fn name(self) -> &'static str {
        match self {
            Year => "year",
            Month => "month",
            Day => "day",
            Hour => "hour",
            Minute => "minute",
            Second => "second",
            Fraction => "fraction of a second",
        }
    }
}

/// The units that a directive gives by itself.
fn units_of(directive: char) -> &'static [Unit] {
    match directive {
        'Y' | 'y' => &[Year],
        'm' | 'b' | 'B' | 'h' => &[Month],
        'd' | 'e' => &[Day],
        'F' | 'D' => &[Year, Month, Day],
        'H' | 'I' | 'k' | 'l' => &[Hour],
        'M' => &[Minute],
        'S' => &[Second],
        'R' => &[Hour, Minute],
        'T' => &[Hour, Minute, Second],
        's' => &[Year, Month, Day, Hour, Minute, Second],
        'f' | 'N' => &[Fraction],
        _ => &[],
    }
}

/// The letter of each directive, without the flags and width before it.
fn directives(format: &str) -> String {
    let format = format.replace("%%", "");
    format.split('%').skip(1).filter_map(|rest| rest.chars().find(char::is_ascii_alphabetic)).collect()
}

/// The units that `directives` give, each with a directive that gives it.
fn given_units(directives: &str) -> Result<Vec<(Unit, char)>> {
    let has = |some: &str| directives.contains(|directive| some.contains(directive));
    let mut given: Vec<(Unit, char)> = Vec::new();
    for directive in directives.chars() {
        given.extend(units_of(directive).iter().map(|&unit| (unit, directive)));
    }

    // The year of a week, the day of a year and the day of a week count only where no plainer directive does.
    if has("Gg") && !given.iter().any(|&(unit, _)| unit == Year) {
        given.push((Year, 'G'));
    }
    if !given.iter().any(|&(unit, _)| unit == Day) {
        if has("j") {
            given.extend([(Month, 'j'), (Day, 'j')]);
        } else if has("UVWaAuw") {
            let is_by_weeks = has("YyGg") && has("UVW") && has("aAuw") && !has("mbBh");
            ensure!(is_by_weeks, "it has a week or a weekday, but no whole date, such as '%Y-%m-%d' or '%G-W%V-%u'");
            given.extend([(Month, 'V'), (Day, 'u')]);
        }
    }
    given.sort_by_key(|&(unit, _)| unit);
    Ok(given)
}

/// The largest unit of `format`. Refuses a format under which times would be put in a wrong order.
pub fn largest_unit(format: &str) -> Result<Unit> {
    let directives = directives(format);
    let has = |some: &str| directives.contains(|directive| some.contains(directive));
    // jiff reads a century, and passes over it in silence.
    ensure!(!has("C"), "it has %C for the century; %Y is the whole year");
    ensure!(!has("Il") || has("pP"), "%I counts to twelve, so it needs %p for AM and PM; %H counts to 24");
    ensure!(!has("pP") || has("HIklRT"), "it has %p for AM and PM, but no hour");

    let given = given_units(&directives)?;
    let Some(&(largest, _)) = given.first() else {
        bail!("it has no directive for a part of a time; write it as for strftime, such as '%d/%m/%Y %H:%M'");
    };
    for (&(larger, one), &(smaller, other)) in given.iter().zip(&given[1..]) {
        if larger == smaller {
            let directives = if one == other { format!("%{one} twice") } else { format!("both %{one} and %{other}") };
            bail!("it has {directives} for the {}; {ADVICE}", larger.name());
        }
        let next = UNITS[larger as usize + 1];
        ensure!(
            smaller == next,
            "it has the {} and the {}, but no {}; {ADVICE}",
            larger.name(),
            smaller.name(),
            next.name()
        );
    }
    if !matches!(largest, Year | Month | Hour) {
        bail!("it has the {}, but no {}; {ADVICE}", largest.name(), UNITS[largest as usize - 1].name());
    }
    Ok(largest)
}
