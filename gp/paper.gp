\\ The algorithms of T. Hanke, "The isomorphism problem for cyclic algebras and an application",
\\ ISSAC 2007, over any number field. Read from the repository's root:
\\
\\   read("gp/paper.gp");
\\   K = field(f);                \\ Q[y]/(f); field() is Q
\\   A = cyclic(K, P, s, a);      \\ L = K[x]/(P), sigma(x) = s, v c = sigma(c) v, v^n = a
\\   isomorphism(A, B)            \\ the images of x and v in the cyclic algebra B
\\   extension(A, phi)            \\ their images under an automorphism of A that sends y to phi
\\   splitting(A)                 \\ their images in M_n(K); A may also be bicyclic
\\   normequation(K, P, a)        \\ an element of K[x]/(P) of norm a
\\
\\ Each returns 0 for "no", which assumes GRH. Answers have the layout that check.gp reads.
\\ This file holds the paper's sections 3 and 4, and splitting.gp its section 2.

read("gp/splitting.gp");

\\ Inside this file an element of a cyclic algebra is the vector of its coefficients in L.

\\ The element c v^i, for a plain c.
monomial(A, c, i) =
{
  my([P, s, a] = A.data, n = poldegree(P, x));
  vector(n, j, inL(A.centre, P, if (j - 1 == i % n, c * a^(i \ n), 0)));
}

