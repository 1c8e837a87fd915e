//! Hasse invariants, held against PARI's `alghasse`, the paper's route and each other.

mod against_pari;
mod samples;
