//! Algebras of degree 2 over Q, by quadratic forms and with no ring of integers.

use std::collections::BTreeSet;

use num_traits::Signed;

use super::forms::{fraction, primes_of};
use super::order::KnownOrder;
use super::pair::{rational_square, written_frame};
use super::squarefree::SquarefreeModel;
use crate::algebra::{Algebra, Element, Form, Map, MatrixAlgebra};
use crate::context::Context;
use crate::field::{hilbert_symbol, next_prime};
use crate::linear::HowellForm;
use crate::presentation::ideal;
use crate::{BigInt, BigRational, Error, QuaternionAlgebra, Result, local, order};

/// Whether these algebras of degree 2 over Q are seen to ramify at the same primes, with no proof that
/// those are prime. The map that follows a yes needs none.
pub(crate) fn hilbert_symbols_agree(cx: &Context, left: &Algebra, right: &Algebra) -> Result<bool> {
    let (mut quaternions, mut tables) = (Vec::new(), Vec::new());
    for algebra in [left, right] {
        match algebra.form() {
            Form::Quaternion(h) => quaternions.push(h),
            Form::Matrix(_) => {}
            Form::Table(table) if table.subfield().is_none() => tables.push(algebra),
            Form::Cyclic(_) | Form::Bicyclic(_) | Form::Generalized(_) | Form::Table(_) => {
                return Ok(false);
            }
        }
    }
    if left == right {
        return Ok(true);
    }
    cx.step("Hilbert symbols", left.centre())?;
    if !tables.is_empty() {
        order::share_factors(cx, [left, right])?;
    }
    let mut values = Vec::new();
    for h in quaternions {
        let squares = [fraction(h.a())?, fraction(h.b())?];
        if evident_root(&squares).is_none() {
            values.extend(squares);
        }
    }
    let primes = primes_of(cx, &[&values[..], &[BigInt::from(2).into()]].concat())?;
    let mut ramified = [Vec::new(), Vec::new()];
    for (found, pair) in ramified.iter_mut().zip(values.chunks(2)) {
        *found = local::ramified_primes(&pair[0], &pair[1], &primes)?;
    }
    for (found, table) in ramified.iter_mut().rev().zip(tables) {
        *found = order::ramified_primes(cx, table)?;
    }
    Ok(ramified[0] == ramified[1])
}

/// The position of the first square among a, b and −ab, and its root.
fn evident_root([a, b]: &[BigRational; 2]) -> Option<(usize, BigRational)> {
    let root = |(position, c): (usize, BigRational)| {
        let whole = c.numer() * c.denom();
        let root = whole.abs().sqrt();
        (&root * &root == whole).then(|| (position, BigRational::new(root, c.denom().clone())))
    };
    let squares = [a.clone(), b.clone(), -a * b];
    squares.into_iter().enumerate().find_map(root)
}

fn squares([i, j]: &[Element; 2]) -> Result<[BigRational; 2]> {
    Ok([rational_square(i)?, rational_square(j)?])
}

/// A splitting of an algebra that is known to be split.
pub(crate) fn splitting(cx: &Context, algebra: &Algebra) -> Result<Map> {
    cx.step("rational point on a conic", algebra.centre())?;
    let Some(frame) = written_frame(algebra)? else {
        return ideal::splitting(cx, &KnownOrder::maximal(cx, algebra)?.nilpotent(cx)?);
    };
    let ([i, j], squares) = (&frame, squares(&frame)?);
    let zero_divisor = match evident_root(&squares) {
        // Where i², j² or k² is a square, nothing is factored.
        Some((position, root)) => {
            let x = &[i.clone(), j.clone(), i.mul(j)?][position];
            x.add(&algebra.scalar(&algebra.centre().rational(&root)?)?)?
        }
        None => SquarefreeModel::new(cx, &frame, squares)?.zero_divisor(cx)?,
    };
    ideal::splitting(cx, &zero_divisor)
}

