//! Dedekind's zeta function.

use super::Nf;
use crate::pari::{Complex, Result};

mod raw {
    use crate::pari::Gen;
    use crate::pari::call::routines;

    routines! {
        Caching fn lfun(nf: &Gen, s: &Gen, bits: i64) -> Gen = lfun;
    }
}

impl Nf {
    /// Its value at −1, with an error of about 2^−`bits`. The order must be maximal.
    pub(crate) fn zeta_at_minus_one(&self, bits: u32) -> Result<Complex> {
        let value = raw::lfun(&self.0, &(-1).into(), bits.into())?;
        Complex::from_pari(value).real_part()
    }
}
