\\ Exact checks of maps, norm solutions and Hasse invariants. Read from the repository's root:
\\
\\   read("gp/check.gp");
\\   K = field(y^2 + 1);                 \\ field() is Q; field(y, p) and field(f, p) are finite
\\   A = cyclic(K, P, s, a);             \\ P and s = sigma(x) are polynomials in x and y
\\   B = quaternion(K, a, b);            \\ also table(K, products), matrixalgebra(K, n) and
\\                                       \\ bicyclic(K, P1, s1, P2, s2, u, b1, b2), P2 and s2 in w
\\   checkmap(A, B, images)              \\ is this a K-isomorphism from A to B?
\\   checkmap(A, A, images, phi)         \\ is this an automorphism of A that sends y to phi?
\\   checknorm(K, P, value, solution)    \\ is N(solution) = value in K[x]/(P)?
\\   checkinvariants(A, finite, real)    \\ are these all the nonzero invariants of A?
\\
\\ Each check returns 1 or 0. All entries are plain polynomials in y, x and w, without Mod.
\\ images has one element of B for each generator of A, as in the program's JSON:
\\
\\   source      generators          target      element
\\   cyclic      x, v                cyclic      [c_0, ..., c_(n-1)] for the sum of c_i v^i
\\   quaternion  i, j                quaternion  coordinates on 1, i, j, k
\\   bicyclic    x, w, z1, z2        bicyclic    the coefficient of z1^i z2^j at 1 + i + n1 j
\\   table       every e_i           table       coordinates
\\                                   matrix      a vector of rows, [[1, 2], [3, 4]]
\\
\\ finite lists [p, g, invariant] for the prime ideals (p, g), and real lists [value, invariant]
\\ for the real places, where value approximates y. hasseinvariants(A) returns [finite, real].

read("gp/algebras.gp");

\\ A target is [parse, product, one]. Elements are vectors or matrices, so that GP's own sums and
\\ multiples apply to them; parse makes one from plain data, or returns 0 if the shape is wrong.
R.parse = R[1];
R.product = R[2];
R.one = R[3];

isvector(e, n) = type(e) == "t_VEC" && #e == n;

\\ Is e a polynomial in vars with rational coefficients?
isplain(e, vars) =
{
  if (type(e) == "t_INT" || type(e) == "t_FRAC", return(1));
  type(e) == "t_POL" && #select(v -> v == variable(e), vars)
    && vecprod([isplain(c, vars) | c <- Vec(e)]);
}

isplainvector(e, n, vars) = isvector(e, n) && vecprod([isplain(c, vars) | c <- e]);

cyclictarget(K, P, s, a) =
{
  my(n = poldegree(P, x), orbit = conjugates(K, P, s), wrap = inK(K, a));
  my(parse = e -> if (isplainvector(e, n, [x, y]), [inL(K, P, c) | c <- e], 0));
  my(product = (c, d) ->
    my(r = vector(n));
    for (i = 0, n - 1, if (c[i + 1] == 0, next);
      for (j = 0, n - 1,
        r[(i + j) % n + 1] += c[i + 1] * conjugate(d[j + 1], orbit[i + 1]) * wrap^((i + j) \ n)));
    r);
  [parse, product, parse(vector(n, i, i == 1))];
}

\\ Products come from multiplying on the left by z2 and z1, one factor at a time.
bicyclictarget(F, u, b1, b2) =
{
  my([n1, n2] = F.degrees, N = n1 * n2, [U, B1, B2] = [inF(F, e) | e <- [u, b1, b2]]);
  my(parse = e -> if (isplainvector(e, N, [w, x, y]), [inF(F, c) | c <- e], 0));
  \\ z2 z1^i = swap[i + 1] z1^i z2 and z1^i b2 = wrap[i + 1] z1^i.
  my(swap = vector(n1, i, 1), wrap = vector(n1, i, B2));
  for (i = 2, n1, swap[i] = U * act(F, 1, swap[i - 1]); wrap[i] = act(F, 1, wrap[i - 1]));
  my(z1times = d ->
    my(r = vector(N));
    for (j = 0, n2 - 1, for (i = 1, n1,
      r[i % n1 + n1 * j + 1] = act(F, 1, d[i + n1 * j]) * if (i == n1, B1, 1)));
    r);
  my(z2times = d ->
    my(r = vector(N));
    for (j = 1, n2, for (i = 1, n1,
      r[i + n1 * (j % n2)] = act(F, 2, d[i + n1 * (j - 1)]) * swap[i] * if (j == n2, wrap[i], 1)));
    r);
  my(product = (c, d) ->
    my(r = vector(N), t);
    for (j = 0, n2 - 1,
      if (j, d = z2times(d));
      for (i = 1, n1, t = if (i == 1, d, z1times(t)); r += c[i + n1 * j] * t));
    r);
  [parse, product, parse(vector(N, i, i == 1))];
}

