//! Lists: making them, taking items in each language's own numbering, and the functions on them.

use super::{Evaluator, answer, naming, nothing};
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::{self, Builtin, Operation};
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form, Node};

/// The values, with the items of each bare list in its place.
pub(super) fn spliced(values: Vec<Expr>) -> Vec<Expr> {
    let mut all = Vec::with_capacity(values.len());
    for value in values {
        match value.node {
            Node::List(Bracket::Bare, items) => all.extend(items),
            _ => all.push(value),
        }
    }
    all
}

fn leaves(values: &[Expr]) -> Vec<Expr> {
    values
        .iter()
        .flat_map(|value| value.walk(Expr::is_list))
        .filter(|part| !part.is_list())
        .cloned()
        .collect()
}

impl Evaluator<'_> {
    /// The value of a list that is written out.
    pub(super) fn list(&mut self, mut bracket: Bracket, items: Vec<Expr>, span: Span) -> Read<Expr> {
        let mut items = spliced(items);
        // Between MATLAB's square brackets, vectors that stand side by side become one.
        let is_flat = |item: &Expr| !item.items().iter().any(Expr::is_list);
        if (self.dialect, bracket) == (Dialect::Matlab, Bracket::Square) && items.iter().all(is_flat) {
            items = leaves(&items);
        }
        // Only Maple has sequences. Elsewhere, commas alone make a tuple.
        if bracket == Bracket::Bare && self.dialect != Dialect::Maple && !items.is_empty() {
            bracket = Bracket::Round;
        } else if (self.dialect, bracket) == (Dialect::Maple, Bracket::Round) {
            bracket = Bracket::Bare;
        }
        Ok(Expr::list(bracket, items, span))
    }

    fn is_set(&self, value: &Expr) -> bool {
        matches!(value.node, Node::List(Bracket::Curly, _))
            && !matches!(self.dialect, Dialect::Mathematica | Dialect::Matlab)
    }

    /// The items of a list, for a use that may depend on their order.
    pub(super) fn items_of<'v>(&mut self, list: &'v Expr) -> Read<&'v [Expr]> {
        self.has_lost_order |= self.is_set(list) && list.children().len() > 1;
        if list.is_list() { Ok(list.children()) } else { Err(self.refuse(list.span, "is not a list")) }
    }

    #[inline(never)]
    pub(super) fn index(&mut self, target: &Expr, indices: &[Expr], span: Span) -> Read<Expr> {
        let (value, mut indices) = (self.evaluate(target)?, self.evaluate_all(indices)?);
        if value.is(Form::Answer) {
            return Ok(answer(span));
        }
        if value.is(Form::Ring) || self.is_field(&value) {
            indices.insert(0, value);
            return self.ring(&indices, span);
        }
        if value.is_list() {
            return self.item(value, &indices, span);
        }
        if !naming::is_symbol(&value) || self.dialect == Dialect::Mathematica || indices.is_empty() {
            return Err(self.refuse(span, "takes an item of something that is not a list"));
        }
        if value.name().is_some_and(|name| {
            (library::is_function_in_formulas(name) || name == "root") && !self.symbols.is_declared(name)
        }) {
            return Err(self.refuse(span, "is not supported: put a function's arguments in round brackets"));
        }
        indices.insert(0, value);
        self.indexed_symbol(Expr::form(Form::Index, indices, span))
    }

    /// An item of a list, or an entry of a matrix.
    pub(super) fn item(&mut self, mut list: Expr, indices: &[Expr], span: Span) -> Read<Expr> {
        // These languages number all the entries of a matrix through, each in its own order.
        let is_matrix = matches!(list.node, Node::List(Bracket::Matrix, _)) && self.dialect != Dialect::Maple;
        let is_nested = list.children().iter().any(Expr::is_list);
        if is_nested
            && indices.len() == 1
            && (self.dialect == Dialect::Matlab || is_matrix && self.dialect != Dialect::Maxima)
        {
            return Err(self.refuse(span, "needs a row and a column"));
        }
        if indices.is_empty() && self.dialect == Dialect::Maple {
            return self.list_function(Builtin::Splice, vec![list], span);
        }
        for index in indices {
            if self.is_set(&list) || self.has_lost_order {
                return Err(
                    self.refuse(span, "depends on the order of a set: write a list, or the item itself")
                );
            }
            let items = self.items_of(&list)?;
            let chosen = if let [last] = indices
                && (last.is_list() || last.is(Form::Range))
                && self.dialect != Dialect::Python
            {
                let places = self.members(last)?;
                let items = places.iter().map(|place| self.place(items, place, span)).collect::<Read<_>>()?;
                list.with_children(items)
            } else {
                self.place(items, index, span)?
            };
            list = chosen;
        }
        Ok(list)
    }

    fn place(&mut self, items: &[Expr], index: &Expr, span: Span) -> Read<Expr> {
        let first = self.dialect.language().first_index;
        let Some(index) = index.small_integer() else {
            return Err(self.refuse(span, "needs a whole number as its index"));
        };
        if index > 0 && self.dialect == Dialect::Python && !self.is_surely_python() {
            return Err(self.refuse(span, "could count from 0 or from 1: write the item itself"));
        }
        let counts_back =
            index < 0 && matches!(self.dialect, Dialect::Python | Dialect::Maple | Dialect::Mathematica);
        let place = if counts_back { items.len() as i64 + index } else { index - first };
        match usize::try_from(place).ok().and_then(|place| items.get(place)) {
            Some(item) => self.environment.copy(item),
            None => Err(Fault::input(
                format!("there is no such item: the list has {}, counted from {first}", items.len()),
                span,
            )),
        }
    }

    /// Python's `list.append(item)` and `list.extend(items)`.
    pub(super) fn append(
        &mut self,
        target: &Expr,
        extends: bool,
        arguments: &[Expr],
        span: Span,
    ) -> Read<Expr> {
        let name = target.name().filter(|name| !self.environment.is_local(name)).unwrap_or_default();
        let added = match &self.evaluate_all(arguments)?[..] {
            [list] if extends => self.items_of(list)?.to_vec(),
            [item] => vec![item.clone()],
            _ => return Err(self.misused(span)),
        };
        let own = self.environment.global(name).filter(|binding| !binding.is_used && !binding.is_shared);
        let Some(list) = own
            .map(|binding| &mut binding.value)
            .filter(|value| matches!(value.node, Node::List(Bracket::Square, _)))
        else {
            return Err(
                self.refuse(span, "changes a list that may be in use elsewhere: write a = a + [item]")
            );
        };
        *list = list.with_children([list.children(), &added].concat());
        let size = list.size as usize;
        self.environment.spend(size, span)?;
        Ok(nothing(span))
    }

    /// The functions on lists, and through [`Self::matrix_function`] those on matrices.
    #[inline(never)]
    pub(super) fn list_function(&mut self, builtin: Builtin, arguments: Vec<Expr>, span: Span) -> Read<Expr> {
        let items = match (builtin, &arguments[..]) {
            (Builtin::List, _) if self.dialect == Dialect::Mathematica || self.dialect == Dialect::Julia => {
                arguments
            }
            (Builtin::List, [list]) => self.items_of(list)?.to_vec(),
            (Builtin::Ideal, _) => {
                leaves(&arguments).into_iter().filter(|value| !value.is(Form::Ring)).collect()
            }
            (Builtin::Flatten, [list]) if !self.is_set(list) => leaves(&arguments),
            (Builtin::Join, [first, ..])
                if arguments.iter().all(Expr::is_list) || self.dialect == Dialect::Julia =>
            {
                let items = arguments.iter().flat_map(Expr::items).cloned().collect();
                return Ok(if self.is_set(first) {
                    first.with_children(items)
                } else {
                    Expr::list(Bracket::Square, items, span)
                });
            }
            (Builtin::Append, [list, item]) if self.dialect == Dialect::Mathematica => {
                [self.items_of(list)?, std::slice::from_ref(item)].concat()
            }
            (Builtin::Splice, [list]) => {
                return Ok(Expr::list(Bracket::Bare, self.items_of(list)?.to_vec(), span));
            }
            (Builtin::Splice, [index, list]) if list.is_list() => {
                return self.item(list.clone(), std::slice::from_ref(index), span);
            }
            (Builtin::Length, [list])
                if list.is_list() && !self.is_set(list) && !list.children().iter().any(Expr::is_list) =>
            {
                return Ok(Expr::integer(list.children().len() as i64, span));
            }
            (Builtin::Total | Builtin::Repeat(Some(Operation::Add)), [list])
                if list.is_list() && !self.is_set(list) && !list.children().iter().any(Expr::is_list) =>
            {
                return Ok(Expr::sum(list.children().to_vec(), span));
            }
            (Builtin::Thread, [value])
                if matches!(value.node, Node::Comparison(_) | Node::Form(Form::Rule, _)) =>
            {
                let rows = self.aligned(value.children(), span)?;
                rows.into_iter().map(|parts| value.with_children(parts)).collect()
            }
            (Builtin::Zip, [_, ..]) if arguments.iter().all(|list| list.is_list() && !self.is_set(list)) => {
                self.aligned(&arguments, span)?
                    .into_iter()
                    .map(|row| Expr::list(Bracket::Round, row, span))
                    .collect()
            }
            (Builtin::Copies, [value, count]) if naming::is_symbol(value) => {
                let count = count.small_integer().ok_or_else(|| self.misused(span))?;
                let copies = (0..count).map(|_| self.environment.copy(value)).collect::<Read<_>>()?;
                return Ok(Expr::list(Bracket::Bare, copies, span));
            }
            (Builtin::Range, _) => return self.range_function(&arguments, span),
            (Builtin::Map, [function, list]) if list.is_list() => {
                let images =
                    list.children().iter().map(|item| self.apply(function, vec![item.clone()], span));
                return Ok(list.with_children(spliced(images.collect::<Read<_>>()?)));
            }
            (Builtin::Apply, [function, list]) => {
                let items = self.items_of(list)?.to_vec();
                return self.apply(function, items, span);
            }
            _ => return self.matrix_function(builtin, &arguments, span),
        };
        Ok(Expr::list(Bracket::Square, items, span))
    }

    /// The first items of some lists, then their second items, and so on. What is not a list is repeated.
    pub(super) fn aligned(&mut self, values: &[Expr], span: Span) -> Read<Vec<Vec<Expr>>> {
        let mut lengths = values.iter().filter(|value| value.is_list()).map(|list| list.children().len());
        let length = lengths.next().unwrap_or(1);
        if lengths.any(|other| other != length) {
            return Err(Fault::input("these lists have different lengths", span));
        }
        let mut row = |i: usize| {
            let items = values.iter().map(|value| if value.is_list() { &value.children()[i] } else { value });
            items.map(|item| self.environment.copy(item)).collect()
        };
        (0..length).map(&mut row).collect()
    }
}
