//! From attributes to `data` and `key` elements.

use std::collections::BTreeMap;

use compact_str::format_compact;
use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::{self, Alias, CHANNELS, SUBGRAPHS};
use crate::drawing::Text;
use crate::format::record::{Attributes, Value};
use crate::format::xml::{Element, Markup, double};
use crate::format::{Warnings, gml};

/// The keys that the data written so far needs.
pub(super) struct Keys<'a> {
    /// From the file that the drawing came from, by domain and name.
    inherited: FxHashMap<(&'a str, &'a str), &'a Element>,
    declared: BTreeMap<(Text, Text), Element>,
    ids: FxHashSet<Text>,
    pub warnings: &'a mut Warnings,
}

impl<'a> Keys<'a> {
    pub fn new(root: Option<&'a Element>, warnings: &'a mut Warnings) -> Self {
        let keys = || root.into_iter().flat_map(Element::elements).filter(|child| child.name == "key");
        let inherited =
            keys().filter_map(|key| Some(((key.get("for")?, key.get("attr.name")?), key))).collect();
        let mut all = Self { inherited, declared: BTreeMap::new(), ids: Default::default(), warnings };
        for key in keys().filter(|key| key.child("default").is_some()) {
            all.key(key.get("for").unwrap_or_default(), key.get("attr.name").unwrap_or_default());
        }
        all
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Element> {
        self.declared.values()
    }

    /// The declaration of a key, made on first use. Its id is its name where that is free and plain.
    fn key(&mut self, domain: &str, name: &str) -> &mut Element {
        self.declared.entry((domain.into(), name.into())).or_insert_with(|| {
            let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric());
            let id = if plain && !self.ids.contains(name) {
                name.into()
            } else {
                format_compact!("d_{}", self.ids.len())
            };
            self.ids.insert(id.clone());
            let mut key = Element::new("key");
            key.set("id", id);
            key.set("for", domain);
            key.set("attr.name", name);
            if let Some(inherited) = self.inherited.get(&(domain, name)) {
                inherited.attributes.iter().for_each(|(name, value)| key.set(name, value.clone()));
                key.children.clone_from(&inherited.children);
            }
            key
        })
    }

    /// Keeps a key for real numbers, whatever value is offered first.
    pub fn reserve(&mut self, domain: &str, name: &str) {
        admit(self.key(domain, name), &Value::Real(0.0));
    }

    /// Adds one datum to `element`. False if the value is a list, or does not fit a key of OGDF's.
    pub fn add(&mut self, element: &mut Element, name: &str, value: &Value) -> bool {
        let content = match value {
            Value::List(_) => return false,
            Value::Markup(markup) => markup.clone(),
            Value::Real(real) => vec![Markup::Text(double(*real))],
            _ => value.spelled().filter(|text| !text.is_empty()).map(Markup::Text).into_iter().collect(),
        };
        let key = self.key(&element.name, name);
        let fits = admit(key, value);
        if !fits && vocabulary::is_reserved(&element.name, name) {
            return false;
        }
        let mut data = Element { children: content, ..Element::new("data") };
        data.set("key", key.get("id").unwrap_or_default());
        if !fits {
            key.set("attr.type", "string");
            self.warnings
                .insert(format!("a key of GraphML has one type, so all values of `{name}` are strings now"));
        }
        element.children.push(Markup::Element(data));
        true
    }

    /// Adds all `attributes`, each in the plainest form that reads back the same.
    pub fn add_all(&mut self, element: &mut Element, attributes: &Attributes) {
        self.add_list(element, &[], attributes);
    }

    fn add_list(&mut self, element: &mut Element, lists: &[&str], attributes: &Attributes) {
        for (key, values) in grouped(attributes) {
            let path = [lists, &[key]].concat();
            let whole = match values.as_slice() {
                _ if element.name == "edge" && path == ["subgraph"] => self.add_subgraphs(element, &values),
                [value] => self.add_plainly(element, &path, value),
                // XML has no spelling as GML text, so a key that came twice goes out twice.
                _ if lists.is_empty() && values.iter().any(|value| matches!(value, Value::Markup(_))) => {
                    values.iter().all(|value| self.add(element, key, value))
                }
                _ => false,
            };
            if !whole {
                let context =
                    lists.iter().fold(vocabulary::context(&element.name), |context, key| context.inside(key));
                let text = gml::fragment(context, key, values, self.warnings);
                let name = vocabulary::fragment_name(lists, key);
                if Alias::at(&element.name, &path).is_none() && path != ["graphics", "fill"] {
                    self.warnings.insert(format!(
                        "GraphML has no place for `{key}`; other programs will see it as text in `{name}`"
                    ));
                }
                self.add(element, &name, &Value::text(&text));
            }
        }
    }

