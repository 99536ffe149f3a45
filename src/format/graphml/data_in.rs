//! From `key` and `data` elements to attributes.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::{self, Alias, CHANNELS, SUBGRAPHS};
use crate::drawing::Text;
use crate::format::error::ReadError;
use crate::format::gml;
use crate::format::record::{Attributes, Value};
use crate::format::scan::Quota;
use crate::format::xml::{Element, Markup};

struct Key {
    name: Text,
    /// Without its id, its domain and its default.
    declaration: Element,
}

/// The keys of one file.
pub(super) struct Keys<'a> {
    keys: Vec<Key>,
    by_id: FxHashMap<Text, usize>,
    /// By domain, in the order of the keys.
    defaults: FxHashMap<Text, Vec<(usize, Vec<Markup>)>>,
    /// By domain and name: the keys whose declarations the writer needs again.
    kept: BTreeMap<(Text, Text), Option<usize>>,
    pub quota: &'a mut Quota,
}

impl<'a> Keys<'a> {
    pub fn new(declarations: Vec<Element>, quota: &'a mut Quota) -> Result<Self, ReadError> {
        let mut all = Self {
            keys: Vec::new(),
            by_id: Default::default(),
            defaults: Default::default(),
            kept: BTreeMap::new(),
            quota,
        };
        for declaration in declarations {
            let line = declaration.line;
            all.declare(declaration).map_err(|error| error.on(line))?;
        }
        Ok(all)
    }

    fn declare(&mut self, mut declaration: Element) -> Result<(), ReadError> {
        let id = declaration.take("id").ok_or_else(|| ReadError::content("a key has no `id`"))?;
        let domain = declaration.take("for").unwrap_or("all".into());
        let name = declaration.take("attr.name").or_else(|| declaration.get("yfiles.type").map(Text::from));
        let name = name.unwrap_or(id.clone());
        let position = self.keys.len();
        // OGDF declares a key for each domain under the same id.
        if let Some(earlier) = self.by_id.insert(id.clone(), position)
            && self.keys[earlier].name != name
        {
            return Err(ReadError::content(format_args!("two keys have the id {id}, so it is ambiguous")));
        }
        // Ports and hyperedges are carried along as they are, so their defaults stay in their keys.
        if ["port", "hyperedge", "endpoint"].contains(&domain.as_str())
            && declaration.child("default").is_some()
        {
            self.kept.insert((domain.clone(), name.clone()), Some(position));
        } else if let Some(default) = declaration.take_children("default").pop() {
            let domains: &[&str] = if domain == "all" { &["graph", "node", "edge"] } else { &[&domain] };
            for &domain in domains {
                self.defaults.entry(domain.into()).or_default().push((position, default.children.clone()));
            }
        }
        self.keys.push(Key { name, declaration });
        Ok(())
    }

    /// The position of the key that `data` names. One that was never declared holds strings.
    fn key_of(&mut self, data: &Element) -> Result<usize, ReadError> {
        let id = data.get("key").ok_or_else(|| ReadError::content("a <data> has no `key`").on(data.line))?;
        if let Some(&position) = self.by_id.get(id) {
            return Ok(position);
        }
        self.by_id.insert(id.into(), self.keys.len());
        self.keys.push(Key { name: id.into(), declaration: Element::new("key") });
        Ok(self.keys.len() - 1)
    }

    /// Removes the data of `element`, and returns it with the defaults under the keys' own names.
    pub fn take_data(&mut self, element: &mut Element) -> Result<Attributes, ReadError> {
        let mut given = Vec::new();
        for data in element.take_children("data") {
            given.push((self.key_of(&data)?, data.children));
        }
        if let Some(defaults) = self.defaults.get(&element.name) {
            let named: FxHashSet<usize> = given.iter().map(|&(key, _)| key).collect();
            let mut missing = defaults.iter().filter(|(key, _)| !named.contains(key)).peekable();
            self.quota.spend(missing.clone().map(|(_, content)| weight(content)).sum())?;
            // A default goes where a writer that follows the keys' order would have put it.
            for (key, content) in std::mem::take(&mut given) {
                given.extend(std::iter::from_fn(|| missing.next_if(|(default, _)| *default < key)).cloned());
                given.push((key, content));
            }
            given.extend(missing.cloned());
        }
        let mut data = Attributes::default();
        for (position, content) in given {
            let key = &self.keys[position];
            self.quota.spend(key.name.len() / BYTES_A_VALUE)?;
            if !vocabulary::is_reserved(&element.name, &key.name) {
                self.kept.entry((element.name.clone(), key.name.clone())).or_insert(Some(position));
            }
            data.push(&key.name, typed(key, content));
        }
        Ok(data)
    }

