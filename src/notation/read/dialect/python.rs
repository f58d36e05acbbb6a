//! Python, with SymPy or as Sage: `symbols`, `var`, `Eq`, `solve` and their like.

use super::recognition::Code;
use super::{FORMULAS, Language};
use crate::notation::read::grammar::Parser;
use crate::notation::read::lexer::Lexer;
use crate::notation::read::library::{Builtin, Constant, Declarer, Operand, Operation, Solver};
use crate::notation::read::source::Read;
use crate::notation::read::syntax::{Bracket, Expr, Form, Node};
use crate::notation::read::token::{Gap, Kind};
use crate::real::Relation;

pub(super) const PYTHON: Language = Language {
    first_index: 0,
    assigns_with_equal: true,
    has_keyword_arguments: true,
    keywords: &[
        "import", "from", "as", "def", "return", "del", "for", "in", "while", "if", "elif", "else", "try",
        "except", "finally", "with", "class",
    ],
    tokens,
    command,
    library: &[
        (
            Builtin::Solver(Solver::Exact),
            "solve nonlinsolve solveset solve_poly_system linsolve real_roots roots nroots \
            real_solutions .variety",
        ),
        (Builtin::Solver(Solver::Numeric), "nsolve"),
        (Builtin::Solver(Solver::Differential), "dsolve dsolve_system desolve desolve_system"),
        (Builtin::Root(None), "root real_root real_nth_root"),
        (Builtin::Sum, "Add"),
        (Builtin::Product, "Mul"),
        (Builtin::Power, "Pow"),
        (Builtin::Quotient, "Fraction"),
        (
            Builtin::Same,
            "S sympify Integer Float N together trigsimp expand_trig .evalf .n .doit .as_expr .full_simplify .simplify_full",
        ),
        (Builtin::Polynomial, "Poly poly"),
        (Builtin::Constant(Constant::Rational(0, 1)), "S.Zero"),
        (Builtin::Constant(Constant::Rational(1, 1)), "S.One"),
        (Builtin::Constant(Constant::Rational(-1, 1)), "S.NegativeOne"),
        (Builtin::Constant(Constant::Rational(1, 2)), "S.Half Half"),
        (Builtin::Constant(Constant::GoldenRatio), "GoldenRatio golden_ratio"),
        (Builtin::Derivative, "Derivative derivative"),
        (Builtin::Jacobian, "jacobian"),
        (Builtin::Substitute(Operand::First), ".subs .substitute"),
        (Builtin::List, "list tuple"),
        (Builtin::Matrix, "vector"),
        (Builtin::Identity, "eye identity_matrix"),
        (Builtin::Determinant, ".determinant"),
        (Builtin::Transpose, ".T"),
        (Builtin::Dot, ".dot .dot_product"),
        (Builtin::Length, "len"),
        (Builtin::Zip, "zip"),
        (Builtin::Range, "range"),
        (Builtin::Repeat(Some(Operation::Add)), "sum"),
        (Builtin::Append, "append extend"),
        (Builtin::Symbols(Declarer::Values), "symbols Symbol IndexedBase SR.var"),
        (Builtin::Symbols(Declarer::Names), "var"),
        (Builtin::Undefined, "Function function"),
        (Builtin::Function, "Lambda"),
        (Builtin::Ring, "PolynomialRing FractionField Frac .fraction_field"),
        (Builtin::Ideal, "ideal Ideal"),
        (Builtin::Clear, "del"),
        (Builtin::Restart, "reset"),
        (Builtin::Import, "import"),
        (Builtin::Interval(false, false), "Interval"),
        (Builtin::Interval(true, true), "Interval.open"),
        (Builtin::Interval(true, false), "Interval.Lopen"),
        (Builtin::Interval(false, true), "Interval.Ropen"),
        (Builtin::Assume(false), "assume"),
        (Builtin::Forget, "forget"),
        (Builtin::View, "pprint display show pretty_print latex"),
        (Builtin::Result, "sorted set str"),
        (Builtin::Idle, "init_printing plot_implicit implicit_plot"),
    ],
    modules: "sympy sp sym sy smp S sage all math numpy np solvers ode systems polys fractions",
    constants: "I E EulerGamma euler_gamma Catalan catalan TribonacciConstant zoo nan NaN inf True False None",
    options: "minimal implicit cubics quartics quintics warn numerical prec verify tol maxsteps solver n multiple strict \
        solution_dict multiplicities to_poly_solve explicit_solutions algorithm",
    last_result: Some("_"),
    ..FORMULAS
};

