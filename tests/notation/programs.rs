//! Programs are evaluated in order, by each language's own rules, and nothing in them is skipped.

use crate::{assert_read, parse, refusal};

const SQUARE: &str = "a | x | x^2 - a = 0";

#[track_caller]
fn assert_all(expected: &str, texts: &[&str]) {
    assert_read(&texts.iter().map(|text| (*text, expected)).collect::<Vec<_>>());
}

#[test]
fn state() {
    assert_all(
        SQUARE,
        &[
            "f := x^2 - a*b: b := 1: solve(f, x);",
            "a := 2; restart; solve(x^2 = a, x);",
            "a := 2; a := 'a'; solve(x^2 = a, x);",
            "a := 2; unassign('a'); x^2 = a; solve(%, x);",
            "f = x^2 - a b; b = 1; Reduce[f == 0, x, Reals]",
            "a = 2; Clear[a]; Solve[x^2 == a, x]",
            "a = 2; a =.; Solve[x^2 == a, x]",
            "a = 2\nClearAll[\"Global`*\"]\nSolve[x^2 == a, x]",
            "x, a = symbols('x a')\na = 2\na = Symbol('a')\nsolve(x**2 - a, x)",
            "x, a = symbols('x a')\nb = 1\nf = x**2 - a*b\nb = 2\nsolve(f, x)",
            "f = x^2 - a\nsolve([f], [x])",
            "syms x\na = 2;\nclear a\nsyms a\nsolve(x^2 == a, x)",
            "a: 2$ kill(a)$ f: x^2 - a$ solve(f, x);",
            "(declare-const a Real) (declare-const x Real) (push 1) (assert (> x 0)) (pop 1)\n\
             (push) (assert (= (* x x) a)) (check-sat) (pop) (exit) (assert (> x 1))",
        ],
    );
    let early = "eq: x^2 = a*b; b: 2; solve(eq, x);";
    assert_read(&[(early, "a, b | x | x^2 - a*b = 0")]);
    assert!(parse(early).warnings()[0].message.contains("after its use"));
}

#[test]
fn assumptions() {
    assert_all(
        "a | x | a > 0 | x^2 - a = 0",
        &[
            "assume(a, positive); assume(c > 0); solve(x^2 = a, x);",
            "assume(a < 0); assume(a, RealRange(Open(0), infinity)); solve(x^2 = a, x);",
            "Assuming[a > 0, Solve[x^2 == a, x]]",
            "$Assumptions = a > 0 && c > 0; Solve[x^2 == a, x]",
            "syms x positive\nsyms a positive\nsyms x\nsolve(x^2 == a, x)",
            "var('x a')\nassume(x > 0)\nforget()\nassume(a > 0)\nsolve(x^2 == a, x, solution_dict=True)",
            "assume(a > 0)$ algsys([x^2 = a], [x]);",
        ],
    );
    assert_all(
        "a | x | x^2 - a = 0 | x > 0",
        &[
            "solve(x^2 = a, x) assuming x::positive;",
            "solveset(x**2 - a, x, Interval.open(0, oo))",
            "x = Symbol('x', nonpositive=False)\na = Symbol('a')\nsolve(x**2 - a, x)",
            "using SymPy\n@syms x::positive a::real\nsolve(x^2 - a, x)",
        ],
    );
    assert_all(SQUARE, &["x = Symbol('x', positive=True)\nx, a = symbols('x a')\nsolve(x**2 - a, x)"]);
}

