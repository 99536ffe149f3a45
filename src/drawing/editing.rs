//! Building and changing a drawing. Each step checks what it is given, so that no drawing is ever inconsistent.

use super::check::{BuildError, check_box, check_labels, check_points};
use super::container::{Container, Face, Lane, Panel};
use super::geometry::{Bounds, Direction, Point};
use super::label::Label;
use super::look::Look;
use super::path::Path;
use super::{ContainerId, Drawing, Edge, EdgeId, Node, NodeId, Port, State};
use crate::limits::MAX_GROUP_DEPTH;

impl Drawing {
    /// Makes the graph directed or undirected.
    pub fn set_directed(&mut self, directed: bool) {
        self.directed = directed;
        self.state = State::Changed;
    }

    /// States the way that its edges are meant to flow.
    pub fn set_direction(&mut self, direction: Option<Direction>) {
        self.direction = direction;
        self.state = State::Changed;
    }

    /// Adds a node.
    ///
    /// # Errors
    /// If its id is taken, or its geometry is out of range.
    pub fn add_node(&mut self, node: Node) -> Result<NodeId, BuildError> {
        check_node(&node)?;
        let id = self.register(&node.id)?;
        self.state = State::Changed;
        // A node that was copied from another drawing leaves its containers there.
        self.nodes.push(Node { parent: None, inside: None, stand_in: None, host: None, ..node });
        Ok(id)
    }

    /// Adds an edge.
    ///
    /// # Errors
    /// If its nodes are not in this drawing, or a point is out of range.
    pub fn add_edge(&mut self, edge: Edge) -> Result<EdgeId, BuildError> {
        self.check_edge(&edge)?;
        let id = EdgeId::new(self.edges.len());
        self.edges.push(Edge { ports: [None; 2], ..edge });
        self.state = State::Changed;
        self.attach(id);
        Ok(id)
    }

    /// Ties an edge that is new, or has new ends, to its nodes.
    fn attach(&mut self, id: EdgeId) {
        self.anchor_again(id);
        let ends = self.shown_end_ids(&self[id]);
        if let Some(incident) = &mut self.incident {
            ends.into_iter().for_each(|end| incident.entry(end).or_default().push(id));
        }
    }

    /// Makes the edges that end at the centre of `node` follow it.
    fn drag_edges(&mut self, node: NodeId) {
        if self.incident.is_none() {
            self.incident = Some(Default::default());
            self.edge_ids().for_each(|id| self.attach(id));
        }
        let edges = self.incident.as_ref().and_then(|incident| incident.get(&node)).cloned();
        edges.into_iter().flatten().for_each(|id| self.anchor_again(id));
    }

    /// Puts `node` in the place of another, whose id and containers it takes over. Its edges keep their points.
    ///
    /// An editor's own styles stay as they were read; only the geometry reaches its file.
    ///
    /// # Errors
    /// If there is no such node, or the geometry is out of range.
    pub fn replace_node(&mut self, id: NodeId, node: Node) -> Result<(), BuildError> {
        check_node(&node)?;
        let old = self.nodes.get_mut(id.index()).ok_or(BuildError::ForeignId)?;
        let Node { centre, size, look, ports, .. } = node;
        if !ports.iter().map(Port::id).eq(old.ports.iter().map(Port::id)) {
            let ends = self.edges.iter_mut().flat_map(|edge| edge.ends.into_iter().zip(&mut edge.ports));
            for (_, port) in ends.filter(|&(end, _)| end == id) {
                *port = port.and_then(|was| port_position(&ports, old.ports.get(was as usize)?.id()));
            }
        }
        old.centre = centre;
        old.size = size;
        old.look = look;
        old.ports = ports;
        self.drag_edges(id);
        self.state = State::Changed;
        Ok(())
    }

    /// Puts `edge` in the place of another. An end that stays on its node stays on its port.
    ///
    /// # Errors
    /// As [`Self::add_edge`], or if there is no such edge.
    pub fn replace_edge(&mut self, id: EdgeId, edge: Edge) -> Result<(), BuildError> {
        self.check_edge(&edge)?;
        let old = self.edges.get_mut(id.index()).ok_or(BuildError::ForeignId)?;
        let ports = [0, 1].map(|side| old.ports[side].filter(|_| old.ends[side] == edge.ends[side]));
        let path =
            if ports.iter().all(Option::is_some) { Path::along(edge.points().to_vec()) } else { edge.path };
        *old = Edge { ports, path, redrawn: true, baggage: old.baggage.clone(), line: old.line, ..edge };
        self.attach(id);
        self.state = State::Changed;
        Ok(())
    }