pub(super) fn recognise(code: &Code) -> bool {
    let is_import = |line: &str| {
        let module = line.strip_prefix("import ").or(line.strip_prefix("from "));
        module.is_some_and(|module| module.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
    };
    code.has_word(
        "nonlinsolve solveset solve_poly_system real_roots linsolve nsolve symbols Symbol var Eq",
        "(",
    ) || code.lines().any(|line| line.starts_with(">>>") || line.starts_with("sage:") || is_import(line))
        || code.has(&[".<"])
        || (code.has(&["**"]) && code.assigns_an_equation())
}

fn tokens(lexer: &mut Lexer<'_>) -> Read<bool> {
    let starts_line = lexer.gap == Gap::Line;
    let prefix = usize::from(matches!(lexer.peek(0), 'r' | 'f') && matches!(lexer.peek(1), '\'' | '"'));
    if starts_line && lexer.eat("In [") {
        lexer.skip_past("]:")?;
    } else if starts_line && (lexer.sees_output("Out[", "]:") || lexer.sees("!pip ")) {
        lexer.skip_line();
    } else if matches!(lexer.peek(prefix), '\'' | '"') {
        lexer.at += prefix;
        let quote = ["'''", "\"\"\"", "'", "\""].into_iter().find(|quote| lexer.eat(quote));
        lexer.string(quote.unwrap_or_default(), true)?;
    } else if lexer.sees("import *") {
        lexer.token("import *", Kind::Sign("import *"));
    } else if lexer.peek(0) == '.' && (lexer.peek(1).is_alphabetic() || lexer.peek(1) == '<') {
        lexer.sign(&["."]);
    } else if lexer.peek(0) == '~' && lexer.peek(1) != '=' {
        lexer.token("~", Kind::Not);
    } else {
        return Ok(
            starts_line && [">>>", "sage:", "....:", "...:", "..."].iter().any(|prompt| lexer.eat(prompt))
        );
    }
    Ok(true)
}

fn text(text: String, parser: &Parser<'_>) -> Expr {
    Expr::new(Node::Text(text.into()), parser.behind(1).span)
}

/// A name with dots, such as `sympy.abc`.
fn path(parser: &mut Parser<'_>) -> Read<String> {
    let mut path = parser.word()?.name().unwrap_or_default().to_owned();
    while parser.eat_word(".") {
        path = path + "." + parser.word()?.name().unwrap_or_default();
    }
    Ok(path)
}

/// The rule from a member to the name that it gets, which follows `as` or else is `default`.
fn alias(parser: &mut Parser<'_>, member: &str, default: &str) -> Read<Expr> {
    let member = text(member.into(), parser);
    let name = if parser.eat_word("as") { parser.word()? } else { Expr::named(default, member.span) };
    let span = member.span;
    Ok(Expr::form(Form::Rule, vec![member, name], span))
}

fn command(parser: &mut Parser<'_>) -> Read<Option<Expr>> {
    let start = parser.peek(0).span;
    let (name, arguments) = if parser.eat_word("import") {
        let mut imports = Vec::new();
        while imports.is_empty() || parser.eat(&Kind::Comma) {
            let path = path(parser)?;
            let rule = alias(parser, "", path.split('.').next().unwrap_or_default())?;
            imports.push(Expr::library_call("import", vec![text(path, parser), rule], parser.since(start)));
        }
        ("print", imports)
    } else if parser.eat_word("from") {
        ("import", members(parser)?)
    } else if parser.eat_word("del") {
        ("del", vec![parser.sequence()?])
    } else if parser.peek(1).kind == Kind::Sign(".") && parser.peek(2).kind == Kind::Relation(Relation::Less)
    {
        return generators(parser).map(Some);
    } else if parser.peek(0).word() == Some("print") && parser.peek(1).word().is_some() {
        parser.advance();
        ("print", vec![parser.sequence()?])
    } else {
        return Ok(None);
    };
    Ok(Some(Expr::library_call(name, arguments, parser.since(start))))
}

/// What follows `from`: the module, and a rule for each of its members that is imported.
fn members(parser: &mut Parser<'_>) -> Read<Vec<Expr>> {
    let module = path(parser)?;
    let mut arguments = vec![text(module, parser)];
    if parser.eat_word("import *") {
        arguments.push(alias(parser, "*", "")?);
        return Ok(arguments);
    }
    parser.expect(&Kind::Sign("import"), "`import`")?;
    let is_bracketed = parser.eat(&Kind::Open('('));
    while arguments.len() == 1 || parser.eat(&Kind::Comma) && parser.peek(0).word().is_some() {
        let member = path(parser)?;
        arguments.push(alias(parser, &member, &member)?);
    }
    if is_bracketed {
        parser.expect(&Kind::Close('('), "`)`")?;
    }
    Ok(arguments)
}

/// Sage's `R.<x, y> = PolynomialRing(QQ)`, which gives the ring its variables and then names both.
fn generators(parser: &mut Parser<'_>) -> Read<Expr> {
    let ring = parser.word()?;
    parser.advance();
    parser.advance();
    let mut names = vec![parser.word()?];
    while parser.eat(&Kind::Comma) {
        names.push(parser.word()?);
    }
    if !parser.eat(&Kind::Relation(Relation::GreaterOrEqual)) {
        parser.expect(&Kind::Relation(Relation::Greater), "`>`")?;
        parser.expect(&Kind::Relation(Relation::Equal), "`=`")?;
    }
    let (value, span) = (parser.expression()?, parser.since(ring.span));
    let labels = text(names.iter().filter_map(Expr::name).collect::<Vec<_>>().join(","), parser);
    let value = if value.is(Form::Call) || value.is(Form::Index) {
        value.with_children([value.children(), std::slice::from_ref(&labels)].concat())
    } else {
        return Err(parser.expected("a polynomial ring"));
    };
    let values =
        Expr::list(Bracket::Round, vec![value, Expr::library_call("symbols", vec![labels], span)], span);
    let targets = Expr::list(Bracket::Round, vec![ring, Expr::list(Bracket::Round, names, span)], span);
    Ok(Expr::form(Form::Assign, vec![targets, values], span))
}
