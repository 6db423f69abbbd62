//! Errors, each with the field that it belongs beside.

use clap::error::{ContextKind, ErrorKind};
use serde_json::{Value, json};
use uniword::front_end::quoted;
use uniword::{Error, Options};

#[derive(Clone)]
pub struct Refusal {
    message: String,
    /// The name of an option or of a part of the request.
    field: Option<String>,
    /// If the job is too large for a browser and not for the command: what the command needs besides its options.
    pub needs: Option<String>,
    /// That command.
    pub command: Option<String>,
    /// Whether the fault is in the options of the class, and so is not that of one part.
    is_of_class: bool,
    /// A pattern that cannot be read, and the position of its fault from 1.
    place: Option<Box<(String, usize)>>,
}

/// The name of the option that a text starts with, as in `--max-run 3: …` or `-n <N>`.
fn leading_option(text: &str) -> Option<String> {
    let flag = text.split([' ', ':']).next()?;
    Some(flag.strip_prefix('-')?.trim_start_matches('-').to_owned())
}

impl Refusal {
    pub fn of(error: impl Into<anyhow::Error>) -> Self {
        let error = error.into();
        let mut message = format!("{error:#}");
        let needs = match error.downcast_ref().map(Error::cause) {
            Some(&Error::OverBudget { needed, .. }) if needed > Options::DEFAULT_MAX_MEMORY => {
                Some(format!(" --max-memory {}G", needed.div_ceil(1 << 30).saturating_add(1)))
            }
            Some(Error::OverBudget { .. }) => Some(String::new()),
            // Only a job that announces a long time is cancelled from within.
            Some(Error::Cancelled) => {
                message = format!("this job is estimated to take over {} minutes", Options::LONG_JOB.as_secs() / 60);
                Some(String::new())
            }
            _ => None,
        };
        let field = match error.downcast_ref().map(Error::cause) {
            Some(Error::BadPattern { .. }) => Some("regex".to_owned()),
            Some(Error::NoLongestWord { .. }) => Some("n".to_owned()),
            Some(Error::RuleTooLarge { rule, .. }) => leading_option(rule),
            _ => leading_option(&message),
        };
        let mut place = None;
        if let Some(Error::BadPattern { pattern, position, reason }) = error.downcast_ref().map(Error::cause) {
            message = format!("position {position} of the pattern: {reason}");
            place = Some(Box::new((pattern.clone(), *position)));
        }
        Self { field, message, needs, command: None, is_of_class: false, place }
    }

    pub fn of_class(self) -> Self {
        Self { is_of_class: true, ..self }
    }

    pub fn is_about_the_length(&self) -> bool {
        self.field.as_deref() == Some("n")
    }

    /// The same, beside `field` unless it names its own.
    pub fn beside(self, field: &str) -> Self {
        let is_about_the_field = self.needs.is_none();
        Self { field: self.field.or(is_about_the_field.then(|| field.to_owned())), ..self }
    }

    /// Clap's own messages quote each option with the name of its value, which the form does not have.
    pub fn of_arguments(error: &clap::Error) -> Self {
        let told = |kind: ContextKind| error.get(kind).map(ToString::to_string).unwrap_or_default();
        let flag = |kind: ContextKind| told(kind).split(' ').next().unwrap_or_default().to_owned();
        let (own, other) = (flag(ContextKind::InvalidArg), flag(ContextKind::PriorArg));
        let value = quoted(&told(ContextKind::InvalidValue));
        let message = match (error.kind(), std::error::Error::source(error)) {
            (_, Some(cause)) => format!("{own} {value}: {cause}"),
            (ErrorKind::UnknownArgument, _) => format!(
                "the address has the unknown name {}",
                quoted(told(ContextKind::InvalidArg).trim_start_matches('-'))
            ),
            (ErrorKind::ArgumentConflict, _) if own == other => format!("{own} is given twice"),
            (ErrorKind::ArgumentConflict, _) => format!("{own} does not go with {other}"),
            _ => format!("{own} cannot be {value}"),
        };
        Self { message, field: leading_option(&own), needs: None, command: None, is_of_class: true, place: None }
    }

    pub fn to_json(&self) -> Value {
        let refusal =
            json!({ "message": self.message, "field": self.field, "command": self.command, "place": self.place });
        let kind = if self.is_of_class { "classRefusal" } else { "refusal" };
        json!({ kind: refusal })
    }
}
