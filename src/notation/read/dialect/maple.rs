//! Maple: `CellDecomposition`, `RealRootClassification`, `solve` and their like.

use super::recognition::Code;
use super::{FORMULAS, Language};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Declarer, Operand, Operation, Solver};
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::Expr;
use crate::notation::read::token::{Gap, Kind};

const SOLVERS: &str = "solve fsolve dsolve SemiAlgebraic PolynomialSystem Isolate realroot CellDecomposition \
    DiscriminantVariety RealRootClassification";
const PACKAGES: &str = "RootFinding RegularChains SolveTools RealDomain LinearAlgebra VectorCalculus";

pub(super) const MAPLE: Language = Language {
    binds_late: true,
    keywords: &[
        "assuming", "union", "in", "proc", "end", "return", "local", "for", "while", "do", "od", "if", "fi",
        "try",
    ],
    block_openers: &["proc", "do", "if", "try"],
    tokens,
    command,
    library: &[
        (Builtin::Solver(Solver::Exact), "solve fsolve SemiAlgebraic PolynomialSystem Isolate"),
        (Builtin::Solver(Solver::Numeric), "realroot"),
        (Builtin::Solver(Solver::CellDecomposition), "CellDecomposition DiscriminantVariety"),
        (Builtin::Solver(Solver::RealRootClassification), "RealRootClassification"),
        (Builtin::Solver(Solver::Differential), "dsolve"),
        (Builtin::Root(None), "surd"),
        (Builtin::Same, "normal evalf"),
        (Builtin::Prime, "D"),
        (Builtin::Jacobian, "Jacobian jacobian Gradient"),
        (Builtin::Substitute(Operand::First), "eval"),
        (Builtin::Substitute(Operand::Last), "subs"),
        (Builtin::Matrix, "Vector"),
        (Builtin::Identity, "IdentityMatrix"),
        (Builtin::Determinant, "Determinant"),
        (Builtin::Splice, "op"),
        (Builtin::Copies, "$"),
        (Builtin::Length, "nops numelems"),
        (Builtin::Map, "map"),
        (Builtin::Repeat(None), "seq"),
        (Builtin::Repeat(Some(Operation::Add)), "add sum"),
        (Builtin::Repeat(Some(Operation::Multiply)), "mul product"),
        (Builtin::Ring, "PolynomialRing"),
        (Builtin::Unapply, "unapply"),
        (Builtin::Symbols(Declarer::Command), "local"),
        (Builtin::Clear, "unassign"),
        (Builtin::Restart, "restart"),
        (Builtin::Interval(false, false), "RealRange"),
        (Builtin::Assume(true), "assume"),
        (Builtin::Assume(false), "additionally"),
        (Builtin::Assuming(Operand::First), "assuming"),
        (Builtin::View, "lprint printf allvalues Display CellPlot"),
        (Builtin::Idle, "with interface kernelopts implicitplot odeplot about"),
    ],
    constants: "I gamma γ Catalan FAIL undefined true false NULL",
    options: "useassumptions Explicit AllSolutions fulldigits maxsols digits",
    last_result: Some("%"),
    ..FORMULAS
};

pub(super) fn recognise(code: &Code) -> bool {
    let assigns = |line: &str| line.contains(":=") && line.ends_with([';', ':']) && !line.contains("==");
    code.has_word(SOLVERS, "(")
        || ["[", ":-", ")"].iter().any(|next| code.has_word(PACKAGES, next))
        || code.lines().any(assigns)
}

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    // A `>` that starts a line is a prompt, unless an inequality could go on there.
    let is_prompt =
        lexer.gap == Gap::Line && lexer.peek(0) == '>' && (lexer.has_prompts || lexer.tokens.is_empty());
    if is_prompt {
        lexer.has_prompts = lexer.eat(">");
    } else if lexer.eat("(*") {
        lexer.comment("(*", "*)")?;
    } else if PACKAGES.split(' ').any(|package| lexer.sees(package)) {
        // Of `A[B][C]` and `A:-B:-C`, only the last name matters.
        let mut name = lexer.take_while(|c| c.is_ascii_alphanumeric());
        while lexer.eat(":-") || lexer.eat("[") {
            name = lexer.take_while(|c| c.is_ascii_alphabetic());
            lexer.take_while(|c| c == ']');
        }
        if name.is_empty() {
            return Err(Fault::input("expected the name of a command of this package", lexer.span()));
        }
        lexer.push(Kind::Word(name.into()));
    } else if lexer.eat("\"") {
        lexer.string("\"", true)?;
    } else if lexer.peek(0) == '\'' && !lexer.follows_operand() {
        lexer.token("'", Kind::Sign("quote"));
        let name = lexer.take_while(char::is_alphanumeric);
        lexer.name(name)?;
        if !lexer.eat("'") {
            return Err(Fault::input("only a name may be quoted", lexer.span()));
        }
    } else if lexer.peek(0) == '.'
        && !lexer.sees("..")
        && !lexer.peek(1).is_ascii_digit()
        && !"*/^\n\0".contains(lexer.peek(1))
    {
        lexer.token(".", Kind::Sign("dot product"));
    } else {
        return Ok(lexer.sign(&["..", "->", "::", "$"]) || lexer.last_result());
    }
    Ok(true)
}

fn command(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let start = parser.peek(0).span;
    if parser.peek(1).kind != Kind::Open('(') && parser.eat_word("restart") {
        return Ok(Some(Expr::library_call("restart", Vec::new(), start)));
    }
    if !parser.eat_word("local") {
        return Ok(None);
    }
    let names = parser.sequence()?.items().to_vec();
    Ok(Some(Expr::library_call("local", names, parser.since(start))))
}
