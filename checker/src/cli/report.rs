//! What became of one problem. This is the line that `--json` prints.

use super::terminal::Failure;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

/// Ordered so that the greatest of several gives the exit status of a batch.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Answer {
    Yes,
    No,
    #[default]
    Maybe,
    Error,
}

impl Answer {
    pub fn status(self) -> ExitCode {
        ExitCode::from(match self {
            Answer::Yes => 0,
            Answer::No => 1,
            Answer::Maybe => 3,
            Answer::Error => Failure::STATUS,
        })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Answer::Yes => "YES",
            Answer::No => "NO",
            Answer::Maybe => "MAYBE",
            Answer::Error => "ERROR",
        })
    }
}

/// Every line has every field: one that does not apply is null or empty.
#[derive(Default, Serialize, Deserialize)]
pub struct Report {
    pub file: String,
    pub answer: Answer,
    pub seconds: f64,
    pub digest: Option<String>,
    pub families: Vec<String>,
    pub certificate: Option<String>,
    pub timed_out: bool,
    pub reason: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
}

impl Report {
    pub fn timed_out() -> Report {
        Report { timed_out: true, reason: Some("timeout".into()), ..Report::default() }
    }

    pub fn failed(failure: &Failure) -> Report {
        let (line, column) = match failure {
            Failure::Unread(error) => Some(error.position()).unzip(),
            Failure::Other(_) => (None, None),
        };
        let reason = Some(failure.cause());
        Report { answer: Answer::Error, reason, line, column, ..Report::default() }
    }

    /// Adds the problem's name and the time that it took, to the microsecond.
    pub fn about(self, file: &Path, time: Duration) -> Report {
        let seconds = time.as_micros() as f64 / 1e6;
        Report { file: file.to_string_lossy().into(), seconds, ..self }
    }

    /// The families of the proof, or the reason that there is none.
    pub fn remark(&self) -> String {
        match (&self.reason, self.line.zip(self.column)) {
            (Some(reason), Some((line, column))) => {
                format!("line {line}, column {column}: {reason}")
            }
            (Some(reason), None) => reason.clone(),
            (None, _) => self.families.join(", "),
        }
    }

    pub fn json(&self) -> String {
        serde_json::to_string(self).expect("plain data always encodes")
    }
}
