//! Which value of a program the question is about.

use crate::{GAP, GP, JULIA, MAGMA, SAGE, answer, assert_read, assert_refused, file};

const TWO: &str = "A = QuaternionAlgebra(QQ, -1, -3); B = QuaternionAlgebra(QQ, -1, -7)";

#[test]
fn the_last_statement_decides() {
    assert_read(
        SAGE,
        &[
            (TWO.to_owned(), "(-1, -7) over Q"),
            (format!("{TWO}; A"), "(-1, -3) over Q"),
            (format!("{TWO}; C = A"), "(-1, -3) over Q"),
            (format!("{TWO}; [identity_matrix(1)]"), "[1] over Q"),
        ],
    );
}

#[test]
fn a_last_ring_of_matrices_is_not_passed_over() {
    for (extension, text) in [
        (SAGE, format!("{TWO}; B = A; M = MatrixSpace(QQ, 2)")),
        (
            GAP,
            "A := QuaternionAlgebra(Rationals);; M := FullMatrixAlgebra(Rationals, 2);;".into(),
        ),
        (
            MAGMA,
            "M := MatrixAlgebra(Rationals(), 2); Dimension(M);".into(),
        ),
    ] {
        assert_read(extension, &[(text, "M2 over Q")]);
    }
}

#[test]
fn the_only_algebra_may_be_followed_by_other_statements() {
    for (extension, text) in [
        (GP, "A = alginit(nfinit(y), [-1, -3]); print(algindex(A))"),
        (
            GAP,
            "A := QuaternionAlgebra(Rationals, -1, -3);; Print(Dimension(A), \"\\n\"); quit;",
        ),
        (
            SAGE,
            "A = QuaternionAlgebra(QQ, -1, -3); n = 2; A.discriminant()",
        ),
        (
            SAGE,
            "A = QuaternionAlgebra(QQ, 1, 1); A = QuaternionAlgebra(QQ, -1, -3); print(A)",
        ),
        (
            MAGMA,
            "A := QuaternionAlgebra<Rationals() | -1, -3>; print A; Discriminant(A);",
        ),
        (
            SAGE,
            "from sage.all import QQ, QuaternionAlgebra\nA = QuaternionAlgebra(QQ, -1, -3)\ni, j, k = A.gens()\nprint('%s' % A.maximal_order())",
        ),
        (JULIA, "A = quaternion_algebra(QQ, -1, -3); println(dim(A))"),
    ] {
        assert_read(extension, &[(text, "(-1, -3) over Q")]);
    }
}

#[test]
fn an_algebra_keeps_the_values_that_it_was_made_from() {
    let text = "b = -3; K = QQ; A = QuaternionAlgebra(K, -1, b); b = 5; K = GF(7); A";
    assert_read(SAGE, &[(text, "(-1, -3) over Q")]);
}

#[test]
fn a_record_of_the_atlas_gives_its_generators() {
    let text = "local result;\nresult := rec();\nresult.comment := \"S3\";\nresult.generators := [[[0, 1], [1, 0]], [[0, -1], [1, -1]]];\nreturn result;";
    assert_read(GAP, &[(text, "[0, 1; 1, 0] [0, -1; 1, -1] over Q")]);
}

#[test]
fn several_inputs_or_none_are_refused() {
    assert_refused(
        SAGE,
        &[
            (format!("{TWO}; §n = 2"), "several inputs (A, B)"),
            (format!("{TWO}; §print(A)"), "several inputs (A, B)"),
            ("A = QuaternionAlgebra(QQ, 1, 1); §A = 3".into(), "integer"),
            ("§K = QuadraticField(5)".into(), "this is a field"),
            (
                "A = QuaternionAlgebra(QQ, 1, 1); §m = [matrix([[1]])]".into(),
                "several inputs",
            ),
            ("# nothing".into(), "no statement"),
        ],
    );
}

