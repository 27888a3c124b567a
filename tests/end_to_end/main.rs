//! The two programs and the library, used as a user would use them.
mod language;
mod recursors;