    /// Turns what [`Self::take_data`] gave, less the geometry, into GML's vocabulary.
    pub fn attributes(&mut self, domain: &str, mut data: Attributes) -> Result<Attributes, ReadError> {
        let context = vocabulary::context(domain);
        let mut attributes = Attributes::default();
        if domain == "node"
            && let Some(colour) = take_colour(&mut data)
        {
            attributes.set(&["graphics", "fill"], colour);
        }
        for (name, value) in data.0 {
            if let Some((lists, text)) = vocabulary::fragment_lists(&name).zip(value.as_text()) {
                let inner = lists.iter().fold(context, |context, key| context.inside(key));
                let entries =
                    gml::parse_fragment(text, inner, self.quota).map_err(|error| error.within(&name))?;
                attributes.inside(&lists, |list| overrule(list, entries, domain, &lists));
            } else if let Some((path, value)) = translated(domain, &name, &value) {
                attributes.set(path, value);
            } else if let Some(numbers) = subgraphs(domain, &name, &value) {
                attributes
                    .0
                    .extend(numbers.into_iter().map(|number| ("subgraph".into(), Value::Int(number))));
            } else {
                self.kept.entry((domain.into(), name.clone())).or_default();
                attributes.0.push((name, value));
            }
        }
        // The writer puts OGDF's key beside a whole weight.
        if domain == "edge"
            && attributes.get("intWeight").is_some_and(|whole| attributes.get("weight") == Some(whole))
        {
            attributes.take("weight");
        }
        context.sort_all(&mut attributes);
        Ok(attributes)
    }

    /// Makes the data deep inside `element`, such as a hyperedge's, name its keys by name and not by id.
    pub fn rename_within(&mut self, element: &mut Element) -> Result<(), ReadError> {
        let domain = element.name.clone();
        for child in element.elements_mut() {
            if child.name == "data" {
                let position = self.key_of(child)?;
                let name = self.keys[position].name.clone();
                self.quota.spend(name.len() / BYTES_A_VALUE)?;
                child.set("key", name.clone());
                self.kept.entry((domain.clone(), name)).or_insert(Some(position));
            } else {
                self.rename_within(child)?;
            }
        }
        Ok(())
    }

    /// The declarations of the keys that are not OGDF's, each with its domain and name.
    pub fn into_declarations(self) -> impl Iterator<Item = Element> {
        let keys = self.keys;
        self.kept.into_iter().map(move |((domain, name), position)| {
            let mut declaration =
                position.map_or(Element::new("key"), |position| keys[position].declaration.clone());
            declaration.set("for", domain);
            declaration.set("attr.name", name);
            declaration
        })
    }
}

/// A long default or name is copied to every element, so its bytes count as values.
const BYTES_A_VALUE: usize = 48;

fn weight(content: &[Markup]) -> usize {
    let each = content.iter().map(|markup| match markup {
        Markup::Text(text) => text.len() / BYTES_A_VALUE,
        Markup::Element(element) => {
            let bytes: usize =
                element.attributes.iter().map(|(name, value)| BYTES_A_VALUE + name.len() + value.len()).sum();
            (bytes + element.name.len()) / BYTES_A_VALUE + weight(&element.children)
        }
    });
    1 + each.sum::<usize>()
}

/// A value that does not fit its key's type stays text.
fn typed(key: &Key, mut content: Vec<Markup>) -> Value {
    let text = match content.as_mut_slice() {
        [] => Text::default(),
        [Markup::Text(text)] => std::mem::take(text),
        _ => return Value::Markup(content),
    };
    let word = text.trim();
    let value = match key.declaration.get("attr.type") {
        _ if key.name == "label" => None,
        Some("int" | "long" | "integer") => word.parse().ok().map(Value::Int),
        Some("float" | "double") => word.parse().ok().map(Value::Real),
        Some("boolean") if word == "1" || word == "0" => Some(Value::Bool(word == "1")),
        Some("boolean") => word.to_ascii_lowercase().parse().ok().map(Value::Bool),
        _ => None,
    };
    value.unwrap_or(Value::Text(text))
}

fn translated(domain: &str, name: &str, value: &Value) -> Option<(&'static [&'static str], Value)> {
    let alias = Alias::named(domain, name)?;
    Some((alias.path, alias.to_gml(value)?))
}

fn subgraphs(domain: &str, name: &str, value: &Value) -> Option<Vec<i64>> {
    let text = value.as_text().filter(|_| domain == "edge" && name == SUBGRAPHS)?;
    // OGDF has a bit for each of 32 subgraphs.
    let numbers = text.split_whitespace().take(33).map(|word| word.parse().ok()).collect::<Option<Vec<_>>>();
    numbers.filter(|numbers| numbers.len() <= 32)
}

fn take_colour(data: &mut Attributes) -> Option<Value> {
    let [red, green, blue] = CHANNELS.map(|channel| data.get(channel)?.spelled()?.trim().parse().ok());
    let colour = vocabulary::colour([red?, green?, blue?]);
    for channel in CHANNELS {
        data.take(channel);
    }
    Some(colour)
}

/// Adds `entries` in place of the approximation that was written beside them for OGDF.
fn overrule(list: &mut Attributes, entries: Attributes, domain: &str, lists: &[&str]) {
    if let Some((key, _)) = entries.0.first() {
        let path = [lists, &[key.as_str()]].concat();
        if Alias::at(domain, &path).is_some() || path == ["graphics", "fill"] {
            list.take(key);
        }
    }
    list.0.extend(entries.0);
}
