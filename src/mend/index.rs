//! Finds the items of a scene by their place. It knows only the moves that it is told of.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::scene::{Item, Scene};
use crate::layout::{IntPoint, Rect};

type Entry = GeomWithData<Rectangle<[f64; 2]>, Item>;

pub(super) struct Index(RTree<Entry>);

fn corners(rect: Rect) -> [[f64; 2]; 2] {
    [rect.low(), rect.high()].map(|IntPoint { x, y }| [x as f64, y as f64])
}

fn entry(scene: &Scene, item: Item) -> Entry {
    let [low, high] = corners(scene.rect(item));
    Entry::new(Rectangle::from_corners(low, high), item)
}

impl Index {
    pub fn new(scene: &Scene) -> Self {
        Self(RTree::bulk_load(scene.items().map(|item| entry(scene, item)).collect()))
    }

    pub fn insert(&mut self, scene: &Scene, item: Item) {
        self.0.insert(entry(scene, item));
    }

    /// The item must still be where it was when it was inserted.
    pub fn remove(&mut self, scene: &Scene, item: Item) {
        self.0.remove(&entry(scene, item));
    }

    /// In a fixed order: the items whose rectangles touch `rect`.
    pub fn within(&self, rect: Rect) -> Vec<Item> {
        let [low, high] = corners(rect);
        let found = self.0.locate_in_envelope_intersecting(AABB::from_corners(low, high));
        let mut items: Vec<Item> = found.map(|entry| entry.data).collect();
        items.sort_unstable();
        items
    }
}
