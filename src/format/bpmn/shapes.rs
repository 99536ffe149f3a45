//! From a shape and its model element to a node.

use super::labels::{self, STRIP, Styles};
use super::model::{Item, Model, is_true};
use crate::drawing::{
    Bounds, Colour, Container, Face, Glyph, Insets, Label, Lane, Look, NodeId, Pattern, Point, Shape, Size,
    Symbol, Text,
};
use crate::format::placement::nearest_anchor;
use crate::format::xml::Element;

/// What editors keep clear in a frame, and at a foot that has a sign.
const PADDING: f64 = 20.0;

const FOOT: f64 = 32.0;
/// The least that editors let a level pool, an empty one, a lane and a sub-process or group be.
const LEAST_POOL: Size = Size::new(300.0, 150.0);
const LEAST_LANE: Size = Size::new(300.0, 60.0);
const LEAST_BOX: Size = Size::new(140.0, 120.0);
/// The line of an end event and of a call activity.
const THICK: f64 = 3.5;

/// By the name of an event's definition, or of a gateway or a task.
#[rustfmt::skip]
const GLYPHS: &[(&str, Glyph)] = &[
    ("messageEventDefinition", Glyph::Envelope), ("timerEventDefinition", Glyph::Clock), ("errorEventDefinition", Glyph::Flash),
    ("signalEventDefinition", Glyph::Triangle), ("escalationEventDefinition", Glyph::Chevron), ("linkEventDefinition", Glyph::Arrow),
    ("compensateEventDefinition", Glyph::Rewind), ("conditionalEventDefinition", Glyph::Lines), ("cancelEventDefinition", Glyph::Cross),
    ("terminateEventDefinition", Glyph::Disc), ("exclusiveGateway", Glyph::Cross), ("parallelGateway", Glyph::Plus),
    ("inclusiveGateway", Glyph::Ring), ("eventBasedGateway", Glyph::Pentagon), ("complexGateway", Glyph::Star),
    ("userTask", Glyph::Person), ("manualTask", Glyph::Person), ("serviceTask", Glyph::Gear), ("sendTask", Glyph::Envelope),
    ("receiveTask", Glyph::Envelope), ("scriptTask", Glyph::Lines), ("businessRuleTask", Glyph::Lines),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Pool,
    Lane,
    SubProcess,
    Group,
    Event,
    Gateway,
    Conversation,
    Data,
    Annotation,
    Activity,
}

/// A `BPMNShape`.
#[derive(Clone, Copy)]
pub(super) struct Drawn<'a> {
    pub element: &'a Element,
    pub item: Option<Item<'a>>,
    pub bounds: Bounds,
}

