//! The spanning tree of the network simplex method, with the potential of each node.

/// A rooted tree. Each list has an entry for every node.
pub struct BasisTree {
    potentials: Vec<i64>,
    parents: Vec<usize>,
    /// The arc between the node and its parent.
    arcs_above: Vec<usize>,
    depths: Vec<usize>,
    children: Vec<Vec<usize>>,
    /// Working memory for walking a subtree.
    pending: Vec<usize>,
}

impl BasisTree {
    /// Hangs every node before `root` from it, by arcs that are numbered from `first_arc`.
    pub fn star(root: usize, first_arc: usize) -> Self {
        let nodes = root + 1;
        let mut depths = vec![1; nodes];
        depths[root] = 0;

        Self {
            potentials: vec![0; nodes],
            parents: vec![root; nodes],
            arcs_above: (first_arc..first_arc + nodes).collect(),
            depths,
            // The root never moves, so its children need not be listed.
            children: vec![Vec::new(); nodes],
            pending: Vec::new(),
        }
    }

    pub fn potential(&self, node: usize) -> i64 {
        self.potentials[node]
    }

    pub fn arc_above(&self, node: usize) -> usize {
        self.arcs_above[node]
    }

    /// The lowest node that has both `a` and `b` in its subtree.
    pub fn common_ancestor(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.depths[a] > self.depths[b] {
                a = self.parents[a];
            } else {
                b = self.parents[b];
            }
        }
        a
    }

    /// The nodes from `node` up to, but not including, `ancestor`.
    pub fn path(&self, node: usize, ancestor: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| Some(self.parents[node]))
            .take_while(move |&node| node != ancestor)
    }

    /// Cuts off the subtree under `top`, and hangs it by its member `node` from `parent` over
    /// `arc`. Every link between `node` and `top` turns round. Depths are left to
    /// [`Self::shift_subtree`].
    pub fn rehang(&mut self, top: usize, mut node: usize, mut parent: usize, mut arc: usize) {
        loop {
            let old_parent = std::mem::replace(&mut self.parents[node], parent);
            let old_arc = std::mem::replace(&mut self.arcs_above[node], arc);
            self.children[old_parent].retain(|&child| child != node);
            self.children[parent].push(node);
            if node == top {
                return;
            }

            parent = node;
            node = old_parent;
            arc = old_arc;
        }
    }

    /// Adds to every potential in the subtree under `top`, and brings its depths up to date.
    pub fn shift_subtree(&mut self, top: usize, by: i64) {
        self.pending.push(top);
        while let Some(node) = self.pending.pop() {
            self.potentials[node] += by;
            self.depths[node] = self.depths[self.parents[node]] + 1;
            self.pending.extend(&self.children[node]);
        }
    }
}
