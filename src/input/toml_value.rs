//! Parsed TOML as plain data.

use serde_json::Map;
use toml::de::DeValue;

use crate::answer::Raw;

pub(crate) fn raw(value: &DeValue) -> Raw {
    match value {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| number.as_str().into(), Raw::from),
        DeValue::Float(number) => number.as_str().parse::<f64>().map_or(Raw::Null, Raw::from),
        DeValue::Boolean(truth) => (*truth).into(),
        DeValue::Datetime(date) => date.to_string().into(),
        DeValue::Array(items) => items.iter().map(|item| raw(item.get_ref())).collect(),
        DeValue::Table(table) => {
            let fields =
                table.iter().map(|(key, value)| (key.get_ref().to_string(), raw(value.get_ref())));
            Raw::Object(fields.collect::<Map<_, _>>())
        }
    }
}
