//! QEPCAD's input: a description, the variables, how many are free, a prenex formula, and commands.

use super::Dialect;
use crate::notation::read::evaluate;
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::lists;
use crate::notation::read::limits::{MAX_NAMES, too_many_names};
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Connective, Draft, Expr};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

/// The commands that change only how QEPCAD works or what it prints, by the start of their names.
const HARMLESS: &str = "go finish quit d solution prop eqn proj full";

pub(super) fn recognise(text: &str) -> bool {
    let after_header = || {
        text.trim_start()
            .strip_prefix('[')?
            .split_once(']')?
            .1
            .trim_start()
            .strip_prefix('(')?
            .split_once(')')
    };
    after_header().is_some_and(|(names, rest)| {
        names.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || ",_".contains(c))
            && rest.trim_start().starts_with(|c: char| c.is_ascii_digit())
    })
}

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let follows_formula = lexer.tokens.last().is_some_and(|last| last.kind == Kind::Stop);
    if lexer.tokens.is_empty() && lexer.eat("[") {
        lexer.skip_past("]")?;
    } else if lexer.peek(0).is_ascii_alphabetic() {
        let word = lexer.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        if follows_formula && lists(HARMLESS, &word) {
            lexer.skip_line();
        } else if follows_formula && word != "assume" {
            return Err(Fault::unsupported(
                format!("the command `{word:.40}` is not supported: remove it"),
                lexer.span(),
            ));
        } else {
            lexer.push(Kind::Word(word.into()));
        }
    } else if lexer.eat("<==") {
        return Err(Fault::unsupported(
            "`<==` and `<==>` are not supported: write them with `==>`",
            lexer.span(),
        ));
    } else if lexer.eat("]") {
        lexer.push(Kind::Close('('));
        if lexer.depth == 0 {
            lexer.push(Kind::Stop);
        }
    } else {
        return Ok(follows_formula && lexer.eat(".")
            || lexer.token("[", Kind::Open('('))
            || lexer.token("/\\", Kind::And)
            || lexer.token("\\/", Kind::Or)
            || lexer.token("/=", Kind::Relation(Relation::NotEqual))
            || lexer.token("==>", Kind::Sign("implies"))
            || lexer.token("~", Kind::Not));
    }
    Ok(true)
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let mut tokens = Lexer::new(&source.chars, Dialect::Qepcad).run(&mut tokens)?;
    tokens.iter_mut().for_each(|token| token.gap = token.gap.min(Gap::Space));
    let mut parser = Parser::new(source, Dialect::Qepcad, tokens);
    parser.expect(&Kind::Open('('), "the list of variables")?;
    let mut variables = parser.word()?.names()?;
    while parser.eat(&Kind::Comma) {
        variables.extend(parser.word()?.names()?);
    }
    if variables.len() > MAX_NAMES {
        return Err(too_many_names(variables[MAX_NAMES].span));
    }
    parser.expect(&Kind::Close('('), "`)`")?;
    let free =
        if let Kind::Number(digits) = &parser.peek(0).kind { digits.parse::<usize>().ok() } else { None };
    let free = free
        .filter(|&free| free <= variables.len())
        .ok_or_else(|| parser.expected("the number of free variables"))?;
    parser.advance();
    let (unknowns, mut prefix) = (variables.split_off(free), Vec::new());
    for name in &unknowns {
        let wanted = format!("`(E {0})` or `(A {0})`", name.text);
        parser.expect(&Kind::Open('('), &wanted)?;
        let quantifier = match (parser.peek(0).word(), parser.peek(1).word() == Some(&name.text)) {
            (Some("E"), true) => Connective::Exists,
            (Some("A"), true) => Connective::ForAll,
            _ => return Err(parser.expected(&wanted)),
        };
        prefix.push((quantifier, parser.advance(), parser.word()?));
        parser.expect(&Kind::Close('('), "`)`")?;
    }
    let body = parser.expression()?;
    let quantify = |body, (quantifier, span, name)| Expr::logic(quantifier, vec![name, body], span);
    let mut statements = vec![prefix.into_iter().rev().fold(body, quantify).into()];
    parser.end_statement()?;
    while parser.next_statement() {
        let span = parser.advance();
        statements.push(parser.expression()?.into());
        parser.end_statement()?;
        parser.source.warn("the assumption is read as a part of the statement".into(), span);
    }
    let draft = Draft { parameters: Some(variables), unknowns: Some(unknowns), ..Draft::default() };
    evaluate::run(source, Dialect::Qepcad, statements, draft)
}
