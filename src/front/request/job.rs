//! A request while it is being answered: its input, who watches it, and what it may reuse from the last one.

use std::sync::Arc;

use super::Request;
use crate::base::{Result, Warning};
use crate::commands::plot::SlicedProblem;
use crate::model::{Monitor, Options, Presolve, Problem, Statement};
use crate::notation::read::Reading;

/// A [`Monitor`] that also hears how the input was read.
pub trait Observer: Monitor {
    /// Reading took a guess. The range points into `text`.
    fn warning(&self, _warning: &Warning, _text: &str) {}

    /// The input has been read as this problem, which partial results are about.
    fn understood(&self, _problem: &Arc<Problem>) {}
}

/// Work that the next request may reuse. The playground asks about one problem many times a second.
#[derive(Default)]
pub struct Cache {
    /// How the last text was read.
    reading: Reading,
    /// That text, and the problem that it was read as.
    problem: Option<(String, Arc<Problem>)>,
    /// The same if it was read as a statement. At most one of the two is kept.
    statement: Option<(String, Arc<Statement>)>,
    /// The algebra of the last slice of that input that was drawn.
    slice: Option<SlicedProblem>,
    /// The options on which that algebra depends.
    slice_options: (u64, Presolve),
}

/// What a command works with.
pub(super) struct Job<'a> {
    pub request: &'a Request,
    /// The input, not yet parsed.
    pub text: &'a str,
    /// The request's options, with the observer as their monitor.
    pub options: Options,
    observer: Arc<dyn Observer>,
    cache: &'a mut Cache,
}

impl<'a> Job<'a> {
    pub fn new(
        request: &'a Request,
        text: &'a str,
        observer: Arc<dyn Observer>,
        cache: &'a mut Cache,
    ) -> Self {
        let options = Options { monitor: Some(observer.clone()), ..request.options.clone() };
        Self { request, text, options, observer, cache }
    }

    /// Reads the input as a problem, and tells the observer.
    pub fn problem(&mut self) -> Result<Arc<Problem>> {
        let reading = self.request.reading()?;
        let problem = match &self.cache.problem {
            Some((text, problem)) if text == self.text && reading == self.cache.reading => problem.clone(),
            _ => {
                let problem = Arc::new(Problem::parse_with(self.text, &reading)?);
                *self.cache =
                    Cache { reading, problem: Some((self.text.into(), problem.clone())), ..Cache::default() };
                problem
            }
        };
        self.warn(problem.warnings());
        self.observer.understood(&problem);
        Ok(problem)
    }

    /// Reads the input as a statement.
    pub fn statement(&mut self) -> Result<Arc<Statement>> {
        let reading = self.request.reading()?;
        let statement = match &self.cache.statement {
            Some((text, statement)) if text == self.text && reading == self.cache.reading => {
                statement.clone()
            }
            _ => {
                let statement = Arc::new(Statement::parse_with(self.text, &reading)?);
                *self.cache = Cache {
                    reading,
                    statement: Some((self.text.into(), statement.clone())),
                    ..Cache::default()
                };
                statement
            }
        };
        self.warn(statement.warnings());
        Ok(statement)
    }

    /// Passes on the guesses that reading the input took.
    pub fn warn(&self, warnings: &[Warning]) {
        warnings.iter().for_each(|warning| self.observer.warning(warning, self.text));
    }

    /// Where the algebra of a picture of the input is kept.
    pub fn last_slice(&mut self) -> &mut Option<SlicedProblem> {
        let wanted = (self.options.seed, self.options.presolve);
        if std::mem::replace(&mut self.cache.slice_options, wanted) != wanted {
            self.cache.slice = None;
        }
        &mut self.cache.slice
    }
}
