//! Errors, each with the field that it belongs beside.

use clap::error::ContextKind;
use serde_json::{Value, json};
use uniword::{Error, Options};

pub struct Refusal {
    message: String,
    /// The name of an option or of a part of the request.
    field: Option<String>,
    /// If the job is too large for a browser and not for the command: what the command needs besides its options.
    pub needs: Option<String>,
    /// That command.
    pub command: Option<String>,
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
        Self { field, message, needs, command: None }
    }

    /// The same, beside `field` unless it names its own.
    pub fn beside(self, field: &str) -> Self {
        let is_about_the_field = self.needs.is_none();
        Self { field: self.field.or(is_about_the_field.then(|| field.to_owned())), ..self }
    }

    pub fn of_arguments(error: &clap::Error) -> Self {
        let text = error.render().to_string();
        let message = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default().trim_end().to_owned();
        let field = error.get(ContextKind::InvalidArg).and_then(|options| leading_option(&options.to_string()));
        Self { message, field, needs: None, command: None }
    }

    pub fn to_json(&self) -> Value {
        json!({ "message": self.message, "field": self.field, "command": self.command })
    }
}
