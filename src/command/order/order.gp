\\ The coefficients in a variable of each entry of a vector, up to degree k - 1.
spread(V, t, k) = concat([vector(k, i, polcoef(z, i - 1, t)) | z <- V]);
\\ A column of rational numbers for each matrix, over a centre of degree d, in degree n.
\\ The matrices have no variables but those in `like`.
rational_columns(G, d, n, like = generators_A) = {
  my(k = vector(2, i, if(setsearch(Set(variables(like)), [x1, x2][i]), n, 1)));
  Mat([spread(spread(spread(concat(Vec(liftall(g)))~, x2, k[2]), x1, k[1]), x0, d)~ | g <- G]);
}
\\ det Tr(b_i*b_j), from the matrices of left multiplication, whose trace is n times the reduced one.
trace_determinant(P, n) = my(t = [trace(M) / n | M <- P]); matdet(Mat([(t * M)~ | M <- P]));