\\ The product c d, as c_0 d + c_1 (v d) + c_2 (v v d) + ...
multiply(A, c, d) =
{
  my(K = A.centre, [P, s, a] = A.data, n = #c, image = inL(K, P, s), r = c[1] * d);
  for (i = 2, n,
    d = [conjugate(t, image) | t <- concat(inK(K, a) * d[n], d[^n])];
    r += c[i] * d);
  r;
}

\\ The value at x = c of a plain polynomial e in x and y.
polynomialat(A, e, c) =
{
  my(r = monomial(A, 0, 0));
  forstep (i = max(poldegree(e, x), 0), 0, -1,
    r = multiply(A, r, c) + monomial(A, polcoef(e, i, x), 0));
  r;
}

\\ The coordinates of c over K.
flatten(c) = concat([coefficients(lift(t), #c, x) | t <- c]);

\\ Special case 1: P1 has the root r in L2.
samefield(A1, A2, r) =
{
  my(K = A1.centre, [P1, s1, a1] = A1.data, [P2, s2, a2] = A2.data, n = poldegree(P1, x));
  my(orbit = conjugates(K, P2, s2), i = 1);
  while (conjugate(r, orbit[i + 1]) != evaluate(inK(K, s1), [x], [r]), i++);
  my(e = normequation(K, P2, plain(inK(K, a1) / inK(K, a2)^i)));
  if (e == 0, 0, [monomial(A2, plain(r), 0), monomial(A2, e, i)]);
}

\\ Algorithm 3. A solution [x1, x2] of the splitting system makes F a bimodule: v1 acts on the
\\ left as Z1 = x1 sigma1, and v2 on the right as the inverse of Z2 = x2 sigma2. If e generates F
\\ over A2, then a e = e chi(a) defines chi. Since e (c v2^i) = sigma2^-i(c) Z2^-i(e), finding
\\ chi(a) is an n by n linear system over L2.
bimodulemap(A2, F, solution) =
{
  my(K = A2.centre, [P2, s2, a2] = A2.data, n = poldegree(P2, x), orbit = conjugates(K, P2, s2));
  my(Z = (i, e) -> solution[i] * act(F, i, e));
  my(overL2 = e -> [inL(K, P2, subst(c, w, x)) | c <- coefficients(plain(e), n, x)]~);
  my(e = inF(F, 1), M);
  while (1,
    \\ Z2^-i = a2 Z2^(n-i).
    my(columns = vector(n, i, overL2(e)), t = inK(K, a2) * e);
    forstep (i = n - 1, 1, -1, t = Z(2, t); columns[i + 1] = overL2(t));
    M = Mat(columns);
    if (matdet(M) != 0, break);
    \\ Only when A2 is not a division algebra can e fail to generate.
    e += inF(F, x^random(n) * w^random(n)));
  my(chi = ae -> my(c = matsolve(M, overL2(ae))); vector(n, i, conjugate(c[i], orbit[i])));
  [chi(inF(F, x) * e), chi(Z(1, e))];
}

\\ Special case 2: L1 and L2 are linearly disjoint, and A1 tensor A2^op is bicyclic.
disjointfields(A1, A2) =
{
  my(K = A1.centre, [P1, s1, a1] = A1.data, [P2, s2, a2] = A2.data);
  my(C = bicyclic(K, P1, s1, subst(P2, x, w), subst(s2, x, w), 1, a1, plain(1 / inK(K, a2))));
  my(solution = splittingsystem(C));
  if (solution == 0, 0, bimodulemap(A2, C.data[1], solution));
}

\\ The polynomial over K of the subfield of degree d in A's field L.
subfieldpolynomial(A, d) =
{
  my(K = A.centre, [P, s] = A.data, n = poldegree(P, x), orbit = conjugates(K, P, s));
  for (k = 0, oo,
    my(g = prod(j = 0, n / d - 1, orbit[d * j + 1] + k));
    my(R = prod(i = 1, d, w - conjugate(g, orbit[i])));
    if (poldisc(R) != 0, return(subst(plain(R), w, x))));
}

\\ The centralizer of L0 in A, as a cyclic algebra over L0 on the generators x and v^d. L0 is an
\\ absolute field of degree d over K, in which y is Y. Also returns the generator of L0 in L.
centralizer(A, L0, Y) =
{
  my(K = A.centre, [P, s, a] = A.data, k = poldegree(K.modulus), N = k * poldegree(P, x));
  my(Q = plain(nffactor(L0.modulus, over(P, Y))[1, 1]), d = poldegree(L0.modulus) / k);
  my(overL0 = e -> inL(L0, Q, plain(over(e, Y))));
  my(basis = [y^(i % k) * x^(i \ k) | i <- [0 .. N - 1]]);
  my(M = Mat([rationalcoordinates(L0, Q, overL0(e)) | e <- basis]));
  my(generator = basis * matsolve(M, rationalcoordinates(L0, Q, inL(L0, Q, y))));
  my(sd = plain(overL0(plain(conjugates(K, P, s)[d + 1]))));
  [cyclic(L0, Q, sd, plain(over(a, Y))), inL(K, P, generator)];
}

\\ Skolem-Noether: a nonzero c in A with c p = q c for each pair [p, q].
intertwiner(A, pairs) =
{
  my(K = A.centre, P = A.data[1], n = poldegree(P, x));
  my(basis = [monomial(A, x^(k % n), k \ n) | k <- [0 .. n^2 - 1]]);
  my(defect = c -> concat([flatten(multiply(A, c, t[1]) - multiply(A, t[2], c)) | t <- pairs]));
  my(c = matker(Mat(apply(defect, basis)))[, 1]);
  sum(k = 1, n^2, c[k] * basis[k], monomial(A, 0, 0));
}

\\ The general case: L1 and L2 meet in a field L0 of degree d over K, with 1 < d < n.
overlappingfields(A1, A2, d) =
{
  my(K = A1.centre, s1 = A1.data[2], P2 = A2.data[1], n = poldegree(P2, x));
  my(R = subfieldpolynomial(A2, d), [L0, Y, X] = absolute(K, R));

  \\ An L0-isomorphism of the centralizers, which sends x to T and v1^d to U in A2.
  my(B1 = centralizer(A1, L0, Y)[1], [B2, generator] = centralizer(A2, L0, Y));
  my(chi0 = disjointfields(B1, B2));
  if (chi0 == 0, return(0));
  my(inL2 = c -> evaluate(plain(c), [x, y], [inL(K, P2, x), generator]) * inL(K, P2, 1));
  my([T, U] = [vector(n, i, inL2(if ((i - 1) % d, 0, c[(i - 1) / d + 1]))) | c <- chi0]);

  \\ w2 acts on the centralizer as w1 = v1 does, so U / w2^d lies in K.
  my(w2 = intertwiner(A2, [[T, polynomialat(A2, s1, T)], [U, U]]), power = w2, i = 1);
  for (k = 2, d, power = multiply(A2, power, w2));
  while (U[i] == 0, i++);
  my(e = normequation(K, R, plain(U[i] / power[i])));
  if (e == 0, 0, [T, inL2(evaluate(e, [x, y], [X, Y])) * w2]);
}

isomorphism(A1, A2) =
{
  if (A1.kind != "cyclic" || A2.kind != "cyclic", error("both algebras must be cyclic"));
  if (A1.centre != A2.centre, error("the centres differ"));
  if (A1.dimension != A2.dimension, return(0));
  \\ Every factor of P1 over L2 has degree [L1 : L0], where L0 is the intersection.
  my(K = A1.centre, P1 = A1.data[1], P2 = A2.data[1], [L2, Y, X, Z] = absolute(K, P2));
  my(Q = monic(nffactor(L2.modulus, over(P1, Y))[1, 1]), n = poldegree(P1, x), m = poldegree(Q));
  plain(if (m == 1, samefield(A1, A2, inL(K, P2, subst(plain(-polcoef(Q, 0)), y, Z))),
            m == n, disjointfields(A1, A2),
            overlappingfields(A1, A2, n / m)));
}

\\ An extension of phi is a K-isomorphism to A from the algebra whose data is moved by phi.
extension(A, phi) =
{
  my(K = A.centre, Y = inK(K, phi));
  if (over(K.modulus, Y) != 0, error("phi is not an automorphism of the centre"));
  my([P, s, a] = [plain(over(e, Y)) | e <- A.data]);
  isomorphism(cyclic(K, P, s, a), A);
}
