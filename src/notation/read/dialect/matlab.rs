//! MATLAB's symbolic toolbox: `syms`, `assume`, `solve` and `vpasolve`.

use super::{FORMULAS, Language};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Declarer, Operand, Solver, lists};
use crate::notation::read::source::Read;
use crate::notation::read::syntax::{Expr, Node};
use crate::notation::read::token::{Gap, Kind, Token};

/// The commands whose arguments are words.
const COMMANDS: &str = "syms clear clearvars clc close format hold grid figure pkg warning";
/// The words after `syms` that are not names.
const PROPERTIES: &str = "real positive integer rational clear matrix";

pub(super) const MATLAB: Language = Language {
    assigns_with_equal: true,
    has_keyword_arguments: true,
    keywords: &["for", "while", "if", "switch", "try", "end"],
    block_openers: &["for", "while", "if", "switch", "try"],
    tokens,
    command,
    library: &[
        (Builtin::Solver(Solver::Exact), "solve"),
        (Builtin::Solver(Solver::Numeric), "vpasolve"),
        (Builtin::Solver(Solver::Differential), "dsolve"),
        (Builtin::Root(None), "nthroot"),
        (Builtin::Power, "power"),
        (Builtin::Same, "vpa double"),
        (Builtin::Jacobian, "jacobian gradient"),
        (Builtin::Substitute(Operand::First), "subs"),
        (Builtin::Identity, "eye"),
        (Builtin::Transpose, "'"),
        (Builtin::Dot, "dot"),
        (Builtin::Length, "length numel"),
        (Builtin::Total, "sum"),
        (Builtin::Symbols(Declarer::Command), "syms"),
        (Builtin::Symbols(Declarer::Values), "sym"),
        (Builtin::Unapply, "symfun"),
        (Builtin::Clear, "clear clearvars"),
        (Builtin::Element, "in"),
        (Builtin::Assume(true), "assume"),
        (Builtin::Assume(false), "assumeAlso"),
        (Builtin::Result, "factor"),
        (Builtin::View, "disp display pretty fprintf"),
        (Builtin::Idle, "clc close format hold grid figure pkg warning digits fplot fimplicit ezplot"),
    ],
    constants: "i j eps Inf inf NaN nan eulergamma catalan true false",
    options: "Real ReturnConditions MaxDegree IgnoreAnalyticConstraints PrincipalValue Random",
    last_result: Some("ans"),
    ..FORMULAS
};

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let c = lexer.peek(0);
    if lexer.gap == Gap::Line && lexer.sees("%{") && lexer.peek(2) == '\n' {
        lexer.skip_past("%}")?;
    } else if c == '%' {
        lexer.skip_line();
    } else if lexer.eat("...") {
        lexer.skip_line();
        lexer.eat("\n");
        lexer.widen_gap(Gap::Space);
    } else if lexer.follows_operand() && (lexer.eat(".'") || lexer.eat("'")) {
        lexer.push(Kind::Sign("'"));
    } else if lexer.eat("'") || lexer.eat("\"") {
        lexer.string(&c.to_string(), false)?;
    } else if c == ',' && lexer.depth == 0 {
        lexer.token(",", Kind::Stop);
    } else if c == '~' && lexer.peek(1) != '=' {
        lexer.token("~", Kind::Not);
    } else {
        return Ok(lexer.gap == Gap::Line && lexer.eat(">>")
            || c == '.' && lexer.peek(1).is_alphabetic() && lexer.sign(&["."])
            || !lexer.follows_heading() && lexer.token(":", Kind::Sign(".."))
            || lexer.sign(&["@"]));
    }
    Ok(true)
}

/// Between square brackets, a space separates two entries and a line break two rows. Julia has the same rule.
pub(super) fn separate_entries(tokens: Vec<Token>) -> Vec<Token> {
    let mut separated: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut open = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let ends = separated.last().is_some_and(|last| last.ends_operand() || last.kind == Kind::Sign("'"));
        // In `[a -b]` the sign belongs to a new entry, and in `[a - b]` it does not.
        let is_sign = matches!(token.kind, Kind::Plus | Kind::Minus) && tokens[i + 1].gap == Gap::None;
        let starts = token.starts_operand() || matches!(token.kind, Kind::Text(_)) || is_sign;
        if open.last().is_some_and(|&bracket| bracket != '(') && ends && starts && token.gap != Gap::None {
            let kind = if token.gap == Gap::Line { Kind::Stop } else { Kind::Comma };
            separated.push(Token { kind, ..token.clone() });
        }
        match token.kind {
            Kind::Open(bracket) => open.push(bracket),
            Kind::Close(_) => drop(open.pop()),
            _ => {}
        }
        separated.push(token.clone());
    }
    separated
}

/// A command and its words, as in `syms x y real` and `clear all`.
fn command(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let Some(name) = parser.peek(0).word().filter(|word| lists(COMMANDS, word)).map(str::to_owned) else {
        return Ok(None);
    };
    if matches!(parser.peek(1).kind, Kind::Define | Kind::Open('(')) && name != "syms" {
        return Ok(None);
    }
    let (start, mut words) = (parser.advance(), Vec::new());
    while !parser.at_end() {
        let word = match parser.peek(0).kind {
            Kind::Open('[') => parser.group()?,
            _ if parser.peek(1).kind == Kind::Open('(') => parser.operand()?,
            _ => parser.word()?,
        };
        let is_text = word.name().filter(|word| name != "syms" || lists(PROPERTIES, word));
        words.push(is_text.map_or(word.clone(), |text| Expr::new(Node::Text(text.into()), word.span)));
    }
    Ok(Some(Expr::library_call(&name, words, parser.since(start))))
}
