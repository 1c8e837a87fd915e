\\ Questions whose input has a structure: cyclotomic centres, symbols, orders, subfields and radicals.

cyclicfile(f, P, sigma, a) =
  Str(if (poldegree(f) > 1, entry("field", f), ""), "[cyclic]\n", entry("polynomial", P), entry("sigma", sigma), entry("a", a));

\\ A division algebra of degree n over the m-th cyclotomic field, for powers n <= m of 2. Its root of
\\ unity generates the 2-part of the units modulo the conductor p.
cyclotomicalgebra(n, m) =
{
  forprimestep (p = 2, , Mod(m + 1, 2 * m),
    my([P, sigma] = cyclicfield(n, p));
    return([cyclicfile(polcyclo(m, y), P, sigma, y)]));
}

\\ The symbols (3, q) and (q, 1/3) of index n over the n-th cyclotomic field.
exchangedsymbols(n) =
{
  forprimestep (q = 5, , Mod(1, n),
    if (znorder(Mod(3, q)^((q - 1) / n)) == n,
      return([cyclicfile(polcyclo(n, y), x^n - s[1], y * x, s[2]) | s <- [[3, q], [q, 1/3]]])));
}

\\ The left multiplications by a reduced basis of a random maximal order of (-1, -p), for p = 3 mod 4.
randomorder(p) =
{
  my([i, j] = standardpair(p), B = [1, 0, 0, 1/2; 0, 1, 1/2, 0; 0, 0, 1/2, 0; 0, 0, 0, 1/2]);
  my(left = neighbour(onbasis([matid(4), i, j, i * j], B), 2, randomprime([p, 2 * p])));
  onbasis(left, qflllgram(matrix(4, 4, r, s, trace(left[r]) * trace(left[s]) - 2 * trace(left[r] * left[s]))));
}

\\ One or two such tables, for a prime c * 2^e - 1 of so many bits. One is compared with (-1, -p).
isogenytables(count, bits) =
{
  my([c, e] = mapget(Map(Mat([251, [5, 248]; 383, [65, 376]; 505, [27, 500]])), bits), p = c * 2^e - 1);
  setrand(bits);
  my(orders = vector(count, k, randomorder(p)));
  [tablefile(orders[1]),
   if (count == 2, tablefile(orders[2]), Str("[quaternion]\n", entry("a", -1), entry("b", -p))),
   ["setup.gp", Str("orders = ", orders, ";")],
   ["peer.gp", Str("vecprod([baselineorder(left, ", p, ") != 0 | left <- orders])")]];
}

embedding(n, p, q, f) =
  my([P, sigma] = cyclicfield(n, p)); [cyclicfile(y, P, sigma, q), ["arguments", Str("--polynomial=", subst(f, x, 'w))]];

\\ A random polynomial with one-digit coefficients and the full symmetric group. It is irreducible
\\ modulo the two primes at which a small division algebra ramifies, so it has a root there.
randomsubfield(n) =
{
  my(p = conductor(2 * n, 1), q = inertprime(n, p, 2), f);
  setrand(n);
  until (polisirreducible(f * Mod(1, p)) && polisirreducible(f * Mod(1, q)) && polgalois(f)[1] == n!,
    f = x^n + subst(randomelement(n, 9), y, x));
  embedding(n, p, q, f);
}

\\ The polynomial of z + (z + 1)*v - v^2, in a division algebra with a conductor of 2 digits.
elementsubfield(n) =
{
  my(p = conductor(2 * n, 2), q = inertprime(n, p, 5), B = cyclicbasis(n, p, q));
  embedding(n, p, q, minpoly(B[2] + B[n + 2] + B[n + 1] - B[2 * n + 1]));
}

\\ N(e) = c in the extension by P of the field of f, for the first prime c from `least` on that is a norm.
noncyclicnorm(f, P, least) =
{
  my(T = rnfisnorminit(f, P, 2), larger = poldegree(f) > 1);
  forprime (c = least, ,
    if (rnfisnorm(T, c)[2] == 1,
      return([Str(if (larger, entry("field", f), ""), "[norm]\n", entry("polynomial", P), entry("value", c)),
              ["peer.gp", Str("baselinenorm(field(", if (larger, f, ""), "), ", P, ", ", c, ", 2)")]])));
}

radicalnorm(n) = noncyclicnorm(y, x^n - 22, 3);
biquadraticnorm(digits) = noncyclicnorm(y, x^4 - 68 * x^2 + 576, 10^(digits - 1));
relativenorm(d) = noncyclicnorm(y^d - y - 1, x^3 - y, 2);