#[test]
fn functions_lists_and_results() {
    assert_all(
        SQUARE,
        &[
            "f := x -> x^3/3 - a*x; sol := solve(D(f)(x), x): evalf(sol); plot(sol[1], a = 0..1);",
            "f := proc(u) local y; y := u^2; y - a end proc: eqs := [f(x), y]: solve(eqs[1], x);",
            "with(LinearAlgebra): solve(Determinant(subs(b = 1, Matrix([[x, a], [b, x]]))), x);",
            "f[x_] := x^3/3 - a x; sol = Solve[f'[x] == 0, x] // Simplify\nPlot[x /. sol, {a, 0, 1}]\nN[%]",
            "Solve[And @@ (# == 0 & /@ {x^2 - a}), x]",
            "eqs = Table[x^i == b /. b -> a, {i, 3}]; x /. Solve[eqs[[2]], x]",
            "Solve[Thread[{x[t]^2} == {a}], {x[t]}]",
            "import sympy as sm\nfrom sympy.abc import x, a\ndef f(u):\n    v = u**2\n    return v - a\n\n\
             sol = sm.solve(f(x), x)\nfor s in sol:\n    print(f'{s:.3f}')",
            "x, a, b = symbols('x a b')\ng = lambda t: t**3/3 - b*t\nsolve([g(x).diff(v).subs(b, a) for v in [x]], x)",
            "x, a = symbols('x a')\neqs = []\neqs.append(x**2*S.Half - a/2)\nsolve((eqs + [x])[0], x)",
            "R.<x,a> = PolynomialRing(QQ)\nI = ideal(x^2 - a)\nI.variety(RR)",
            "clc; syms x a real % it's real\nf = @(t) det([t a; 1 t]);\neqs = [f(x) == 0, ...\n x == 1];\n\
             S = solve(eqs(1), x, 'Real', true);\ndouble(subs(S, a, 2))",
            "/* a root */ f(u) := u^2 - a$ sol: solve(f(x) = 0, x)$ float(sol);",
            "using HomotopyContinuation\n@var x a\nF = System([2x^2 - 2a]; variables = [x], parameters = [a])\nsolve(F)",
            "using Symbolics\n@variables x a\nf(u) = u^3/3 - a*u\neq = Symbolics.derivative(f(x), x) ~ 0\nsymbolic_solve(eq, x)",
            "using Oscar\nR, (x, a) = polynomial_ring(QQ, [\"x\", \"a\"])\nreal_solutions(ideal(R, [x^2 - a]))",
            "(declare-const a Real) (define-fun sq ((u Real)) Real (* u u)) (assert (exists ((x Real)) (= (sq x) a)))",
            "f(u) := u^2 - a\nParabola: f(x) = 0",
            "solve(diff(x^4/12 - a*x^2/2, x$2), x);",
            "f[u_?NumericQ] := u^2 - a; NSolve[f[x] == 0, x]",
            "sage: var('x a')\n(x, a)\nsage: solve(x^2 == a, x)\nsage: values = np.linspace(0, 1)",
            "Solve the equation $x^2 = a$.",
            "\\begin{align} \\text{Parabola:} \\quad x^2 &= a && \\text{(the first)} \\end{align}",
        ],
    );
    assert_read(&[
        (r"x^2 + \phi x + \varphi = 0", "phi, varphi | x | x^2 + phi*x + varphi = 0"),
        (r"\lambda^3 + p\lambda + q = 0", "p, q | lambda | lambda^3 + p*lambda + q = 0"),
        (r"B = \begin{bmatrix} 2 & k \\ k & x \end{bmatrix} \succeq 0", "k | x | [[2, k], [k, x]] >= 0"),
    ]);
}

