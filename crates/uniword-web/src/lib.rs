//! The page's way into the library. Each call takes one request as JSON, and gives its answer or its refusal as JSON.
//!
//! `query` reads the class, with the command's own options. `answers` and `word` ask the library, and the `command` and the
//! `python` that give the same are spelled from the description of the class. `web/page/types.d.ts` has the shape of requests and answers.

mod answers;
mod command;
mod part;
mod python;
mod query;
mod refusals;
mod word;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::query::Query;
use crate::refusals::Refusal;

#[wasm_bindgen]
extern "C" {
    /// A function that the worker defines. It hears of every step of long work.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(stage: &str, fraction: f64);
}

/// Keeps the class of the last request, with its counts and tables.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    query: Option<Query>,
}

impl Engine {
    fn query(&mut self, request: &Value) -> Result<&Query, Refusal> {
        let options: Vec<(String, String)> = serde_json::from_value(request["options"].clone()).map_err(Refusal::of)?;
        self.query.take_if(|query| query.options != options);
        match &mut self.query {
            Some(kept) => Ok(kept),
            none => Ok(none.insert(Query::read(options, report_progress)?)),
        }
    }
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn answer(&mut self, request: &str) -> String {
        let request: Value = serde_json::from_str(request).unwrap_or_default();
        let reply = match self.query(&request).map(|query| answers::answer(query, &request)) {
            Err(refusal) => refusal.of_class().to_json(),
            Ok(Err(refusal)) => refusal.to_json(),
            Ok(Ok(answer)) => json!({ "answer": answer }),
        };
        reply.to_string()
    }
}
