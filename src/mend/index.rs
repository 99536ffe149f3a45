//! Finds the items of a scene by their place. It knows only the moves that it is told of.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::scene::{Item, Scene};
use crate::layout::{IntPoint, Rect};

type Entry = GeomWithData<Rectangle<[f64; 2]>, Item>;

pub(super) struct Index {
    items: RTree<Entry>,
    frames: RTree<GeomWithData<Rectangle<[f64; 2]>, Rect>>,
}

fn envelope(rect: Rect) -> AABB<[f64; 2]> {
    let [low, high] = [rect.low(), rect.high()].map(|IntPoint { x, y }| [x as f64, y as f64]);
    AABB::from_corners(low, high)
}

fn entry(scene: &Scene, item: Item) -> Entry {
    Entry::new(Rectangle::from_aabb(envelope(scene.rect(item))), item)
}

impl Index {
    pub fn new(scene: &Scene) -> Self {
        let frames = scene
            .frames
            .iter()
            .map(|frame| GeomWithData::new(Rectangle::from_aabb(envelope(frame.rect)), frame.rect));
        Self {
            items: RTree::bulk_load(scene.items().map(|item| entry(scene, item)).collect()),
            frames: RTree::bulk_load(frames.collect()),
        }
    }

    pub fn insert(&mut self, scene: &Scene, item: Item) {
        self.items.insert(entry(scene, item));
    }

    /// The item must still be where it was when it was inserted.
    pub fn remove(&mut self, scene: &Scene, item: Item) {
        self.items.remove(&entry(scene, item));
    }

    /// In any order: the frames that reach into `rect`, or are around it.
    pub fn frames_at(&self, rect: Rect) -> impl Iterator<Item = Rect> {
        self.frames.locate_in_envelope_intersecting(envelope(rect)).map(|entry| entry.data)
    }

    /// In a fixed order: the items whose rectangles touch `rect`.
    pub fn within(&self, rect: Rect) -> Vec<Item> {
        let found = self.items.locate_in_envelope_intersecting(envelope(rect));
        let mut items: Vec<Item> = found.map(|entry| entry.data).collect();
        items.sort_unstable();
        items
    }
}
