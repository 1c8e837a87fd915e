\\ What a GP user can do without cycalg: the benchmark's baselines. Read from the repository's
\\ root, with room for class groups (gp -D parisizemax=2G). K is made by field() of fields.gp.
\\
\\   baselinestep1(K, P1, a1, P2)  \\ step 1 of Algorithm 2 for cyclic algebras on disjoint fields
\\   baselinenorm(K, P, a, flag)   \\ rnfisnorm for N(e) = a in K[x]/(P); flag 2 if it may not be Galois
\\   baselinequaternion(A, B)      \\ an isomorphism of quaternion algebras over Q, each as [a, b]
\\   baselineorder(left, p)        \\ a square root of -1 in the algebra of a maximal order's table
\\
\\ The first two return 1 if the equation has a solution, and do not convert it to the user's
\\ generators. The third returns the images of i and j. All return 0 for "no".
\\ None spends time on checking its input or its answer.

read("gp/fields.gp");

\\ Both polynomials are reduced. Flag 1 tells PARI that the extension is Galois.
isnormover(E, P, a, flag = 1) =
{
  my(bnf = bnfinit(E.modulus, 1));
  my(Q = rnfpolredbest(bnf, integralmodel(bnf, P)[1]));
  rnfisnorm(rnfisnorminit(bnf, Q, flag), a)[2] == 1;
}

baselinenorm(K, P, a, flag = 1) =
  my([E, Y] = absolute(K, x)); isnormover(E, over(P, Y), over(a, Y), flag);

\\ N(x1) = a1 from L1 L2 down to L2, where Li = K[x]/(Pi).
baselinestep1(K, P1, a1, P2) =
{
  my([L2, Y] = absolute(K, P2));
  isnormover(L2, over(P1, Y), over(a1, Y));
}

\\ A rational vector e with e~ G e = c, for G nondegenerate and c nonzero, or 0 if there is none.
represent(G, c) =
{
  my(n = #G, H = matconcat(matdiagonal([G, -c])), e = qfsolve(H / content(H)));
  if (type(e) == "t_INT", return(0));
  if (type(e) == "t_MAT", e = e[, 1]);
  if (e[n + 1], return(e[1 .. n] / e[n + 1]));
  \\ e is isotropic for G, so the form is affine and not constant along a line parallel to e.
  e = e[1 .. n];
  my(pairing = G * e, i = 1);
  while (pairing[i] == 0, i++);
  matid(n)[, i] + (c - G[i, i]) / (2 * pairing[i]) * e;
}

\\ Squaring is the form <a, b, -ab> on the pure quaternions of B = (a, b). The image of i
\\ represents A's first parameter, and that of j represents the second in the orthogonal plane.
baselinequaternion(A, B) =
{
  my([a, b] = B, G = matdiagonal([a, b, -a * b]));
  \\ Factoring the parameters one by one spares qfsolve the factoring of their product.
  foreach (concat(A, B), c, addprimes([p | p <- factor(abs(c))[, 1], p > 2^16]));
  my(i = represent(G, A[1]));
  if (i == 0, return(0));
  my(normal = i~ * G, plane = matkerint(Mat(normal / content(normal))));
  my(j = represent(plane~ * G * plane, A[2]));
  if (j == 0, 0, [concat(0, i~), concat(0, (plane * j)~)]);
}

\\ A square root of -1 in a maximal order of (-1, -p), which is given by its left multiplications. On
\\ its elements of trace 0, squaring is a form whose determinant is p^2 up to a power of 2.
baselineorder(left, p) =
{
  addprimes(p);
  my(pure = matkerint(Mat(apply(trace, left))));
  my(i = represent(pure~ * matrix(4, 4, r, s, trace(left[r] * left[s]) / 4) * pure, -1));
  if (i == 0, 0, pure * i);
}