    /// False if the value still needs to be written as GML text.
    fn add_plainly(&mut self, element: &mut Element, path: &[&str], value: &Value) -> bool {
        let domain = element.name.clone();
        if let [name] = *path {
            let usual = !vocabulary::is_reserved(&domain, name) && Alias::at(&domain, path).is_none();
            let as_it_came = self.inherited.contains_key(&(&domain, name));
            if (usual || (as_it_came && !self.has(element, name))) && self.add(element, name, value) {
                return true;
            }
        }
        match (value, Alias::at(&domain, path)) {
            (Value::List(list), _) if Alias::any_inside(&domain, path) && !list.is_empty() => {
                self.add_list(element, path, list);
                true
            }
            (_, Some(alias)) => alias.to_graphml(value).is_some_and(|spelled| {
                self.add(element, alias.name, &spelled) && alias.to_gml(&spelled).as_ref() == Some(value)
            }),
            _ if domain == "node" && path == ["graphics", "fill"] => {
                vocabulary::channels(value).is_some_and(|channels| {
                    let mut each = CHANNELS.into_iter().zip(channels);
                    each.all(|(name, level)| self.add(element, name, &Value::Int(level.into())))
                        && vocabulary::colour(channels) == *value
                })
            }
            _ => false,
        }
    }

    /// Whether `element` has a datum of this name already.
    fn has(&mut self, element: &Element, name: &str) -> bool {
        let id = self.key(&element.name, name).get("id");
        element.elements().any(|child| child.name == "data" && child.get("key") == id)
    }

    fn add_subgraphs(&mut self, element: &mut Element, values: &[&Value]) -> bool {
        let numbers = values.iter().map(|value| {
            if let Value::Int(number @ 0..32) = value { Some(number.to_string()) } else { None }
        });
        let numbers = numbers.collect::<Option<Vec<_>>>().filter(|numbers| numbers.len() <= 32);
        numbers.is_some_and(|numbers| self.add(element, SUBGRAPHS, &Value::text(&numbers.join(" "))))
    }

    /// Gives the data deep inside `element`, which names its keys by name, their ids.
    pub fn identify_within(&mut self, element: &mut Element) {
        let domain = element.name.clone();
        for child in element.elements_mut() {
            match child.get("key").filter(|_| child.name == "data") {
                Some(name) => {
                    let id = Text::from(self.key(&domain, name).get("id").unwrap_or_default());
                    child.set("key", id);
                }
                None => self.identify_within(child),
            }
        }
    }
}

/// Gives `key` a type that holds `value` and all earlier values, if there is one.
fn admit(key: &mut Element, value: &Value) -> bool {
    let wide = matches!(value, Value::Int(whole) if i32::try_from(*whole).is_err());
    let new_type = match (key.get("attr.type"), value) {
        (_, Value::Markup(_)) => return true,
        (None, Value::Text(_))
            if key.attributes.iter().any(|(name, _)| name == "yfiles.type" || name.ends_with("attr.uri")) =>
        {
            return true;
        }
        (None | Some("int" | "integer"), Value::Int(_)) if wide => "long",
        (None, Value::Int(_)) => "int",
        (None | Some("int" | "integer" | "long"), Value::Real(_)) => "double",
        (None, Value::Bool(_)) => "boolean",
        (None, _) => "string",
        (Some("int" | "integer" | "long" | "float" | "double"), _)
            if key.get("attr.name") != Some("label") =>
        {
            return matches!(value, Value::Int(_) | Value::Real(_));
        }
        (Some("boolean"), _) => return matches!(value, Value::Bool(_)),
        (Some(_), _) => return matches!(value, Value::Text(_)),
    };
    key.set("attr.type", new_type);
    true
}

/// The values of each key, in the order in which the keys first come.
fn grouped(attributes: &Attributes) -> Vec<(&str, Vec<&Value>)> {
    let mut groups: Vec<(&str, Vec<&Value>)> = Vec::new();
    let mut positions = FxHashMap::default();
    for (key, value) in attributes.iter() {
        let position = *positions.entry(key).or_insert_with(|| {
            groups.push((key, Vec::new()));
            groups.len() - 1
        });
        groups[position].1.push(value);
    }
    groups
}
