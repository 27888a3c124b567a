//! The reader of the project's own language, which docs/language.md describes.

pub mod lexer;
