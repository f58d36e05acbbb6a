//! The npm package's entry into Rust. `pkg/src/protocol.ts` has the other side of these types.

pub(crate) mod host;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use js_sys::{JsString, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

pub use wasm_bindgen_rayon::init_thread_pool;

use super::memory::{self, Allocator};
use super::request::{self, Cache, Caller, Request};
use crate::base::{Error, ErrorKind, Result};
use crate::notation::{self, MAX_INPUT_BYTES};
use host::Reporter;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// A request as JavaScript sends it.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Message {
    command: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    source: JsValue,
    flags: BTreeMap<String, Values>,
    #[serde(default)]
    wants_partial: bool,
    /// The name of the input, if the caller is the command line.
    file: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Values {
    One(String),
    Several(Vec<String>),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Reply {
    output: String,
    busy_threads: usize,
}

impl Message {
    fn request(&self) -> Result<Request> {
        let mut flags = Vec::new();
        for (name, values) in &self.flags {
            let values = match values {
                Values::One(value) => std::slice::from_ref(value),
                Values::Several(values) => values,
            };
            flags.extend(values.iter().map(|value| (name.clone(), value.clone())));
        }
        let caller = if self.file.is_some() { Caller::Terminal } else { Caller::Program };
        Request::new(caller, &self.command, &flags)
    }

    /// Copies no more of a problem than it takes to know that it is too long.
    fn text(&self, request: &Request) -> Result<String> {
        let most = if request.command.reads_result { i32::MAX as u32 } else { MAX_INPUT_BYTES as u32 + 1 };
        match (self.source.dyn_ref::<JsString>(), self.source.dyn_ref::<Uint8Array>()) {
            (Some(text), _) => Ok(text.slice(0, most).into()),
            (_, Some(bytes)) => notation::decode(&bytes.subarray(0, most).to_vec()),
            _ => Err(Error::new(ErrorKind::Input, "a problem is a string or a Uint8Array")),
        }
    }

    fn answer(self, job: u32) -> Result<Reply> {
        let request = self.request()?;
        let text = self.text(&request)?;
        let reporter = Arc::new(Reporter::new(job, &request, self.wants_partial, self.file));
        memory::set_limit(request.controls.memory_limit);
        let output = CACHE.with_borrow_mut(|cache| request.answer(&text, reporter.clone(), cache));
        memory::set_limit(None);
        Ok(Reply {
            output: output.map_err(|error| reporter.explained(error, &text))?,
            busy_threads: reporter.busy_threads(),
        })
    }
}

/// Runs one command, and returns `{ Ok: reply }` or `{ Err: error }`. Events on the way carry `job`.
#[wasm_bindgen]
pub fn run(job: u32, message: JsValue) -> JsValue {
    let message = serde_wasm_bindgen::from_value::<Message>(message)
        .map_err(|error| Error::new(ErrorKind::Input, format!("a malformed request: {error}")));
    host::to_js(&message.and_then(|message| message.answer(job)))
}

/// The commands and their flags as JSON, from which the build writes the package's types and help.
#[wasm_bindgen]
pub fn describe() -> String {
    request::describe()
}
