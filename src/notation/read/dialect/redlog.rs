//! REDUCE's package Redlog: `rlqe` of a formula with `ex` and `all`.

use super::recognition::Code;
use super::{FORMULAS, Language};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Operand, Solver, lists};
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::{Connective, Expr};
use crate::notation::read::token::Kind;
use crate::real::Relation;

/// They differ in their methods, and the generic ones in what they leave out. `rlposqe` assumes signs, so it is not here.
const ELIMINATORS: &str = "rlqe rlqea rlcad rlhqe rlgqe rlgcad rlghqe rlqepcad rlqeipo rlqews";
const REAL_CONTEXTS: &str = "reals ofsf r";
/// Switches that change only what is printed.
const DISPLAY_SWITCHES: &str = "time nat echo rlverbose rlrealtime rlbrop";

pub(super) const REDLOG: Language = Language {
    binds_late: true,
    keywords: &["for", "while", "if", "procedure", "begin", "let"],
    tokens,
    command,
    library: &[
        (Builtin::Solver(Solver::Eliminating), ELIMINATORS),
        (Builtin::Connective(Connective::Exists), "ex"),
        (Builtin::Connective(Connective::ForAll), "all"),
        (Builtin::Same, "rlsimpl rlnnf rlpnf rldnf rlcnf"),
        (Builtin::Derivative, "df"),
        (Builtin::Substitute(Operand::Last), "sub"),
        (Builtin::Idle, "rlset"),
    ],
    constants: "true false",
    last_result: Some("ws"),
    ..FORMULAS
};

pub(super) fn recognise(code: &Code) -> bool {
    let starts_with_name =
        |rest: &str| rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphabetic);
    let has_command = |word: &str| code.lines().any(|line| line.split(word).skip(1).any(starts_with_name));
    code.has_word(ELIMINATORS, "(")
        || code.has_word("rlset", "(")
        || ELIMINATORS.split(' ').chain(["rlset"]).any(has_command)
}

/// Names are not case sensitive.
fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    if lexer.peek(0) == '%' {
        lexer.skip_line();
        return Ok(true);
    } else if !lexer.peek(0).is_ascii_alphabetic() {
        return Ok(lexer.token("$", Kind::Stop));
    }
    let word = lexer.take_while(|c| c.is_ascii_alphanumeric() || c == '_').to_ascii_lowercase();
    match word.as_str() {
        "impl" => lexer.push(Kind::Sign("implies")),
        "neq" => lexer.push(Kind::Relation(Relation::NotEqual)),
        "geq" => lexer.push(Kind::Relation(Relation::GreaterOrEqual)),
        "leq" => lexer.push(Kind::Relation(Relation::LessOrEqual)),
        "repl" | "equiv" => {
            return Err(Fault::unsupported(
                format!("`{word}` is not supported: write it with `impl`"),
                lexer.span(),
            ));
        }
        _ => lexer.name(word)?,
    }
    Ok(true)
}

/// Commands, and the functions of one argument, which need no brackets.
fn command(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let (start, word) = (parser.peek(0).span, parser.peek(0).word().unwrap_or_default().to_owned());
    if lists(ELIMINATORS, &word) && parser.peek(1).kind != Kind::Open('(') {
        parser.advance();
        let formula = parser.expression()?;
        return Ok(Some(Expr::library_call(&word, vec![formula], parser.since(start))));
    }
    let allowed = match word.as_str() {
        "rlset" => REAL_CONTEXTS,
        "load_package" | "load" => "redlog",
        "on" | "off" => DISPLAY_SWITCHES,
        "end" | "quit" | "bye" => "",
        _ => return Ok(None),
    };
    parser.advance();
    while !parser.at_end() {
        let token = parser.peek(0);
        let name = if let Kind::Text(text) = &token.kind { Some(&**text) } else { token.word() };
        let is_punctuation = matches!(token.kind, Kind::Comma | Kind::Open('(') | Kind::Close('('));
        if !is_punctuation && !name.is_some_and(|name| lists(allowed, name)) {
            let message =
                format!("`{word}` is not supported with this, as it could change the question: remove it");
            return Err(Fault::unsupported(message, token.span));
        }
        parser.advance();
    }
    Ok(Some(Expr::library_call("rlset", Vec::new(), start)))
}
