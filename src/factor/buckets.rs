//! Items grouped by a small count, with constant-time moves.

const NONE: u32 = u32::MAX;

/// One circular doubly linked list for each count. The nodes after the items are the lists' heads.
#[derive(Debug, Default)]
pub(super) struct Buckets {
    links: Vec<Link>,
    items: usize,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    previous: u32,
    next: u32,
}

impl Buckets {
    /// Empties all lists.
    pub(super) fn reset(&mut self, items: usize, largest_count: usize) {
        self.items = items;
        self.links.clear();
        self.links.resize(items, Link { previous: NONE, next: NONE });
        self.links.extend(
            (items..=items + largest_count).map(|head| Link { previous: head as u32, next: head as u32 }),
        );
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, item: usize, count: usize) {
        let head = self.items + count;
        let next = self.links[head].next;
        self.links[item] = Link { previous: head as u32, next };
        self.links[next as usize].previous = item as u32;
        self.links[head].next = item as u32;
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, item: usize) {
        let Link { previous, next } = self.links[item];
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
    }

    #[inline(always)]
    pub(super) fn relink(&mut self, item: usize, count: usize) {
        self.remove(item);
        self.insert(item, count);
    }

    /// The items with this count.
    #[inline(always)]
    pub(super) fn with_count(&self, count: usize) -> impl Iterator<Item = usize> {
        let head = self.items + count;
        let after = move |node: usize| Some(self.links.get(node)?.next as usize).filter(|&next| next != head);
        std::iter::successors(after(head), move |&item| after(item))
    }
}
