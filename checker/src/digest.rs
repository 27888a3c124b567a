//! The digest by which a user ties a certificate to a file.

use crate::diagnostic::printable;
use crate::problem::{Caveat, Problem};
use idts_kernel::Rejection;
use std::fmt;

/// Why no digest stands for a rule set.
#[derive(Clone, Debug)]
pub struct DigestError(String);

impl Problem {
    /// The statement digest, as `idts-kernel verify --expect` takes it, with no search. A
    /// certificate of termination with this digest shows that the file terminates.
    ///
    /// It fails where that would not be so, as for a file with an AC symbol.
    pub fn digest(&self) -> Result<String, DigestError> {
        self.digest_if(|caveat| caveat.yes_carries_over)
    }

    /// The digest, provided that the claim in question carries over each caveat.
    pub(crate) fn digest_if(
        &self,
        carries_over: fn(&Caveat) -> bool,
    ) -> Result<String, DigestError> {
        if let Some(caveat) = self.caveats.iter().find(|caveat| !carries_over(caveat)) {
            let feature = printable(&caveat.feature);
            return Err(DigestError(format!("no certificate of this claim covers {feature}")));
        }
        self.statement_digest().map_err(|rejection| DigestError(rejection.to_string()))
    }

    /// The digest of the system, whatever the file says besides.
    pub(crate) fn statement_digest(&self) -> Result<String, Rejection> {
        idts_kernel::describe(&self.system.to_statement()).map(|description| description.digest)
    }
}

impl fmt::Display for DigestError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for DigestError {}
