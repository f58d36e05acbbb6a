//! Julia, with HomotopyContinuation.jl, Symbolics.jl, SymPy.jl or Oscar.

use super::{FORMULAS, Language};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Constant, Declarer, Operand, Solver, lists};
use crate::notation::read::source::{Fault, Read};
use crate::notation::read::syntax::{Expr, Form};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

const DECLARERS: [&str; 8] = [
    "@variables",
    "@vars",
    "@var",
    "@syms",
    "@polyvar",
    "@parameters",
    "@unique_var",
    "@independent_variables",
];
/// Packages whose names are known, or that define none which a problem could use.
const PACKAGES: &str = "HomotopyContinuation Symbolics SymPy SymPyPythonCall Oscar AlgebraicSolving Nemo Groebner \
    DynamicPolynomials ModelingToolkit LinearAlgebra Plots Printf Latexify LaTeXStrings BenchmarkTools Pkg \
    DifferentialEquations OrdinaryDiffEq";

pub(super) const JULIA: Language = Language {
    assigns_with_equal: true,
    has_keyword_arguments: true,
    keywords: &[
        "using", "import", "function", "return", "for", "in", "while", "if", "try", "begin", "let", "do",
        "end",
    ],
    block_openers: &["function", "for", "while", "if", "try", "begin", "let", "do"],
    tokens,
    command,
    library: &[
        (
            Builtin::Solver(Solver::Exact),
            "solve symbolic_solve solve_for symbolic_linear_solve nonlinsolve solveset \
            real_roots real_solutions",
        ),
        (Builtin::Solver(Solver::Numeric), "nsolve"),
        (Builtin::Solver(Solver::System), "System"),
        (Builtin::Solver(Solver::Differential), "ODESystem"),
        (Builtin::TimeDerivative, "D"),
        (Builtin::Differential, "Differential"),
        (Builtin::Same, "Sym Num N QQ big"),
        (Builtin::Constant(Constant::GoldenRatio), "golden"),
        (Builtin::Derivative, "differentiate derivative"),
        (Builtin::Jacobian, "jacobian gradient"),
        (Builtin::Substitute(Operand::First), "subs substitute"),
        (Builtin::List, "Dict"),
        (Builtin::Transpose, "'"),
        (Builtin::Dot, "dot"),
        (Builtin::Join, "vcat"),
        (Builtin::Length, "length"),
        (Builtin::Zip, "zip"),
        (Builtin::Total, "sum"),
        (Builtin::Map, "map"),
        (
            Builtin::Symbols(Declarer::Command),
            "@variables @vars @var @syms @polyvar @unique_var @independent_variables",
        ),
        (Builtin::Symbols(Declarer::Parameters), "@parameters"),
        (Builtin::Symbols(Declarer::Values), "symbols"),
        (Builtin::Ring, "polynomial_ring PolynomialRing rational_function_field fraction_field"),
        (Builtin::Ideal, "ideal Ideal"),
        (Builtin::View, "println display show"),
        (Builtin::Result, "solutions nreal results certify"),
        (Builtin::Idle, "using"),
    ],
    modules: "HomotopyContinuation Symbolics SymPy sympy Oscar AlgebraicSolving LinearAlgebra",
    constants: "im IM Inf NaN PI true false nothing",
    options: "show_progress start_system threading seed compile only_non_zero precision info_level",
    last_result: Some("ans"),
    ..FORMULAS
};

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let (c, next) = (lexer.peek(0), lexer.peek(1));
    if lexer.eat("#=") {
        lexer.comment("#=", "=#")?;
    } else if lexer.eat("\"\"\"") {
        lexer.string("\"\"\"", true)?;
    } else if lexer.eat("\"") {
        lexer.string("\"", true)?;
    } else if c == ':' && next.is_alphabetic() && !lexer.tokens.last().is_some_and(|last| last.ends_operand())
    {
        lexer.at += 1;
        let name = lexer.take_while(|c| c.is_alphanumeric() || c == '_');
        lexer.push(Kind::Text(name.into()));
    } else if lexer.eat("t_nounits as t") || lexer.eat("D_nounits as D") {
        // ModelingToolkit's time and its derivative, under the names that they have here anyway.
        lexer.push(Kind::Word(c.to_string().into()));
    } else if c == '@' {
        lexer.at += 1;
        let name = lexer.take_while(|c| c.is_alphanumeric() || c == '_');
        // These run their expression as it is.
        if !lists("time show elapsed btime named mtkbuild mtkcompile", &name) {
            lexer.push(Kind::Word(format!("@{name}").into()));
        }
    } else {
        let renamed = [
            ("//", Kind::Over),
            (".+", Kind::Plus),
            (".-", Kind::Minus),
            ("~", Kind::Relation(Relation::Equal)),
            (".~", Kind::Relation(Relation::Equal)),
        ];
        return Ok(lexer.gap == Gap::Line && (lexer.eat("julia>") || lexer.eat("const "))
            || lexer.sign(&["->", "=>", "|>", "::", "..."])
            || renamed.into_iter().any(|(spelling, kind)| lexer.token(spelling, kind))
            || lexer.follows_operand() && (c == '\'' || next.is_alphabetic()) && lexer.sign(&["'", "."])
            || !lexer.follows_heading() && lexer.token(":", Kind::Sign("..")));
    }
    Ok(true)
}

fn command(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let start = parser.peek(0).span;
    if parser.eat_word("using") || parser.eat_word("import") {
        loop {
            let package = parser.word()?;
            if !lists(PACKAGES, package.name().unwrap_or_default()) {
                return Err(Fault::unsupported(
                    "this package is not known, and may define any name: remove the line",
                    package.span,
                ));
            }
            if parser.eat_word("..") {
                parser.sequence()?;
            }
            if !parser.eat(&Kind::Comma) {
                return Ok(Some(Expr::library_call("using", Vec::new(), start)));
            }
        }
    }
    let Some(name) = DECLARERS.into_iter().find(|name| parser.eat_word(name)) else { return Ok(None) };
    let mut words = Vec::new();
    while !parser.at_end() {
        // The `=` of an option looks like an assignment.
        let is_option = parser.peek(1).is_single_equal() || parser.peek(1).kind == Kind::Define;
        let mut word = parser.spaced_operand()?;
        if is_option {
            parser.advance();
            word = Expr::form(Form::Keyword, vec![word.clone(), parser.word()?], parser.since(word.span));
        } else if parser.eat_word("::") {
            word = Expr::library_call(
                "::",
                vec![word.clone(), parser.spaced_operand()?],
                parser.since(word.span),
            );
        }
        // In Symbolics, what follows a name in square brackets is not a size but a claim about it.
        if word.is_list() {
            return Err(Fault::unsupported(
                "this is not supported: declare only names, and put conditions in the system",
                word.span,
            ));
        }
        words.push(word);
        parser.eat(&Kind::Comma);
    }
    Ok(Some(Expr::library_call(name, words, parser.since(start))))
}
