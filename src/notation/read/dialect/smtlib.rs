//! SMT-LIB 2: real constants, and assertions that are conjunctions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::notation::read::characters::is_letter;
use crate::notation::read::definitions::Definitions;
use crate::notation::read::lexer::is_keyword;
use crate::notation::read::limits::{MAX_NAMES, check_name, too_many_names};
use crate::notation::read::source::{Fault, Read, Source, Span, lines};
use crate::notation::read::syntax::{Draft, Expr, Name, Node};
use crate::notation::read::unsupported;
use crate::notation::{RELATIONS, greek};
use crate::real::Relation;

pub(super) fn recognise(text: &str) -> bool {
    let mut code =
        lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
    let command = code
        .next()
        .and_then(|line| line.strip_prefix('('))
        .unwrap_or_default()
        .trim_start()
        .to_ascii_lowercase();
    ["set-logic", "set-info", "set-option", "declare-", "define-", "assert"]
        .iter()
        .any(|start| command.starts_with(start))
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let mut reader = Reader { chars: &source.chars, ..Reader::default() };
    while reader.peek().is_some() {
        reader.command()?;
    }
    let Reader { draft, renamed, .. } = reader;
    renamed.into_iter().for_each(|name| {
        source.warn(format!("`{}` is called {}", source.quote(name.span), name.text), name.span)
    });
    Ok(draft)
}

#[derive(Default)]
struct Reader<'a> {
    chars: &'a [char],
    at: usize,
    definitions: Definitions,
    /// Our name for each declared symbol.
    names: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    renamed: Vec<Name>,
    draft: Draft,
}

