//! SMT-LIB 2 over the reals. The problem is what is asserted when `check-sat` asks, or else at the end.

mod operators;
mod terms;

use rustc_hash::{FxHashMap, FxHashSet};

use self::operators::check_formula;
use super::Dialect;
use crate::notation::greek;
use crate::notation::read::characters::is_letter;
use crate::notation::read::evaluate;
use crate::notation::read::lexer::is_keyword;
use crate::notation::read::limits::{MAX_NAMES, check_name, too_many_names};
use crate::notation::read::source::{Fault, Read, Source, Span, lines};
use crate::notation::read::syntax::{Bracket, Draft, Expr, Form, Name};

pub(super) fn recognise(text: &str) -> bool {
    let mut code =
        lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
    let command = code
        .next()
        .and_then(|line| line.strip_prefix('('))
        .unwrap_or_default()
        .trim_start()
        .to_ascii_lowercase();
    [
        "set-logic",
        "set-info",
        "set-option",
        "declare-",
        "define-",
        "assert",
        "push ",
        "push)",
        "echo ",
        "reset)",
    ]
    .iter()
    .any(|start| command.starts_with(start))
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let mut reader = Reader { chars: &source.chars, ..Reader::default() };
    while reader.peek().is_some() && !reader.has_exited {
        reader.command()?;
    }
    let rest = reader.peek().map(|_| Span::new(reader.at, reader.at + 1));
    if let Some(span) = reader.late_assertion {
        return Err(Fault::input(
            "this comes after `check-sat`, so it is not part of the question: move it up, or remove it",
            span,
        ));
    }
    let Reader { statements, asked, renamed, symbols, .. } = reader;
    rest.into_iter().for_each(|span| source.warn("what follows `exit` is not read".into(), span));
    for name in renamed {
        source.warn(format!("`{}` is called {}", source.quote(name.span), name.text), name.span);
    }
    let statements = asked.unwrap_or(statements).into_iter().map(Into::into).collect();
    let draft = evaluate::run(source, Dialect::Smtlib, statements, Draft { symbols, ..Draft::default() })?;
    draft.constraints.iter().try_for_each(check_formula)?;
    Ok(draft)
}

