entries(L) = matconcat([concat(Vec(M)) | M <- L]);
plain(z) = simplify(liftall(z));
\\ The images of the elements L under the linear map that takes the basis W to the matrices V.
extend(W, V, L) = {
  my(C = plain(matinverseimage(entries(W), entries(L))));
  vector(#L, j, sum(i = 2, #V, C[i, j] * V[i], C[1, j] * V[1]));
}
\\ The prime (p, g) of the field of f, in terms of a multiple of x0 that is integral.
prime_of(f, p, g) = {
  my(c = denominator(content(f)), nf = nfinit([c^poldegree(f) * subst(f, x0, x0 / c), [p]]));
  [nf, [P | P <- idealprimedec(nf, p), nfeltval(nf, subst(plain(g), x0, x0 / c), P) > 0][1], c];
}
integrally(P, L) = apply(z -> subst(z, x0, x0 / P[3]) % P[1].pol, plain(entries(L)));
divisible(P, k, L) = !#[z | z <- concat(Vec(integrally(P, L))), nfeltval(P[1], z, P[2]) < k];
rank_modulo(P, L) = my(R = nfmodprinit(P[1], P[2])); matrank(apply(z -> nfmodpr(P[1], z, R), integrally(P, L)));
\\ Whether an embedding of the field of f(x0) and g(x0, x3) takes each exact number of each triple
\\ [exact, decimals, error] to its decimal, up to the error. It must be real if so asked.
rounded(f, g, is_real, T) = {
  my(near = ((r, w, t) -> my(D = substvec(plain(t[1]), [x0, x3], [r, w]) - t[2]); vecmax(abs(concat(real(D), imag(D)))) <= t[3]));
  foreach(if(is_real, polrootsreal(f), polroots(f)), r,
    foreach(polroots(subst(plain(g), x0, r)), w,
      if((!is_real || abs(imag(w)) < T[1][3] / 1000) && !#[t | t <- T, !near(r, w, t)], return(1))));
  0;
}