    /// Ties the ends of an edge to the ports with these ids. Its first and last point must be where it meets them.
    ///
    /// # Errors
    /// If there is no such edge or port.
    pub fn connect(
        &mut self,
        edge: EdgeId,
        source: Option<&str>,
        target: Option<&str>,
    ) -> Result<(), BuildError> {
        let own = self.edges.get(edge.index()).ok_or(BuildError::ForeignId)?;
        let names = [source, target];
        let nodes = self.ends(own);
        let mut points = own.points().to_vec();
        let mut ports = [None; 2];
        for side in 0..2 {
            let find = |name| {
                port_position(&nodes[side].ports, name).ok_or_else(|| BuildError::UnknownPort(name.into()))
            };
            ports[side] = names[side].map(find).transpose()?;
            // A port may stick out, so from now on the points must say where both ends are.
            let is_stated =
                |&end: &Point| own.path.has_given_ends() || ports[side].is_some() || nodes[side].touches(end);
            if !points.first().is_some_and(is_stated) {
                points.splice(..0, nodes[side].centre);
            }
            points.reverse();
        }
        self.edges[edge.index()].ports = ports;
        self.set_path(edge, Path::along(points));
        self.state = State::Changed;
        Ok(())
    }

    /// Makes a node a group: a frame that shrinks around the nodes in it. Its placed labels are its titles.
    ///
    /// # Errors
    /// If there is no such node.
    pub fn add_group(&mut self, node: NodeId) -> Result<ContainerId, BuildError> {
        let known = self.nodes.get(node.index()).ok_or(BuildError::ForeignId)?.inside;
        self.state = State::Changed;
        Ok(known.unwrap_or_else(|| self.add_container(Container::new(Face::Node(node)))))
    }

    /// Adds a lane to a group or to another lane. The lanes of one parent go on filling it.
    ///
    /// # Errors
    /// If there is no such parent, it lies too deep, or the geometry is out of range.
    pub fn add_lane(
        &mut self,
        parent: ContainerId,
        lane: Lane,
        id: &str,
        bounds: Bounds,
        labels: impl IntoIterator<Item = Label>,
    ) -> Result<ContainerId, BuildError> {
        let look = Look { labels: labels.into_iter().collect(), ..Look::default() };
        check_box(bounds.corner, bounds.size).and_then(|()| check_labels(&look.labels))?;
        self.check_nesting(parent, None)?;
        self.state = State::Changed;
        let panel =
            Panel { id: id.into(), parent: Some(parent), bounds: Some(bounds), look, ..Panel::default() };
        Ok(self.add_container(Container { lane: Some(lane), ..Container::new(Face::Panel(Box::new(panel))) }))
    }

    /// Puts a node into a group or a lane, or into none. It keeps its coordinates.
    ///
    /// # Errors
    /// If there is no such node or container, or a group would hold itself or lie too deep.
    pub fn set_parent(&mut self, node: NodeId, parent: Option<ContainerId>) -> Result<(), BuildError> {
        let own = self.nodes.get(node.index()).ok_or(BuildError::ForeignId)?.inside;
        parent.map_or(Ok(()), |parent| self.check_nesting(parent, own))?;
        let was = std::mem::replace(&mut self.nodes[node.index()].parent, parent);
        let is_too_deep = |id| self.outward(Some(ContainerId::new(id))).nth(MAX_GROUP_DEPTH).is_some();
        if own.is_some() && (0..self.containers.len()).any(is_too_deep) {
            self.nodes[node.index()].parent = was;
            return Err(BuildError::BadNesting);
        }
        self.state = State::Changed;
        if [was, parent].into_iter().flatten().any(|around| !self.is_open(around)) {
            self.close_groups();
            self.incident = None;
            self.edge_ids().for_each(|id| self.anchor_again(id));
        }
        Ok(())
    }

    /// Whether `parent` can take something that is the container `own`, or none.
    fn check_nesting(&self, parent: ContainerId, own: Option<ContainerId>) -> Result<(), BuildError> {
        self.containers.get(parent.index()).ok_or(BuildError::ForeignId)?;
        let mut around = self.outward(Some(parent)).enumerate();
        let is_bad = around.any(|(depth, id)| Some(id) == own || depth + 1 >= MAX_GROUP_DEPTH);
        if is_bad { Err(BuildError::BadNesting) } else { Ok(()) }
    }

    fn check_edge(&self, edge: &Edge) -> Result<(), BuildError> {
        if edge.ends.iter().any(|end| end.index() >= self.nodes.len()) {
            return Err(BuildError::ForeignNode);
        }
        check_points(edge.points()).and_then(|()| check_labels(&edge.labels))
    }
}

fn check_node(node: &Node) -> Result<(), BuildError> {
    check_box(node.centre.unwrap_or_default(), node.size())?;
    check_labels(node.labels())?;
    node.ports.iter().flat_map(Port::boxes).try_for_each(|bounds| check_box(bounds.corner, bounds.size))
}

fn port_position(ports: &[Port], id: &str) -> Option<u32> {
    ports.iter().position(|port| port.id == id).map(|position| position as u32)
}
