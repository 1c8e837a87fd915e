//! Functions that mean the same in each system that has them.

use std::rc::Rc;

use num_bigint::BigInt;
use num_complex::Complex64;

use super::call::Call;
use crate::field::{coprime_pieces, multiplicity};
use crate::program::numbers::{Context, Domain, Naming, Scalar, plain_name, quadratic_names};
use crate::program::refusal::refuse;
use crate::program::subject::Subject;
use crate::program::system::System;
use crate::program::text::Operator;
use crate::program::value::Value;
use crate::syntax::limits::{MAX_DEGREE, MAX_MATRIX_SIZE};
use crate::{BigRational, Error, Result};

/// No cyclotomic field of a higher level is within the limits.
pub(super) const MAX_LEVEL: usize = 1 << 20;

/// A function that prints, or that asks something and changes nothing.
pub(super) fn query(_: &mut Context, call: &mut Call) -> Result<Value> {
    if makes_lattice(call) {
        return Ok(Value::Unusable(LATTICE.into()));
    }
    let reason = format!(
        "the result of `{}` is not computed here: paste its value",
        call.name
    );
    Ok(Value::Unusable(reason.into()))
}

pub(in crate::program) const LATTICE: &str = "this is an order or an ideal of an algebra, and those are not read from programs: write it in an `[order]` or `[ideal]` section";

/// Whether a query makes an order or an ideal of an algebra, or asks about one.
fn makes_lattice(call: &Call) -> bool {
    match (call.name.as_str(), &call.values[..]) {
        (_, [Value::Unusable(reason), ..]) if &**reason == LATTICE => true,
        ("maximal_order" | "MaximalOrder" | "ideal", [first, ..]) => {
            matches!(first, Value::Object(_) | Value::Matrices { .. })
        }
        ("order" | "Order", [Value::Object(_) | Value::Matrices { .. }, _, ..]) => true,
        // A list of rows is a matrix of GAP, whose order is a number.
        ("order" | "Order", all) => (all.iter().flat_map(Value::items).flatten())
            .any(|x| matches!(x, Value::Unusable(_) | Value::Matrix(_))),
        _ => false,
    }
}

pub(super) fn rationals(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match call.values[..] {
        [] => Ok(Value::Field(Rc::clone(&cx.rationals))),
        _ => Err(call.misuse(cx, "()")),
    }
}

pub(super) fn root_of_unity(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [n] => cx.root_of_unity(n.count(MAX_LEVEL)?).map(Value::from),
        _ => Err(call.misuse(cx, "(n)")),
    }
}

pub(super) fn rational(value: &Value) -> Result<BigRational> {
    value
        .scalar()?
        .to_rational()
        .ok_or_else(|| value.instead_of("a rational number"))
}

/// `sqrt(5)` where the system would give a floating-point number: only the name `sqrt5`.
pub(super) fn root_name(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [Value::Scalar(Scalar::Word(n))] => {
            let position =
                cx.position(&format!("sqrt{n}").replace('-', "m"), Some(call.offset()))?;
            Ok(cx.variable(position, &cx.integers).into())
        }
        _ => Err(call.misuse(cx, "(n)")),
    }
}

pub(super) fn cyclotomic_field(cx: &mut Context, call: &mut Call) -> Result<Value> {
    let name = call.name()?;
    match &call.values[..] {
        [n] if n.is_number() => cx
            .cyclotomic(n.count(MAX_LEVEL)?, name.as_deref(), false)
            .map(Value::Field),
        _ => Err(call.misuse(cx, "(n), the order of the root")),
    }
}

/// The field of a root of x² − `square`. Its generator is near `value`, if that is given.
pub(super) fn quadratic_field(
    cx: &mut Context,
    square: &BigRational,
    name: Option<&str>,
    value: Option<Complex64>,
    doubt: Option<String>,
) -> Result<Rc<Domain>> {
    let (f, q) = (cx.square_root_data(square)?.0, Rc::clone(&cx.rationals));
    let name = name.map(plain_name).transpose()?;
    let naming = Naming::new(name.as_deref(), &quadratic_names(square));
    cx.extension(&q, f, Naming { doubt, ..naming }, value)
}

