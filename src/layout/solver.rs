//! Coordinates from wishes of the form "`to` lies at least `gap` beyond `from`".
//!
//! Each wish has a price for every unit by which it is missed. The cheapest coordinates are the potentials of a
//! minimum-cost circulation, which the network simplex method finds exactly.

/// The price of a wish that must be met.
pub const BINDING: i64 = 1 << 40;

struct Wish {
    from: usize,
    to: usize,
    gap: i64,
    price: i64,
    flow: i64,
}

/// Wishes about a row of variables.
pub struct Solver {
    variables: usize,
    wishes: Vec<Wish>,
}

impl Solver {
    pub fn new(variables: usize) -> Self {
        Self {
            variables,
            wishes: Vec::new(),
        }
    }

    pub fn at_least(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        if from != to {
            self.wishes.push(Wish {
                from,
                to,
                gap,
                price,
                flow: 0,
            });
        }
    }

    pub fn at_most(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        self.at_least(to, from, -gap, price);
    }

    pub fn exactly(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        self.at_least(from, to, gap, price);
        self.at_most(from, to, gap, price);
    }

    /// The cheapest values, measured from the last variable; `None` if binding wishes contradict each other.
    pub fn solve(mut self) -> Option<Vec<i64>> {
        let mut tree = Tree::star(self.variables, &mut self.wishes);
        let stated = self.wishes.len() - self.variables;
        let (mut next, block) = (0, stated.isqrt().max(8));
        while let Some(entering) = tree.worst_wish(&self.wishes[..stated], &mut next, block) {
            tree.pivot(&mut self.wishes, entering);
        }
        let met = self.wishes[..stated]
            .iter()
            .all(|wish| wish.price < BINDING || tree.slack(wish) >= 0);
        let origin = tree.value[self.variables - 1];
        met.then(|| {
            tree.value[..self.variables]
                .iter()
                .map(|value| value - origin)
                .collect()
        })
    }
}

/// A spanning tree of wishes that are met exactly. It stays strongly feasible, so the method cannot cycle.
struct Tree {
    value: Vec<i64>,
    parent: Vec<usize>,
    /// The wish between each variable and its parent.
    link: Vec<usize>,
    depth: Vec<usize>,
    children: Vec<Vec<usize>>,
    pending: Vec<usize>,
}

impl Tree {
    /// Hangs every variable from an added root.
    fn star(root: usize, wishes: &mut Vec<Wish>) -> Self {
        let link = (wishes.len()..=wishes.len() + root).collect();
        wishes.extend((0..root).map(|from| Wish {
            from,
            to: root,
            gap: 0,
            price: i64::MAX,
            flow: 0,
        }));
        let (mut depth, children) = (vec![1; root + 1], vec![Vec::new(); root + 1]);
        depth[root] = 0;
        Self {
            value: vec![0; root + 1],
            parent: vec![root; root + 1],
            link,
            depth,
            children,
            pending: Vec::new(),
        }
    }

    fn slack(&self, wish: &Wish) -> i64 {
        self.value[wish.to] - self.value[wish.from] - wish.gap
    }

    /// The wish most out of balance in the next block that has any.
    fn worst_wish(&self, wishes: &[Wish], next: &mut usize, block: usize) -> Option<usize> {
        let mut worst = (0, None);
        for seen in 1..=wishes.len() {
            let wish = &wishes[*next];
            let gain = if wish.flow == 0 {
                -self.slack(wish)
            } else {
                self.slack(wish)
            };
            if gain > worst.0 {
                worst = (gain, Some(*next));
            }
            *next = if *next + 1 == wishes.len() {
                0
            } else {
                *next + 1
            };
            if worst.1.is_some() && seen >= block {
                break;
            }
        }
        worst.1
    }

    /// Sends flow round the cycle that `entering` closes, and swaps it for the wish that fills or empties.
    fn pivot(&mut self, wishes: &mut [Wish], entering: usize) {
        let Wish {
            from,
            to,
            price,
            flow,
            ..
        } = wishes[entering];
        let (first, second) = if flow == 0 { (from, to) } else { (to, from) };
        let join = self.join(first, second);
        let (mut amount, mut leaving) = (price, None);
        for (start, upwards) in [(first, false), (second, true)] {
            for at in self.path(start, join) {
                let wish = &wishes[self.link[at]];
                let room = if (wish.from == at) == upwards {
                    wish.price - wish.flow
                } else {
                    wish.flow
                };
                if room < amount || (upwards && room == amount) {
                    (amount, leaving) = (room, Some((at, start)));
                }
            }
        }
        if amount > 0 {
            wishes[entering].flow += if flow == 0 { amount } else { -amount };
            for (start, upwards) in [(first, false), (second, true)] {
                for at in self.path(start, join) {
                    let wish = &mut wishes[self.link[at]];
                    wish.flow += if (wish.from == at) == upwards {
                        amount
                    } else {
                        -amount
                    };
                }
            }
        }
        if let Some((top, inner)) = leaving {
            let slack = self.slack(&wishes[entering]);
            self.rehang(top, inner, from + to - inner, entering);
            self.shift(inner, if inner == from { slack } else { -slack });
        }
    }

    fn join(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.depth[a] > self.depth[b] {
                a = self.parent[a]
            } else {
                b = self.parent[b]
            }
        }
        a
    }

    fn path(&self, from: usize, ancestor: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(from), |&at| Some(self.parent[at]))
            .take_while(move |&at| at != ancestor)
    }

    /// Cuts off the subtree under `top` and hangs it by its member `at` from `parent`.
    fn rehang(&mut self, top: usize, mut at: usize, mut parent: usize, mut link: usize) {
        loop {
            let above = std::mem::replace(&mut self.parent[at], parent);
            link = std::mem::replace(&mut self.link[at], link);
            self.children[above].retain(|&child| child != at);
            self.children[parent].push(at);
            if at == top {
                return;
            }
            (parent, at) = (at, above);
        }
    }

    fn shift(&mut self, subtree: usize, by: i64) {
        self.pending.push(subtree);
        while let Some(at) = self.pending.pop() {
            self.value[at] += by;
            self.depth[at] = self.depth[self.parent[at]] + 1;
            self.pending.extend(&self.children[at]);
        }
    }
}
