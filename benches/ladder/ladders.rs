//! The rows of the benchmark. The functions in `inputs/` make their files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::case::Case;
use crate::{ROOT, Result, gp};

/// The ladder that is plotted.
pub const DEGREE: &str = "degree";

/// A name, a command line, a call to GP with `#` for the rung, and the rungs from the lowest.
type Ladder = (&'static str, &'static str, &'static str, &'static [u32]);

const ISO: &str = "iso a.toml b.toml";
const SPLIT: &str = "split a.toml";
const DECOMPOSE: &str = "decompose a.toml";
const MODULE: &str = "module a.toml";
const NORM: &str = "norm a.toml";
const INFO: &str = "info a.toml";
const EMBED: &str = "embed a.toml";
const PRINCIPAL: &str = "principal a.toml";

#[rustfmt::skip]
const LADDERS: &[Ladder] = &[
    ("paper-degree", ISO, "paperpair()", &[3]),
    (DEGREE, ISO, "degreepair(#)", &[3, 5, 6, 7, 8, 9, 11, 13, 17, 19, 23]),
    ("cubic-digits", ISO, "conductorpair(3, #)", &[2, 3, 6, 10, 20]),
    ("quintic-digits", ISO, "conductorpair(5, #)", &[3, 5, 8]),
    ("centre-degree", ISO, "centrepair(#)", &[1, 2, 3, 6]),
    ("symbols-degree", ISO, "exchangedsymbols(#)", &[3, 4, 5, 7, 8, 9]),
    ("info-quadratic-conductor", INFO, "cyclotomicalgebra(2, #)", &[32, 128, 512, 1024]),
    ("info-quartic-conductor", INFO, "cyclotomicalgebra(4, #)", &[32, 64, 128, 256, 512, 1024]),
    ("embed-degree", EMBED, "randomsubfield(#)", &[3, 4, 5, 6]),
    ("embed-element-degree", EMBED, "elementsubfield(#)", &[3, 4, 5, 6]),
    ("norm-cubic-digits", NORM, "normequation(3, #)", &[3, 6, 9, 20, 40]),
    ("norm-quintic-digits", NORM, "normequation(5, #)", &[3, 5, 10]),
    ("norm-centre-degree", NORM, "cubicnorm(smallfield(#))", &[2, 4, 6, 8]),
    ("norm-quadratic-centre-digits", NORM, "cubicnorm(quadraticfield(#))", &[2, 4, 6, 8]),
    ("noncyclic-radical-degree", NORM, "radicalnorm(#)", &[3, 4, 5]),
    ("noncyclic-biquadratic-digits", NORM, "biquadraticnorm(#)", &[3, 6]),
    ("noncyclic-centre-degree", NORM, "relativenorm(#)", &[2, 3]),
    ("split-centre-degree", SPLIT, "splitquaternions(smallfield(#))", &[2, 4, 6, 8, 10, 12, 16]),
    ("split-quadratic-centre-digits", SPLIT, "splitquaternions(quadraticfield(#))", &[3, 6, 9, 12, 15, 20]),
    ("split-cubic-centre-digits", SPLIT, "splitquaternions(cubicfield(#))", &[3, 6, 9, 12]),
    ("quaternion-digits", ISO, "quaternionpair(#)", &[2, 10, 20, 40, 60]),
    ("isogeny-bits", ISO, "isogenytables(1, #)", &[251, 383, 505]),
    ("isogeny-pair-bits", ISO, "isogenytables(2, #)", &[251, 383, 505]),
    ("table-degree", SPLIT, "splittable(#)", &[3, 4, 5, 6]),
    ("decompose-size", DECOMPOSE, "quaternionmatrices(#)", &[2, 3, 4]),
    ("decompose-degree", DECOMPOSE, "divisiontable(#)", &[2, 3, 4, 5, 6]),
    ("decompose-hidden-degree", DECOMPOSE, "hiddendivisiontable(#)", &[2, 3, 4, 5]),
    ("decompose-finite-size", DECOMPOSE, "finitematrices(#)", &[4, 6, 8, 10]),
    ("decompose-finite-group", DECOMPOSE, "modulargroup(#)", &[24, 60, 120]),
    ("module-pairs", MODULE, "pairsmodule(#)", &[132, 240, 506, 992]),
    ("module-finite-pairs", MODULE, "modularpairs(#, 5)", &[132, 240, 506]),
];

