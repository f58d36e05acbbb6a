//! msolve's files: a line of names, the characteristic, and polynomials with commas between.

use super::Dialect;
use crate::notation::read::evaluate;
use crate::notation::read::grammar::Parser;
use crate::notation::read::is_identifier;
use crate::notation::read::source::{Fault, Read, Source};
use crate::notation::read::syntax::{Draft, Name};
use crate::notation::read::token::Kind;

pub(super) fn recognise(lines: &[&str]) -> bool {
    let [names, characteristic, ..] = lines else { return false };
    names.trim_end_matches(',').split(',').all(|name| is_identifier(name.trim()))
        && characteristic.bytes().all(|b| b.is_ascii_digit())
}

pub(super) fn read(source: &mut Source) -> Read<Draft> {
    let mut tokens = Dialect::Msolve.tokens(source)?;
    let mut draft = Draft::default();
    let header = tokens.iter().position(|token| matches!(token.kind, Kind::Number(_))).map_or(0, |i| i + 1);
    for token in tokens.drain(..header) {
        match token.kind {
            Kind::Word(name) => draft.symbols.push(Name { text: name.into(), span: token.span }),
            Kind::Number(characteristic) if &*characteristic != "0" => {
                return Err(Fault::unsupported("real solutions need characteristic 0", token.span));
            }
            _ => {}
        }
    }
    let listed: rustc_hash::FxHashSet<&str> = draft.symbols.iter().map(|name| name.text.as_str()).collect();
    if let Some(stray) = tokens.iter().find(|token| token.word().is_some_and(|word| !listed.contains(word))) {
        let message = format!("`{}` is not among the names on the first line", source.quote(stray.span));
        return Err(Fault::input(message, stray.span));
    }
    let mut parser = Parser::new(source, Dialect::Msolve, tokens);
    let mut statements = Vec::new();
    while parser.next_statement() {
        statements.push(parser.sequence()?.into());
        parser.end_statement()?;
    }
    evaluate::run(source, Dialect::Msolve, statements, draft)
}