impl Reader<'_> {
    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.chars[self.at..].iter().take_while(|&&c| wanted(c)).count();
    }

    /// The next character that is not a space or in a comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            self.skip_while(char::is_whitespace);
            match self.chars.get(self.at) {
                Some(';' | '#') => self.skip_while(|c| c != '\n'),
                next => return next.copied(),
            }
        }
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == Some(c);
        self.at += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> Fault {
        let ends = if self.at == self.chars.len() { ", but the text ends" } else { "" };
        Fault::input(format!("expected {what}{ends}"), Span::new(self.at, self.chars.len().min(self.at + 1)))
    }

    fn expect(&mut self, c: char) -> Read<()> {
        if self.eat(c) { Ok(()) } else { Err(self.expected(&format!("`{c}`"))) }
    }

    /// A symbol, a number or a string, without any quotes.
    fn atom(&mut self) -> Read<Name> {
        let (first, start) = (self.peek(), self.at);
        let mut quotes = 0;
        match first {
            None | Some('(' | ')') => return Err(self.expected("a symbol or a number")),
            Some(quote @ ('|' | '"')) => {
                self.at += 1;
                self.skip_while(|c| c != quote);
                self.expect(quote)?;
                quotes = 1;
            }
            Some(_) => self.skip_while(|c| !c.is_whitespace() && !"();".contains(c)),
        }
        Ok(Name {
            text: self.chars[start + quotes..self.at - quotes].iter().collect(),
            span: Span::new(start, self.at),
        })
    }

    /// Skips what is left inside the current brackets.
    fn skip_rest(&mut self) -> Read<()> {
        let mut depth = 0;
        while depth > 0 || self.peek() != Some(')') {
            if self.eat('(') {
                depth += 1;
            } else if self.eat(')') {
                depth -= 1;
            } else {
                self.atom()?;
            }
        }
        Ok(())
    }

    fn command(&mut self) -> Read<()> {
        self.expect('(')?;
        let command = self.atom()?;
        match command.text.to_ascii_lowercase().as_str() {
            "assert" => {
                let assertion = formula(self.term()?)?;
                self.draft.constraints.push(assertion);
            }
            kind @ ("declare-const" | "declare-fun" | "define-fun" | "define-const") => {
                let name = self.atom()?;
                if kind.ends_with("fun") && !(self.eat('(') && self.eat(')')) {
                    return Err(Fault::unsupported("a function with arguments is not supported", name.span));
                }
                if kind.starts_with("declare") {
                    let symbol = self.declare(name)?;
                    self.draft.symbols.push(symbol);
                } else {
                    self.atom()?;
                    let (value, nesting) = self.value()?;
                    self.definitions.define(&name.text, value, nesting);
                }
            }
            "check-sat" | "check-sat-using" | "exit" | "echo" => self.skip_rest()?,
            other if other.starts_with("set-") || other.starts_with("get-") => self.skip_rest()?,
            other => {
                return Err(Fault::unsupported(
                    format!("the command `{other:.40}` is not supported"),
                    command.span,
                ));
            }
        }
        self.expect(')')
    }

    /// Reads the sort of a new symbol, and gives the symbol a name that can stand in a polynomial.
    fn declare(&mut self, symbol: Name) -> Read<Name> {
        let sort = self.atom()?;
        if !sort.text.eq_ignore_ascii_case("Real") {
            return Err(Fault::unsupported("only the sort Real is supported", sort.span));
        }
        check_name(&symbol.text, symbol.span)?;
        if self.names.len() == MAX_NAMES {
            return Err(too_many_names(symbol.span));
        }
        let parts =
            symbol.text.split(|c: char| !is_letter(c) && !c.is_ascii_digit()).filter(|part| !part.is_empty());
        let mut text = parts.collect::<Vec<_>>().join("_");
        if !text.starts_with(is_letter) {
            text.insert(0, 'v');
        }
        while is_keyword(&text) || !self.taken.insert(greek::spelled_out(&text)) {
            text.push('v');
        }
        let name = Name { text, span: symbol.span };
        if name.text != symbol.text {
            self.renamed.push(name.clone());
        }
        match self.names.insert(symbol.text, name.text.clone()) {
            Some(_) => Err(Fault::input("this symbol is declared twice", symbol.span)),
            None => Ok(name),
        }
    }

    /// A term to be defined, and its nesting.
    fn value(&mut self) -> Read<(Expr, usize)> {
        let begun = self.definitions.begin();
        Ok((self.term()?, self.definitions.end(begun)))
    }

    fn term(&mut self) -> Read<Expr> {
        if !self.eat('(') {
            return self.leaf();
        }
        let start = self.at - 1;
        self.definitions.descend(Span::new(start, self.at))?;
        let operator = self.atom()?;
        let mut arguments = Vec::new();
        match operator.text.as_str() {
            "let" => arguments.push(self.binding()?),
            "exists" => arguments.push(self.quantified()?),
            "!" => {
                arguments.push(self.term()?);
                self.skip_rest()?;
            }
            "forall" => return Err(Fault::unsupported("`forall` is not supported", operator.span)),
            _ => {}
        }
        while !self.eat(')') {
            arguments.push(self.term()?);
        }
        self.definitions.ascend();
        apply(&operator, arguments, Span::new(start, self.at))
    }

    fn leaf(&mut self) -> Read<Expr> {
        let Name { text, span } = self.atom()?;
        if let Some(value) = self.definitions.get(&text, span)? {
            return Ok(value);
        }
        let digits = text.strip_prefix('-').unwrap_or(&text);
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        Ok(match self.names.get(&text) {
            Some(name) => Expr::new(Node::Name(name.as_str().into()), span),
            None if text == "true" => Expr::new(Node::List([].into()), span),
            None if digits.splitn(2, '.').all(is_digits) => {
                let number = Expr::new(Node::Number(digits.into()), span);
                if digits == text { number } else { number.negative(span) }
            }
            None => return Err(Fault::input(format!("`{text:.40}` is not declared"), span)),
        })
    }

    /// The body of a `let`, whose values do not see each other.
    fn binding(&mut self) -> Read<Expr> {
        self.expect('(')?;
        let (mut names, mut values) = (Vec::new(), Vec::new());
        while self.eat('(') {
            names.push(self.atom()?.text);
            values.push(self.value()?);
            self.expect(')')?;
        }
        self.expect(')')?;
        names
            .iter()
            .zip(values)
            .for_each(|(name, (value, nesting))| self.definitions.define(name, value, nesting));
        let body = self.term();
        names.iter().for_each(|name| self.definitions.forget(name));
        body
    }

    /// The body of an `exists`, whose symbols are the unknowns.
    fn quantified(&mut self) -> Read<Expr> {
        self.expect('(')?;
        while self.eat('(') {
            let symbol = self.atom()?;
            if self.definitions.get(&symbol.text, symbol.span)?.is_some() {
                return Err(Fault::input("this symbol is declared twice", symbol.span));
            }
            let name = self.declare(symbol)?;
            self.draft.unknowns.get_or_insert_default().push(name);
            self.expect(')')?;
        }
        self.expect(')')?;
        // As a list, it cannot be negated.
        let body = formula(self.term()?)?;
        let span = body.span;
        Ok(Expr::new(Node::List([body].into()), span))
    }
}

