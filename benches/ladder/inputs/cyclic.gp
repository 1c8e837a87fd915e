\\ Cyclic and quaternion algebras, norm equations and tables. Every question has the answer yes.

\\ The first prime above 2 * 10^(digits - 1) * scale that is 1 modulo n.
conductor(n, digits, scale = 1) =
  forprimestep (p = 2 * scale * 10^(digits - 1), , Mod(1, n), return(p));

\\ The field of degree n and prime conductor p, as [polynomial, sigma, nf, group, permutation].
cyclicfield(n, p) =
{
  my(P = if (p < 10^4, polsubcyclo(p, n), polsubcyclofast(p, n)[1]));
  my(nf = nfinit(P), G = galoisinit(nf), s = [g | g <- G.group, permorder(g) == n][1]);
  [P, galoispermtopol(G, s), nf, G, s];
}

\\ The k for which sigma^k is the Frobenius of the unramified prime q.
frobenius(L, q) =
{
  my([P, sigma, nf, G, s] = L, f = idealfrobenius(nf, G, idealprimedec(nf, q)[1]));
  for (k = 1, poldegree(P), if (s^k == f, return(k)));
}

\\ The first prime above q that splits in the field of degree n and conductor p. It is a norm.
splitprime(n, p, q) = forprime (r = q + 1, , if (Mod(r, p)^((p - 1) / n) == 1, return(r)));

\\ Small a1 and a2 that give both algebras the invariants t/n and -t/n at two primes, with t
\\ prime to n. The primes are such that the algebras keep the index n over the centre K,
\\ and that a2 is not a power of a1 modulo n-th powers.
parameters(fields, K) =
{
  my(n = poldegree(fields[1][1]), good = List(), candidates = List());
  forprime (q = 2, ,
    if (#good == 6, break);
    if (vecprod([L[3].disc | L <- fields]) % q == 0, next);
    my(k = [frobenius(L, q) | L <- fields], place = idealprimedec(K, q)[1]);
    if (gcd(vecprod(k) * place.e * place.f, n) == 1, listput(good, [q, k])));
  forsubset ([#good, 2], pair,
    my([q, k] = good[pair[1]], [r, l] = good[pair[2]]);
    if ((k[1] * l[2] - k[2] * l[1]) % n == 0, next);
    for (t = 1, n,
      if (gcd(t, n) == 1,
        listput(candidates, [q^(t / k[i] % n) * r^(-t / l[i] % n) | i <- [1, 2]]))));
  vecsort(Vec(candidates), a -> vecmax(a))[1];
}

\\ Isomorphic division algebras of degree n over Q[y]/(f), on the fields of conductors p1 and p2.
\\ Over a larger centre than Q, a norm makes each parameter irrational.
cyclicpair(n, p1, p2, f = y) =
{
  my(fields = [cyclicfield(n, p1), cyclicfield(n, p2)], a = parameters(fields, nfinit(f)));
  vector(2, i,
    my([P, sigma] = fields[i], larger = poldegree(f) > 1);
    Str(if (larger, entry("field", f), ""), "[cyclic]\n", entry("polynomial", P),
        entry("sigma", sigma), entry("a", a[i] * if (larger, subst(P, x, y) % f, 1))));
}

degreepair(n) =
{
  my(small = [3, 1009, 2011; 5, 11, 31; 6, 7, 13; 7, 29, 43; 8, 17, 41; 9, 19, 37; 11, 23, 67; 13, 53, 79;
              17, 137, 239; 19, 191, 229; 23, 47, 139]);
  call(cyclicpair, [row~ | row <- Vec(small~), row[1] == n][1]);
}

\\ Over Q, Q(sqrt 2), and the real subfield and the whole of the 7th cyclotomic field.
centrepair(d) = cyclicpair(3, 13, 19, if (d == 1, y, d == 2, y^2 - 2, polsubcyclo(7, d, y)));

conductorpair(n, digits) = cyclicpair(n, conductor(n, digits), conductor(n, digits, 2));

\\ The equation N(e) = q for a prime q of 7 digits.
normequation(n, digits) =
{
  my(p = conductor(n, digits), q = splitprime(n, p, 10^6));
  [Str("[norm]\n", entry("polynomial", cyclicfield(n, p)[1]), entry("value", q))];
}

\\ The left multiplications by the basis of a cyclic algebra on the field of conductor p.
cyclicbasis(n, p, a) =
{
  my([P, sigma] = cyclicfield(n, p));
  my(onL = f -> Mat([Colrev(lift(f(Mod(x, P)^j) * Mod(1, P)), n) | j <- [0 .. n - 1]]));
  my(T = onL(c -> x * c), S = onL(c -> subst(lift(c), x, Mod(sigma, P))));
  \\ Left multiplication by x and by v on the basis x^j v^i.
  my(X = matconcat(matdiagonal(vector(n, i, T))));
  my(v = matconcat(matrix(n, n, i, j, S * if (i == j + 1, 1, j == i + n - 1, a, 0))));
  [X^(k % n) * v^(k \ n) | k <- [0 .. n^2 - 1]];
}

\\ A split one, after a random unimodular change of basis.
scrambledtable(n, p) =
{
  my(left = cyclicbasis(n, p, splitprime(n, p, 1)), N = n^2, U = matid(N));
  setrand(n);
  for (k = 1, 4 * N,
    my(i = random(N), j = (i + 1 + random(N - 1)) % N);
    U[, i + 1] += (-1)^random(2) * U[, j + 1]);
  my(products = vector(N, i, U^-1 * sum(k = 1, N, U[k, i] * left[k]) * U));
  [Str("[table]\nproducts = ", [[[Str(c) | c <- column] | column <- Vec(M)] | M <- products], "\n")];
}

splittable(n) = scrambledtable(n, mapget(Map([3, 7; 4, 17; 5, 11; 6, 13; 8, 17]), n));

\\ The table of the n by n matrices on the matrix units, with every zero written out.
matrixunits(n) =
{
  my(N = n^2, product = (i, j) -> vector(N, k, i % n == j \ n && k - 1 == i - i % n + j % n));
  [Str("[table]\nproducts = ", vector(N, i, vector(N, j, product(i - 1, j - 1))), "\n")];
}

matrixalgebra(n) = [Str("[matrix]\ndegree = ", n, "\n")];

\\ Two algebras (-p, -q) for random primes, both ramified at 2 and at the real place only.
quaternionpair(digits) =
{
  setrand(digits);
  vector(2, i,
    my(p, q, range = [10^(digits - 1), 10^digits]);
    until (p != q && hilbert(-p, -q, p) == 1 && hilbert(-p, -q, q) == 1,
      p = randomprime(range);
      q = randomprime(range));
    Str("[quaternion]\n", entry("a", -p), entry("b", -q)));
}

paperpair() =
  [strjoin(readstr(Str("examples/inputs/", f, ".toml")), "\n") | f <- ["paper-twisted", "paper"]];
