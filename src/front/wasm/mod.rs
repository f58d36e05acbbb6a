//! The npm package's one entry into Rust. `pkg/src/protocol.ts` has the other side of these types.

mod commands;
mod flags;
pub(crate) mod host;

use std::collections::BTreeMap;
use std::sync::Arc;

use js_sys::{JsString, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

pub use wasm_bindgen_rayon::init_thread_pool;

use crate::base::{Error, ErrorKind, Result};
use crate::notation::{self, MAX_INPUT_BYTES};
use host::Job;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    command: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    source: JsValue,
    flags: BTreeMap<String, String>,
    #[serde(default)]
    wants_partial: bool,
    file: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Reply {
    output: String,
    busy_threads: usize,
}

impl Request {
    /// Copies no more of a problem than it takes to know that it is too long.
    fn text(&self) -> Result<String> {
        let most =
            if commands::reads_result(&self.command) { i32::MAX as u32 } else { MAX_INPUT_BYTES as u32 + 1 };
        match (self.source.dyn_ref::<JsString>(), self.source.dyn_ref::<Uint8Array>()) {
            (Some(text), _) => Ok(text.slice(0, most).into()),
            (_, Some(bytes)) => notation::decode(&bytes.subarray(0, most).to_vec()),
            _ => Err(Error::new(ErrorKind::Input, "a problem is a string or a Uint8Array")),
        }
    }

    fn answer(self, id: u32) -> Result<Reply> {
        let text = self.text()?;
        let job = Arc::new(Job::new(id, self.wants_partial, self.file));
        let output = commands::run(&self.command, &text, self.flags.into(), &job);
        Ok(Reply {
            output: output.map_err(|error| job.explained(error, &text))?,
            busy_threads: job.busy_threads(),
        })
    }
}

/// Runs one command, and returns `{ Ok: reply }` or `{ Err: error }`. Events on the way carry `job`.
#[wasm_bindgen]
pub fn run(job: u32, request: JsValue) -> JsValue {
    let request = serde_wasm_bindgen::from_value::<Request>(request);
    let request =
        request.map_err(|error| Error::new(ErrorKind::Input, format!("a malformed request: {error}")));
    host::to_js(&request.and_then(|request| request.answer(job)))
}
