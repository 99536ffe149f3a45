//! Rectangles around nodes: clusters, groups and lanes are all containers.

use super::baggage::Baggage;
use super::geometry::{Bounds, Insets, Size};
use super::label::Label;
use super::look::Look;
use super::text::Text;
use super::{ContainerId, Drawing, Node, NodeId};

#[derive(Clone, Debug)]
pub(crate) struct Container {
    pub face: Face,
    /// What its contents keep clear inside each side, beyond the titles there.
    pub padding: Insets,
    pub least: Size,
    /// A closed container shows as one node, and hides what it holds.
    pub closed: bool,
    /// Whether it shows a small picture of what it holds while it is closed.
    pub has_preview: bool,
    pub lane: Option<Lane>,
    /// The gaps that the file asks for between the nodes directly inside.
    pub spacing: Option<Size>,
}

/// Lanes of one kind fill their parent side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lane {
    /// One above the other.
    Row,
    /// One beside the other.
    Column,
}

/// What has the container's name, place and look.
#[derive(Clone, Debug)]
pub(crate) enum Face {
    /// A group is a node of the graph, so edges can end at it.
    Node(NodeId),
    Panel(Box<Panel>),
}

/// The face of a container that is no node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Panel {
    pub id: Text,
    pub parent: Option<ContainerId>,
    pub bounds: Option<Bounds>,
    pub look: Look,
    pub baggage: Baggage,
}

impl Container {
    pub fn new(face: Face) -> Self {
        Self {
            face,
            padding: Insets::default(),
            least: Size::default(),
            closed: false,
            has_preview: false,
            lane: None,
            spacing: None,
        }
    }

    pub fn node(&self) -> Option<NodeId> {
        if let Face::Node(node) = self.face { Some(node) } else { None }
    }

    pub fn panel(&self) -> Option<&Panel> {
        if let Face::Panel(panel) = &self.face { Some(panel) } else { None }
    }
}

/// A group, a cluster or a lane, as its [`Drawing`] shows it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ContainerView<'a> {
    /// Its handle.
    pub id: ContainerId,
    /// The id that it has in its file.
    pub name: &'a str,
    /// The node that it is, if edges can end at it.
    pub node: Option<NodeId>,
    /// The container that holds it.
    pub parent: Option<ContainerId>,
    /// `None` unless it has a width and a height.
    pub bounds: Option<Bounds>,
    /// `None` unless it is a lane.
    pub lane: Option<Lane>,
    pub(crate) look: &'a Look,
}

impl<'a> ContainerView<'a> {
    /// Placed from its top left corner.
    pub fn labels(&self) -> &'a [Label] {
        &self.look.labels
    }
}

impl Drawing {
    pub(crate) fn add_container(&mut self, container: Container) -> ContainerId {
        let id = ContainerId::new(self.containers.len());
        if let Some(node) = container.node() {
            self.nodes[node.index()].inside = Some(id);
        }
        self.containers.push(container);
        id
    }

    pub(crate) fn container(&self, id: ContainerId) -> ContainerView<'_> {
        let container = &self.containers[id.index()];
        let (name, parent, bounds, look) = match &container.face {
            Face::Node(node) => {
                let node = &self.nodes[node.index()];
                (&node.id, node.parent, node.bounds(), &node.look)
            }
            Face::Panel(panel) => (&panel.id, panel.parent, panel.bounds, &panel.look),
        };
        let bounds = bounds.filter(|bounds| bounds.size.width > 0.0 && bounds.size.height > 0.0);
        ContainerView { id, name, node: container.node(), parent, bounds, lane: container.lane, look }
    }

    /// The groups, clusters and lanes; [`ContainerId::index`] counts along this.
    pub fn containers(&self) -> impl Iterator<Item = ContainerView<'_>> {
        (0..self.containers.len()).map(|index| self.container(ContainerId::new(index)))
    }

    /// The containers that show as a rectangle around other things.
    pub(crate) fn framed(&self) -> impl Iterator<Item = (ContainerView<'_>, Bounds)> {
        let is_ignored =
            |view: &ContainerView| view.node.is_some_and(|node| self.nodes[node.index()].ignored);
        let shown =
            self.containers().filter(move |container| self.is_open(container.id) && !is_ignored(container));
        shown.filter_map(|container| Some((container, container.bounds?)))
    }

    /// Whether neither this container nor one around it is closed.
    pub(crate) fn is_open(&self, id: ContainerId) -> bool {
        self.outward(Some(id)).all(|id| !self.containers[id.index()].closed)
    }

    /// Whether `node` shows as one shape: it is not hidden, and no open group.
    pub(crate) fn is_solid(&self, node: &Node) -> bool {
        node.stand_in.is_none()
            && !node.ignored
            && node.inside.is_none_or(|id| self.containers[id.index()].closed)
    }

    /// Tells each node which closed group hides it.
    pub(crate) fn close_groups(&mut self) {
        for index in 0..self.nodes.len() {
            let around = self.outward(self.nodes[index].parent).map(|id| &self.containers[id.index()]);
            self.nodes[index].stand_in =
                around.filter(|group| group.closed).filter_map(Container::node).last();
        }
    }

    /// `innermost` and the containers around it.
    pub(crate) fn outward(&self, innermost: Option<ContainerId>) -> impl Iterator<Item = ContainerId> {
        std::iter::successors(innermost, |&id| self.container(id).parent)
    }

    /// The group node that directly holds `node`.
    pub(crate) fn group_of(&self, node: NodeId) -> Option<NodeId> {
        self.containers[self.nodes[node.index()].parent?.index()].node()
    }

    pub(crate) fn place_container(&mut self, id: ContainerId, bounds: Bounds) {
        match &mut self.containers[id.index()].face {
            Face::Panel(panel) => {
                panel.look.resize(panel.bounds.unwrap_or(bounds).size, bounds.size);
                panel.bounds = Some(bounds);
            }
            Face::Node(node) => self.nodes[node.index()].place(bounds),
        }
    }
}