/// A map between algebras that are known to be isomorphic.
pub(crate) fn isomorphism(cx: &Context, source: &Algebra, target: &Algebra) -> Result<Map> {
    let through_matrices = || {
        let back = splitting(cx, target)?.inverse()?;
        splitting(cx, source)?.then(&back)
    };
    let is_split = |table| Ok::<_, Error>(order::ramified_primes(cx, table)?.is_empty());
    let frames = match (written_frame(source)?, written_frame(target)?) {
        (Some(left), Some(right)) => [left, right],
        (None, _) if is_split(source)? => return through_matrices(),
        (_, None) if is_split(target)? => return through_matrices(),
        (Some(frame), None) => return onto_table(cx, &frame, target),
        (None, Some(frame)) => return onto_table(cx, &frame, source)?.inverse(),
        (None, None) => {
            let h = with_ramified_primes(source, &order::ramified_primes(cx, source)?)?;
            let onto = |table| onto_table(cx, &[h.i(), h.j()], table);
            return onto(source)?.inverse()?.then(&onto(target)?);
        }
    };
    let (first, second) = (squares(&frames[0])?, squares(&frames[1])?);
    if evident_root(&first).is_some() || evident_root(&second).is_some() {
        return through_matrices();
    }
    let left = SquarefreeModel::new(cx, &frames[0], first)?;
    let right = SquarefreeModel::new(cx, &frames[1], second)?;
    if *left.algebra == *right.algebra {
        return left.transport(&right, &Element::matrix_of(&right.algebra.generators()));
    }
    if hilbert_symbols_agree(cx, &left.algebra, &*MatrixAlgebra::new(source.centre(), 2)?)? {
        return through_matrices();
    }
    cx.step("zeros of quadratic forms", source.centre())?;
    left.map_to(cx, &right)
}

/// A map from the algebra of a frame onto a division algebra that is written on none. The squares of
/// its short elements are long when its discriminant is, so none of them is factored.
fn onto_table(cx: &Context, frame: &[Element; 2], table: &Algebra) -> Result<Map> {
    let model = SquarefreeModel::new(cx, frame, squares(frame)?)?;
    let order = KnownOrder::maximal(cx, table)?;
    cx.step("zeros of quadratic forms", table.centre())?;
    model.map_into(cx, &order)
}

/// The algebra (−D, b) that ramifies at exactly these primes, for their product D and a product b of
/// small numbers. The symbols of b are linear conditions modulo 2.
fn with_ramified_primes(like: &Algebra, ramified: &[BigInt]) -> Result<QuaternionAlgebra> {
    let (q, two) = (like.centre(), BigInt::from(2));
    let a = BigRational::from(-ramified.iter().product::<BigInt>());
    let places = BTreeSet::from_iter(ramified.iter().chain([&two]));
    let symbol = |x: &BigInt, p: &BigInt| hilbert_symbol(&a, &x.clone().into(), p);
    // A factor's row holds its symbols, and then marks it among the factors.
    let most = 2 * places.len() + 64;
    let (mut span, mut factors) = (HowellForm::new(2, places.len()), Vec::new());
    let mut x = BigInt::from(-1);
    while factors.len() < most {
        if x.is_negative() || places.contains(&x) || symbol(&x, &x)? == 1 {
            let row = places.iter().map(|p| Ok(i64::from(symbol(&x, p)? == -1)));
            let marks = (0..most).map(|k| Ok(i64::from(k == factors.len())));
            span.insert(row.chain(marks).collect::<Result<_>>()?);
            factors.push(x.clone());
            let mut wanted = Vec::from_iter(places.iter().map(|p| i64::from(ramified.contains(p))));
            wanted.resize(places.len() + most, 0);
            if span.reduce(&mut wanted).is_none() {
                let used = factors
                    .iter()
                    .zip(&wanted[places.len()..])
                    .filter(|(_, k)| **k != 0);
                let b: BigInt = used.map(|(x, _)| x).product();
                return QuaternionAlgebra::new(q.rational(&a)?, q.integer(b));
            }
        }
        x = next_prime(&x)?;
    }
    Err(Error::Inconclusive(
        "no small algebra with these invariants was found".into(),
    ))
}