#[test]
fn a_group_by_name_does_not_give_way_to_an_earlier_one() {
    let phrase = "not known by name";
    assert_refused(
        GAP,
        &[("H := Group((1,2));; G := SymmetricGroup(4);;", phrase)],
    );
    let start = "H := PermutationGroup<2 | (1,2)>;";
    assert_refused(
        MAGMA,
        &[
            (format!("{start} G := Sym(4);"), phrase),
            (format!("{start} G := GL(2, 5);"), phrase),
        ],
    );
}

#[test]
fn an_algebra_inside_a_question_counts() {
    let text = "A = alginit(nfinit(y), [-1, -1]);\n§algindex(alginit(nfinit(y), [-1, 1]))";
    assert_refused(GP, &[(text, "several inputs")]);
    let text = "algindex(alginit(nfinit(y), [-1, 3]))";
    assert_read(GP, &[(text, "(-1, 3) over Q")]);
}

#[test]
fn a_record_keeps_its_field() {
    let text =
        "rec(dimension := 1, field := GF(2^2), generators := [[[Z(2)^0]]], isMTXModule := true);";
    assert_read(GAP, &[(text, "[1] over a^2 + a + 1 mod 2")]);
    let text = "rec(generators := [[[1]]], denominator := 2);";
    assert_refused(GAP, &[(text, "`denominator`")]);
}

#[test]
fn an_order_is_refused_only_where_it_could_change_the_answer() {
    let sage = "B.<i,j,k> = QuaternionAlgebra(QQ, -1, -3)\n";
    let magma = "B<i,j,k> := QuaternionAlgebra<Rationals() | -1, -3>;\n";
    let (plain, root) = ((SAGE, sage), [("polynomial", "u^2 + 1")]);
    for (extension, start, rest) in [
        (SAGE, sage, "B.maximal_order()"),
        (SAGE, sage, "B.maximal_order().basis()"),
        (SAGE, sage, "O = B.maximal_order(); print(2)"),
        (SAGE, sage, "I = B.ideal([2, i, j, k])"),
        (MAGMA, magma, "O := MaximalOrder(B);"),
        (MAGMA, magma, "O := Order([1, i, j, k]);"),
    ] {
        let text = format!("{start}{rest}");
        let own = (extension, text.as_str());
        for (command, arguments) in [
            ("info", &[][..]),
            ("split", &[]),
            ("convert", &[("to", "table")]),
            ("eval", &[("expression", "i*j")]),
        ] {
            let [with, without] = [own, (extension, start)]
                .map(|input| answer(command, &[input], arguments).unwrap());
            assert_eq!(with, without, "{command}: {rest}");
        }
        assert_eq!(answer("iso", &[own, plain], &[]).unwrap()["answer"], true);
        for error in [
            answer("iso", &[own, own], &[]).unwrap_err(),
            answer("embed", &[own], &root).unwrap_err(),
            answer("order", &[own], &[]).unwrap_err(),
            answer("classes", &[own], &[]).unwrap_err(),
            answer("split", &[own], &[("at", "2")]).unwrap_err(),
            answer("lattice", &[own], &[("operation", "basis")]).unwrap_err(),
            file(extension, &text).unwrap().order().unwrap_err(),
        ] {
            let message = error.to_string();
            let is_clear = error.is_bad_input() && message.contains("`[order]`");
            assert!(is_clear, "{rest}: {message}");
        }
    }
    let ended = format!("{sage}O = B.maximal_order(); B");
    let result = answer("embed", &[(SAGE, &ended)], &root).unwrap();
    assert_eq!(result["answer"], true);
    assert_refused(
        SAGE,
        &[(
            &format!("{sage}B.§quaternion_order([1, i, j, k])"),
            "`quaternion_order`",
        )],
    );
    let gap = "A := QuaternionAlgebra(Rationals, -1, -3);; n := Order([[0, 1], [1, 0]]);;";
    assert!(answer("order", &[(GAP, gap)], &[]).is_ok());
}
