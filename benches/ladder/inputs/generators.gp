\\ Right ideals of indefinite quaternion orders. The centres have the narrow class number 1, so each
\\ ideal is principal, and no generator is planted.

\\ Totally real fields of small discriminant, by degree.
realfield(d) =
{
  [y, y^2 - y - 1, y^3 + y^2 - 2*y - 1, y^4 - y^3 - 3*y^2 + y + 1, polsubcyclo(11, 5, y), polsubcyclo(13, 6, y),
   y^7 - y^6 - 6*y^5 + 4*y^4 + 10*y^3 - 4*y^2 - 4*y + 1, polsubcyclo(17, 8, y)][d];
}

\\ A prime ideal of degree one above the first prime from p on that has one.
primeofdegreeone(nf, p) = forprime (q = p, , foreach (idealprimedec(nf, q), P, if (P.f == 1, return(P))));

\\ The coordinates of a random element of (-1, b) whose reduced norm lies in such a prime.
zerodivisormodulo(nf, b, P) =
{
  my(c = nfmodprlift(nf, nfmodpr(nf, b, P), P), t, u);
  until (issquare(Mod(c * u^2 - t^2, P.p)), [t, u] = [random(P.p), random(P.p)]);
  [lift(sqrt(Mod(c * u^2 - t^2, P.p))), t, u, 0];
}

\\ A basis over Z of a maximal order of (-1, b), on 1, i, j and k.
maximalbasis(nf, b) =
{
  my(A = alginit(nf, [-1, b]), n = 4 * poldegree(nf.pol));
  my(read = z -> [polcoef(z[1], 0, x), polcoef(z[1], 1, x), polcoef(z[2], 0, x), -polcoef(z[2], 1, x)]);
  [read(liftall(algbasistoalg(A, vectorv(n, i, i == k)))) | k <- [1..n]];
}

quaternionproduct(b, f, u, v) =
{
  [u[1]*v[1] - u[2]*v[2] + b*u[3]*v[3] + b*u[4]*v[4], u[1]*v[2] + u[2]*v[1] - b*u[3]*v[4] + b*u[4]*v[3],
   u[1]*v[3] + u[3]*v[1] - u[2]*v[4] + u[4]*v[2], u[1]*v[4] + u[4]*v[1] + u[2]*v[3] - u[3]*v[2]] % f;
}

elementlist(elements) = Str("generators = ", [[Str(spelled(c)) | c <- z] | z <- elements], "\n");

\\ An Eichler order of (-1, b) whose level has a prime norm near `level`, with a random right ideal whose
\\ norm is a prime of 100 digits. The order is O_K plus a right ideal of a maximal one.
eichlerideal(f, b, level) =
{
  my(nf = nfinit(f), M = maximalbasis(nf, b), [L, P] = [primeofdegreeone(nf, p) | p <- [level, 10^99]]);
  setrand(poldegree(f));
  my(z = zerodivisormodulo(nf, b, L), ideal = [[P.p, 0, 0, 0], L.p * zerodivisormodulo(nf, b, P)]);
  my(order = concat([quaternionproduct(b, f, z, m) | m <- M], L.p * M));
  [Str(if (poldegree(f) > 1, entry("field", f), ""), "[quaternion]\n", entry("a", -1), entry("b", b),
       "[order]\n", elementlist(order), "[ideal]\n", elementlist(ideal))];
}

\\ The same for an algebra that is split at one real place of the field of this degree.
fuchsianideal(d, level) =
{
  if (d == 1, return(eichlerideal(y, 3, level)));
  my(f = realfield(d), roots = polrootsreal(f));
  eichlerideal(f, 4 * y - ceil(4 * roots[d - 1]), level);
}
