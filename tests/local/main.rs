//! Hasse invariants, held against PARI's `alghasse`, the paper's route and each other.

mod against_paper;
mod against_pari;
mod bicyclic;
mod construct;
mod large_centres;
mod large_index;
mod real_places;
mod samples;
