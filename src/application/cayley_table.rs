//! A small group by its multiplication table, and its name.

/// The products of the elements 0, 1, 2, …, of which 0 is the identity.
#[derive(Clone, Debug)]
pub(super) struct CayleyTable(Vec<Vec<usize>>);

impl CayleyTable {
    pub(super) fn new(rows: Vec<Vec<usize>>) -> Self {
        Self(rows)
    }

    pub(super) fn rows(&self) -> &[Vec<usize>] {
        &self.0
    }

    pub(super) fn is_abelian(&self) -> bool {
        (0..self.0.len()).all(|g| (0..g).all(|h| self.0[g][h] == self.0[h][g]))
    }

    /// The least positive power of g that lies in the subgroup.
    fn order_modulo(&self, g: usize, subgroup: &[usize]) -> usize {
        let powers = std::iter::successors(Some(g), |&power| Some(self.0[power][g]));
        1 + powers.take_while(|x| !subgroup.contains(x)).count()
    }

    fn subgroup(&self, generators: &[usize]) -> Vec<usize> {
        let (mut members, mut done) = (vec![0], 0);
        while let Some(&g) = members.get(done) {
            for product in generators.iter().map(|&s| self.0[g][s]) {
                if !members.contains(&product) {
                    members.push(product);
                }
            }
            done += 1;
        }
        members
    }

    /// All elements, so that a cyclic group's generator comes first.
    pub(super) fn by_decreasing_order(&self) -> Vec<usize> {
        let mut all: Vec<usize> = (0..self.0.len()).collect();
        all.sort_by_cached_key(|&g| std::cmp::Reverse(self.order_modulo(g, &[0])));
        all
    }

    /// Generators, each of the largest order modulo those before it, with that order. In an
    /// abelian group the orders are the invariant factors.
    fn chain(&self) -> (Vec<usize>, Vec<usize>) {
        let (mut generators, mut orders) = (Vec::new(), Vec::new());
        loop {
            let subgroup = self.subgroup(&generators);
            let all = (0..self.0.len()).map(|g| (g, self.order_modulo(g, &subgroup)));
            match all.rev().max_by_key(|&(_, order)| order) {
                Some((g, order)) if order > 1 => {
                    generators.push(g);
                    orders.push(order);
                }
                _ => return (generators, orders),
            }
        }
    }

    pub(super) fn generators(&self) -> Vec<usize> {
        self.chain().0
    }

    pub(super) fn structure(&self) -> String {
        let (size, (generators, orders)) = (self.0.len(), self.chain());
        if size == 1 {
            return "C1".into();
        }
        if self.is_abelian() {
            let factors: Vec<String> = orders.iter().rev().map(|n| format!("C{n}")).collect();
            return factors.join(" x ");
        }
        let rotations = self.subgroup(&generators[..1]);
        let mut others = (0..size).filter(|g| !rotations.contains(g));
        let dihedral = 2 * orders[0] == size && others.all(|g| self.0[g][g] == 0);
        match (size, orders[0]) {
            (6, _) => "S3".into(),
            _ if dihedral => format!("D{size}"),
            (8, _) => "Q8".into(),
            (12, 3) => "A4".into(),
            (24, 4) => "S4".into(),
            _ => format!("nonabelian of order {size}"),
        }
    }
}
