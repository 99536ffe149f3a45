//! Everything that a file says about an element besides its geometry, as a tree in GML's vocabulary.

use compact_str::ToCompactString;

use crate::drawing::Text;
use crate::format::xml::Markup;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Int(i64),
    Real(f64),
    Bool(bool),
    Text(Text),
    List(Attributes),
    /// XML inside a GraphML `data` element, such as yEd's graphics.
    Markup(Vec<Markup>),
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(text.into())
    }

    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&Attributes> {
        match self {
            Self::List(list) => Some(list),
            _ => None,
        }
    }

    /// The number that this is or spells.
    pub fn as_number(&self) -> Option<f64> {
        match self {
            Self::Int(whole) => Some(*whole as f64),
            Self::Real(real) => Some(*real),
            Self::Text(text) => text.trim().parse().ok(),
            _ => None,
        }
    }

    /// A scalar as text; `1`, `1.0` and `"1"` all give `1`.
    pub fn spelled(&self) -> Option<Text> {
        match self {
            Self::Int(whole) => Some(whole.to_compact_string()),
            Self::Real(real) => Some(format!("{}", real + 0.0).into()),
            Self::Bool(truth) => Some(truth.to_compact_string()),
            Self::Text(text) => Some(text.clone()),
            Self::List(_) | Self::Markup(_) => None,
        }
    }
}

/// Key-value pairs in order. A key may repeat.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Attributes(pub Vec<(Text, Value)>);

impl Attributes {
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Whether it can stand for `other`. Equality is not enough for that: it takes -0 for 0, and overlooks that markup
    /// knows its place in the text, where it is patched.
    pub fn can_stand_for(&self, other: &Self) -> bool {
        let is_same = |((key, value), (other_key, other)): ((&str, &Value), (&str, &Value))| {
            key == other_key
                && match (value, other) {
                    (Value::Real(one), Value::Real(other)) => one.to_bits() == other.to_bits(),
                    (Value::List(one), Value::List(other)) => one.can_stand_for(other),
                    (Value::Markup(_), _) => false,
                    _ => value == other,
                }
        };
        self.0.len() == other.0.len() && self.iter().zip(other.iter()).all(is_same)
    }

    /// Frees the spare room of this list and of all in it.
    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
        for (_, value) in &mut self.0 {
            if let Value::List(list) = value {
                list.shrink_to_fit();
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, key: &str, value: Value) {
        self.0.push((key.into(), value));
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.iter().find_map(|(name, value)| (name == key).then_some(value))
    }

    /// The value at the end of a path of keys.
    pub fn at(&self, path: &[&str]) -> Option<&Value> {
        let (last, lists) = path.split_last()?;
        lists.iter().try_fold(self, |list, key| list.list(key))?.get(last)
    }

    pub fn text_at(&self, path: &[&str]) -> Option<&str> {
        self.at(path)?.as_text()
    }

    /// The first list named `key`.
    pub fn list(&self, key: &str) -> Option<&Self> {
        self.iter().find_map(|(name, value)| value.as_list().filter(|_| name == key))
    }

    /// All lists named `key`.
    pub fn lists_mut<'a>(&'a mut self, key: &str) -> impl Iterator<Item = &'a mut Self> {
        self.0.iter_mut().filter_map(move |(name, value)| match value {
            Value::List(list) if name == key => Some(list),
            _ => None,
        })
    }

    /// Removes the first value named `key`.
    pub fn take(&mut self, key: &str) -> Option<Value> {
        let position = self.0.iter().position(|(name, _)| name == key)?;
        Some(self.0.remove(position).1)
    }

    /// Removes the first list named `key`.
    pub fn take_list(&mut self, key: &str) -> Option<Self> {
        let position = self.iter().position(|(name, value)| name == key && value.as_list().is_some())?;
        match self.0.remove(position).1 {
            Value::List(list) => Some(list),
            _ => None,
        }
    }

    /// Runs `change` on the list at `path`, which is made if it is missing.
    pub fn inside(&mut self, path: &[&str], change: impl FnOnce(&mut Self)) {
        let Some((key, rest)) = path.split_first() else { return change(self) };
        if self.list(key).is_none() {
            self.push(key, Value::List(Self::default()));
        }
        if let Some(list) = self.lists_mut(key).next() {
            list.inside(rest, change);
        }
    }

    /// Replaces or adds the value at `path`.
    pub fn set(&mut self, path: &[&str], value: Value) {
        let Some((key, lists)) = path.split_last() else { return };
        self.inside(lists, |list| match list.0.iter_mut().find(|(name, _)| name == key) {
            Some(entry) => entry.1 = value,
            None => list.push(key, value),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_that_differ_in_the_sign_of_a_zero_are_spelled_differently() {
        let list = |value| Attributes(vec![("data".into(), value)]);
        let nested = |real| list(Value::List(list(Value::Real(real))));
        assert!(nested(0.0).can_stand_for(&nested(0.0)));
        assert!(!nested(0.0).can_stand_for(&nested(-0.0)));
        assert!(!nested(0.0).can_stand_for(&Attributes::default()));
    }
}
