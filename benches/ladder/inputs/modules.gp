\\ Permutation modules, and metacyclic groups.

\\ The rows of the matrix of a permutation.
permutationrows(g) = vector(#g, i, vector(#g, j, g[j] == i));

\\ The matrices of two generators of S_m on the ordered pairs, of which there are n = m*(m - 1).
onpairs(n) =
{
  my(m = sqrtint(n) + 1, pairs = Set([[a, b] | a <- [1..m]; b <- [1..m], a != b]));
  my(generators = [concat([2, 1], [3..m]), concat([2..m], [1])]);
  [permutationrows([setsearch(pairs, [g[p[1]], g[p[2]]]) | p <- pairs]) | g <- generators];
}

pairsmodule(n) = [Str("[matrices]\ngenerators = ", onpairs(n))];

\\ The same over F_p, with GAP's MeatAxe as the peer.
modularpairs(n, p) =
{
  my(G = onpairs(n));
  my(module = Str("GModuleByMats(List(", G, ", g -> ImmutableMatrix(", p, ", g * Z(", p, ")^0)), GF(", p, "))"));
  [Str("characteristic = ", p, "\n[matrices]\ngenerators = ", G),
   ["setup.g", Str("module := ", module, ";;")], ["peer.g", "MTX.BasesCompositionSeries(module);;"]];
}

cyclestext(g) = concat([Str("(", strjoin(Vec(c), ","), ")") | c <- permcycles(Vecsmall(g)), #c > 1]);

\\ The cyclic group of order q acts on that of prime order p by the r-th power.
metacyclicgroup(p, q, r) =
{
  my(a = vector(p, i, i % p + 1));
  my(b = concat(vector(p, i, (i - 1) * r % p + 1), vector(q, i, p + i % q + 1)));
  [Str("[group]\ngenerators = ", [cyclestext(a), cyclestext(b)])];
}
