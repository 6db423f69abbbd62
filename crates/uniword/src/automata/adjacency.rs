//! Lists of neighbours in one allocation, and the plain searches on them.

use std::collections::VecDeque;

/// The distance to what cannot be reached, and the length of a path without end.
pub(crate) const NEVER: u32 = u32::MAX;

/// A list of items for each node.
#[derive(Debug)]
pub(crate) struct Adjacency<T> {
    borders: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Adjacency<T> {
    /// No nodes.
    pub fn empty() -> Self {
        Self { borders: vec![0], items: Vec::new() }
    }

    /// Sorts pairs of a node and an item by their nodes.
    pub fn new(nodes: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut borders = vec![0; nodes + 2];

        for (node, _) in pairs.clone() {
            borders[node as usize + 2] += 1;
        }
        for node in 2..borders.len() {
            borders[node] += borders[node - 1];
        }

        // Any item serves to fill the list until its places are written.
        let mut items = match pairs.clone().next() {
            Some((_, any)) => vec![any; borders[nodes + 1] as usize],
            None => Vec::new(),
        };
        for (node, item) in pairs {
            // This entry moves from the start of the node's list to its end.
            let free = &mut borders[node as usize + 1];
            items[*free as usize] = item;
            *free += 1;
        }
        borders.pop();
        Self { borders, items }
    }

    /// Adds a node with its list.
    pub fn push(&mut self, items: &[T]) {
        self.items.extend_from_slice(items);
        self.borders.push(self.items.len() as u32);
    }

    pub fn nodes(&self) -> usize {
        self.borders.len() - 1
    }

    /// The length of all lists together.
    pub fn items(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn of(&self, node: u32) -> &[T] {
        &self.items[self.borders[node as usize] as usize..self.borders[node as usize + 1] as usize]
    }

    /// The length of a shortest path to each node from any source. `end` tells where an item leads.
    pub fn distances(&self, sources: impl Iterator<Item = u32>, end: impl Fn(T) -> u32) -> Vec<u32> {
        let mut distances = vec![NEVER; self.nodes()];
        let mut queue: VecDeque<u32> = sources.collect();
        for &source in &queue {
            distances[source as usize] = 0;
        }
        while let Some(node) = queue.pop_front() {
            for next in self.of(node).iter().map(|&item| end(item)) {
                if distances[next as usize] == NEVER {
                    distances[next as usize] = distances[node as usize] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }
}

impl Adjacency<u32> {
    /// The same edges, the other way round.
    pub fn reversed(&self) -> Self {
        let edges = (0..self.nodes() as u32).flat_map(|node| self.of(node).iter().map(move |&next| (next, node)));
        Self::new(self.nodes(), edges)
    }

    /// The length of a longest path that ends at each node: [`NEVER`] on and after a cycle.
    pub fn longest_paths(&self) -> Vec<u32> {
        let mut waiting = vec![0u32; self.nodes()];
        for &next in &self.items {
            waiting[next as usize] += 1;
        }
        let mut lengths: Vec<u32> = waiting.iter().map(|&edges| if edges == 0 { 0 } else { NEVER }).collect();
        let mut queue: VecDeque<u32> = (0..self.nodes() as u32).filter(|&node| waiting[node as usize] == 0).collect();
        // Nodes leave the queue in the order of their lengths, so a node's last edge is on its longest path.
        while let Some(node) = queue.pop_front() {
            for &next in self.of(node) {
                waiting[next as usize] -= 1;
                if waiting[next as usize] == 0 {
                    lengths[next as usize] = lengths[node as usize] + 1;
                    queue.push_back(next);
                }
            }
        }
        lengths
    }

    /// The nodes in the order in which a depth-first search leaves them.
    fn finishing_order(&self) -> Vec<u32> {
        let mut is_entered = vec![false; self.nodes()];
        let mut order = Vec::new();
        // The nodes that the search is in, each with the edges that it has yet to try.
        let mut path = Vec::new();
        for root in 0..self.nodes() as u32 {
            if is_entered[root as usize] {
                continue;
            }
            is_entered[root as usize] = true;
            path.push((root, self.of(root).iter()));
            while let Some((node, edges)) = path.last_mut() {
                if let Some(&next) = edges.find(|&&next| !is_entered[next as usize]) {
                    is_entered[next as usize] = true;
                    path.push((next, self.of(next).iter()));
                } else {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order
    }

    /// For each node, one node that stands for its strongly connected component, by Kosaraju's method.
    pub fn components(&self) -> Vec<u32> {
        let backwards = self.reversed();
        let mut components = vec![NEVER; self.nodes()];
        for root in self.finishing_order().into_iter().rev() {
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                if components[node as usize] == NEVER {
                    components[node as usize] = root;
                    pending.extend(backwards.of(node));
                }
            }
        }
        components
    }
}
