//! Standard output and standard error: a closed pipe is no fault, and colour is for terminals.

use crate::diagnostic::{ReadError, printable};
use anstream::{AutoStream, ColorChoice};
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// Why a command could not do its work. The exit status is then 2.
pub enum Failure {
    Unread(ReadError),
    /// One line, with no control characters.
    Other(String),
}

pub type Fallible<T = ()> = Result<T, Failure>;

impl Failure {
    pub const STATUS: u8 = 2;

    pub fn new(message: impl Display) -> Failure {
        Failure::Other(printable(&message.to_string()))
    }

    pub fn at(path: &Path, cause: impl Display) -> Failure {
        Failure::new(format_args!("{}: {cause}", shown(path)))
    }

    /// The first cause, on one line.
    pub fn cause(&self) -> String {
        match self {
            Failure::Unread(error) => error.message(),
            Failure::Other(message) => message.clone(),
        }
    }

    /// Writes the message to standard error.
    pub fn report(&self) -> ExitCode {
        match self {
            Failure::Unread(error) => {
                let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
                remark(error.render(colour));
            }
            Failure::Other(message) => remark(format_args!("error: {message}")),
        }
        ExitCode::from(Failure::STATUS)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        Failure::Unread(error)
    }
}

/// A path as one line of plain text.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// Writes to standard output, and says whether anyone still reads it. A reader that has gone away
/// changes no answer, but output that was lost in another way is a failure.
pub fn write(bytes: &[u8]) -> Fallible<bool> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::new(format_args!("standard output: {error}"))),
    }
}

/// Writes the text and a line break to standard output.
pub fn print(text: impl Display) -> Fallible {
    write(format!("{text}\n").as_bytes()).map(drop)
}

/// Writes the text and a line break to standard error. There is nowhere to report a failure.
pub fn remark(text: impl Display) {
    _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}