#[derive(Default)]
struct Reader<'a> {
    chars: &'a [char],
    at: usize,
    nesting: usize,
    /// The declarations, definitions and assertions in force.
    statements: Vec<Expr>,
    /// For each `push`, the number of statements then, and of its levels that are left.
    levels: Vec<(usize, usize)>,
    /// The statements in force at `check-sat`.
    asked: Option<Vec<Expr>>,
    /// The first assertion since then, and whether one has been taken back.
    late_assertion: Option<Span>,
    has_popped: bool,
    has_exited: bool,
    /// Our name for each constant.
    names: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    /// The names that have been defined, and so may be called.
    functions: FxHashSet<String>,
    renamed: Vec<Name>,
    symbols: Vec<Name>,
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
        let span = command.span;
        match command.text.to_ascii_lowercase().as_str() {
            "assert" => {
                let assertion = self.term()?;
                self.statements.push(assertion);
                self.late_assertion = self.late_assertion.or(self.asked.as_ref().map(|_| span));
            }
            kind @ ("declare-const" | "declare-fun" | "define-fun" | "define-const") => {
                let name = self.atom()?;
                let parameters = if kind.ends_with("fun") { self.parameters()? } else { Vec::new() };
                let value = if kind.starts_with("define") {
                    self.sort(true)?;
                    let body = self.term()?;
                    self.functions.insert(name.text.clone());
                    let parts = vec![Expr::list(Bracket::Round, parameters, span), body];
                    if parts[0].children().is_empty() {
                        parts[1].clone()
                    } else {
                        Expr::form(Form::Lambda, parts, span)
                    }
                } else {
                    self.sort(false)?;
                    let known = self.names.get(&name.text).cloned();
                    let ours = known.map_or_else(|| self.fresh_name(&name), Ok)?;
                    self.names.insert(name.text.clone(), ours.clone());
                    Expr::form(Form::Quote, vec![Expr::named(&ours, name.span)], name.span)
                };
                self.statements.push(Expr::form(
                    Form::Assign,
                    vec![Expr::named(&name.text, name.span), value],
                    span,
                ));
            }
            "push" => {
                let count = self.count()?;
                self.levels.push((self.statements.len(), count));
            }
            "pop" => self.pop(span)?,
            "reset" => {
                (self.statements, self.levels, self.has_popped) =
                    (Vec::new(), Vec::new(), self.asked.is_some())
            }
            "check-sat" | "check-sat-using"
                if self.asked.is_some() && (self.has_popped || self.late_assertion.is_some()) =>
            {
                return Err(Fault::input("this is a second problem: keep one `check-sat`", span));
            }
            "check-sat" | "check-sat-using" => {
                self.asked.get_or_insert_with(|| self.statements.clone());
                self.skip_rest()?;
            }
            "exit" => self.has_exited = true,
            "echo" | "set-logic" | "set-info" | "set-option" | "eval" => self.skip_rest()?,
            other if other.starts_with("get-") => self.skip_rest()?,
            other => {
                return Err(Fault::unsupported(
                    format!("the command `{other:.40}` is not supported: remove it"),
                    span,
                ));
            }
        }
        self.expect(')')
    }

    /// The number after `push` or `pop`.
    fn count(&mut self) -> Read<usize> {
        if self.peek() == Some(')') {
            return Ok(1);
        }
        let count = self.atom()?;
        count.text.parse().map_err(|_| Fault::input("expected a number of levels", count.span))
    }

    fn pop(&mut self, span: Span) -> Read<()> {
        let mut count = self.count()?;
        while count > 0 {
            let (length, levels) =
                self.levels.pop().ok_or_else(|| Fault::input("this `pop` has no `push`", span))?;
            self.has_popped |= self.asked.is_some() && length < self.statements.len();
            self.statements.truncate(length);
            self.levels.extend((levels > count).then(|| (length, levels - count)));
            count = count.saturating_sub(levels);
        }
        Ok(())
    }

    /// A symbol is real. A definition may be of any sort that its body can have here.
    fn sort(&mut self, is_defined: bool) -> Read<()> {
        let sort = self.atom()?;
        let is_read =
            sort.text.eq_ignore_ascii_case("Real") || is_defined && ["Bool", "Int"].contains(&&*sort.text);
        if is_read { Ok(()) } else { Err(Fault::unsupported("only the sort Real is supported", sort.span)) }
    }

    /// The names in `((x Real) (y Real))`.
    fn sorted_names(&mut self, is_defined: bool) -> Read<Vec<Name>> {
        self.expect('(')?;
        let mut names = Vec::new();
        while self.eat('(') {
            names.push(self.atom()?);
            self.sort(is_defined)?;
            self.expect(')')?;
        }
        if !self.eat(')') {
            let span = Span::new(self.at, self.chars.len().min(self.at + 1));
            return Err(Fault::unsupported(
                "a function with arguments needs a formula: write `define-fun`",
                span,
            ));
        }
        Ok(names)
    }

    fn parameters(&mut self) -> Read<Vec<Expr>> {
        Ok(self.sorted_names(true)?.iter().map(|name| Expr::named(&name.text, name.span)).collect())
    }

    /// Gives a symbol a name that can stand in a polynomial, and that no other has.
    fn fresh_name(&mut self, symbol: &Name) -> Read<String> {
        check_name(&symbol.text, symbol.span)?;
        if self.taken.len() == MAX_NAMES {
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
        let name = Name { text: text.clone(), span: symbol.span };
        self.renamed.extend((text != symbol.text).then(|| name.clone()));
        self.symbols.push(name);
        Ok(text)
    }
}
