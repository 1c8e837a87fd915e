\\ Presentations of central simple algebras over a field K made by field().
\\ Entries are plain polynomials (see fields.gp). A false premise raises an error.

read("gp/fields.gp");

A.kind = A[1];
A.centre = A[2];
A.dimension = A[3];
A.data = A[4];

\\ Raises an error unless x -> s generates the Galois group of a field K[x]/(P).
requirecyclic(K, P, s) =
{
  my(n = poldegree(P, x), orbit = conjugates(K, P, s));
  if (!polisirreducible(overmodel(K, P)), error("the polynomial is reducible"));
  if (evaluate(inK(K, P), [x], [orbit[2]]) != 0, error("sigma is not an automorphism"));
  for (i = 1, n - 1, if (orbit[i + 1] == orbit[1], error("sigma is not a generator")));
}

\\ P over a model of K in which PARI can factor.
overmodel(K, P) = over(P, if (K.characteristic, K.generator, absolute(K, x)[2]));

\\ (L/K, sigma, a) with L = K[x]/(P), sigma(x) = s, v c = sigma(c) v and v^n = a.
cyclic(K, P, s, a) =
{
  requirecyclic(K, P, s);
  if (inK(K, a) == 0, error("a is zero"));
  ["cyclic", K, poldegree(P, x)^2, [P, s, a]];
}

\\ (a, b) with i^2 = a, j^2 = b and k = ij = -ji.
quaternion(K, a, b) =
{
  if (inK(K, 2 * a * b) == 0, error("a or b is zero, or the characteristic is 2"));
  ["quaternion", K, 4, [a, b]];
}

\\ (F/K, z, u, (b1, b2)) with F = K[x, w]/(P1(x), P2(w)), sigma1(x) = s1, sigma2(w) = s2,
\\ zi c = sigmai(c) zi, zi^ni = bi and z2 z1 = u z1 z2.
bicyclic(K, P1, s1, P2, s2, u, b1, b2) =
{
  requirecyclic(K, P1, s1);
  requirecyclic(K, subst(P2, w, x), subst(s2, w, x));
  my(F = compositum(K, P1, s1, P2, s2), [U, B1, B2] = [inF(F, e) | e <- [u, b1, b2]]);
  if (B1 == 0 || B2 == 0 || act(F, 1, B1) != B1 || act(F, 2, B2) != B2
      || partialnorm(F, 1, U) * B1 != act(F, 2, B1) || partialnorm(F, 2, U) * act(F, 1, B2) != B2,
    error("u, b1 and b2 do not satisfy the bicyclic relations"));
  ["bicyclic", K, vecprod(F.degrees)^2, [F, P1, s1, P2, s2, u, b1, b2]];
}

\\ The algebra in which products[i][j] holds the coordinates of e_i e_j.
table(K, products) = ["table", K, #products, products];

matrixalgebra(K, n) = ["matrix", K, n^2, n];

\\ F = K[x, w]/(P1(x), P2(w)), with sigma1(x) = s1 and sigma2(w) = s2.
compositum(K, P1, s1, P2, s2) =
{
  my(one = inL(K, P1, 1), Q = monic(inK(K, P2)) * one);
  my(point = [Mod(w * one, Q), Mod(inL(K, P1, x), Q), Mod(inL(K, P1, y), Q)]);
  my(F = [K, [poldegree(P1, x), poldegree(P2, w)], point]);
  concat(F, [[inF(F, s1), inF(F, s2)]]);
}
F.degrees = F[2];

inF(F, e) = evaluate(e, [w, x, y], F[3]) * F[3][1]^0;

\\ The coordinates of e in F on the K-basis x^i w^j, at index 1 + i + n1 j.
coordinatesinF(F, e) =
{
  my([n1, n2] = F.degrees, c = coefficients(lift(e * inF(F, 1)), n2, w));
  concat([coefficients(if (type(t) == "t_POLMOD" && variable(t.mod) == x, lift(t), t), n1, x)
          | t <- c]);
}

\\ sigma_i(e) for e in F.
act(F, i, e) =
{
  my([n1, n2] = F.degrees, c = coordinatesinF(F, e));
  my(X = if (i == 1, F[4][1], F[3][2]), W = if (i == 2, F[4][2], F[3][1]));
  my(Xs = powers(X, n1 - 1), Ws = powers(W, n2 - 1));
  sum(j = 1, n2, Ws[j] * sum(k = 1, n1, c[k + n1 * (j - 1)] * Xs[k]));
}

\\ N_i(e), the norm from F to the fixed field of sigma_i.
partialnorm(F, i, e) = my(r = e); for (k = 2, F.degrees[i], r = e * act(F, i, r)); r;
