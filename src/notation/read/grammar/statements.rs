//! The statements of a program: where each ends, assignments, and the bodies of functions.

use super::Parser;
use crate::notation::read::dialect::Dialect;
use crate::notation::read::library::Builtin;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Bracket, Expr, Form};
use crate::notation::read::token::{Gap, Kind, Token};

/// One statement of a program.
pub(in crate::notation::read) struct Statement {
    /// Its tree, or why it has none. That is no fault yet, since it may only use the solver's result.
    pub tree: Read<Expr>,
    /// Its words, in order.
    pub words: Vec<Box<str>>,
    /// How many of the words stand before an assignment.
    pub targets: usize,
}

impl From<Expr> for Statement {
    fn from(tree: Expr) -> Self {
        Self { tree: Ok(tree), words: Vec::new(), targets: 0 }
    }
}

/// Parses a whole program.
pub(in crate::notation::read) fn program(
    source: &mut Source,
    dialect: Dialect,
    tokens: Vec<Token>,
) -> Read<Vec<Statement>> {
    let mut parser = Parser::by_lines(source, dialect, tokens)?;
    if dialect.language().assigns_with_equal {
        mark_assignments(&mut parser.tokens);
    }
    let mut statements = Vec::new();
    while parser.next_statement() {
        let (start, end) = (parser.at, parser.end_of_statement());
        // The parser must not look past the end, whatever it makes of the tokens before.
        let stop = std::mem::replace(&mut parser.tokens[end].kind, Kind::End);
        parser.end = end;
        let tree = parser.statement().and_then(|tree| {
            parser.end_statement()?;
            if parser.next_statement() { Err(parser.expected("the end of the statement")) } else { Ok(tree) }
        });
        (parser.tokens[end].kind, parser.end) = (stop, parser.tokens.len() - 1);
        (parser.at, parser.nesting, parser.in_bars) = (end, 0, false);
        let words =
            |tokens: &[Token]| tokens.iter().filter_map(Token::word).map(Box::from).collect::<Vec<_>>();
        let tokens = &parser.tokens[start..end];
        let assignment = tokens.iter().position(|token| token.kind == Kind::Define).unwrap_or(0);
        statements.push(Statement {
            tree,
            words: words(tokens),
            targets: words(&tokens[..assignment]).len(),
        });
    }
    Ok(statements)
}

/// Turns each `=` that follows a statement's target into an assignment. After `x^2` it stays a relation.
fn mark_assignments(tokens: &mut [Token]) {
    let (mut depth, mut is_target) = (0, true);
    for i in 0..tokens.len() {
        let follows_word = i > 0 && tokens[i - 1].word().is_some();
        if depth <= 0 {
            if is_target && tokens[i].is_single_equal() {
                tokens[i].kind = Kind::Define;
            }
            is_target = match tokens[i].kind {
                Kind::Stop | Kind::Define | Kind::Colon => true,
                Kind::Word(_) => is_target && !follows_word,
                Kind::Open(_) | Kind::Comma | Kind::Sign(".") => is_target,
                _ => false,
            };
        }
        depth += tokens[i].depth_change();
    }
}