/// The tower of a list of polynomials, in the order of the list.
pub(super) fn listed_field(
    cx: &mut Context,
    base: Option<&Rc<Domain>>,
    list: &[Scalar],
    names: &[String],
) -> Result<Value> {
    if list.is_empty() || list.len() != names.len() && !names.is_empty() {
        return refuse(format!(
            "this field has {} generators, but {} are named",
            list.len(),
            names.len()
        ));
    }
    let mut tower = cx.base_for(base, list)?;
    for (i, f) in list.iter().enumerate() {
        let (variable, f) = cx.polynomial_over(f, &tower)?;
        let name = names
            .get(i)
            .cloned()
            .or((list.len() > 1).then(|| cx.variables[variable].name.clone()));
        let mut naming = cx.root_naming(variable, name.as_deref())?;
        let has_name = |step: &Rc<Domain>| step.naming.own == naming.own;
        if name.is_some() && tower.steps().iter().any(has_name) {
            return refuse(format!(
                "the name {} already stands for a generator of this tower",
                naming.label
            ));
        }
        naming.doubt = (cx.system == System::Magma && f.degree() == 1).then(|| {
            "Magma makes no new field for a polynomial of degree 1, so this is not its root: write the number".to_owned()
        });
        naming.is_listed = i > 0 && i + 1 == list.len();
        tower = cx.extension(&tower, f, naming, None)?;
    }
    Ok(Value::Field(tower))
}

/// The p and d of a size, which is given as pᵈ or as both.
pub(super) fn prime_power(cx: &mut Context, size: &[Value]) -> Result<(BigInt, usize)> {
    let no = || Error::Invalid("the size of a finite field is a power of a prime".into());
    let (q, degree) = match size {
        [q] => (q.integer()?, 1),
        [p, d] => (p.integer()?, d.count(MAX_DEGREE)?),
        _ => return Err(no()),
    };
    if q < BigInt::from(2) || q.bits() > 8192 {
        return Err(no());
    }
    cx.spend(200 + 4 * q.bits())?;
    let [p] = &coprime_pieces(std::slice::from_ref(&q))?[..] else {
        return Err(no());
    };
    cx.prime_field(p).map_err(|error| match error {
        Error::Invalid(_) => no(),
        other => other,
    })?;
    match multiplicity(&q, p) {
        1 => Ok((q, degree)),
        d if size.len() == 1 => Ok((p.clone(), d)),
        _ => refuse("a prime is due before the degree"),
    }
}

pub(super) fn finite_field(cx: &mut Context, call: &mut Call) -> Result<Value> {
    let name = call.name()?;
    if !call.values.iter().all(|x| x.integer().is_ok()) {
        return Err(call.misuse(cx, "(q) or (p, d)"));
    }
    let (p, d) = prime_power(cx, &call.values)?;
    cx.conway(&p, d, name.as_deref(), false).map(Value::Field)
}

/// Σ cᵢ·xⁱ for a variable that the program does not write.
pub(super) fn polynomial(
    cx: &mut Context,
    coefficients: &[Scalar],
    ring: Option<&Rc<Domain>>,
) -> Result<Scalar> {
    let position = cx.position("x", None)?;
    let x = cx.variable(position, ring.unwrap_or(&cx.integers));
    let has_variable = |c: &Scalar| c.variables().contains(&position);
    if coefficients.iter().any(has_variable) {
        return refuse("a coefficient has the variable of the polynomial itself");
    }
    cx.horner(coefficients, &x)
}

/// The coefficients of a cyclotomic polynomial, constant first.
pub(super) fn cyclotomic_coefficients(cx: &mut Context, n: &Value) -> Result<Vec<Scalar>> {
    let field = cx.cyclotomic(n.count(MAX_LEVEL)?, None, true)?;
    let all = field.step.iter().flat_map(|(_, f)| f.coefficients());
    Ok(all
        .map(|c| Scalar::element(&cx.integers, c.clone()))
        .collect())
}

pub(super) fn quaternion_algebra(cx: &mut Context, call: &mut Call) -> Result<Value> {
    call.names()?;
    let (field, a, b) = match &call.values[..] {
        [Value::Field(field), Value::Scalar(a), Value::Scalar(b)] => (Some(field), a, b),
        [Value::Scalar(a), Value::Scalar(b)] => (None, a, b),
        [n] if n.is_number() => {
            return refuse(
                "a discriminant does not say which i and j are meant: give their squares, or use `construct`",
            );
        }
        _ => return Err(call.misuse(cx, "(K, a, b)")),
    };
    if let Some(field) = field.filter(|own| !own.is_ambient) {
        call.at(1, cx.element_in(a, field))?;
        call.at(2, cx.element_in(b, field))?;
    }
    call.object(cx, field, Subject::Quaternion([a.clone(), b.clone()]))
}

pub(super) fn named_group(_: &mut Context, _: &mut Call) -> Result<Value> {
    Ok(Value::Unusable(NAMED_GROUP.into()))
}

pub(in crate::program) const NAMED_GROUP: &str = "groups are not known by name: paste permutations that generate this one, as in `Group((1,2,3), (1,2))`";

pub(super) fn symmetric_group(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [n] => Ok(Value::Symmetric(n.count(usize::MAX)?)),
        _ => Err(call.misuse(cx, "(n)")),
    }
}

