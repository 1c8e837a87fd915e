\\ The example in section 4 of Hanke's paper. From the repository's root:
\\   gp -q -D parisizemax=1G gp/example.gp < /dev/null

read("gp/paper.gp");
read("gp/check.gp");

\\ y is the paper's alpha, and x its theta.
K = field(y^3 + y^2 - 2*y - 1);
D = cyclic(K, x^3 + (y - 2)*x^2 - (y + 1)*x + 1, -x^2 + (1 - y)*x + 2, 2*(y^2 - y - 2));
phi = -y^2 - y + 1;

{
print("Invariants of D: ", hasseinvariants(D)[1]);
images = extension(D, phi);
print("An automorphism of D with y -> ", phi, ", on the basis 1, v, v^2:");
print("  x -> ", images[1]);
print("  v -> ", images[2]);
if (!checkmap(D, D, images, phi), error("the map is wrong"));
print("The map is checked.");
}
