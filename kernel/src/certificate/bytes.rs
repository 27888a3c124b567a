//! A magic number, a format version, a bincode body, and a SHA-256 of what precedes.

use crate::prelude::*;
use bincode::Options;
use sha2::{Digest, Sha256};

const MAGIC: &[u8; 8] = b"IDTSCERT";

/// The newest format that this kernel reads, and the one that it writes.
const FORMAT_VERSION: u32 = 1;

impl Certificate {
    /// The one encoding of this certificate.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = [&MAGIC[..], &FORMAT_VERSION.to_le_bytes(), &self.body()].concat();
        let hash = Sha256::digest(&bytes);
        bytes.extend(hash);
        bytes
    }

    /// Decodes a certificate. This checks its bytes, and neither its statement nor its proof.
    pub fn from_bytes(bytes: &[u8]) -> Result<Certificate, Rejection> {
        let limit = limits::FILE_BYTES;
        ensure!(bytes.len() <= limit, "limit-file", "the file is longer than {limit} bytes");
        ensure!(bytes.starts_with(MAGIC), "bytes-magic", "this is not an idts certificate");
        let Some((version, body)) = unseal(bytes) else {
            reject!("bytes-hash", "the file is damaged or cut short");
        };
        ensure!(version <= FORMAT_VERSION, "unsupported", "format {version} needs a newer kernel");
        ensure!(version > 0, "bytes-version", "there is no format version 0");
        let Ok(certificate) = bincode::options().deserialize::<Certificate>(body) else {
            reject!("bytes-body", "the body does not decode");
        };
        // bincode accepts overlong integers.
        ensure!(certificate.body() == body, "bytes-canonical", "the body is not the shortest");
        Ok(certificate)
    }

    fn body(&self) -> Vec<u8> {
        bincode::options().serialize(self).expect("plain data always encodes")
    }
}

/// The version and the body, if the hash is right.
fn unseal(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (sealed, hash) = bytes.split_last_chunk::<32>()?;
    let (version, body) = sealed.strip_prefix(MAGIC)?.split_first_chunk()?;
    (Sha256::digest(sealed)[..] == hash[..]).then_some((u32::from_le_bytes(*version), body))
}
