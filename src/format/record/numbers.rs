//! Takes numbers out of attributes, and refuses those that are none or are ambiguous.

use super::attributes::{Attributes, Value};
use crate::drawing::{Point, Size, check_box};
use crate::format::error::{ReadError, excerpt};
use crate::format::scan::Quota;

/// The finite number that the value of `key` is.
pub(crate) fn number(key: &str, value: &Value) -> Result<f64, ReadError> {
    value.as_number().filter(|number| number.is_finite()).map(|number| number + 0.0).ok_or_else(|| {
        let found = value.spelled().map_or("a list".into(), |text| format!("`{}`", excerpt(&text)));
        ReadError::content(format_args!("{key} must be a finite number, not {found}"))
    })
}

/// Removes the one value named `key`.
pub(crate) fn take_only(list: &mut Attributes, key: &str) -> Result<Option<Value>, ReadError> {
    let value = list.take(key);
    if value.is_some() && list.get(key).is_some() {
        return Err(twice(key));
    }
    Ok(value)
}

/// Removes two numbers that only make sense together. One alone stays an ordinary attribute.
fn take_pair(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<[f64; 2]>, ReadError> {
    let mut found = [None; 2];
    for (position, (key, value)) in list.iter().enumerate() {
        if let Some(which) = keys.iter().position(|&wanted| wanted == key)
            && found[which].replace((position, value)).is_some()
        {
            return Err(twice(key));
        }
    }
    let [Some((first_at, first)), Some((second_at, second))] = found else { return Ok(None) };
    let pair = [number(keys[0], first)?, number(keys[1], second)?];
    list.0.remove(first_at.max(second_at));
    list.0.remove(first_at.min(second_at));
    Ok(Some(pair))
}

pub(crate) fn twice(key: &str) -> ReadError {
    ReadError::content(format_args!("`{key}` is given twice, so it is ambiguous"))
}

pub(crate) fn take_point(list: &mut Attributes) -> Result<Option<Point>, ReadError> {
    Ok(take_pair(list, ["x", "y"])?.map(|[x, y]| Point::new(x, y)))
}

pub(crate) fn take_size(list: &mut Attributes, keys: [&str; 2]) -> Result<Option<Size>, ReadError> {
    Ok(take_pair(list, keys)?.map(|[width, height]| Size::new(width, height)))
}

/// `x y x y …`
pub(crate) fn points(bends: &Value, quota: &mut Quota) -> Result<Vec<Point>, ReadError> {
    let text = bends.spelled().ok_or_else(|| ReadError::content("bends must be a row of numbers"))?;
    let mut numbers = text
        .split_whitespace()
        .map(|word| quota.spend(1).and_then(|()| number("a bend", &Value::text(word))));
    let mut points = Vec::new();
    while let Some(x) = numbers.next() {
        let x = x?;
        points.push(Point::new(
            x,
            numbers.next().ok_or_else(|| ReadError::content("the last bend has no y"))??,
        ));
    }
    Ok(points)
}

/// The positions of the two numbers that place a node without `graphics`: NetworkX writes a pair as a key twice.
fn bare_positions(list: &Attributes) -> Option<[usize; 2]> {
    let numbers = |wanted: &'static str| {
        let all = list.iter().enumerate().filter(move |(_, (key, _))| *key == wanted);
        all.filter(|(_, (_, value))| matches!(value, Value::Int(_) | Value::Real(_)))
            .map(|(position, _)| position)
    };
    let mut pos = numbers("pos");
    numbers("x").next().zip(numbers("y").next()).or_else(|| pos.next().zip(pos.next())).map(Into::into)
}

pub(crate) fn bare_centre(list: &Attributes) -> Option<Point> {
    let [x, y] = bare_positions(list)?.map(|position| list.0[position].1.as_number());
    Some(Point::new(x?, y?)).filter(|&centre| check_box(centre, Size::default()).is_ok())
}

pub(super) fn set_bare_centre(list: &mut Attributes, centre: Point) {
    for (position, number) in bare_positions(list).into_iter().flatten().zip([centre.x, centre.y]) {
        list.0[position].1 = Value::Real(number);
    }
}