#[rustfmt::skip]
const OF_ORDERS: &[Ladder] = &[
    ("principal-centre-degree", PRINCIPAL, "fuchsianideal(#, 1000)", &[1, 2, 3, 4, 5, 6, 7, 8]),
    ("principal-level-digits", PRINCIPAL, "fuchsianideal(3, 2 * 10^(# - 1))", &[4, 8, 10, 12]),
    ("principal-rational-level-digits", PRINCIPAL, "fuchsianideal(1, 2 * 10^(# - 1))", &[10, 50, 150]),
];

/// The rungs whose names contain one of the filters, if there are any.
fn rungs(ladders: &[Ladder], filters: &[&str]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for &(ladder, line, call, rungs) in ladders {
        for &rung in rungs {
            let name = format!("{ladder}-{rung}");
            if is_selected(&name, filters) {
                let folder = generate(&name, &call.replace('#', &rung.to_string()))?;
                cases.push(Case::rung(name, (ladder, rung), line, folder)?);
            }
        }
    }
    Ok(cases)
}

pub fn of_orders(filters: &[&str]) -> Result<Vec<Case>> {
    rungs(OF_ORDERS, filters)
}

/// The other rungs, and then the cases in the folders, that the filters select.
pub fn cases(folders: &[PathBuf], filters: &[&str]) -> Result<Vec<Case>> {
    let mut cases = rungs(LADDERS, filters)?;
    for top in folders {
        let found = case_folders(top).map_err(|e| format!("{}: {e}", top.display()))?;
        if found.is_empty() {
            return Err(format!("{} holds no a.toml and no case.json", top.display()).into());
        }
        for folder in found {
            let parts = [
                folder.parent().and_then(Path::file_name),
                folder.file_name(),
            ];
            let [group, own] = parts.map(|part| part.unwrap_or_default().display());
            let name = format!("folder {group}-{own}");
            if is_selected(&name, filters) {
                cases.extend(Case::read(name, folder)?);
            }
        }
    }
    Ok(cases)
}

/// The folder itself if it is a case, and otherwise the cases below it.
fn case_folders(top: &Path) -> std::io::Result<Vec<PathBuf>> {
    if ["a.toml", "case.json"]
        .iter()
        .any(|f| top.join(f).is_file())
    {
        return Ok(vec![top.canonicalize()?]);
    }
    let mut found = Vec::new();
    for entry in fs::read_dir(top)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            found.extend(case_folders(&entry.path())?);
        }
    }
    found.sort();
    Ok(found)
}

pub fn is_selected(name: &str, filters: &[&str]) -> bool {
    filters.is_empty() || filters.iter().any(|part| name.contains(part))
}

/// A folder with the files that a call to a function in `inputs/` makes.
pub fn generate(name: &str, call: &str) -> Result<PathBuf> {
    let folder = empty_folder(&Path::new("ladder").join(name))?;
    evaluate(&format!("save({folder:?}, {call})"))?;
    Ok(folder)
}

/// Makes or empties a folder in `target/tmp`.
pub fn empty_folder(name: &Path) -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// What a call to a function in `inputs/` prints.
pub fn evaluate(call: &str) -> Result<String> {
    let mut line = String::new();
    for entry in fs::read_dir(Path::new(ROOT).join("benches/ladder/inputs"))? {
        line += &format!("read({:?}); ", entry?.path());
    }
    gp::output(&(line + call))
}
