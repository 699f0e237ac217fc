//! The ids of floating shapes. They come in clusters, each of which belongs to one drawing (MS-ODRAW 2.2.46 to 2.2.48).

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Drawings;
use crate::format::escher::record::{self, FDG, FDGG_BLOCK, put};
use crate::model::{Content, Document, Shape};

const CLUSTER_SIZE: u32 = 1024;
/// The ids that are kept. Each cluster below the highest takes room in the file.
const KEPT: Range<u32> = CLUSTER_SIZE..4096 * CLUSTER_SIZE;

#[derive(Clone, Copy)]
struct Cluster {
    layer: usize,
    highest: u32,
}

#[derive(Default)]
pub struct ShapeIds {
    /// The ids that shapes have, and their clusters. New ids keep clear of them.
    wanted: FxHashSet<u32>,
    wanted_clusters: FxHashSet<u32>,
    taken: FxHashSet<u32>,
    clusters: BTreeMap<u32, Cluster>,
    /// For each layer, the last new id and the number of shapes.
    last: [u32; 2],
    counts: [u32; 2],
}

impl ShapeIds {
    pub fn new(document: &Document) -> Self {
        let mut shapes: Vec<&Shape> = document.background.iter().collect();
        document.for_each_paragraph(&mut |paragraph| {
            shapes.extend(paragraph.runs.iter().filter_map(|run| match &run.content {
                Content::Drawing(drawing) if Drawings::needs_anchor(drawing) => Some(&drawing.shape),
                _ => None,
            }));
        });
        let mut ids = Self::default();
        while let Some(shape) = shapes.pop() {
            ids.wanted.insert(shape.id);
            ids.wanted_clusters.insert(shape.id / CLUSTER_SIZE);
            shapes.extend(&shape.children);
        }
        ids
    }

    /// `wanted` if it is valid and free, or else a new id.
    pub fn take(&mut self, layer: usize, wanted: u32) -> u32 {
        let is_free = KEPT.contains(&wanted)
            && !self.taken.contains(&wanted)
            && self.owner(wanted).is_none_or(|owner| owner == layer);
        let id = if is_free { wanted } else { self.unused(layer) };
        self.taken.insert(id);
        self.counts[layer] += 1;
        let cluster = self.clusters.entry(id / CLUSTER_SIZE).or_insert(Cluster { layer, highest: id });
        cluster.highest = cluster.highest.max(id);
        id
    }

    /// The id of the group that holds all shapes of a layer: the first of its first cluster.
    pub fn take_patriarch(&mut self, layer: usize) -> u32 {
        let own = self.clusters.iter().find(|(_, cluster)| cluster.layer == layer).map(|(&index, _)| index);
        let cluster = own.unwrap_or_else(|| self.unused(layer) / CLUSTER_SIZE);
        self.take(layer, cluster * CLUSTER_SIZE)
    }

    fn owner(&self, id: u32) -> Option<usize> {
        self.clusters.get(&(id / CLUSTER_SIZE)).map(|cluster| cluster.layer)
    }

    fn unused(&mut self, layer: usize) -> u32 {
        /// Word gives the first two of a cluster to the patriarch and the background.
        const RESERVED: u32 = 2;
        let mut id = self.last[layer].max(KEPT.start);
        loop {
            let cluster = id / CLUSTER_SIZE;
            if !self.owner(id).map_or(!self.wanted_clusters.contains(&cluster), |owner| owner == layer) {
                id = (cluster + 1) * CLUSTER_SIZE;
            } else if id % CLUSTER_SIZE < RESERVED || self.taken.contains(&id) || self.wanted.contains(&id) {
                id += 1;
            } else {
                self.last[layer] = id;
                return id;
            }
        }
    }

    /// Adds the OfficeArtFDG of a layer.
    pub fn write_layer(&self, out: &mut Vec<u8>, layer: usize) {
        let last = self.clusters.values().rfind(|cluster| cluster.layer == layer);
        let fields = [self.counts[layer], last.map_or(0, |cluster| cluster.highest)];
        record::write_fields(out, FDG, drawing_id(layer), &fields);
    }

    /// Adds the OfficeArtFDGGBlock.
    pub fn write(&self, out: &mut Vec<u8>, drawing_count: u32) {
        let (last, highest) = self.clusters.last_key_value().map_or((0, 0), |(&index, last)| (index, last.highest));
        record::write(out, FDGG_BLOCK, 0, |out| {
            put(out, &[highest + 1, last + 1, self.counts.iter().sum(), drawing_count]);
            for index in 1..=last {
                let used = |cluster: &Cluster| [drawing_id(cluster.layer).into(), cluster.highest % CLUSTER_SIZE + 1];
                put(out, &self.clusters.get(&index).map(used).unwrap_or_default());
            }
        });
    }
}

fn drawing_id(layer: usize) -> u16 {
    layer as u16 + 1
}
