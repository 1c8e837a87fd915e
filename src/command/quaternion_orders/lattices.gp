\\ Whether the matrices U lie in the span over Z of the independent matrices V.
lie_in(U, V, d, n) = {
  my(M = rational_columns(concat(U, V), d, n, concat(U, V)), X = matinverseimage(M[, #U + 1..#M], M[, 1..#U]));
  #X == #U && denominator(X, 1) == 1;
}
