//! Operands: numbers, names and brackets, with the calls, indices and members that follow them.

use super::{Parser, shallow};
use crate::notation::read::dialect::{AT_START, Dialect};
use crate::notation::read::library;
use crate::notation::read::source::{Fault, Read, Span};
use crate::notation::read::syntax::{Bracket, Expr, Form, Node};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

impl Parser<'_> {
    pub fn operand(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let value = self.primary()?;
        self.suffixes(value, start)
    }

    /// An operand among several that have only spaces between, so that a space ends it.
    pub fn spaced_operand(&mut self) -> Read<Expr> {
        if self.peek(1).gap == Gap::None { self.operand() } else { self.primary() }
    }

    pub(super) fn primary(&mut self) -> Read<Expr> {
        let node = match &self.peek(0).kind {
            Kind::Open(_) => return self.group(),
            Kind::Fraction => return self.fraction(),
            Kind::Bar => return self.formula(),
            _ if self.starts_formula() || self.applies_function() => return self.formula(),
            Kind::Word(word) if &**word == "lambda" && self.is_lambda() => return self.special(),
            Kind::Word(word) => Node::Name(word.clone()),
            Kind::Number(text) => Node::Number(text.clone()),
            Kind::Text(text) => Node::Text(text.clone()),
            _ => return self.special(),
        };
        Ok(Expr::new(node, self.advance()))
    }

    /// Whether the word `lambda` that comes next starts a function, as in Python, and is not a name.
    fn is_lambda(&self) -> bool {
        self.dialect == Dialect::Python && (self.peek(1).word().is_some() || self.peek(1).kind == Kind::Colon)
    }

    /// The operands that start with a sign or keyword of one language.
    #[inline(never)]
    fn special(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let (form, parts) = if self.eat_word("lambda") {
            (Form::Lambda, vec![self.names_before_colon()?, self.nested(Self::expression)?])
        } else if self.eat_word("@") {
            (Form::Lambda, vec![self.group()?, self.nested(Self::expression)?])
        } else if self.eat_word("proc") {
            (Form::Lambda, vec![self.group()?, self.nested(Self::block)?])
        } else if self.eat_word("quote") {
            (Form::Quote, vec![self.word()?])
        } else if self.dialect == Dialect::Python && self.eat(&Kind::Times) {
            return Ok(Expr::library_call("*", vec![self.nested(Self::operand)?], self.since(start)));
        } else {
            return Err(self.expected("a number, a name or a bracket"));
        };
        Ok(Expr::form(form, parts, self.since(start)))
    }

    /// Whether the bracket that comes next holds arguments or indices for `head`, and is not a factor.
    fn applies_to(&self, head: &Expr, bracket: char) -> bool {
        let (gap, is_name) = (self.peek(0).gap, head.name().is_some() && self.behind(1).word().is_some());
        let name = head.name().filter(|_| is_name).unwrap_or_default();
        let is_applicable = is_name || matches!(head.node, Node::Form(..));
        match (self.dialect, bracket) {
            (_, '{') => false,
            _ if gap == Gap::Line => false,
            _ if library::is_function_in_formulas(name) && self.dialect != Dialect::Mathematica => true,
            (Dialect::Mathematica, '(') => false,
            (Dialect::Maple | Dialect::Python, '(') if is_name && name.chars().count() == 1 => {
                // People leave out the * of a*(x + 1), but hardly write a*x as a(x).
                let is_lone = matches!(self.peek(2).kind, Kind::Close(_) | Kind::Comma);
                let is_known = self.functions.contains(name) || self.dialect.builtin(name).is_some();
                gap == Gap::None && (is_lone || is_known)
            }
            (dialect, '(') if dialect.is_program() => {
                is_applicable && (gap == Gap::None || !dialect.juxtaposes())
            }
            (dialect, _) if dialect.is_program() => {
                let is_indexed_group = gap == Gap::None
                    && self.behind(1).kind == Kind::Close('(')
                    && dialect != Dialect::Maple
                    && dialect != Dialect::Mathematica;
                is_applicable || head.is_list() || is_indexed_group
            }
            _ => bracket == '(' && self.functions.contains(name),
        }
    }

    #[inline(never)]
    pub(super) fn suffixes(&mut self, mut value: Expr, start: Span) -> Read<Expr> {
        loop {
            let (form, mut parts) = match self.peek(0).kind {
                Kind::Open(bracket) if self.applies_to(&value, bracket) => self.arguments(bracket)?,
                Kind::Sign(".") => {
                    self.advance();
                    (Form::Member, vec![self.word()?])
                }
                AT_START => {
                    self.advance();
                    (Form::Initial, Vec::new())
                }
                Kind::Sign(name @ ("'" | "..." | "/@" | "@@" | "$" | "prefix")) => {
                    self.advance();
                    let mut parts = vec![value];
                    parts.extend(
                        (!matches!(name, "'" | "...")).then(|| self.nested(Self::operand)).transpose()?,
                    );
                    value = shallow(match name {
                        "prefix" => Expr::form(Form::Call, parts, self.since(start)),
                        _ => Expr::library_call(name, parts, self.since(start)),
                    })?;
                    continue;
                }
                _ => return Ok(value),
            };
            parts.insert(0, value);
            value = shallow(Expr::form(form, parts, self.since(start)))?;
        }
    }

    fn arguments(&mut self, bracket: char) -> Read<(Form, Vec<Expr>)> {
        if self.dialect == Dialect::Mathematica && self.peek(1).kind == Kind::Open('[') {
            self.advance();
            let indices = self.bracketed()?;
            self.expect(&Kind::Close('['), "`]]`")?;
            return Ok((Form::Index, indices));
        }
        let indexes = bracket == '[' && self.dialect.is_program() && self.dialect != Dialect::Mathematica;
        Ok((if indexes { Form::Index } else { Form::Call }, self.bracketed()?))
    }

    pub fn group(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        let bracket = match self.peek(0).kind {
            Kind::Open('[') => Bracket::Square,
            Kind::Open('{') => Bracket::Curly,
            _ => Bracket::Round,
        };
        let mut items = self.bracketed()?;
        let is_tuple = self.dialect.is_program() && self.behind(2).kind == Kind::Comma;
        let is_one = items.len() == 1 && !is_tuple && items[0].parts(Form::Comprehension).is_none();
        if bracket == Bracket::Round && is_one {
            return Ok(Expr { span: self.since(start), ..items.remove(0) });
        }
        if let [comprehension] = &items[..]
            && comprehension.is(Form::Comprehension)
        {
            return Ok(items.remove(0));
        }
        let has_rows = items.iter().any(|item| matches!(item.node, Node::List(Bracket::Matrix, _)));
        Ok(Expr::list(if has_rows { Bracket::Matrix } else { bracket }, items, self.since(start)))
    }

    /// The items between the opening bracket that comes next and its partner.
    pub(super) fn bracketed(&mut self) -> Read<Vec<Expr>> {
        let Kind::Open(bracket) = self.peek(0).kind else { return Err(self.expected("a bracket")) };
        let open = self.advance();
        self.descend(open)?;
        let in_bars = std::mem::replace(&mut self.in_bars, false);
        let (mut items, mut rows) = (Vec::new(), Vec::new());
        while !self.eat(&Kind::Close(bracket)) {
            let has_rows = matches!(self.dialect, Dialect::Matlab | Dialect::Julia);
            if has_rows && self.eat(&Kind::Stop) {
                // In a call, Julia's semicolon only comes before the keywords.
                if bracket != '(' {
                    end_row(&mut items, &mut rows);
                }
                continue;
            }
            let is_keyword = self.dialect.language().has_keyword_arguments
                && bracket == '('
                && self.peek(0).word().is_some()
                && self.peek(1).is_single_equal();
            let item = if is_keyword { self.keyword() } else { self.expression() }?;
            items.push(self.rest_of_item(item)?);
            let is_followed =
                [Kind::Close(bracket), Kind::Stop][..1 + usize::from(has_rows)].contains(&self.peek(0).kind);
            if !self.eat(&Kind::Comma) && !is_followed {
                return Err(self.unclosed(open));
            }
        }
        (self.nesting, self.in_bars) = (self.nesting - 1, in_bars);
        if rows.is_empty() {
            return Ok(items);
        }
        end_row(&mut items, &mut rows);
        Ok(rows)
    }

    /// `name = value`, as an argument.
    #[inline(never)]
    pub fn keyword(&mut self) -> Read<Expr> {
        let name = self.word()?;
        self.advance();
        let value = self.expression()?;
        let span = self.since(name.span);
        Ok(Expr::form(Form::Keyword, vec![name, value], span))
    }

    /// What makes an item the body of a comprehension, or the key of a dictionary.
    #[inline(never)]
    fn rest_of_item(&mut self, item: Expr) -> Read<Expr> {
        let start = item.span;
        if self.dialect == Dialect::Python && self.eat(&Kind::Colon) {
            return Ok(Expr::form(Form::Rule, vec![item, self.expression()?], self.since(start)));
        }
        if !self.eat_word("for") {
            return Ok(item);
        }
        let mut targets = vec![self.operand()?];
        while self.eat(&Kind::Comma) {
            targets.push(self.operand()?);
        }
        if !self.eat_word("in") {
            self.expect(&Kind::Relation(Relation::Equal), "`in`")?;
        }
        let target =
            if targets.len() == 1 { targets.remove(0) } else { Expr::list(Bracket::Round, targets, start) };
        let parts = vec![item, target, self.expression()?];
        if self.peek(0).kind == Kind::Comma {
            return Err(self.expected("one `for` and then a closing bracket"));
        }
        Ok(Expr::form(Form::Comprehension, parts, self.since(start)))
    }

    fn unclosed(&self, open: Span) -> Fault {
        let (opener, next) = (self.source.quote(open), self.peek(0));
        match next.kind {
            Kind::Close(_) => {
                Fault::input(format!("`{opener}` is closed by `{}`", self.source.quote(next.span)), next.span)
            }
            Kind::End => Fault::input(format!("this `{opener}` is never closed"), open),
            _ => self.expected(&format!("a comma or the end of `{opener}`")),
        }
    }
}

/// Makes a row of the items read so far. Rows of one item make a column, which is just a vector.
#[inline(never)]
fn end_row(items: &mut Vec<Expr>, rows: &mut Vec<Expr>) {
    if let [first, .., last] = &items[..] {
        let span = first.span.to(last.span);
        rows.push(Expr::list(Bracket::Matrix, std::mem::take(items), span));
    }
    rows.append(items);
}
