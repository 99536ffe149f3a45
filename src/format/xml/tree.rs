//! XML as a tree, for the parts of a file that are carried along without being understood.

use crate::drawing::Text;
use crate::format::edits::differs;
use crate::limits::MAX_COORDINATE;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Markup {
    Text(Text),
    Element(Element),
}

impl Markup {
    pub fn as_element(&self) -> Option<&Element> {
        match self {
            Self::Element(element) => Some(element),
            Self::Text(_) => None,
        }
    }

    pub fn as_element_mut(&mut self) -> Option<&mut Element> {
        match self {
            Self::Element(element) => Some(element),
            Self::Text(_) => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Element {
    /// With its prefix, unless it is one of GraphML's own.
    pub name: Text,
    pub attributes: Vec<(Text, Text)>,
    pub children: Vec<Markup>,
    pub line: u32,
    /// Where it starts and ends in the text that it was read from. Both are 0 for one that was made.
    pub span: [u32; 2],
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.attributes, &self.children) == (&other.name, &other.attributes, &other.children)
    }
}

impl Element {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether the name is `local` after any prefix.
    pub fn is(&self, local: &str) -> bool {
        self.local_name() == local
    }

    pub fn local_name(&self) -> &str {
        &self.name[self.prefix().len()..]
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find_map(|(key, value)| (key == name).then_some(value.as_str()))
    }

    /// An attribute that is a number within the limit of coordinates.
    pub fn real(&self, name: &str) -> Option<f64> {
        self.get(name)?.trim().parse().ok().filter(|real: &f64| real.abs() <= MAX_COORDINATE)
    }

    /// Leaves a number that only rounding tells from `real` as it is.
    pub fn set_real(&mut self, name: &str, real: f64) {
        if self.real(name).is_none_or(|was| differs(was, real)) {
            self.set(name, double(real));
        }
    }

    /// The prefix of the name, with its colon.
    pub fn prefix(&self) -> &str {
        self.name.rfind(':').map_or("", |colon| &self.name[..=colon])
    }

    pub fn child_mut(&mut self, local: &str) -> Option<&mut Self> {
        self.elements_mut().find(|child| child.is(local))
    }

    /// The first element at any depth, this one included, that is `wanted`.
    pub fn find(&self, wanted: &impl Fn(&Self) -> bool) -> Option<&Self> {
        if wanted(self) { Some(self) } else { self.elements().find_map(|child| child.find(wanted)) }
    }

    pub fn find_mut(&mut self, wanted: &impl Fn(&Self) -> bool) -> Option<&mut Self> {
        if wanted(self) { Some(self) } else { self.elements_mut().find_map(|child| child.find_mut(wanted)) }
    }

    pub fn with(mut self, name: &str, value: impl Into<Text>) -> Self {
        self.set(name, value);
        self
    }

    pub fn holding(mut self, child: Self) -> Self {
        self.children.push(Markup::Element(child));
        self
    }

    pub fn take(&mut self, name: &str) -> Option<Text> {
        let position = self.attributes.iter().position(|(key, _)| key == name)?;
        Some(self.attributes.remove(position).1)
    }

    pub fn set(&mut self, name: &str, value: impl Into<Text>) {
        match self.attributes.iter_mut().find(|(key, _)| key == name) {
            Some(entry) => entry.1 = value.into(),
            None => self.attributes.push((name.into(), value.into())),
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(Markup::as_element)
    }

    pub fn elements_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.children.iter_mut().filter_map(Markup::as_element_mut)
    }

    pub fn child(&self, local: &str) -> Option<&Self> {
        self.elements().find(|child| child.is(local))
    }

    /// Removes and returns the children named `name`.
    pub fn take_children(&mut self, name: &str) -> Vec<Self> {
        let named = |child: &mut Markup| child.as_element().is_some_and(|element| element.name == name);
        let taken = self.children.extract_if(.., named);
        taken
            .filter_map(|child| if let Markup::Element(element) = child { Some(element) } else { None })
            .collect()
    }

    /// Makes `count` the number of children named `local`, and returns them. A new one is spelled like the last.
    pub fn resize_children(
        &mut self,
        local: &str,
        prefix: &str,
        count: usize,
    ) -> impl Iterator<Item = &mut Self> {
        let is_named = |child: &Markup| child.as_element().is_some_and(|element| element.is(local));
        let had = self.children.iter().filter(|child| is_named(child)).count();
        let last = self.children.iter().rposition(is_named);
        let model =
            last.and_then(|last| self.children[last].as_element()).filter(|last| last.children.is_empty());
        let mut new = model.cloned().unwrap_or_else(|| Self::new(&format!("{prefix}{local}")));
        new.take("id");
        let at = last.map_or(0, |last| last + 1);
        self.children.splice(at..at, vec![Markup::Element(new); count.saturating_sub(had)]);
        let mut seen = 0;
        self.children.retain(|child| {
            seen += usize::from(is_named(child));
            !is_named(child) || seen <= count
        });
        self.elements_mut().filter(move |child| child.is(local))
    }

    /// Makes this element and all in it new ones, which stand nowhere in a text.
    pub fn forget_spans(&mut self) {
        self.span = [0; 2];
        self.elements_mut().for_each(Self::forget_spans);
    }

    /// The text directly inside.
    pub fn text(&self) -> Text {
        let texts = self.children.iter().filter_map(|child| match child {
            Markup::Text(text) => Some(text.as_str()),
            Markup::Element(_) => None,
        });
        texts.collect()
    }

    pub fn is_blank(&self) -> bool {
        self.attributes.is_empty() && self.children.is_empty()
    }
}

/// The shortest digits that read back exactly, as XML Schema spells a double.
pub(crate) fn double(real: f64) -> Text {
    let mut buffer = ryu::Buffer::new();
    match buffer.format(real + 0.0) {
        "inf" => "INF".into(),
        "-inf" => "-INF".into(),
        digits => digits.strip_suffix(".0").unwrap_or(digits).into(),
    }
}