#[test]
fn what_could_be_misread_is_refused_and_the_advice_works() {
    for (text, cause, mended) in [
        ("solve(x^2 = gamma, x);", "rename it", "solve(x^2 = a, x);"),
        ("solve(x^2 = a[1] + a_1, x);", "rename one", "solve(x^2 = a[1] + b, x);"),
        ("f := x^2: f = a; solve(f, x);", "put it in the system", "f := x^2: solve(f = a, x);"),
        ("s := {x - a, y}: solve(s[1], x);", "write a list", "s := [x - a, y]: solve(s[1], x);"),
        (
            "Solve[{x == y, y^2 == a}, x, {y}]",
            "list it with the unknowns",
            "Solve[{x == y, y^2 == a}, {x, y}]",
        ),
        ("Solve[x^2 == Zeta[3], x]", "write its value", "Solve[x^2 == 1.202, x]"),
        ("Solve[f[x] == a, x]", "define it", "f[x_] := x^2; Solve[f[x] == a, x]"),
        (
            "Solve[{Chop[x == a], y == 1}, {x, y}]",
            "not a number or a constraint",
            "Solve[{x == a, y == 1}, {x, y}]",
        ),
        (
            "x, a = symbols('a x')\nsolve(x**2 - a, x)",
            "same order",
            "x, a = symbols('x a')\nsolve(x**2 - a, x)",
        ),
        ("solve(x**2 - a*1j, x)", "* before a name", "solve(x**2 - a*1*j, x)"),
        ("var('x')\nsolve(x^2 == e, x)", "write a decimal", "var('x')\nsolve(x^2 == 2.718, x)"),
        (
            "f = [x**2]\ng = f\ng.append(y)\nsolve(f, x)",
            "a = a + [item]",
            "f = [x**2]\ng = f\ng = g + [y]\nsolve(f, x)",
        ),
        ("syms x a\nsolve(x^2 == a*i, x)", "rename it", "syms x a k\nsolve(x^2 == a*k, x)"),
        ("@var x a\nsolve([x^2 - 1/2a])", "operator is missing", "@var x a\nsolve([x^2 - 1/(2*a)])"),
        ("Circle problem\nx^2 = a", "put # before", "# Circle problem\nx^2 = a"),
        ("x^2 = a, x positive", "written x > 0", "x^2 = a, x > 0"),
        (r"x^2 = \mathrm{i} a", "rename it", "x^2 = k a"),
        ("sin(t) = a, 0 < t < pi", "through its sine", "sin(t) = a, sin(t) > 0"),
        (
            "var('x', domain='real')\nassume(x < 1)\nvar('x')\nsolve(x^2 == 2, x)",
            "only once",
            "var('x', domain='real')\nassume(x < 1)\nsolve(x^2 == 2, x)",
        ),
        ("d^2x/dt^2 = a - x^2", "first derivatives", "dx/dt = v, dv/dt = a - x^2"),
        (r"x^2 = a \text{ for all } x", "keep only the formulas", "x^2 = a"),
    ] {
        let error = refusal(text);
        assert!(error.message.contains(cause) && error.range.is_some(), "{text}: {error}");
        parse(mended);
    }
}

#[test]
fn a_doubtful_guess_says_how_to_change_it() {
    for text in
        ["m^2 = a", "solve(m^2 = a);", "Solve[m^2 == a]", "solve(m**2 - a)", "syms m a\nsolve(m^2 == a)"]
    {
        let warning = parse(text).warnings()[0].message.clone();
        assert!(
            warning.contains("m is taken") && warning.contains("a line `unknowns:`"),
            "{text}: {warning}"
        );
        assert_eq!(parse(&format!("unknowns: a\n{text}")).unknowns(), ["a"], "{text}");
    }
}

#[test]
fn programs_that_never_end_reach_a_limit() {
    let check = || {
        for text in [
            "f := f + 1: solve(f, x);".to_owned(),
            "f[x_] := f[x] + 1; Solve[f[x] == 0, x]".to_owned(),
            "def f(u):\n    return f(u)\nsolve(f(x)**2, x)".to_owned(),
            "f := u -> map(f, [u]): solve(f(x), x);".to_owned(),
            "Solve[Sum[x^i, {i, 1000000000}] == 0, x]".to_owned(),
            "Solve[D[1/(1 + x^2), {x, 1000}] == 0, x]".to_owned(),
            format!("Solve[x{} == 0, x]", " /. a -> b".repeat(5000)),
            format!("{}x{} = a", "sqrt(1 + ".repeat(190), ")".repeat(190)),
        ] {
            assert_eq!(refusal(&text).kind, rootscape::ErrorKind::Limit, "{text:.80}");
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}
