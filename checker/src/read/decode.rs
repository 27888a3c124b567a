//! From bytes to text: the one place that knows of encodings and line endings.

use crate::diagnostic::{Diagnostic, quoted};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub const MAX_FILE_BYTES: usize = 64 << 20;
/// An encoding has to be declared within so many bytes of the start.
const HEADER_BYTES: usize = 512;

/// The text, in which every line ends in a line feed alone. With an error comes as much text as
/// it takes to show it.
pub fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let (encoding, bytes) = match detect(bytes) {
        Ok(detected) => detected,
        Err(message) => return (String::new(), Some(Diagnostic::error(message, 0..0))),
    };
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.shrink_to_fit();
    if result == DecoderResult::InputEmpty {
        return (text, None);
    }
    let start = text.len();
    text.push(char::REPLACEMENT_CHARACTER);
    let message = format!("the file is not valid {} text", encoding.name());
    let error = Diagnostic::error(message, start..text.len()).label("these bytes are no character");
    let help = "save it as UTF-8, or declare its encoding: in the XML declaration, or else as \
                `coding: latin1` in a comment on one of the first two lines";
    (text, Some(error.help(help)))
}

/// The encoding, and the bytes after any byte-order mark.
fn detect(bytes: &[u8]) -> Result<(&'static Encoding, &[u8]), String> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    match bytes {
        [0xff, 0xfe, 0, 0, ..]
        | [0, 0, 0xfe, 0xff, ..]
        | [1..=0xff, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xff, ..] => {
            Err("the file is in UTF-32, or is no text at all: save it as UTF-8".into())
        }
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
            Err("the file is compressed: unpack it".into())
        }
        [1..=0xff, 0, ..] => Ok((UTF_16LE, bytes)),
        [0, 1..=0xff, ..] => Ok((UTF_16BE, bytes)),
        _ => match Encoding::for_bom(bytes) {
            Some((encoding, length)) => Ok((encoding, &bytes[length..])),
            None => Ok((declared(bytes)?.unwrap_or(UTF_8), bytes)),
        },
    }
}

/// The encoding that an XML declaration names, or a comment in the manner of Emacs.
fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, String> {
    let header = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER_BYTES)]);
    let xml = header.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    if let Some(declaration) = xml {
        let Some((_, rest)) = declaration.split_once("encoding") else { return Ok(None) };
        let label = label(rest);
        let unknown = || format!("the declared encoding {} is not known", quoted(label));
        return encoding(label).map(Some).ok_or_else(unknown);
    }
    // Here the word may be mere prose, so a label that names nothing is no error.
    let is_comment = |line: &&str| [";", "#", "(COMMENT"].iter().any(|sign| line.starts_with(sign));
    let mut comments = header.lines().take(2).filter(is_comment);
    Ok(comments.find_map(|line| encoding(label(line.split_once("coding:")?.1))))
}

fn label(text: &str) -> &str {
    let text = text.trim_start_matches([' ', '\t', '=', '"', '\'']);
    text.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.:".contains(c)).next().unwrap_or("")
}

/// A label that could be read as ASCII is not in UTF-16, whatever it says.
fn encoding(label: &str) -> Option<&'static Encoding> {
    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    find(label).or_else(|| find(&label.replace('-', ""))).map(Encoding::output_encoding)
}
