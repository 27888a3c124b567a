//! Certificates built by hand: honest ones are accepted, forged ones are rejected by name.
