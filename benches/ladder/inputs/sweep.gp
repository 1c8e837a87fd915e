\\ Random cyclic algebras over random centres, for the sweep. Nothing is planted.

\\ A polynomial in y of degree below d, with coefficients from -bound to bound.
randomelement(d, bound) = Pol(vector(d, i, random([-bound, bound])), y);

\\ A cyclic polynomial of degree n in the parameter t, with the numerator and the denominator of
\\ sigma. Above degree 2 they are the families of Shanks, Gras, Lehmer and Gras.
genericcyclic(n, t) =
{
  [[x^2 - t, -x, 1],
   [x^3 - t * x^2 - (t + 3) * x - 1, -1, x + 1],
   [x^4 - t * x^3 - 6 * x^2 + t * x + 1, x - 1, x + 1],
   [x^5 + t^2 * x^4 - (2 * t^3 + 6 * t^2 + 10 * t + 10) * x^3 + (t^4 + 5 * t^3 + 11 * t^2 + 15 * t + 5) * x^2
      + (t^3 + 4 * t^2 + 10 * t + 10) * x + 1, t + 2 + t * x - x^2, (t + 2) * x + 1],
   [x^6 - 2 * t * x^5 - 5 * (t + 3) * x^4 - 20 * x^3 + 5 * t * x^2 + 2 * (t + 3) * x + 1, x - 1, x + 2]][n - 1];
}

isirreducibleover(f, P) =
  if (poldegree(f) == 1, polisirreducible(simplify(P)), nffactor(f, P)[, 2] == [1]~);

\\ The degree n, the degree d of the centre, and the text of algebra number k.
randomalgebra(seed, k, bound) =
{
  setrand(seed * 2^32 + k + 1);
  my(n = random([2, 6]), d = random([1, min(16, 32 \ n)]), f, P, top, bottom, a);
  until (polisirreducible(f), f = y^d + randomelement(d, 9));
  until (isirreducibleover(f, P), [P, top, bottom] = liftall(genericcyclic(n, Mod(randomelement(d, bound), f))));
  until (a != 0, a = randomelement(d, bound));
  [n, d, Str(if (d > 1, entry("field", f), ""), "[cyclic]\n", entry("polynomial", P),
             "sigma = \"(", spelled(top), ")/(", spelled(bottom), ")\"\n", entry("a", a))];
}

\\ Prints the first so many, each as a list in JSON on one line.
printalgebras(seed, count, bound) = for (k = 0, count - 1, print(randomalgebra(seed, k, bound)));
