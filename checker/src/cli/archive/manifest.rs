//! The hashes of an archive's files, as `sha256sum` writes and checks them.

use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::path::Path;

pub const NAME: &str = "SHA256SUMS";

/// A line with its line feed. It is bytes, since a file's name need not be text.
pub type Line = Vec<u8>;

/// The line for a file with this content, at this path from the archive's folder.
pub fn line(path: &Path, content: &[u8]) -> Line {
    let parts: Vec<_> = path.iter().map(|part| part.as_encoded_bytes()).collect();
    let name = parts.join(&b'/');
    let mut escaped = Vec::new();
    for &byte in &name {
        match byte {
            b'\\' => escaped.extend(br"\\"),
            b'\n' => escaped.extend(br"\n"),
            b'\r' => escaped.extend(br"\r"),
            _ => escaped.push(byte),
        }
    }
    let mark = if escaped == name { "" } else { "\\" };
    [format!("{mark}{:x}  ", Sha256::digest(content)).as_bytes(), &escaped, b"\n"].concat()
}

pub fn lines(manifest: &[u8]) -> BTreeSet<&[u8]> {
    manifest.split_inclusive(|&byte| byte == b'\n').collect()
}
