//! The proof that structure constants describe a central simple algebra.

use super::constants::Constants;
use crate::field::FieldElement;
use crate::linear::Matrix;
use crate::pari::Gen;
use crate::{Error, Result};

/// Returns the identity and a few basis elements that generate the algebra.
pub(super) fn validate(constants: &Constants) -> Result<(Gen, Vec<Gen>)> {
    let field = &constants.field;
    let left: Vec<Matrix> = constants
        .rows
        .iter()
        .map(|row| Matrix::from_flat(field, &constants.cut(row)))
        .collect();
    let generators = generating_set(&left)?;
    check_associative(constants, &left, &generators)?;
    let one = identity(constants, &left, &generators)?;
    check_central_simple(&left, &generators)?;
    let size = field.absolute_degree();
    Ok((
        one,
        generators
            .iter()
            .map(|i| Gen::unit_column(left.len() * size, i * size))
            .collect(),
    ))
}

/// Basis elements whose products g₁·(g₂·(⋯gₖ)) span everything.
fn generating_set(left: &[Matrix]) -> Result<Vec<usize>> {
    let (field, size) = (left[0].field(), left.len());
    let units = Matrix::identity(field, size);
    let (mut generators, mut span) = (Vec::new(), Vec::new());
    for candidate in 0..size {
        let mut fresh = extend_span(&mut span, units.select(&[candidate]))?;
        if fresh.width() == 0 {
            continue;
        }
        generators.push(candidate);
        fresh = Matrix::from_columns(field, size, span.clone())?;
        while fresh.width() > 0 && span.len() < size {
            let products: Vec<Matrix> = generators
                .iter()
                .map(|&g| left[g].mul(&fresh))
                .collect::<Result<_>>()?;
            let columns = products
                .iter()
                .flat_map(|product| product.columns().to_vec())
                .collect();
            fresh = extend_span(&mut span, Matrix::from_columns(field, size, columns)?)?;
        }
        if span.len() == size {
            break;
        }
    }
    Ok(generators)
}

/// Enlarges independent vectors to a basis of their span with the columns of `more`, and returns
/// the vectors that are new.
fn extend_span(span: &mut Vec<Vec<FieldElement>>, more: Matrix) -> Result<Matrix> {
    let all = Matrix::from_columns(more.field(), more.height(), [span, more.columns()].concat())?;
    let independent = all.independent_columns()?;
    let known = span.len();
    if independent.len() == known {
        return Ok(all.select(&[]));
    }
    *span = all.select(&independent).columns().to_vec();
    Ok(all.select(
        &independent
            .into_iter()
            .filter(|&j| j >= known)
            .collect::<Vec<_>>(),
    ))
}

/// The g with (g·x)·y = g·(x·y) for all x and y form a subalgebra, so generators suffice.
fn check_associative(constants: &Constants, left: &[Matrix], generators: &[usize]) -> Result<()> {
    for &i in generators {
        for (j, product) in constants.cut(&constants.rows[i]).iter().enumerate() {
            let (first, second) = (
                Matrix::from_flat(&constants.field, &constants.multiples(product)?),
                left[i].mul(&left[j])?,
            );
            if let Some(k) = first
                .columns()
                .iter()
                .zip(second.columns())
                .position(|(x, y)| x != y)
            {
                let [i, j, k] = [i + 1, j + 1, k + 1];
                return Err(Error::NotCentralSimple(format!(
                    "the table is not associative: (e{i}*e{j})*e{k} differs from e{i}*(e{j}*e{k}), counting the basis from 1"
                )));
            }
        }
    }
    Ok(())
}

/// The matrix of x ↦ x·eⱼ.
fn right(left: &[Matrix], j: usize) -> Matrix {
    Matrix::from_fn(left[0].field(), left.len(), left.len(), |k, i| {
        left[i][(k, j)].clone()
    })
}

fn stacked(blocks: &[Matrix]) -> Matrix {
    let height = blocks[0].height();
    Matrix::from_fn(
        blocks[0].field(),
        height * blocks.len(),
        blocks[0].width(),
        |i, j| blocks[i / height][(i % height, j)].clone(),
    )
}

fn identity(constants: &Constants, left: &[Matrix], generators: &[usize]) -> Result<Gen> {
    let units = Matrix::identity(&constants.field, left.len());
    let sides: Vec<Matrix> = generators
        .iter()
        .flat_map(|&g| [left[g].clone(), right(left, g)])
        .collect();
    let targets: Vec<Matrix> = generators
        .iter()
        .flat_map(|&g| [units.select(&[g]), units.select(&[g])])
        .collect();
    match stacked(&sides).solve(&stacked(&targets))? {
        Some(one) => constants.field.join(&one.columns()[0]),
        None => Err(Error::NotCentralSimple(
            "the table has no identity, so it is not a central simple algebra".into(),
        )),
    }
}

/// An algebra with centre K is simple exactly when it has a linear form t with t(xy) = t(yx) for
/// which t(xy) is nondegenerate. This holds in every characteristic.
fn check_central_simple(left: &[Matrix], generators: &[usize]) -> Result<()> {
    let (field, size) = (left[0].field(), left.len());
    let refuse = |why: String| {
        Err(Error::NotCentralSimple(format!(
            "the table is not a central simple algebra over {field}: {why}"
        )))
    };
    let commutator = |&g: &usize| {
        let column = |j: usize| {
            (0..size)
                .map(|k| left[g][(k, j)].sub(&left[j][(k, g)]))
                .collect()
        };
        Matrix::from_columns(field, size, (0..size).map(column).collect::<Result<_>>()?)
    };
    let commutators: Vec<Matrix> = generators.iter().map(commutator).collect::<Result<_>>()?;
    let centre = size - stacked(&commutators).rank()?;
    if centre != 1 {
        return refuse(format!("its centre has dimension {centre}"));
    }
    let forms = stacked(
        &commutators
            .iter()
            .map(Matrix::transpose)
            .collect::<Vec<_>>(),
    )
    .kernel()?;
    let mut rank = 0;
    if let [form] = forms.as_slice() {
        let form = Matrix::from_columns(field, size, vec![form.clone()])?.transpose();
        rank = stacked(
            &left
                .iter()
                .map(|l| form.mul(l))
                .collect::<Result<Vec<_>>>()?,
        )
        .rank()?;
    }
    match rank == size {
        true => Ok(()),
        false => refuse("it has a nonzero radical, so it is not simple".into()),
    }
}
