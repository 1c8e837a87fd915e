\\ Fields and their extensions, for the other scripts in this directory.
\\
\\ Data is passed as plain polynomials with rational coefficients, without Mod:
\\   y  generates the centre K,
\\   x  generates an extension L of K,
\\   w  generates the second extension in a bicyclic algebra.
\\ Never assign to these three. No polynomial has to be monic or integral.

w = varhigher("w");

\\ K = Q[y]/(f), or F_p[y]/(f) if p > 0. field() is Q and field(y, p) is F_p.
field(f = y, p = 0) =
{
  if (p, f *= Mod(1, p));
  if (!polisirreducible(f), error("the polynomial of the centre is reducible"));
  f /= pollead(f);
  [f, if (p, ffgen(f, y), Mod(y, f)), p];
}
K.modulus = K[1];
K.generator = K[2];
K.characteristic = K[3];

plain(e) = simplify(liftall(e));

\\ The polynomial e in the variables vars, at the point values. Unlike subst, this does not
\\ depend on the priorities of the variables that occur in the values.
evaluate(e, vars, values) =
{
  if (#vars == 0, return(e));
  my(n = max(poldegree(e, vars[1]), 0));
  my(term = i -> evaluate(polcoef(e, i, vars[1]), vars[^1], values[^1]), r = term(n));
  forstep (i = n - 1, 0, -1, r = r * values[1] + term(i));
  r;
}

\\ A plain polynomial with Y in place of y: x and w stay variables.
over(e, Y) = evaluate(e, [w, x, y], [w, x, Y]) * Y^0;
inK(K, e) = over(e, K.generator);

monic(P) = P / pollead(P);

\\ A plain polynomial in x and y as an element of L = K[x]/(P).
inL(K, P, e) = Mod(inK(K, e), monic(inK(K, P)));

\\ The coefficients of 1, v, ..., v^(n-1) in a polynomial e in the variable v.
coefficients(e, n, v) = vectorv(n, i, polcoef(e, i - 1, v));

\\ The images of x under sigma^0, ..., sigma^n, where sigma(x) = s and n = [L:K].
conjugates(K, P, s) =
{
  my(n = poldegree(P, x), image = inL(K, P, s), orbit = vector(n + 1));
  orbit[1] = inL(K, P, x);
  for (i = 1, n, orbit[i + 1] = conjugate(orbit[i], image));
  orbit;
}

\\ The image of e in L under the K-automorphism that sends x to image.
conjugate(e, image) = evaluate(lift(image^0 * e), [x], [image]) * image^0;

\\ The rest of this file is for number fields only.

\\ The coordinates of an element of L = K[x]/(P) on the Q-basis y^j x^i.
rationalcoordinates(K, P, e) =
{
  my(c = coefficients(plain(e), poldegree(P, x), x));
  concat([coefficients(t, poldegree(K.modulus), y) | t <- c]);
}

\\ L = K[x]/(P) as an absolute field E, on a small monic integral polynomial as nfinit wants it.
\\ Returns [E, Y, X, Z]: Y and X are the images of y and x in E, and Z is E's generator as a
\\ plain polynomial in x and y. With P = x this is a good model of K itself.
absolute(K, P) =
{
  my(d = poldegree(K.modulus), N = d * poldegree(P, x), k = -1, z, M);
  my(coordinates = e -> rationalcoordinates(K, P, e));
  until (matrank(M) == N,
    k++;
    z = inL(K, P, x + k * y);
    M = Mat(apply(coordinates, powers(z, N - 1))));
  my(inz = e -> Polrev(matsolve(M, coordinates(e)), y));
  my(g = y^N - inz(z^N));
  my([h, r] = polredbest(g / content(g), 1), E = field(h));
  my([Y, X] = [evaluate(inz(inL(K, P, e)), [y], [inK(E, plain(r))]) * inK(E, 1) | e <- [y, x]]);
  my(basis = [coefficients(plain(Y^(i % d) * X^(i \ d)), N, y) | i <- [0 .. N - 1]]);
  my(c = matsolve(Mat(basis), coefficients(plain(E.generator), N, y)));
  [E, Y, X, plain(sum(i = 0, N - 1, c[i + 1] * y^(i % d) * x^(i \ d)))];
}

\\ For P with coefficients in nf: [Q, d], where Q is monic and integral, with d times P's roots.
integralmodel(nf, P) =
{
  P = monic(P);
  my(d = lcm([denominator(nfalgtobasis(nf, c)) | c <- Vec(P)]));
  [d^poldegree(P) * subst(P, x, x / d), d];
}