/// The ring that an optional first argument states, and the other arguments.
pub(super) fn ring_first(values: &[Value]) -> (Option<&Rc<Domain>>, &[Value]) {
    match values {
        [Value::Field(ring), rest @ ..] => (Some(ring), rest),
        _ => (None, values),
    }
}

/// `matrix(K, 2, 2, [...])` of Sage, Magma and OSCAR. All list the entries row by row.
pub(super) fn matrix(cx: &mut Context, call: &mut Call) -> Result<Value> {
    const FORMS: &str = "(K, rows) or (K, n, n, entries)";
    call.switches(&["sparse", "immutable"]);
    let (ring, [sizes @ .., entries]) = ring_first(&call.values) else {
        return Err(call.misuse(cx, FORMS));
    };
    let m = match entries {
        _ if sizes.len() > 2 || sizes.iter().any(|n| n.integer().is_err()) => {
            return Err(call.misuse(cx, FORMS));
        }
        Value::List(list) if entries.depth() == 1 && sizes.is_empty() && list.items.len() != 1 => {
            return refuse(
                "a plain list is one row, and no square matrix: give the list of the rows, or the size",
            );
        }
        Value::List(list)
            if cx.system == System::Notation
                && !sizes.is_empty()
                && list.items.iter().any(Value::is_tuple) =>
        {
            return refuse(
                "these are rows for Sage and single entries for Magma: write the program in one system's syntax",
            );
        }
        Value::List(_) if entries.depth() == 1 => cx.new_matrix(ring, entries.scalars()?)?,
        Value::List(_) | Value::Matrix(_) => {
            let given = cx.matrix(entries)?;
            let own = match given.ring {
                Some(_) => cx.entries(&given)?,
                None => given.entries.clone(),
            };
            cx.new_matrix(ring.or(given.ring.as_ref()), own)?
        }
        _ => return Err(call.misuse(cx, FORMS)),
    };
    let fits = |n: &Value| n.integer().is_ok_and(|n| n == m.size.into());
    match sizes.iter().all(fits) {
        true => Ok(m.into()),
        false => refuse("these entries do not fill a square matrix of the stated size"),
    }
}

pub(super) fn identity_matrix(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match ring_first(&call.values) {
        (ring, [n @ Value::Scalar(_)]) => cx
            .scalar_matrix(ring, n.count(MAX_MATRIX_SIZE)?, &Scalar::Word(1))
            .map(Value::from),
        _ => Err(call.misuse(cx, "(K, n)")),
    }
}

pub(super) fn diagonal_matrix(cx: &mut Context, call: &mut Call) -> Result<Value> {
    let (ring, [list @ Value::List(_)]) = ring_first(&call.values) else {
        return Err(call.misuse(cx, "(K, entries)"));
    };
    let (all, zero) = (list.scalars()?, Scalar::Word(0));
    let entry = |i: usize, j| if i == j { &all[i] } else { &zero }.clone();
    cx.matrix_of(ring, all.len(), entry).map(Value::from)
}

pub(super) fn transpose(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [Value::Matrix(m)] => cx.transpose(m).map(Value::from),
        _ => Err(call.misuse(cx, "(matrix)")),
    }
}

pub(super) fn kronecker(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [Value::Matrix(x), Value::Matrix(y)] => cx.kronecker(x, y).map(Value::from),
        _ => Err(call.misuse(cx, "(matrix, matrix)")),
    }
}

pub(super) fn inverse(cx: &mut Context, call: &mut Call) -> Result<Value> {
    match &call.values[..] {
        [x] => cx.operate(Operator::Power, x, &Scalar::Word(-1).into()),
        _ => Err(call.misuse(cx, "(x)")),
    }
}

fn all_matrices(cx: &Context, call: &Call, is_group: bool) -> Result<Value> {
    let (field, n) = match &call.values[..] {
        [Value::Field(field), n] | [n, Value::Field(field)] => (field, n),
        [Value::Field(field), n, m] if n.integer()? == m.integer()? => (field, n),
        _ => return Err(call.misuse(cx, "(K, n)")),
    };
    let (field, size) = (Rc::clone(field), n.count(MAX_MATRIX_SIZE)? as u32);
    Ok(Value::Matrices {
        field,
        size,
        is_group,
    })
}

pub(super) fn matrix_ring(cx: &mut Context, call: &mut Call) -> Result<Value> {
    all_matrices(cx, call, false)
}

pub(super) fn linear_group(cx: &mut Context, call: &mut Call) -> Result<Value> {
    if let [_, q @ Value::Scalar(_)] = &mut call.values[..] {
        let (p, d) = prime_power(cx, std::slice::from_ref(q))?;
        *q = Value::Field(cx.conway(&p, d, None, false)?);
    }
    all_matrices(cx, call, true)
}