impl Drawn<'_> {
    fn kind(&self) -> &str {
        self.item.map_or("", Item::kind)
    }

    fn role(&self) -> Role {
        match self.kind() {
            // In a choreography it is a band of an activity.
            "participant" if self.element.get("choreographyActivityShape").is_none() => Role::Pool,
            "lane" => Role::Lane,
            "subProcess" | "adHocSubProcess" | "transaction" | "subChoreography" => Role::SubProcess,
            "group" => Role::Group,
            "textAnnotation" => Role::Annotation,
            kind if kind.ends_with("Event") => Role::Event,
            kind if kind.ends_with("Gateway") => Role::Gateway,
            "conversation" | "subConversation" | "callConversation" => Role::Conversation,
            kind if kind.starts_with("data") => Role::Data,
            _ => Role::Activity,
        }
    }

    fn is_open(&self) -> bool {
        self.role() != Role::SubProcess || self.is_expanded()
    }

    fn is_expanded(&self) -> bool {
        is_true(self.element.get("isExpanded"))
    }

    pub fn is_level(&self) -> bool {
        self.element.get("isHorizontal").is_none_or(|stated| is_true(Some(stated)))
    }

    /// Whether it is a pool that shows no process.
    fn is_black_box(&self) -> bool {
        self.role() == Role::Pool && self.item.is_some_and(|item| item.element.get("processRef").is_none())
    }

    /// Whether it keeps its size, whatever lies on it. What is not known, such as the shape of a process, can be a backdrop.
    pub fn is_rigid(&self) -> bool {
        match self.role() {
            Role::Pool | Role::Lane | Role::Group => false,
            Role::SubProcess => !self.is_open(),
            Role::Activity => {
                self.kind().to_ascii_lowercase().ends_with("task") || self.kind() == "callActivity"
            }
            _ => true,
        }
    }

    /// Whether the model may put other shapes into it.
    pub fn holds_others(&self) -> bool {
        matches!(self.role(), Role::Pool | Role::Lane | Role::SubProcess)
    }

    /// `None` unless it is a frame, or hides something. A lane lies as the pool around it does.
    pub fn container(&self, node: NodeId, has_members: bool, is_level: bool) -> Option<Container> {
        let lying = |size: Size| if is_level { size } else { Size::new(size.height, size.width) };
        let (least, lane) = match self.role() {
            Role::Pool => (lying(if self.is_black_box() { LEAST_LANE } else { LEAST_POOL }), None),
            Role::Lane => (lying(LEAST_LANE), Some(if is_level { Lane::Row } else { Lane::Column })),
            Role::SubProcess if self.is_open() || has_members => (LEAST_BOX, None),
            Role::Group => (LEAST_BOX, None),
            _ => return None,
        };
        // A pool has its strip even without a name. A name adds its own room to the padding.
        let is_named = self
            .item
            .is_some_and(|item| item.element.get("name").is_some_and(|name| !name.trim().is_empty()));
        let mut sides = [PADDING; 4];
        let has_loop = self.item.is_some_and(|item| {
            item.element.elements().any(|child| child.name.ends_with("LoopCharacteristics"))
        });
        if has_loop || self.kind() == "adHocSubProcess" {
            sides[3] = FOOT;
        }
        if self.role() == Role::Pool && !is_named {
            sides[usize::from(!is_level)] += STRIP;
        }
        Some(Container {
            padding: Insets::new(sides),
            least,
            lane,
            closed: !self.is_open(),
            ..Container::new(Face::Node(node))
        })
    }

    /// `strip` is the room that a pool or a lane has for its name.
    pub fn look(&self, model: &Model, styles: &Styles, is_level: bool, strip: f64) -> Look {
        let (role, size) = (self.role(), self.bounds.size);
        let name = Some(self.name(model)).filter(|name| !name.trim().is_empty());
        let label = name.map(|name| match role {
            Role::Pool | Role::Lane => {
                labels::title(&name, size, is_level, (!self.is_black_box()).then_some(strip))
            }
            _ if self.is_expanded() && (role == Role::SubProcess || self.kind() == "callActivity") => {
                labels::heading(&name, size)
            }
            Role::Annotation => labels::annotation(&name, size),
            Role::SubProcess | Role::Activity => labels::inside(&name, size),
            Role::Event | Role::Gateway | Role::Conversation | Role::Data | Role::Group => {
                self.caption(&name, styles)
            }
        });
        let mut look = Look {
            shape: self.shape(),
            symbol: self.symbol(),
            labels: label.into_iter().collect(),
            ..Look::default()
        };
        let is_on = |attribute| self.item.is_some_and(|item| item.is_on(attribute));
        let is_off = |attribute| self.item.is_some_and(|item| item.element.get(attribute) == Some("false"));
        look.stroke.width = matches!(self.kind(), "endEvent" | "callActivity").then_some(THICK);
        look.stroke.pattern = match role {
            Role::Group => Pattern::DashDot,
            Role::Event if is_off("cancelActivity") || is_off("isInterrupting") => Pattern::Dash,
            Role::SubProcess if is_on("triggeredByEvent") => Pattern::Dot,
            _ => Pattern::Solid,
        };
        look.fill = matches!(role, Role::Group | Role::Annotation | Role::Lane).then_some(Colour::NONE);
        look
    }

    /// A label that has bounds of its own, from the corner of the shape.
    fn caption(&self, name: &str, styles: &Styles) -> Label {
        let Bounds { corner, size } = self.bounds;
        let below = if self.role() == Role::Group { 0.0 } else { size.height };
        let mut label =
            labels::outside(name, self.element, corner.plus(Point::new(size.width / 2.0, below)), styles);
        if let Some(setting) = &mut label.setting {
            setting.bounds.corner = setting.bounds.corner.minus(corner);
            setting.anchor = nearest_anchor(setting.bounds, size);
        }
        label
    }

    fn name(&self, model: &Model) -> Text {
        let Some(item) = self.item else { return Text::default() };
        let category = || model.item(model.reference(item, "categoryValueRef")?)?.element.get("value");
        match self.role() {
            Role::Annotation => item.element.child("text").map(Element::text).unwrap_or_default(),
            _ => item.element.get("name").or_else(category).unwrap_or_default().into(),
        }
    }

    fn shape(&self) -> Shape {
        match self.role() {
            Role::Pool | Role::Lane => Shape::Rect,
            Role::Event => Shape::Ellipse,
            Role::Gateway => Shape::Diamond,
            Role::Conversation => Shape::Hexagon,
            Role::Data if self.kind().starts_with("dataStore") => Shape::Cylinder,
            Role::Data => Shape::Note,
            Role::Annotation => Shape::Bracket,
            Role::SubProcess | Role::Group | Role::Activity => Shape::Rounded,
        }
    }

    fn symbol(&self) -> Symbol {
        let kind = self.kind();
        let mut names = self
            .item
            .into_iter()
            .flat_map(|item| item.element.elements())
            .map(Element::local_name)
            .chain([kind]);
        Symbol {
            double_rim: kind.starts_with("intermediate") || matches!(kind, "boundaryEvent" | "transaction"),
            glyph: names
                .find_map(|name| GLYPHS.iter().find(|(known, _)| *known == name))
                .map(|&(_, glyph)| glyph),
            filled: matches!(kind, "endEvent" | "intermediateThrowEvent" | "sendTask"),
            collapsed: !self.is_open() || (kind == "callActivity" && !self.is_expanded()),
        }
    }
}
