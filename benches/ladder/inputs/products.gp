\\ Tables for `decompose`. An algebra is the list of the left multiplications by its basis.

\\ The same algebra on the basis in the columns of U.
onbasis(left, U) =
  my(V = U^-1); vector(#U, i, V * sum(k = 1, #U, if (U[k, i], U[k, i] * left[k]), 0 * U) * U);

\\ The same algebra after a random unimodular change of basis that keeps the first element.
scrambledbasis(left) =
{
  my(N = #left, U = matid(N));
  setrand(N);
  for (k = 1, 2 * N,
    my(i = 1 + random(N - 1), j = (i + 1 + random(N - 1)) % N);
    U[, i + 1] += (-1)^random(2) * U[, j + 1]);
  onbasis(left, U);
}

tablefile(left) =
  Str("[table]\nproducts = ", [[[if (denominator(c) > 1, Str(c), c) | c <- column] | column <- Vec(M)] | M <- left], "\n");

kronecker2(A, B) = matconcat(matrix(#A, #A, i, j, A[i, j] * B));

\\ The r by r matrices over an algebra whose basis starts with 1. So does the new one.
matricesover(left, r) =
{
  my(unit = k -> matrix(r, r, i, j, k == r * (i - 1) + j), U = matid(r^2));
  my(units = vector(r^2, k, kronecker2(if (k == 1, matid(r), unit(k)), matid(r))));
  U[, 1] = concat(Vec(matid(r)));
  concat([[kronecker2(U^-1 * E * U, M) | M <- left] | E <- units]);
}

\\ The left multiplications by i and j in (-1, -p).
standardpair(p) =
  [[0, -1, 0, 0; 1, 0, 0, 0; 0, 0, 0, -1; 0, 0, 1, 0], [0, 0, -p, 0; 0, 0, 0, p; 1, 0, 0, 0; 0, -1, 0, 0]];

\\ M_r(H), where H = (-1, -p) ramifies at a prime of 13 digits.
quaternionmatrices(r) =
{
  my([i, j] = standardpair(10^12 + 39));
  [tablefile(scrambledbasis(matricesover([matid(4), i, j, i * j], r)))];
}

\\ The first prime from a on that is inert in the field of degree n and conductor p.
inertprime(n, p, a) = forprime (q = a, , if (q != p && gcd((p - 1) / znorder(Mod(q, p)), n) == 1, return(q)));

\\ A division algebra of degree n: the cyclic algebra with an inert prime as its parameter.
divisiontable(n) =
  my(p = conductor(2 * n, 1)); [tablefile(scrambledbasis(cyclicbasis(n, p, inertprime(n, p, 2))))];

\\ The left order of a random right ideal of prime norm p in an order of degree n.
neighbour(left, n, p) =
{
  my(N = #left, times = z -> sum(k = 1, N, z[k] * left[k]), z, roots = []);
  while (#roots != 1 + (n == 2), z = times(vector(N, k, random(p))); roots = polrootsmod(minpoly(z * Mod(1, p)), p));
  my(ideal = mathnfmodid(z - lift(roots[1]), p), inverse = p * ideal^-1);
  my(basis = mathnfmodid(matkermod(Mat([concat(Vec(inverse * M * ideal)) | M <- left]), p), p) / p);
  onbasis(left, basis);
}

\\ One on a basis that says nothing of a cyclic subfield: that of a maximal order far from the
\\ first. It ramifies at a prime of 4 digits.
hiddendivisiontable(n) =
{
  my(p = conductor(2 * n, 1), [P, sigma] = cyclicfield(n, p));
  setrand(n);
  my(algebra = alginit(rnfinit(nfinit(y), P), [sigma, inertprime(n, p, 1000)]));
  [tablefile(scrambledbasis(neighbour(algmultable(algebra), n, 1000003)))];
}

\\ An algebra over F_p, with PARI's decomposition and splittings as the peer.
overprime(left, p) =
{
  my(table = [M % p | M <- scrambledbasis(left)]);
  my(parts = Str("algsimpledec(algtableinit(table, ", p, "), 1)[2]"));
  [Str("characteristic = ", p, "\n", tablefile(table)),
   ["setup.gp", Str("table = ", table, ";")], ["peer.gp", Str("#[algsplit(part[1]) | part <- ", parts, "]")]];
}

finitematrices(n) = overprime(matricesover([Mat(1)], n), 101);

\\ The group algebra over F_2 of S_4, of A_5 or of S_5, by its order.
modulargroup(order) =
{
  my(G = List());
  forperm (if (order == 24, 4, 5), g, if (order != 60 || permsign(g) == 1, listput(G, g)));
  overprime([matrix(order, order, i, j, G[i] == g * G[j]) | g <- Vec(G)], 2);
}
