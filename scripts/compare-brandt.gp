\\ By Eichler's theorem, the Brandt module of the algebra that ramifies at p is the space of all
\\ modular forms of weight 2 and level p. scripts/compare-brandt runs this file.

\\ An a for which (-a, -p) ramifies at p and at infinity alone, as in Pizer's list.
parameter(p) = {
  if(p % 4 != 1, return(1));
  if(p % 8 == 5, return(2));
  forprime(q = 3, , if(q % 4 == 3 && kronecker(p, q) == -1, return(q)));
}

\\ The Brandt matrix at l, from the line of the result's script that lists the neighbours.
matrix_of(p, l) = {
  my(call = strprintf("\"$CYCALG\" classes \"(-%d,-%d)\" --neighbours=%d --format=gp", parameter(p), p, l));
  my(line = [text | text <- externstr(call), #text > 13 && strjoin(Vec(text)[1..13]) == "neighbours = "]);
  my(rows = eval(strjoin(Vec(line[1])[14..-2])));
  matrix(#rows, #rows, i, j, #[k | k <- rows[i], k == j - 1]);
}

{
  my(count = 0, faults = 0);
  forprime(p = 2, eval(getenv("LAST")),
    my(forms = mfinit([p, 2], 4));
    forprime(l = 2, 13,
      if(l == p, next);
      count++;
      if(charpoly(matrix_of(p, l)) != charpoly(mfheckemat(forms, l)),
        faults++;
        print("level ", p, ": the operators at ", l, " differ"))));
  print(count, " operators were compared, and ", faults, " differ.");
  quit(faults > 0);
}