impl Parser<'_> {
    /// Moves to the next statement, and says whether there is one.
    pub fn next_statement(&mut self) -> bool {
        while self.eat(&Kind::Stop) {}
        self.peek(0).kind != Kind::End
    }

    pub fn at_end(&self) -> bool {
        matches!(self.peek(0).kind, Kind::Stop | Kind::End)
    }

    pub fn end_statement(&mut self) -> Read<()> {
        match self.peek(0).kind {
            Kind::Stop | Kind::End => Ok(()),
            Kind::Close(_) => Err(Fault::input("this bracket was never opened", self.peek(0).span)),
            _ => Err(self.expected("an operator or the end of the constraint")),
        }
    }

    /// The place of the token that ends the statement which starts here, with any block that it opens.
    fn end_of_statement(&self) -> usize {
        let column = |token: &Token| self.source.range(token.span).start.column;
        let is_indented_block = self.dialect == Dialect::Python
            && matches!(self.peek(0).kind, Kind::Sign(word) if word != "import" && word != "from");
        let openers = self.dialect.language().block_openers;
        let (mut brackets, mut blocks) = (0, 0);
        for (i, token) in self.tokens.iter().enumerate().skip(self.at) {
            let follows_end = i > self.at && self.tokens[i - 1].kind == Kind::Sign("end");
            match token.kind {
                _ if brackets > 0 => {}
                Kind::Stop if is_indented_block => {
                    let next = &self.tokens[i + 1];
                    let goes_on = matches!(next.kind, Kind::Sign("else" | "elif" | "except" | "finally"));
                    if next.gap == Gap::Line && column(next) <= column(self.peek(0)) && !goes_on {
                        return i;
                    }
                }
                Kind::Stop if blocks <= 0 => return i,
                Kind::Sign("end" | "od" | "fi") => blocks -= 1,
                Kind::Sign(word) if openers.contains(&word) && !follows_end => blocks += 1,
                _ => {}
            }
            brackets += token.depth_change();
        }
        self.tokens.len() - 1
    }

    pub fn statement(&mut self) -> Read<Expr> {
        let start = self.peek(0).span;
        if let Some(command) = (self.dialect.language().command)(self)? {
            return Ok(command);
        }
        // In Sage, `function('x')` makes a function with no formula.
        if self.eat_word("def") || self.dialect != Dialect::Python && self.eat_word("function") {
            return self.definition();
        }
        if let Kind::Sign(word @ ("for" | "while" | "if" | "try" | "do" | "with" | "switch" | "class")) =
            self.peek(0).kind
        {
            let message =
                format!("`{word}` is not supported before the solver's call: write out what it computes");
            return Err(Fault::unsupported(message, start));
        }
        self.starts_definition(|next| matches!(next.kind, Kind::Define | Kind::Sign(":=")));
        let target = self.sequence()?;
        let form = match self.peek(0).kind {
            Kind::Define => Form::Assign,
            Kind::Sign(":=") => Form::Delay,
            Kind::Sign("=.") => {
                return Ok(Expr::library_call("Clear", vec![target], start.to(self.advance())));
            }
            _ => return Ok(target),
        };
        self.advance();
        self.assignment(form, target)
    }

    /// The rest of an assignment, after its sign.
    pub fn assignment(&mut self, form: Form, target: Expr) -> Read<Expr> {
        let value = if self.dialect.is_program() { self.nested(Self::statement) } else { self.sequence() }?;
        let called =
            value.parts(Form::Call).map(|call| call[0].parts(Form::Member).map_or(&call[0], |m| &m[1]));
        let maker = called.and_then(Expr::name).and_then(|name| self.dialect.builtin(name));
        let is_function = value.is(Form::Lambda)
            || matches!(maker, Some(Builtin::Function | Builtin::Unapply | Builtin::Undefined));
        match target.name() {
            Some(name) if is_function => drop(self.functions.insert(name.into())),
            Some(name) => drop(self.functions.remove(name)),
            None => {}
        }
        let span = self.since(target.span);
        Ok(Expr::form(form, vec![target, value], span))
    }

    /// If a function's name and parameters come next, and then `follows`, notes that the name is a function.
    pub fn starts_definition(&mut self, follows: fn(&Token) -> bool) -> bool {
        let is_parameter = |i: &usize| matches!(self.peek(*i).kind, Kind::Word(_) | Kind::Comma);
        let Some(name) = self.peek(0).word().filter(|_| self.peek(1).kind == Kind::Open('(')) else {
            return false;
        };
        let close = 2 + (2..).take_while(is_parameter).count();
        let found = self.peek(close).kind == Kind::Close('(') && follows(self.peek(close + 1));
        if found {
            self.functions.insert(name.to_owned());
        }
        found
    }

    /// `name(parameters)` and a body, after `def` or `function`.
    fn definition(&mut self) -> Read<Expr> {
        let name = self.word()?;
        self.functions.extend(name.name().map(str::to_owned));
        let parameters = Expr::list(Bracket::Round, self.bracketed()?, self.since(name.span));
        self.eat(&Kind::Colon);
        let (body, span) = (self.nested(Self::block)?, self.since(name.span));
        Ok(Expr::form(Form::Assign, vec![name, Expr::form(Form::Lambda, vec![parameters, body], span)], span))
    }

    /// The statements of a function, up to its `end` or the end of its indented lines.
    pub(super) fn block(&mut self) -> Read<Expr> {
        let (start, mut statements) = (self.peek(0).span, Vec::new());
        let mut has_returned = false;
        while self.next_statement() && !self.eat_word("end") {
            if has_returned {
                return Err(self.expected("the end of the function"));
            }
            has_returned = self.eat_word("return");
            statements.push(self.statement()?);
            if self.peek(0).kind != Kind::Sign("end") {
                self.end_statement()?;
            }
        }
        self.eat_word("proc");
        if self.dialect == Dialect::Python && !has_returned {
            return Err(Fault::input("this function has no `return`", self.since(start)));
        }
        Ok(Expr::form(Form::Block, statements, self.since(start)))
    }
}