tabletarget(K, products) =
{
  my(N = #products, parse = e -> if (isplainvector(e, N, [y]), [inK(K, c) | c <- e], 0));
  my(T = [apply(parse, row) | row <- products]);
  my(product = (c, d) -> sum(i = 1, N, c[i] * sum(j = 1, N, d[j] * T[i][j], 0 * c), 0 * c));
  \\ The identity need not be a basis element: solve one e_j = e_j for all j.
  my(one = matinverseimage(Mat([concat(row)~ | row <- T]), inK(K, 1) * concat(Vec(matid(N)))));
  if (#one == 0, error("the table has no identity"));
  [parse, product, one~];
}

quaternionproducts(a, b) =
{
  my([e, i, j, k] = [c~ | c <- Vec(matid(4))]);
  [[e, i, j, k], [i, a * e, k, a * j], [j, -k, b * e, -b * i], [k, -a * j, b * i, -a * b * e]];
}

matrixtarget(K, n) =
{
  my(parse = e ->
    if (isvector(e, n) && vecprod([isplainvector(row, n, [y]) | row <- e]),
      matrix(n, n, i, j, inK(K, e[i][j])), 0));
  [parse, (c, d) -> c * d, inK(K, 1) * matid(n)];
}

target(B) =
{
  my(K = B.centre, d = B.data);
  if (B.kind == "cyclic", cyclictarget(K, d[1], d[2], d[3]),
      B.kind == "bicyclic", bicyclictarget(d[1], d[6], d[7], d[8]),
      B.kind == "quaternion", tabletarget(K, quaternionproducts(d[1], d[2])),
      B.kind == "table", tabletarget(K, d),
      matrixtarget(K, d));
}

\\ The plain polynomial e in R, at y = Y in K and commuting elements x = X and w = W of R.
valuein(R, e, Y, X, W = 0) =
{
  my(times = R.product, n = poldegree(e, w), r);
  if (n > 0,
    r = valuein(R, polcoef(e, n, w), Y, X);
    forstep (j = n - 1, 0, -1, r = times(r, W) + valuein(R, polcoef(e, j, w), Y, X));
    return(r));
  e = polcoef(e, 0, w);
  n = max(poldegree(e, x), 0);
  r = over(polcoef(e, n, x), Y) * R.one;
  forstep (i = n - 1, 0, -1, r = times(r, X) + over(polcoef(e, i, x), Y) * R.one);
  r;
}

powerin(R, e, n) = my(times = R.product, r = e); for (i = 2, n, r = times(r, e)); r;

\\ The defining relations of each kind of source, with y sent to Y.

cyclicrelations(R, data, Y, images) =
{
  my(times = R.product, [P, s, a] = data, [X, V] = images);
  valuein(R, P, Y, X) == 0 * R.one
    && times(V, X) == times(valuein(R, s, Y, X), V)
    && powerin(R, V, poldegree(P, x)) == over(a, Y) * R.one;
}

quaternionrelations(R, data, Y, images) =
{
  my(times = R.product, [a, b] = data, [i, j] = images);
  times(i, i) == over(a, Y) * R.one && times(j, j) == over(b, Y) * R.one
    && times(i, j) == -times(j, i);
}

bicyclicrelations(R, data, Y, images) =
{
  my(times = R.product, [F, P1, s1, P2, s2, u, b1, b2] = data, [X, W, Z1, Z2] = images);
  my(value = e -> valuein(R, e, Y, X, W));
  times(X, W) == times(W, X) && value(P1) == 0 * R.one && value(P2) == 0 * R.one
    && times(Z1, X) == times(value(s1), Z1) && times(Z1, W) == times(W, Z1)
    && times(Z2, W) == times(value(s2), Z2) && times(Z2, X) == times(X, Z2)
    && powerin(R, Z1, F.degrees[1]) == value(b1) && powerin(R, Z2, F.degrees[2]) == value(b2)
    && times(Z2, Z1) == times(value(u), times(Z1, Z2));
}

\\ The zero map respects all products, so the identity must be seen to go to the identity.
tablerelations(R, K, products, Y, images) =
{
  my(times = R.product, N = #products);
  my(image = c -> sum(k = 1, N, over(c[k], Y) * images[k], 0 * R.one));
  for (i = 1, N, for (j = 1, N,
    if (times(images[i], images[j]) != image(products[i][j]), return(0))));
  my(one = tabletarget(K, products).one);
  image([if (type(c) == "t_FFELT", subst(c.pol, variable(c.mod), y), plain(c)) | c <- one])
    == R.one;
}

\\ Images that satisfy the relations define a homomorphism that preserves 1. It is injective as
\\ A is simple (which is taken on trust for a table), and onto as the dimensions agree.
checkmap(A, B, images, phi = y) =
{
  my(K = A.centre, R = target(B), parse = R.parse, Y = inK(K, phi));
  if (A.kind == "matrix", error("a matrix algebra has no named generators: pass its table"));
  if (K.characteristic != B.centre.characteristic || K.modulus != B.centre.modulus, return(0));
  if (A.dimension != B.dimension || over(plain(K.modulus), Y) != 0, return(0));
  if (!isvector(images, if (A.kind == "table", A.dimension, A.kind == "bicyclic", 4, 2)),
    return(0));
  images = apply(parse, images);
  foreach (images, e, if (type(e) == "t_INT", return(0)));
  if (A.kind == "cyclic", cyclicrelations(R, A.data, Y, images),
      A.kind == "quaternion", quaternionrelations(R, A.data, Y, images),
      A.kind == "bicyclic", bicyclicrelations(R, A.data, Y, images),
      tablerelations(R, K, A.data, Y, images));
}

\\ The norm is the determinant of multiplication by the solution.
checknorm(K, P, value, solution) =
{
  if (!isplain(solution, [x, y]), return(0));
  my(n = poldegree(P, x));
  my(columns = [coefficients(lift(inL(K, P, solution * x^i)), n, x) | i <- [0 .. n - 1]]);
  matdet(Mat(columns)) == inK(K, value);
}

\\ The invariants of a cyclic or quaternion algebra over a number field, from PARI's alginit.
\\ Returns [nf, Y, Z, finite, real]: a model of K, the image of y in it, its generator in K, and
\\ the nonzero invariants as [prime ideal of nf, invariant] and [value of y, invariant].
pariinvariants(A) =
{
  my([E, Y, X, Z] = absolute(A.centre, x), nf = nfinit(E.modulus));
  my([P, s, a] = if (A.kind == "quaternion", [x^2 - A.data[1], -x, A.data[2]], A.data));
  my(n = poldegree(P, x), [Q, d] = integralmodel(nf, over(P, Y)));
  \\ alginit wants a proper field extension and an integral a.
  if (n == 1 || #nfroots(nf, Q), return([nf, Y, Z, [], []]));
  a = over(a, Y);
  a *= denominator(content(liftall(a)))^n;
  s = d * subst(over(s, Y), x, x / d) % Q;
  \\ No maximal order is needed; the flag that says so depends on the version.
  my(flag = if (lex(version(), [2, 17]) >= 0, 2, 0));
  my(algebra = alginit(rnfinit(nf, Q), [s, a], , flag));
  my([ideals, hf] = alghassef(algebra), hi = alghassei(algebra));
  [nf, Y, Z,
   [[ideals[i], hf[i] % n / n] | i <- [1 .. #hf], hf[i] % n],
   [[subst(lift(Y), y, nf.roots[i]) * 1., hi[i] % n / n] | i <- [1 .. #hi], hi[i] % n]];
}

hasseinvariants(A) =
{
  my([nf, Y, Z, finite, reals] = pariinvariants(A));
  my(generator = pr -> plain(over(plain(nfbasistoalg(nf, pr.gen[2])), inK(A.centre, Z))));
  [[[t[1].p, generator(t[1]), t[2]] | t <- finite], reals];
}

\\ The order of the lists and the choice of generators do not matter. A real value stands for the
\\ nearest real root of K's polynomial.
checkinvariants(A, finite, reals) =
{
  my([nf, Y, Z, truefinite, truereals] = pariinvariants(A));
  my(roots = polrootsreal(A.centre.modulus));
  if (#reals != #truereals, return(0));
  my(place = t -> my(i); vecmin([abs(r - t[1]) | r <- roots], &i); [i, t[2]]);
  vecsort([[idealhnf(nf, t[1], over(t[2], Y)), t[3]] | t <- finite], cmp)
      == vecsort([[idealhnf(nf, t[1]), t[2]] | t <- truefinite], cmp)
    && vecsort(apply(place, reals)) == vecsort(apply(place, truereals));
}
