//! What the command knows about a running computation: its stage, its timings and its latest result.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::files::tell;
use crate::base::{Progress, Stage, Warning};
use crate::front::memory;
use crate::front::request::{Observer, found_in_words};
use crate::model::{Answer, Classification, Monitor, Problem};
use crate::notation::write_warning;

#[derive(Default)]
struct State {
    /// The latest report, and when its stage began.
    current: Option<(Progress, Instant)>,
    spent: Vec<(Stage, Duration)>,
    problem: Option<Arc<Problem>>,
    partial: Option<Classification>,
    /// The answers found so far, in words.
    found: Option<String>,
    bar: Option<ProgressBar>,
}

impl State {
    fn close_stage(&mut self) {
        let Some((progress, since)) = self.current.take() else { return };
        match self.spent.iter_mut().find(|(stage, _)| *stage == progress.stage) {
            Some((_, spent)) => *spent += since.elapsed(),
            None => self.spent.push((progress.stage, since.elapsed())),
        }
    }
}

pub struct Watch {
    pub started: Instant,
    /// The name of the input in messages.
    pub file: String,
    wants_partial: bool,
    state: Mutex<State>,
}

impl Watch {
    pub fn new(file: String, wants_partial: bool) -> Self {
        Self { started: Instant::now(), file, wants_partial, state: Mutex::default() }
    }

    /// The memory limit never stops a thread in here, since the supervisor would then wait for the lock for ever.
    fn with_state<T>(&self, action: impl FnOnce(&mut State) -> T) -> T {
        let was_supervised = memory::set_supervised(false);
        let outcome = action(&mut self.state.lock().unwrap_or_else(PoisonError::into_inner));
        memory::set_supervised(was_supervised);
        outcome
    }

    /// What is being done, to follow "while".
    pub fn activity(&self) -> String {
        self.with_state(|state| match (state.current, &state.problem) {
            (Some((progress, _)), _) => progress.stage.to_string(),
            (None, Some(_)) => "starting".into(),
            (None, None) => "reading the problem".into(),
        })
    }

    pub fn found_so_far(&self) -> Option<String> {
        self.with_state(|state| state.found.clone())
    }

    /// The latest partial result, with its problem.
    pub fn take_partial(&self) -> Option<(Arc<Problem>, Classification)> {
        self.with_state(|state| state.problem.clone().zip(state.partial.take()))
    }

    /// Draws the progress bar, which hides itself unless standard error is a terminal.
    pub fn draw(&self) {
        self.with_state(|state| {
            let Some((progress, _)) = state.current else { return };
            let bar = state
                .bar
                .get_or_insert_with(|| ProgressBar::no_length().with_elapsed(self.started.elapsed()));
            let template = match progress.total {
                Some(_) => "{spinner} {prefix} [{bar:24}] {pos}/{len}  {elapsed}{msg}",
                None if progress.done > 0 => "{spinner} {prefix} ({pos})  {elapsed}{msg}",
                None => "{spinner} {prefix}  {elapsed}{msg}",
            };
            if let Ok(style) = ProgressStyle::with_template(template) {
                bar.set_style(style.progress_chars("=> "));
            }
            bar.update(|shown| {
                shown.set_len(progress.total.unwrap_or(0) as u64);
                shown.set_pos(progress.done as u64);
            });
            bar.set_prefix(progress.stage.to_string());
            bar.set_message(state.found.as_ref().map_or(String::new(), |found| format!("\n  {found}")));
        });
    }

    pub fn erase(&self) {
        if let Some(bar) = self.with_state(|state| state.bar.take()) {
            bar.finish_and_clear();
        }
    }

    /// Writes to standard error, above the progress bar.
    fn say(&self, text: &str) {
        self.with_state(|state| match &state.bar {
            Some(bar) => bar.suspend(|| tell(text)),
            None => tell(text),
        });
    }

    /// One line of JSON: the seconds of each stage in the order that they began, and then the total.
    pub fn timings(&self) -> String {
        let field = |(stage, spent): &(Stage, Duration)| {
            format!("{}:{:.6},", serde_json::json!(stage), spent.as_secs_f64())
        };
        let fields: String = self.with_state(|state| {
            state.close_stage();
            state.spent.iter().map(field).collect()
        });
        format!("{{{fields}\"total\":{:.6}}}\n", self.started.elapsed().as_secs_f64())
    }
}

impl Monitor for Watch {
    fn progress(&self, progress: Progress) {
        self.with_state(|state| match &mut state.current {
            Some((current, _)) if current.stage == progress.stage => *current = progress,
            _ => {
                state.close_stage();
                state.current = Some((progress, Instant::now()));
            }
        });
    }

    fn wants_partial(&self) -> bool {
        self.wants_partial
    }

    fn partial(&self, result: &Classification) {
        let result = result.clone();
        self.with_state(|state| state.partial = Some(result));
    }

    fn found(&self, answers: &[Answer]) {
        self.with_state(|state| state.found = (!answers.is_empty()).then(|| found_in_words(answers)));
    }

    fn advice(&self, message: &str) {
        self.say(&format!("warning: {message}\n"));
    }
}

impl Observer for Watch {
    fn warning(&self, warning: &Warning, text: &str) {
        self.say(&write_warning(warning, &self.file, text));
    }

    fn understood(&self, problem: &Arc<Problem>) {
        self.with_state(|state| state.problem = Some(problem.clone()));
    }
}
