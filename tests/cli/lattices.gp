\\ Orders and ideals that GP builds go through cycalg.gp, and GP's arithmetic checks what comes back.

read("cycalg.gp");
setrand(1);
checks = 0;
check(what, holds) = if (holds, checks++, print("FAILED: ", what));
refused(what, words, f) = check(what, iferr(f(); 0, e, #strsplit(Str(e), words) > 1));
one(A) = vectorv(algdim(A, 1), k, k == 1);
whole(A) = alglathnf(A, matid(algdim(A, 1)));
basis(L) = Vec(L[1] * L[2]);
span(A, elements) = alglathnf(A, matconcat(elements));
times(A, g, L) = span(A, [algmul(A, g, b) | b <- basis(L)]);
times_on_right(A, L, g) = span(A, [algmul(A, b, g) | b <- basis(L)]);
conjugated(A, g, L) = times_on_right(A, times(A, g, L), alginv(A, g));
is_order(A, Or) = alglatmul(A, Or, Or) == Or && alglatcontains(A, Or, one(A));
is_maximal(A, Or) = is_order(A, Or) && alglatindex(A, Or, whole(A)) == 1;
\\ The integers of the centre, plus n times the order.
suborder(A, Or, n) = span(A, concat(n * basis(Or), [cycalg_central(A, c) | c <- algcenter(A).zk]));
kinds(A, Or) = [P[2..4] | P <- cycalg_orderinfo(A, Or)];

\\ Maximal orders
Q = nfinit(y);
H = alginit(Q, [-1, -11]);
check("the order of alginit", cycalg_order(H) == whole(H));
Or = conjugated(H, [1, 2, 0, 3]~, whole(H));
check("another maximal order", cycalg_order(H, Or) == Or);
D = alginit(rnfinit(Q, x^3 + x^2 - 2*x - 1), [x^2 - 2, 2]);
R = suborder(D, conjugated(D, algrandom(D, 1), whole(D)), 3);
check("degree 3", is_maximal(D, M = cycalg_order(D, R)) && alglatsubset(D, R, M));
K = nfinit(y^2 + 5);
E = alginit(K, [-1, y]);
R = suborder(E, conjugated(E, algrandom(E, 2), whole(E)), 2);
check("a centre of class number 2", is_maximal(E, M = cycalg_order(E, R)) && alglatsubset(E, R, M));
N = alginit(Q, [-1, -1], , 0);
check("the natural order", alglatindex(N, whole(N), cycalg_order(N)) == 2 && kinds(N, whole(N)) == [[1, "Bass", 0]]);
G = alggroup([Vecsmall([1, 2, 3]), Vecsmall([2, 3, 1]), Vecsmall([3, 1, 2])]);
check("a group ring", is_order(G, M = cycalg_order(G)) && alglatindex(G, whole(G), M) == 3);
C = alginit(Q, algmultable(H), x);
check("a table under alginit", is_maximal(C, cycalg_order(C, suborder(C, whole(C), 5))));
refused("no ring", "not an order", () -> cycalg_order(H, alglathnf(H, matid(4) / 2)));
refused("no module over the centre", "not an order", () -> cycalg_order(E, span(E, concat(2 * basis(whole(E)), [one(E)]))));
refused("no lattice", "as alglathnf gives it", () -> cycalg_order(H, matid(4)));

\\ Eichler orders
R = cycalg_eichler(H, 12, Or);
check("a level", is_order(H, R) && alglatsubset(H, R, Or) && alglatindex(H, R, Or) == 12);
check("its kinds", kinds(H, R) == [[2, "Eichler", 1], [1, "hereditary", 1], [0, "maximal", -1]]);
P = idealprimedec(K, 7)[2];
check("a prime ideal as a level", [at[1] | at <- cycalg_orderinfo(E, cycalg_eichler(E, P)), at[2]] == [P]);
check("a level in Hermite form", cycalg_eichler(E, idealhnf(K, P)) == cycalg_eichler(E, P));
refused("a pair as a level", "as idealhnf or idealprimedec", () -> cycalg_eichler(H, [2, 3]));
refused("a factorization as a level", "as idealhnf or idealprimedec", () -> cycalg_eichler(E, idealfactor(K, 7)));
refused("a matrix that is no ideal", "as idealhnf or idealprimedec", () -> cycalg_eichler(E, [7, 0; 0, 1]));
refused("a prime of another field", "as idealhnf or idealprimedec", () -> cycalg_eichler(E, idealprimedec(nfinit(y^2 - 2), 7)[1]));
refused("a level in the discriminant", "prime to the discriminant", () -> cycalg_eichler(H, 11));

\\ Generators
g = [3, 1, -2, 5]~ / 2;
J = times(H, g, Or);
check("a right ideal", times(H, cycalg_principal(H, J, Or), Or) == J);
J = times_on_right(H, Or, g);
check("a left ideal", times_on_right(H, Or, cycalg_principal(H, J, Or, 1)) == J);
refused("the other side", "not a right ideal", () -> cycalg_principal(H, J, Or));
F = alginit(nfinit(y^2 - 5), [-1, y]);
J = times(F, algrandom(F, 3), whole(F));
check("an indefinite algebra", times(F, cycalg_principal(F, J), whole(F)) == J);

\\ Classes
all = cycalg_classes(H, Or);
check("right ideals", #all == 2 && [alglatmul(H, J, Or) | J <- all] == all);
check("one is principal", #[J | J <- all, cycalg_principal(H, J, Or) === 0] == 1);
T = algtableinit(algmultable(H));
check("the classes in a table", #[J | J <- cycalg_classes(T, Or), alglatmul(T, J, Or) == J] == 2);

\\ Isomorphisms and embeddings
B = alginit(Q, [-11, -3]);
types = [alglatlefttransporter(H, J, J) | J <- all];
maps = [cycalg_orderiso(H, L, B, whole(B)) | L <- types];
check("one type is that of B", #[i | i <- [1, 2], maps[i] === 0] == 1);
check("the map carries the order", #[i | i <- [1, 2], !(maps[i] === 0) && span(B, [maps[i] * b | b <- basis(types[i])]) == whole(B)] == 1);
roots = [cycalg_orderembed(H, x^2 + 1, L) | L <- types];
check("a root in one type", #[i | i <- [1, 2], !(roots[i] === 0) && algsqr(H, roots[i]) == -one(H) && alglatcontains(H, types[i], roots[i])] == 1);
check("a root", algsqr(H, cycalg_orderembed(H, x^2 + 11^3, Or)) == -11^3 * one(H));
check("no optimal one", cycalg_orderembed(H, x^2 + 11^3, Or, 1) === 0 && cycalg_witness[1] == "place" && cycalg_witness[2].p == 11);
print(checks, " checks hold");
