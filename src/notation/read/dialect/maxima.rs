//! Maxima: `solve`, `algsys` and their like, with `:` for assignment.

use super::{FORMULAS, Language};
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Constant, Operand, Operation, Solver};
use crate::notation::read::source::Read;
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

pub(super) const MAXIMA: Language = Language {
    keywords: &["for", "while", "if", "do"],
    tokens,
    library: &[
        (Builtin::Solver(Solver::Exact), "solve algsys linsolve allroots to_poly_solve"),
        (Builtin::Solver(Solver::Numeric), "realroots"),
        (Builtin::Solver(Solver::Differential), "desolve ode2"),
        (Builtin::Relation(Relation::Equal), "equal"),
        (Builtin::Relation(Relation::NotEqual), "notequal"),
        (Builtin::Same, "ratsimp fullratsimp ratexpand trigsimp trigexpand float bfloat"),
        (Builtin::Constant(Constant::GoldenRatio), "%phi"),
        (Builtin::Constant(Constant::PartOfPi(1)), "%pi"),
        (Builtin::Jacobian, "jacobian"),
        (Builtin::Substitute(Operand::First), "ev"),
        (Builtin::Substitute(Operand::Last), "subst"),
        (Builtin::Identity, "ident"),
        (Builtin::Determinant, "determinant"),
        (Builtin::Join, "append"),
        (Builtin::Flatten, "flatten"),
        (Builtin::Length, "length"),
        (Builtin::Map, "map"),
        (Builtin::Repeat(None), "makelist"),
        (Builtin::Repeat(Some(Operation::Add)), "sum"),
        (Builtin::Repeat(Some(Operation::Multiply)), "product"),
        (Builtin::Function, "lambda"),
        (Builtin::Clear, "kill remvalue"),
        (Builtin::Assume(false), "assume declare"),
        (Builtin::Forget, "forget"),
        (Builtin::View, "disp display tex grind"),
        (Builtin::Idle, "plot2d wxplot2d draw2d wxdraw2d reset"),
        (Builtin::Load, "load"),
    ],
    constants: "inf minf und ind true false",
    last_result: Some("%"),
    ..FORMULAS
};

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let (c, starts_line) = (lexer.peek(0), lexer.gap == Gap::Line);
    if lexer.eat("/*") {
        lexer.comment("/*", "*/")?;
    } else if lexer.sees_output("(%i", ")") {
        lexer.skip_past(")")?;
    } else if starts_line && lexer.sees_output("(%o", ")") {
        lexer.skip_line();
    } else if lexer.eat("\"") {
        lexer.string("\"", true)?;
    } else if c == '%' && lexer.peek(1).is_ascii_alphabetic() {
        lexer.at += 1;
        let name = lexer.take_while(|c| c.is_ascii_alphanumeric());
        lexer.push(Kind::Word(format!("%{name}").into()));
    } else {
        return Ok(lexer.token("$", Kind::Stop)
            || !starts_line && lexer.token("#", Kind::Relation(Relation::NotEqual))
            || !lexer.follows_operand() && lexer.token("'", Kind::Sign("quote"))
            || c == ':' && !lexer.sees(":=") && !is_heading(lexer) && lexer.token(":", Kind::Define)
            || c == '.' && !lexer.peek(1).is_ascii_digit() && lexer.token(".", Kind::Sign("dot product"))
            || lexer.last_result());
    }
    Ok(true)
}

/// Whether this colon follows a heading of the plain notation. An assignment would have a bracket or an end.
fn is_heading(lexer: &Lexer<'_>) -> bool {
    let mut line = (1..).map(|i| lexer.peek(i)).take_while(|&c| c != '\n' && c != '\0').peekable();
    lexer.follows_heading() && line.peek().is_some() && line.all(|c| c.is_alphanumeric() || " ,_".contains(c))
}
