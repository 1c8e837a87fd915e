\\ Functions that call the program cycalg on what alginit and algtableinit return.
\\ After read("cycalg.gp"), ?cycalg lists them. For PARI/GP 2.15 or later. GPL-2.0-or-later.
\\
\\ In PARI's cyclic algebra x*u = u*sigma(x), and in cycalg's v*x = sigma(x)*v. So cycalg is always
\\ given the opposite algebra, tables included. Elements then keep their coordinates, isomorphisms
\\ stay isomorphisms, and invariants are those of alghasse. Only matrices have to be transposed, and
\\ the two sides of an ideal exchanged.

cycalg_program = if (getenv("CYCALG_BINARY"), getenv("CYCALG_BINARY"), "cycalg");
cycalg_options = "";
cycalg_witness = [];

\\ Text and JSON

cycalg_replace(s, old, new) = strjoin(strsplit(s, old), new);
cycalg_list(v) = Str("[", strjoin(v, ","), "]");
cycalg_quote(s) = Str("\"", s, "\"");
cycalg_key(name, value) = Str(cycalg_quote(name), ":", cycalg_quote(value));
cycalg_object(v) = my(m = Map()); forstep (i = 1, #v, 2, mapput(m, v[i], v[i + 1])); m;
cycalg_get(m, key) = my(found); if (mapisdefined(m, key, &found), found, []);

\\ No string of a result with an answer holds a quotation mark.
cycalg_parse(json) =
{
  my(parts = strsplit(json, "\""));
  my(words = ["{", "cycalg_object(["; "}", "])"; ":", ","; "true", "1"; "false", "0"; "null", "[]"]);
  forstep (i = 1, #parts, 2,
    if (#parts[i] > 1 || parts[i] != ",",
      for (k = 1, #words~, parts[i] = cycalg_replace(parts[i], words[k, 1], words[k, 2]))));
  eval(strjoin(parts, "\""));
}

\\ The value of an expression in which the names have these values. No name reaches GP itself.
cycalg_value(s, names, values) =
{
  foreach (Vec(vecsort([-#name | name <- names], , 1)), i, s = cycalg_replace(s, names[i], Str("#[", i, "]")));
  eval(cycalg_replace(s, "#", "values"));
}

\\ The result for a command, its inputs and its arguments, which are JSON text.
cycalg_ask(command, inputs, arguments = []) =
{
  my(keys = concat([cycalg_key("command", command), Str("\"inputs\":", cycalg_list(inputs))], arguments));
  my(file = externstr("mktemp")[1], shell = s -> Str("'", cycalg_replace(s, "'", "'\\''"), "'"), lines);
  write(file, "{", strjoin(keys, ","), "}");
  lines = externstr(Str("exec 2>&1 <", shell(file), "; rm ", shell(file), "; ",
    shell(cycalg_program), " batch --jobs=1 ", cycalg_options, "; true"));
  if (!#lines || #strsplit(lines[1], "{\"batch\":") == 1,
    error("cycalg did not run; see cycalg_program and cycalg_options: ", strjoin(lines, "\n")));
  if (#lines > 2, error("cycalg: ", cycalg_replace(strjoin(lines[2..#lines - 1], "\n"), "line 1: ", "")));
  if (#strsplit(lines[1], "\"status\":\"yes\"") + #strsplit(lines[1], "\"status\":\"no\"") == 2,
    error("cycalg gave no whole answer"));
  cycalg_witness = [];
  cycalg_parse(lines[1]);
}

\\ Fields. To cycalg, y generates the centre and x an extension of it.

cycalg_is_table(A) =
{
  if (type(A) != "t_VEC" || !algtype(A), error("cycalg: expected the result of alginit or algtableinit"));
  algtype(A) == 1;
}

\\ The generator of the centre; for a table, the 1 of its prime field.
cycalg_generator(A) =
{
  if (cycalg_is_table(A), return(if (algchar(A), Mod(1, algchar(A)), 1)));
  my(f = algcenter(A).pol);
  Mod(variable(f), f);
}

cycalg_degree(g) = if (type(g) == "t_POLMOD", poldegree(g.mod), 1);
cycalg_moduli(g) = if (type(g) == "t_POLMOD", [g.mod], []);
cycalg_characteristic(g) = if (type(g) == "t_INTMOD", g.mod, 0);

\\ Whether c is exact, and each Mod in it has one of these polynomials, in the same variable, or the prime p.
cycalg_has_moduli(c, moduli, p) =
{
  my(kind = type(c), monic = f -> my(g = liftall(f)); g / pollead(g));
  if (kind == "t_INT" || kind == "t_FRAC", return(1));
  if (kind == "t_INTMOD", return(c.mod == p));
  if (kind == "t_FFELT", return(c.p == p && c.f == 1));
  if (kind == "t_POLMOD" && ![f | f <- moduli, monic(f) == monic(c.mod)], return(0));
  if (!setsearch(["t_COL", "t_POL", "t_POLMOD", "t_RFRAC", "t_VEC"], kind), return(0));
  foreach (if (kind == "t_POLMOD", [c.mod, c.pol], kind == "t_RFRAC", [numerator(c), denominator(c)], Vec(c)), part,
    if (!cycalg_has_moduli(part, moduli, p), return(0)));
  1;
}

\\ c without its Mods. liftall alone would turn an element of any field into one of the centre.
cycalg_lift(c, g) =
{
  if (!cycalg_has_moduli(c, cycalg_moduli(g), cycalg_characteristic(g)), cycalg_foreign(c, g));
  if (type(c) == "t_POL", c = apply(entry -> cycalg_lift(entry, g), c));
  simplify(if (type(c) == "t_FFELT", c.pol, liftall(c)));
}

cycalg_foreign(c, g) =
{
  my(centre = if (type(g) == "t_POLMOD", Str("the field of ", g.mod), type(g) == "t_INTMOD", Str("F_", g.mod), "Q"));
  error("cycalg: ", c, " is not over the centre, which is ", centre);
}

\\ The variables of a value without Mods, other than that of the centre.
cycalg_variables(c, g) = [v | v <- variables(c), type(g) != "t_POLMOD" || v != variable(g.mod)];

\\ An element of the centre, as a reduced polynomial in its variable or as a rational.
cycalg_in_centre(c, g) =
{
  my(p = cycalg_lift(c, g));
  if (type(p) == "t_VEC" || type(p) == "t_COL" || #cycalg_variables(p, g), cycalg_foreign(c, g));
  if (type(g) == "t_POLMOD", simplify(liftall(subst(p, variable(g.mod), g))), p);
}

\\ The same for an argument, which may also be a column on the integral basis of the centre.
cycalg_argument(A, c) =
{
  my(g = cycalg_generator(A), is_column = type(c) == "t_COL" && type(g) == "t_POLMOD");
  cycalg_in_centre(if (is_column && cycalg_has_moduli(c, [], 0), nfbasistoalg(algcenter(A), c), c), g);
}

cycalg_in_y(c, g) = Pol(Vec(cycalg_in_centre(c, g)), 'y);
cycalg_in_x(f, X, g) = my(p = cycalg_lift(f, g)); sum(i = 0, max(poldegree(p, X), 0), cycalg_in_y(polcoef(p, i, X), g) * 'x^i);
cycalg_scalar(s, g) = my(c = g^0 * cycalg_value(s, ["y"], [g])); if (cycalg_degree(g) == 1, simplify(liftpol(c)), c);

\\ An input over the field that g generates.
cycalg_input(g, section, keys) =
{
  my(field = []);
  if (type(g) == "t_INTMOD", field = [cycalg_key("characteristic", g.mod)]);
  if (cycalg_degree(g) > 1, field = [cycalg_key("field", Pol(Vec(g.mod), 'y))]);
  Str("{", strjoin(concat(field, [Str(cycalg_quote(section), ":{", strjoin(keys, ","), "}")]), ","), "}");
}

\\ Algebras

\\ The input for the opposite of A.
cycalg_algebra(A) =
{
  my(g = cycalg_generator(A), constants = List(), table);
  if (algtype(A) == 3,
    my(f = algsplittingfield(A).pol, X = variable(f));
    return(cycalg_input(g, "cyclic", [cycalg_key("polynomial", cycalg_in_x(f, X, g)),
      cycalg_key("sigma", cycalg_in_x(liftall(algaut(A)), X, g)), cycalg_key("a", cycalg_in_y(algb(A), g))])));
  table = if (algtype(A) == 1, algmultable(A), algrelmultable(A));
  for (j = 1, #table, for (i = 1, #table, for (k = 1, #table,
    my(c = table[j][k, i]);
    if (c != 0, listput(constants, cycalg_list([i, j, k, cycalg_quote(cycalg_in_y(c, g))]))))));
  cycalg_input(g, "table", [Str("\"dimension\":", #table), Str("\"constants\":", cycalg_list(Vec(constants)))]);
}

\\ The element with these coefficients of the powers of u, or these coordinates, on the integral basis.
cycalg_column(A, entries) =
{
  if (algtype(A) == 1, return(liftall(Col(entries))));
  algalgtobasis(A, if (algtype(A) == 3, liftall(Col(entries)), Col(entries) * cycalg_generator(A)^0));
}

\\ The element of A with the entry c at position i.
cycalg_unit(A, i, c) = cycalg_column(A, vector(if (algtype(A) == 3, algdegree(A), algdim(A)), k, c * (k == i)));

cycalg_element(A, data, names = ["y", "x"]) =
{
  my(root = if (algtype(A) == 3, variable(algsplittingfield(A).pol), 0));
  cycalg_column(A, [cycalg_value(s, names, [cycalg_generator(A), root]) | s <- data]);
}

\\ The element of A that is c in the centre.
cycalg_central(A, c) =
{
  if (algtype(A) == 1, return(c * cycalg_one(A)));
  if (algtype(A) == 3, cycalg_unit(A, 1, c), cycalg_column(A, c * algbasistoalg(A, cycalg_one(A))));
}
cycalg_one(A) = vectorv(algdim(A, 1), i, i == 1);

\\ A basis of A over its prime field, in the centre's generator and cycalg's generators of A, or their images.
cycalg_words(A, one, central, generators, product) =
{
  my(words = generators);
  my(times_powers = (v, g, n) -> my(all = v); for (k = 2, n, v = [product(w, g) | w <- v]; all = concat(all, v)); all);
  if (algtype(A) == 3, words = times_powers(times_powers([one], generators[1], algdegree(A)), generators[2], algdegree(A)));
  times_powers(words, central, cycalg_degree(cycalg_generator(A)));
}

\\ The images of the integral basis of A, from those of the generators. One product is checked here too.
cycalg_images(A, one, central, generators, product) =
{
  my(own, images = cycalg_words(A, one, central, generators, product), n = #images, change);
  if (algtype(A) != 1,
    own = if (algtype(A) == 2, [cycalg_unit(A, i, 1) | i <- [1..algdim(A)]],
      [cycalg_unit(A, 1, variable(algsplittingfield(A).pol)), cycalg_unit(A, 2, 1)]);
    change = matconcat(cycalg_words(A, cycalg_one(A), cycalg_central(A, cycalg_generator(A)), own, (a, b) -> algmul(A, a, b)))^-1;
    images = [cycalg_apply(A, images, change[, i]) | i <- [1..n]]);
  my(a = vectorv(n, i, i^2 % 11), b = vectorv(n, i, (i^3 + 1) % 13));
  my(defect = product(cycalg_apply(A, images, a), cycalg_apply(A, images, b)) - cycalg_apply(A, images, algmul(A, a, b)));
  if (defect * if (algchar(A), Mod(1, algchar(A)), 1) != 0,
    error("cycalg: internal error, please report it with the input: algmul does not confirm the map"));
  images;
}

cycalg_matrix_of(A, B, result, central) =
{
  my(generators = [cycalg_element(B, mapget(entry, "image")) | entry <- mapget(result, "map")]);
  matconcat(cycalg_images(A, cycalg_one(B), cycalg_central(B, central), generators, (a, b) -> algmul(B, a, b)));
}

\\ A place as alghasse takes it; for a table, a prime or oo.
cycalg_place(A, place) =
{
  my(p = cycalg_get(place, "prime"), value = cycalg_get(place, "real"), nf, index);
  if (algtype(A) == 1, return(if (#value, oo, p)));
  nf = algcenter(A);
  if (!#value,
    my(g = cycalg_scalar(mapget(place, "generator"), cycalg_generator(A)));
    return([P | P <- idealprimedec(nf, p), nfeltval(nf, g, P) > 0][1]));
  localprec(#value + 38);
  value = eval(value);
  vecmin([abs(root - value) | root <- Vec(polrootsreal(nf.pol))], &index);
  index;
}

\\ Whether the answer is yes. A no leaves its reason in cycalg_witness.
cycalg_is_yes(A, result) =
{
  my(witness = cycalg_get(result, "witness"));
  if (type(witness) == "t_LIST",
    cycalg_witness = cycalg_get(witness, "degrees");
    if (mapisdefined(witness, "reason"),
      cycalg_witness = concat([mapget(witness, "reason")], if (mapisdefined(witness, "place"), [cycalg_place(A, mapget(witness, "place"))], [])),
      mapisdefined(witness, "place"),
      my(invariants = eval(if (mapisdefined(witness, "invariant"), [mapget(witness, "invariant")], mapget(witness, "invariants"))));
      cycalg_witness = concat([cycalg_place(A, mapget(witness, "place"))], invariants)));
  mapget(result, "answer");
}

\\ The names in an expression, other than those that are known.
cycalg_new_names(s, known) =
{
  foreach (Vec("+-*/^()"), sign, s = cycalg_replace(s, sign, " "));
  [word | word <- Set(strsplit(s, " ")), #word && Vecsmall(word)[1] > 57 && !setsearch(Set(known), word)];
}

\\ A quaternion or cyclic algebra that cycalg made over the field of z, and a reader of its elements.
cycalg_division(keys, names, z) =
{
  my(nf = nfinit(if (type(z) == "t_POLMOD", z.mod, 'y)), D);
  my(value = s -> liftall(cycalg_value(s, concat(names, cycalg_new_names(s, names)), [z, 'x])));
  if (mapisdefined(keys, "quaternion"),
    keys = mapget(keys, "quaternion");
    D = alginit(nf, [value(mapget(keys, "a")), value(mapget(keys, "b"))], 'x);
    return([D, data -> cycalg_column(D, [value(data[i]) + value(data[i + 1]) * 'x | i <- [1, 3]])]));
  keys = mapget(keys, "cyclic");
  D = alginit(rnfinit(nf, value(mapget(keys, "polynomial"))), [value(mapget(keys, "sigma")), value(mapget(keys, "a"))]);
  [D, data -> cycalg_column(D, apply(value, data))];
}

\\ [D, r, map] for a factor of A. A field D is its polynomial.
cycalg_factor(A, entry) =
{
  my(keys = mapget(entry, "division"), field = cycalg_get(keys, "field"), r = mapget(entry, "size"));
  my(z = if (algchar(A), Mod(1, algchar(A)), 1), D = z * 'y, names = ["?"]);
  if (#field, names = cycalg_new_names(field, []); D = z * cycalg_value(field, names, ['y]); z = Mod(z * 'y, D));
  my(value = s -> z^0 * cycalg_value(s, names, [z]));
  my(element = value, central = c -> c, product = (a, b) -> a * b);
  if (mapget(entry, "index") > 1,
    [D, element] = cycalg_division(keys, names, z);
    central = (c -> cycalg_central(D, c));
    product = ((a, b) -> algmul(D, a, b)));
  my(scalar = c -> matrix(r, r, i, j, central(c * (i == j))), transposed = rows -> matrix(r, r, i, j, element(rows[j][i])));
  my(generators = [transposed(mapget(image, "image")) | image <- mapget(entry, "map")]);
  my(base = if (mapisdefined(entry, "base"), value(mapget(entry, "base")), z^0));
  [D, r, cycalg_images(A, scalar(z^0), scalar(base), generators, product)];
}

\\ Lattices, which are pairs [m, t] as alglathnf gives them

\\ An element on the integral basis, as cycalg reads it.
cycalg_written(A, a) =
{
  my(g = cycalg_generator(A), entries = if (algtype(A) == 1, a, algbasistoalg(A, a)));
  my(text = c -> if (algtype(A) == 3, cycalg_in_x(liftall(c), variable(algsplittingfield(A).pol), g), cycalg_in_y(c, g)));
  cycalg_list([cycalg_quote(text(c)) | c <- entries]);
}

cycalg_basis(L) = Vec(L[1] * L[2]);
cycalg_span(A, elements) = alglathnf(A, matconcat(elements));
cycalg_lattice(A, list) = cycalg_span(A, [cycalg_element(A, data) | data <- list]);

\\ L in its normal form. The default is the lattice of the integral basis.
cycalg_given(A, L) =
{
  my(n = if (!cycalg_is_table(A) || !algchar(A), algdim(A, 1), error("cycalg: lattices need characteristic 0")));
  if (L === [], return([matid(n), 1]));
  if (type(L) != "t_VEC" || #L != 2 || type(L[1]) != "t_MAT" || matsize(L[1]) != [n, n] || matdet(L[1] * L[2]) == 0,
    error("cycalg: expected a lattice in this algebra, as alglathnf gives it"));
  cycalg_span(A, cycalg_basis(L));
}

\\ The same for an order. From any other lattice, cycalg would generate a larger one.
cycalg_given_order(A, ring) =
{
  my(integers = if (cycalg_is_table(A), [1], algcenter(A).zk));
  ring = cycalg_given(A, ring);
  if (!alglatsubset(A, alglatmul(A, ring, ring), ring) || #[c | c <- integers, !alglatcontains(A, ring, cycalg_central(A, c))],
    error("cycalg: this lattice is not an order: it must be a ring that contains the integers of the centre"));
  ring;
}

\\ An input with one more section, whose generators are the basis of a lattice.
cycalg_beside(A, input, section, L, keys = []) =
{
  my(generators = Str("\"generators\":", cycalg_list([cycalg_written(A, a) | a <- cycalg_basis(L)])));
  Str("{", cycalg_quote(section), ":{", strjoin(concat([generators], keys), ","), "},", strchr(Vecsmall(input)[^1]));
}
cycalg_with_order(A, ring) = cycalg_beside(A, cycalg_algebra(A), "order", cycalg_given_order(A, ring));

\\ The conjugate of an element of a quaternion algebra. For a table, algtrace is twice the reduced trace.
cycalg_conjugate(A, a) = cycalg_central(A, algtrace(A, a) / if (algtype(A) == 1, 2, 1)) - a;

\\ GP's own functions would read some ideal into a pair, a square matrix or a prime of another field.
cycalg_is_ideal(nf, N) =
{
  if (type(N) == "t_MAT", return(iferr(nfisideal(nf, N / content(N)), e, 0)));
  #N == 5 && type(N[1]) == "t_INT" && ispseudoprime(N[1]) && #[P | P <- idealprimedec(nf, N[1]), P === N];
}

\\ Generators of an ideal of the centre, as text.
cycalg_ideal(A, N) =
{
  my(g = cycalg_generator(A), is_ideal = algtype(A) != 1 && (type(N) == "t_MAT" || type(N) == "t_VEC"));
  if (is_ideal && !cycalg_is_ideal(algcenter(A), N),
    error("cycalg: expected an element of the centre, or one of its ideals as idealhnf or idealprimedec gives it"));
  strjoin([cycalg_in_y(cycalg_argument(A, c), g) | c <- if (is_ideal, idealtwoelt(algcenter(A), N), [N])], ", ");
}

\\ The questions that are asked both of algebras and of orders

cycalg_iso_of(A, B, inputs, identify) =
{
  my(g = cycalg_generator(B), is_given = !(identify === []), image = if (is_given, cycalg_argument(B, identify), g));
  my(result = cycalg_ask("iso", inputs, if (is_given, [cycalg_key("identify", cycalg_in_y(image, g))], [])));
  if (cycalg_is_yes(B, result), cycalg_matrix_of(A, B, result, image), 0);
}

cycalg_root(A, f, input, arguments) =
{
  my(g = cycalg_generator(A), p = cycalg_lift(f, g), X = cycalg_variables(p, g));
  \\ A polynomial over Q may be in the variable of the centre. Any other has one of its own, of any priority.
  if (!#X && cycalg_has_moduli(f, [], 0), X = variables(p));
  if (type(p) != "t_POL" || #X != 1, error("cycalg: expected a polynomial in one variable over the centre, not ", f));
  my(argument = cycalg_key("polynomial", cycalg_replace(Str(cycalg_in_x(p, X[1], g)), "x", "w")));
  my(result = cycalg_ask("embed", [input], concat([argument], arguments)));
  if (cycalg_is_yes(A, result), cycalg_element(A, mapget(result, "element")), 0);
}

\\ The functions for users

cycalg_apply(A, map, a) =
{
  my(g = cycalg_generator(A), moduli = cycalg_moduli(g), c, image);
  if (algtype(A) == 3, moduli = concat(moduli, [algsplittingfield(A).pol, algsplittingfield(A).polabs]));
  if (!cycalg_has_moduli(a, moduli, algchar(A)), cycalg_foreign(a, g));
  c = if (algtype(A) == 1, [cycalg_lift(entry, g) | entry <- a]~, algalgtobasis(A, a));
  if (#c != #map, error("cycalg: this is not an element of the map's source"));
  image = if (type(map) == "t_MAT", map * c, vecsum([c[i] * map[i] | i <- [1..#map]]));
  if (algchar(A) && type(image) == "t_COL", image % algchar(A), image);
}

cycalg_iso(A, B, identify = []) = cycalg_iso_of(A, B, [cycalg_algebra(A), cycalg_algebra(B)], identify);
cycalg_orderiso(A, ring, B, R, identify = []) = cycalg_iso_of(A, B, [cycalg_with_order(A, ring), cycalg_with_order(B, R)], identify);

cycalg_extend(A, automorphism) =
{
  my(image = cycalg_argument(A, automorphism), argument = cycalg_key("automorphism", cycalg_in_y(image, cycalg_generator(A))));
  my(result = cycalg_ask("extend", [cycalg_algebra(A)], [argument]));
  if (cycalg_is_yes(A, result), cycalg_matrix_of(A, A, result, image), 0);
}

cycalg_split(A) =
{
  my(result = cycalg_ask("split", [cycalg_algebra(A)]), g = cycalg_generator(A));
  if (!cycalg_is_yes(A, result), return(0));
  my(transposed = rows -> matrix(#rows, #rows, i, j, cycalg_scalar(rows[j][i], g)));
  my(generators = [transposed(mapget(entry, "image")) | entry <- mapget(result, "map")], one = generators[1]^0);
  cycalg_images(A, one, g * one, generators, (a, b) -> a * b);
}

cycalg_info(A) =
{
  my(result = cycalg_ask("info", [cycalg_algebra(A)]));
  my(invariants = [[cycalg_place(A, at), eval(mapget(at, "invariant"))] | at <- mapget(result, "invariants")]);
  [mapget(result, "degree"), mapget(result, "index"), invariants];
}

cycalg_idempotents(A) =
{
  my(result = cycalg_ask("idempotents", [cycalg_algebra(A)]));
  if (cycalg_is_yes(A, result), [cycalg_element(A, data) | data <- mapget(result, "idempotents")], 0);
}

cycalg_decompose(A) =
{
  my(result = cycalg_ask("decompose", [cycalg_algebra(A)]));
  my(radical = [cycalg_element(A, data) | data <- mapget(result, "radical")]);
  [radical, [cycalg_factor(A, entry) | entry <- mapget(result, "factors")]];
}

cycalg_embed(A, f) = cycalg_root(A, f, cycalg_algebra(A), []);
cycalg_orderembed(A, f, ring = [], optimal = 0) = cycalg_root(A, f, cycalg_with_order(A, ring), if (optimal, ["\"optimal\":true"], []));

cycalg_order(A, ring = []) = cycalg_lattice(A, mapget(cycalg_ask("order", [cycalg_with_order(A, ring)]), "basis"));

cycalg_eichler(A, N, ring = []) =
{
  my(maximal = cycalg_with_order(A, cycalg_order(A, ring)));
  cycalg_lattice(A, mapget(cycalg_ask("order", [maximal], [cycalg_key("level", cycalg_ideal(A, N))]), "basis"));
}

cycalg_orderinfo(A, ring = []) =
{
  my(primes = mapget(mapget(cycalg_ask("info", [cycalg_with_order(A, ring)]), "order"), "primes"));
  [[cycalg_place(A, at), mapget(at, "level"), mapget(at, "kind"), cycalg_get(at, "eichler_symbol")] | at <- primes];
}

cycalg_principal(A, J, ring = [], left = 0) =
{
  my(L = cycalg_given(A, J), R = cycalg_given_order(A, ring), result);
  if (!alglatsubset(A, if (left, alglatmul(A, R, L), alglatmul(A, L, R)), L),
    error("cycalg: this lattice is not a ", if (left, "left", "right"), " ideal of the order"));
  result = cycalg_ask("principal", [cycalg_beside(A, cycalg_with_order(A, R), "ideal", L, [cycalg_key("side", if (left, "right", "left"))])]);
  if (cycalg_is_yes(A, result), cycalg_element(A, mapget(result, "generator")), 0);
}

\\ Conjugation turns the right ideals of the opposite order into those of the order.
cycalg_classes(A, ring = []) =
{
  my(R = cycalg_given_order(A, ring), result = cycalg_ask("classes", [cycalg_with_order(A, R)]));
  my(multiples = data -> my(g = cycalg_conjugate(A, cycalg_element(A, data))); [algmul(A, g, b) | b <- cycalg_basis(R)]);
  [cycalg_span(A, concat(apply(multiples, generators))) | generators <- mapget(result, "ideals")];
}

addhelp(cycalg, "The functions cycalg_iso, cycalg_extend, cycalg_split, cycalg_apply, cycalg_info, cycalg_idempotents, cycalg_embed and cycalg_decompose take what alginit and algtableinit return. So do cycalg_order, cycalg_eichler, cycalg_orderinfo, cycalg_orderiso, cycalg_orderembed, cycalg_principal and cycalg_classes, whose orders and ideals are lattices as alglathnf gives them. They return 0 for a no, with its reason in cycalg_witness, and raise an error if there is no answer. cycalg_program is the path of the program, and cycalg_options may hold options such as \"--timeout=60\".");
addhelp(cycalg_iso, "cycalg_iso(A, B, {identify}): the matrix of an isomorphism from A to B on their integral bases, or 0. If the centres have different polynomials, identify is the image of the generator of the first.");
addhelp(cycalg_extend, "cycalg_extend(A, aut): the matrix of an automorphism of A that sends the generator of the centre to aut, or 0.");
addhelp(cycalg_split, "cycalg_split(A): the images of the integral basis under an isomorphism to the matrices over the centre, or 0.");
addhelp(cycalg_apply, "cycalg_apply(A, map, a): the image of an element of A, in algebraic form or on the integral basis.");
addhelp(cycalg_info, "cycalg_info(A): [degree, index, invariants], with [place, invariant] for each ramified place.");
addhelp(cycalg_idempotents, "cycalg_idempotents(A): primitive orthogonal idempotents with the sum 1, or 0.");
addhelp(cycalg_embed, "cycalg_embed(A, f): a root in A of the polynomial f, which is irreducible over the centre, or 0.");
addhelp(cycalg_decompose, "cycalg_decompose(A): [a basis of the radical, factors], with [D, r, map] for each ring M_r(D) of the quotient. D is from alginit, or the polynomial of a field. map holds an r by r matrix over D for each element of the integral basis.");
addhelp(cycalg_order, "cycalg_order(A, {O}): a maximal order that contains the order O. Here and elsewhere, O is by default the order of the integral basis.");
addhelp(cycalg_eichler, "cycalg_eichler(A, N, {O}): an Eichler order of level N in a quaternion algebra, inside cycalg_order(A, O). N is an element or an ideal of the centre.");
addhelp(cycalg_orderinfo, "cycalg_orderinfo(A, {O}): [prime, exponent in the level, kind, Eichler symbol] for each prime that divides the discriminant of O.");
addhelp(cycalg_orderiso, "cycalg_orderiso(A, O, B, R, {identify}): the matrix of an isomorphism from A to B that carries the order O onto the order R, or 0.");
addhelp(cycalg_orderembed, "cycalg_orderembed(A, f, {O}, {optimal = 0}): a root x of f in the order O, or 0. If optimal is 1, O meets K(x) in O_K[x] alone.");
addhelp(cycalg_principal, "cycalg_principal(A, J, {O}, {left = 0}): an element g with J = g*O for a right ideal J of the order O, or 0. If left is 1, J is a left ideal and J = O*g.");
addhelp(cycalg_classes, "cycalg_classes(A, {O}): one lattice from each class of locally principal right ideals of the order O.");
