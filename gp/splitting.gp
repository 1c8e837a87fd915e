\\ Norm equations and the splitting problem over a number field: section 2 of Hanke's paper.
\\ See paper.gp for the calling convention.

read("gp/algebras.gp");

\\ A plain solution of N(e) = a in the Galois extension K[x]/(P), or 0 (under GRH) if none exists.
normequation(K, P, a) =
{
  if (poldegree(P, x) == 1, return(plain(inK(K, a))));
  if (inK(K, a) == 1, return(1));
  my([E, Y, X, Z] = absolute(K, x), bnf = bnfinit(E.modulus, 1));
  my([Q, d] = integralmodel(bnf, over(P, Y)));
  my([e, q] = rnfisnorm(rnfisnorminit(bnf, Q, 1), over(a, Y)));
  if (q != 1, return(0));
  plain(evaluate(plain(e), [x, y], [inL(K, P, d * x), inL(K, P, Z)]));
}

\\ The matrix with the given columns, as a vector of plain rows.
rows(columns) = [plain(r~) | r <- Vec(Mat(columns)~)];

\\ Algorithm 1. L acts on itself by multiplication, and X is the matrix of sigma, so that X^n = 1.
splitcyclic(A) =
{
  my(K = A.centre, [P, s, a] = A.data, n = poldegree(P, x), e = normequation(K, P, a));
  if (e == 0, return(0));
  my(operator = (c, image) ->
    rows([coefficients(lift(inL(K, P, c) * t), n, x) | t <- powers(inL(K, P, image), n - 1)]));
  [operator(x, x), operator(e, s)];
}

\\ Hilbert 90 for sigma1: a nonzero t in F with c sigma1(t) = t, given that N_1(c) = 1.
hilbert90(F, c) =
{
  my(n = F.degrees[1]);
  for (k = 0, n - 1,
    my(term = inF(F, x^k), t = term);
    for (i = 2, n, term = c * act(F, 1, term); t += term);
    if (t != 0, return(t)));
  error("Hilbert 90 needs an element of norm 1");
}

\\ Algorithm 2: [x1, x2] in F with N_i(xi) = bi and sigma2(x1) x2 = u x1 sigma1(x2), or 0.
\\ F must be a field.
splittingsystem(A) =
{
  my(K = A.centre, [F, P1, s1, P2, s2, u, b1, b2] = A.data);
  \\ The fixed field F1 = K(w) of sigma1 is the base of the first norm equation.
  my([F1, Y, W, Z] = absolute(K, subst(P2, w, x)));
  my(toF1 = e -> evaluate(e, [w, x, y], [W, x, Y]) * Y^0);
  my(fromF1 = e -> evaluate(plain(e), [x, y], [inF(F, x), inF(F, subst(Z, x, w))]));
  if (!polisirreducible(toF1(P1)), error("the two fields are not linearly disjoint"));

  \\ Step 1.
  my(x1 = normequation(F1, plain(toF1(P1)), plain(toF1(plain(inF(F, b1))))));
  if (x1 == 0, return(0));
  x1 = fromF1(x1) * inF(F, 1);

  \\ Step 2. The solution is free up to a factor in F1. Dividing by its content, as far as the
  \\ class group allows, removes large primes that step 3 would have to find by factoring.
  my(t = hilbert90(F, act(F, 2, x1) / (inF(F, u) * x1)), nf = nfinit(F1.modulus));
  my(ideal = fold((a, b) -> idealadd(nf, a, b), concat(0, Vec(toF1(plain(t))))));
  t /= fromF1(nfbasistoalg(nf, idealred(nf, [ideal, 1])[2]));

  \\ Steps 3 and 4.
  my(e = normequation(K, subst(P2, w, x), plain(inF(F, b2) * partialnorm(F, 2, t))));
  if (e == 0, return(0));
  [x1, inF(F, subst(e, x, w)) / t];
}

\\ A bicyclic algebra acts on F: F by multiplication, and zi as xi sigmai.
splitbicyclic(A) =
{
  my(F = A.data[1], [n1, n2] = F.degrees, solution = splittingsystem(A));
  if (solution == 0, return(0));
  my(basis = [inF(F, x^(k % n1) * w^(k \ n1)) | k <- [0 .. n1 * n2 - 1]]);
  my(operator = f -> rows([coordinatesinF(F, f(e)) | e <- basis]));
  concat([operator(e -> inF(F, c) * e) | c <- [x, w]],
         [operator(e -> solution[i] * act(F, i, e)) | i <- [1, 2]]);
}

splitting(A) =
{
  if (A.kind == "cyclic", splitcyclic(A),
      A.kind == "bicyclic", splitbicyclic(A),
      error("the algebra must be cyclic or bicyclic"));
}