/// Here a bare expression is no equation.
fn formula(expr: Expr) -> Read<Expr> {
    match expr.node {
        Node::Comparison(_) | Node::List(_) => Ok(expr),
        _ => Err(Fault::input("expected a comparison or a conjunction", expr.span)),
    }
}

fn apply(operator: &Name, mut arguments: Vec<Expr>, span: Span) -> Read<Expr> {
    let (name, count) = (operator.text.as_str(), arguments.len());
    let mut relation = RELATIONS.into_iter().find(|relation| relation.to_string() == name);
    if name == "distinct" && count == 2 {
        relation = Some(Relation::NotEqual);
    }
    if let (Some(relation), 2..) = (relation, count) {
        return Ok(Expr::comparison(arguments, vec![relation; count - 1], span));
    }
    let all_but_first = |arguments: Vec<Expr>, change: fn(Expr) -> Expr| {
        arguments
            .into_iter()
            .enumerate()
            .map(|(i, argument)| if i == 0 { argument } else { change(argument) })
            .collect()
    };
    let negative = |expr: Expr| {
        let span = expr.span;
        expr.negative(span)
    };
    let node = match (name, count) {
        ("let" | "exists" | "!" | "to_real", 1) => return Ok(arguments.remove(0)),
        ("-", 1) => return Ok(arguments.remove(0).negative(span)),
        ("+", 1..) => Node::Sum(arguments.into()),
        ("*", 1..) => Node::Product(arguments.into()),
        ("-", 2..) => Node::Sum(all_but_first(arguments, negative)),
        ("/", 2..) => Node::Product(all_but_first(arguments, Expr::reciprocal)),
        ("^" | "pow", 2) => Node::Power(Box::new([arguments.remove(0), arguments.remove(0)])),
        ("and", _) => Node::List(arguments.into_iter().map(formula).collect::<Read<_>>()?),
        ("not", 1) => match arguments.remove(0).node {
            Node::Comparison(mut chain) if chain.relations.len() == 1 => {
                let relation = chain.relations[0];
                let opposite =
                    |other: &Relation| (-1..=1).all(|sign| other.holds(sign) != relation.holds(sign));
                chain.relations = RELATIONS.into_iter().filter(opposite).collect();
                Node::Comparison(chain)
            }
            _ => return Err(unsupported::connective("not", operator.span)),
        },
        ("or" | "xor" | "=>" | "ite", _) => return Err(unsupported::connective(name, operator.span)),
        _ => {
            let other = || {
                Fault::unsupported(
                    format!("`{name:.40}` is not supported with these arguments"),
                    operator.span,
                )
            };
            return Err(unsupported::function(name, "", operator.span).unwrap_or_else(other));
        }
    };
    Ok(Expr::new(node, span))
}
