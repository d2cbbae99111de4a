//! What passes between the page and the engine. Both may be on one thread or on two, so these cross as plain
//! JavaScript values.

use js_sys::Array;
use wasm_bindgen::JsValue;

/// An order. A new one cancels the one in hand.
pub enum Order {
    /// Holds `file`, or the sample if that is null, under the link's code, with the link's lost nodes dropped.
    /// `version` changes with the file.
    Hold {
        file: JsValue,
        version: u32,
        link: String,
    },
    /// Rebuilds the nodes that are dropped.
    Repair,
    /// Gives the file back.
    Save,
    Cancel,
}

/// How a repair went. Amounts are in bytes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Repaired {
    pub nodes: Vec<usize>,
    /// Whether each of those nodes has the SHA-256 digest that it had before it was dropped.
    pub nodes_match: bool,
    pub read: f64,
    pub sent: f64,
    /// What ordinary decoding would send.
    pub ordinary: f64,
    pub milliseconds: f64,
    /// Of the file, read back from the nodes.
    pub digest: String,
}

/// What the engine holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Holding {
    pub size: f64,
    pub node_size: f64,
    pub stripes: u32,
    pub block: u32,
    /// The time that computing the parities took.
    pub milliseconds: f64,
    /// Of the file as it was given.
    pub digest: String,
    pub dropped: Vec<usize>,
    pub repaired: Option<Repaired>,
}

/// News from the engine.
pub enum News {
    /// What it is doing, and how far along, from 0 to 1.
    Busy(String, f64),
    /// It has finished an order. The pixels are a picture of the file as the nodes now have it.
    Idle {
        holding: Option<Holding>,
        pixels: JsValue,
        /// The file as a `Blob`, if it was asked for.
        saved: JsValue,
        /// Why the order was not carried out, if it was not.
        failure: Option<String>,
    },
}

/// Something that can cross.
pub trait Message: Sized {
    fn write(&self) -> JsValue;
    fn read(value: JsValue) -> Option<Self>;
}

macro_rules! numbers {
    ($($kind:ty),+) => {$(
        impl Message for $kind {
            fn write(&self) -> JsValue {
                (*self as f64).into()
            }

            fn read(value: JsValue) -> Option<Self> {
                value.as_f64().map(|number| number as Self)
            }
        }
    )+};
}

numbers!(f64, u32, usize);

macro_rules! plain {
    ($($kind:ty: $read:expr),+) => {$(
        impl Message for $kind {
            fn write(&self) -> JsValue {
                self.clone().into()
            }

            fn read(value: JsValue) -> Option<Self> {
                $read(&value)
            }
        }
    )+};
}

plain!(bool: JsValue::as_bool, String: JsValue::as_string, JsValue: |value: &JsValue| Some(value.clone()));

impl<T: Message> Message for Option<T> {
    fn write(&self) -> JsValue {
        self.as_ref().map_or(JsValue::NULL, T::write)
    }

    fn read(value: JsValue) -> Option<Self> {
        Some(T::read(value))
    }
}

impl Message for Vec<usize> {
    fn write(&self) -> JsValue {
        self.iter().map(Message::write).collect::<Array>().into()
    }

    fn read(value: JsValue) -> Option<Self> {
        Array::from(&value).iter().map(usize::read).collect()
    }
}

/// Each form crosses as an array of its number and its fields.
macro_rules! forms {
    ($kind:ty: $($number:literal $($form:ident)::+ { $($field:tt: $name:ident),* })+) => {
        impl Message for $kind {
            fn write(&self) -> JsValue {
                let fields: &[JsValue] = match self {
                    $($($form)::+ { $($field: $name),* } => &[$number.into(), $($name.write()),*],)+
                };
                fields.iter().collect::<Array>().into()
            }

            fn read(value: JsValue) -> Option<Self> {
                let mut fields = Some(value).filter(Array::is_array).map(|value| Array::from(&value))?.into_iter();
                match u32::read(fields.next()?)? {
                    $($number => Some($($form)::+ { $($field: Message::read(fields.next()?)?),* }),)+
                    _ => None,
                }
            }
        }
    };
}

forms!(Order:
    0 Self::Hold { file: file, version: version, link: link }
    1 Self::Repair {}
    2 Self::Save {}
    3 Self::Cancel {}
);
forms!(Repaired:
    0 Self { nodes: nodes, nodes_match: nodes_match, read: read, sent: sent, ordinary: ordinary, milliseconds: time, digest: digest }
);
forms!(Holding:
    0 Self { size: size, node_size: node_size, stripes: stripes, block: block, milliseconds: time, digest: digest, dropped: dropped, repaired: repaired }
);
forms!(News:
    0 Self::Busy { 0: doing, 1: progress }
    1 Self::Idle { holding: holding, pixels: pixels, saved: saved, failure: failure }
);
