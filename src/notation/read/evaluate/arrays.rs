//! Arithmetic on vectors and matrices, carried out entry by entry.

use super::Evaluator;
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Builtin;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Function, Node};

fn array(items: Vec<Expr>, span: Span) -> Expr {
    Expr::list(Bracket::Matrix, items, span)
}

/// The rows, if they are lists of one length that hold no list.
fn rows_of(value: &Expr) -> Option<Vec<&[Expr]>> {
    let rows: Vec<&[Expr]> = value.items().iter().map(Expr::children).collect();
    let is_row = |row: &Expr| row.is_list() && row.children().len() == rows[0].len() && is_vector(row);
    (value.is_list() && !rows.is_empty() && value.children().iter().all(is_row)).then_some(rows)
}

fn is_vector(value: &Expr) -> bool {
    value.is_list() && !value.children().is_empty() && !value.children().iter().any(Expr::is_list)
}

impl Evaluator<'_> {
    /// Carries an operator into the lists among its parts, as the language does.
    pub(super) fn spread(&mut self, expr: Expr) -> Read<Expr> {
        let (parts, span) = (expr.children(), expr.span);
        let lists = parts.iter().filter(|part| part.is_list()).count();
        if lists == 0 {
            return Ok(expr);
        }
        // In these two, every operator works item by item.
        let is_listable = matches!(self.dialect, Dialect::Mathematica | Dialect::Maxima);
        let is_array = |part: &Expr| match part.node {
            Node::List(Bracket::Curly, _) => self.dialect == Dialect::Mathematica,
            Node::List(bracket, _) => self.dialect != Dialect::Python || bracket == Bracket::Matrix,
            _ => true,
        };
        let is_entrywise = match expr.node {
            Node::Comparison(_)
                if self.dialect == Dialect::Matlab && parts.iter().any(|part| rows_of(part).is_some()) =>
            {
                return Err(
                    self.refuse(span, "could compare entries or eigenvalues: write it in the plain notation")
                );
            }
            Node::Comparison(_) | Node::Logic(..) => return Ok(expr),
            Node::Sum(_)
                if lists == parts.len() && !parts.iter().any(is_array) && self.dialect == Dialect::Python =>
            {
                return Ok(parts[0].with_children(parts.iter().flat_map(Expr::children).cloned().collect()));
            }
            _ if !parts.iter().all(is_array) => false,
            Node::Product(_) if lists > 1 && !is_listable && !self.is_dotted(span) => {
                return self.chain_product(parts, span);
            }
            Node::Sum(_) => is_listable || lists == parts.len() || self.dialect == Dialect::Matlab,
            Node::Negative(_) => true,
            Node::Power(_) if matches!(self.dialect, Dialect::Matlab | Dialect::Julia) => {
                is_vector(&parts[0]) && lists == 1
            }
            Node::Product(_) => is_listable || lists == 1,
            Node::Real(Function::Min | Function::Max, _) => false,
            _ => {
                is_listable || parts.iter().all(|part| part.items().len() == 1 && !part.items()[0].is_list())
            }
        };
        // MATLAB would add a row and a column up to a matrix, and a vector's direction is not kept here.
        let depths = || parts.iter().filter(|part| part.is_list()).map(is_vector);
        if !is_entrywise || (!is_listable && depths().min() != depths().max()) {
            return Err(self.refuse(span, "is not supported for lists: write out its entries"));
        }
        let model = parts.iter().find(|part| part.is_list()).unwrap_or(&expr);
        let rows = self.aligned(parts, span)?;
        self.environment.descend(1, span)?;
        let items = rows.into_iter().map(|row| self.spread(expr.with_children(row))).collect::<Read<_>>();
        self.environment.ascend(1, items.map(|items| Expr { span, ..model.with_children(items) }))
    }

    /// Whether a product is written with `.*`, which the grammar does not tell from `*`.
    fn is_dotted(&mut self, span: Span) -> bool {
        self.environment.spend((span.end - span.start) as usize / 8, span).is_err()
            || self.source.holds(span, ".*")
    }

    fn chain_product(&mut self, factors: &[Expr], span: Span) -> Read<Expr> {
        let (lists, mut scalars): (Vec<Expr>, Vec<Expr>) = factors.iter().cloned().partition(Expr::is_list);
        let mut product = lists[0].clone();
        for factor in &lists[1..] {
            // A vector's direction is not kept, so this could be the inner or the outer product.
            if is_vector(&product) && is_vector(factor) {
                return Err(
                    self.refuse(span, "multiplies two vectors: write their dot product, or its entries")
                );
            }
            product = self.dot(&product, factor, span)?;
        }
        scalars.push(product);
        self.spread(Expr::product(scalars, span))
    }

    fn dot(&mut self, left: &Expr, right: &Expr, span: Span) -> Read<Expr> {
        if rows_of(left).is_some() {
            let rows = left.children().iter().map(|row| self.dot(row, right, span)).collect::<Read<_>>()?;
            return self.environment.fits(array(rows, span));
        }
        if is_vector(left) && rows_of(right).is_some() {
            let columns = self.transpose(right, span)?;
            let entries = columns.children().iter().map(|column| self.dot(left, column, span));
            return Ok(array(entries.collect::<Read<_>>()?, span));
        }
        if !is_vector(left) || !is_vector(right) {
            return Err(self.refuse(span, "is not a product of vectors or matrices: write * for numbers"));
        }
        let pairs = self.aligned(&[left.clone(), right.clone()], span)?;
        Ok(Expr::sum(pairs.into_iter().map(|pair| Expr::product(pair, span)).collect(), span))
    }

    fn transpose(&mut self, matrix: &Expr, span: Span) -> Read<Expr> {
        let columns = self.aligned(matrix.children(), span)?;
        Ok(array(columns.into_iter().map(|column| array(column, span)).collect(), span))
    }

    /// By expansion along the first row, which the limit on symbols keeps to small matrices.
    fn determinant(&mut self, rows: &[&[Expr]], columns: &mut Vec<usize>, span: Span) -> Read<Expr> {
        let Some((row, rest)) = rows.split_first() else { return Ok(Expr::integer(1, span)) };
        self.environment.spend(columns.len(), span)?;
        self.environment.descend(2, span)?;
        let mut terms = Vec::new();
        for place in 0..columns.len() {
            let column = columns.remove(place);
            if row[column].small_integer() != Some(0) {
                let factors =
                    vec![self.environment.copy(&row[column])?, self.determinant(rest, columns, span)?];
                let term = Expr::product(factors, span);
                terms.push(if place % 2 == 0 { term } else { term.negative(span) });
            }
            columns.insert(place, column);
        }
        self.environment.ascend(2, Ok(Expr::sum(terms, span)))
    }

    #[inline(never)]
    pub(super) fn matrix_function(&mut self, builtin: Builtin, arguments: &[Expr], span: Span) -> Read<Expr> {
        let size = |value: &Expr| {
            value.small_integer().and_then(|size| usize::try_from(size).ok()).filter(|&size| size > 0)
        };
        let matrix = |rows: &[Expr]| {
            let row = |row: &Expr| {
                if row.is_list() { array(row.children().to_vec(), row.span) } else { row.clone() }
            };
            array(rows.iter().map(row).collect(), span)
        };
        match (builtin, arguments) {
            (Builtin::Matrix, [_, ..]) if self.dialect == Dialect::Maxima => Ok(matrix(arguments)),
            (Builtin::Matrix, [rows]) if rows.is_list() => Ok(matrix(rows.children())),
            (Builtin::Matrix, [field, rows]) if self.is_field(field) && rows.is_list() => {
                Ok(matrix(rows.children()))
            }
            (Builtin::Matrix, [height, width, entries]) => {
                match (size(height), size(width), rows_of(entries)) {
                    (Some(height), Some(width), Some(rows))
                        if (rows.len(), rows[0].len()) == (height, width) =>
                    {
                        Ok(matrix(entries.children()))
                    }
                    (Some(height), Some(width), None)
                        if is_vector(entries)
                            && height.checked_mul(width) == Some(entries.children().len()) =>
                    {
                        Ok(array(
                            entries.children().chunks(width).map(|row| array(row.to_vec(), span)).collect(),
                            span,
                        ))
                    }
                    _ => Err(self.misused(span)),
                }
            }
            (Builtin::Identity, [order]) => {
                let order = size(order).ok_or_else(|| self.misused(span))?;
                self.environment.spend(order.saturating_mul(order), span)?;
                let row =
                    |i| array((0..order).map(|j| Expr::integer(i64::from(i == j), span)).collect(), span);
                Ok(array((0..order).map(row).collect(), span))
            }
            (Builtin::Transpose, [value]) if rows_of(value).is_some() => self.transpose(value, span),
            (Builtin::Transpose, [value]) if is_vector(value) => Ok(value.clone()),
            (Builtin::Dot, [left, right]) => self.dot(left, right, span),
            (Builtin::Determinant, [value]) => {
                match rows_of(value).filter(|rows| rows.len() == rows[0].len()) {
                    Some(rows) => self.determinant(&rows, &mut (0..rows.len()).collect(), span),
                    None => {
                        Err(Fault::input("a determinant needs a square matrix, written entry by entry", span))
                    }
                }
            }
            _ => Err(self.misused(span)),
        }
    }
}
