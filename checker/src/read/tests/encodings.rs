use super::{description, digest};
use crate::problem::Problem;

const SAMPLES: [&str; 5] = [
    "; note\n(format TRS)\n(fun é 1)\n(rule (é x) x)\n",
    "(VAR x)\n(RULES\n é(x) -> x\n)\n",
    "(FUN\n é : o -> o\n)\n(VAR x : o)\n(RULES é x -> x)\n",
    "<problem>\n<trs> <rules/>\n<signature><funcsym><name> é </name><arity>1</arity></funcsym>\n\
     </signature></trs></problem>\n",
    "# note\nsort o\nsymbol é : (o) -> o\nrule é(x)\n  -> x\n",
];

fn digest_of(bytes: &[u8]) -> String {
    description(&Problem::parse("test", bytes).unwrap()).digest
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

#[test]
fn the_way_a_file_is_saved_changes_nothing() {
    for clean in SAMPLES {
        let marked = format!("\u{feff}{clean}");
        let mut variants = vec![marked.clone().into_bytes(), clean.trim_end().into()];
        for (from, to) in [("\n", "\r\n"), ("\n", "\r"), (" ", "\t"), (" ", "\u{a0}")] {
            variants.push(clean.replace(from, to).into_bytes());
        }
        for text in [clean, &marked] {
            variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for variant in variants {
            assert_eq!(digest_of(&variant), digest(clean), "{variant:?}");
        }
    }
}

#[test]
fn a_declared_encoding_is_followed() {
    for (declaration, clean) in [
        ("; -*- coding: latin-1 -*-\n", SAMPLES[0]),
        ("# coding: latin1\n", SAMPLES[4]),
        ("(COMMENT coding: windows-1252)\n", SAMPLES[1]),
        ("<?xml version='1.0' encoding = 'ISO-8859-1'?>", SAMPLES[3]),
    ] {
        assert_eq!(digest_of(&latin1(&format!("{declaration}{clean}"))), digest(clean));
    }
    let saved_again = format!("<?xml version='1.0' encoding='UTF-16'?>{}", SAMPLES[3]);
    assert_eq!(digest(&saved_again), digest(SAMPLES[3]));
}

#[test]
fn an_encoding_is_never_guessed() {
    for (bytes, cause, place) in [
        (latin1(SAMPLES[0]), "not valid UTF-8", (3, 6)),
        (b"<?xml version='1.0' encoding='runes'?>".into(), "`runes` is not known", (1, 1)),
        (b"\xff\xfe(\0\0\xd8".into(), "not valid UTF-16LE", (1, 2)),
        (b"\xff\xfe\0\0(\0\0\0".into(), "UTF-32", (1, 1)),
        (b"\x1f\x8b\x08".into(), "compressed", (1, 1)),
    ] {
        let error = Problem::parse("test", &bytes).unwrap_err();
        assert!(error.to_string().contains(cause) && error.position() == place, "{error}");
    }
}
