//! Seeded properties: every dialect reads what was written in it, and no text causes a panic.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use rootscape::notation::{parse_rational, write_error};
use rootscape::{BigRational, Problem};

use crate::{parse, summary};

const NAMES: [&str; 3] = ["x", "a", "b"];
const RELATIONS: [&str; 5] = ["<", "<=", ">", ">=", "="];

pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }
}

enum Tree {
    Tenths(usize),
    Name(usize),
    Power(Box<Tree>, i32),
    Binary(char, Box<Tree>, Box<Tree>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Dialect {
    Plain,
    Unicode,
    Latex,
    Maple,
    Mathematica,
    Sympy,
    Smtlib,
}

fn integer(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

impl Tree {
    fn random(random: &mut Random, depth: usize) -> Self {
        let child = |random: &mut Random| Box::new(Self::random(random, depth - 1));
        match random.below(if depth == 0 { 2 } else { 7 }) {
            0 => Self::Tenths(1 + random.below(30)),
            1 => Self::Name(random.below(3)),
            2 => Self::Power(child(random), [2, 3, -1, -2][random.below(4)]),
            operator => Self::Binary(['+', '-', '*', '/'][operator - 3], child(random), child(random)),
        }
    }

    /// `None` where it divides by zero.
    fn value(&self, point: &[i64; 3]) -> Option<BigRational> {
        let nonzero = |value: BigRational| (value != integer(0)).then_some(value);
        Some(match self {
            Self::Tenths(tenths) => integer(*tenths as i64) / integer(10),
            Self::Name(i) => integer(point[*i]),
            Self::Power(base, exponent @ ..0) => nonzero(base.value(point)?)?.pow(*exponent),
            Self::Power(base, exponent) => base.value(point)?.pow(*exponent),
            Self::Binary('+', left, right) => left.value(point)? + right.value(point)?,
            Self::Binary('-', left, right) => left.value(point)? - right.value(point)?,
            Self::Binary('*', left, right) => left.value(point)? * right.value(point)?,
            Self::Binary(_, left, right) => left.value(point)? / nonzero(right.value(point)?)?,
        })
    }

    /// With brackets only if it binds more loosely than `level`.
    fn text(&self, dialect: Dialect, level: u8) -> String {
        let (own, text) = match (self, dialect) {
            (Self::Tenths(tenths), _) => (4, format!("{}.{}", tenths / 10, tenths % 10)),
            (Self::Name(i), _) => (4, NAMES[*i].to_owned()),
            (Self::Power(base, n), Dialect::Smtlib) => (4, format!("(^ {} {n})", base.text(dialect, 0))),
            (Self::Binary(op, l, r), Dialect::Smtlib) => {
                (4, format!("({op} {} {})", l.text(dialect, 0), r.text(dialect, 0)))
            }
            (Self::Binary('/', l, r), Dialect::Latex) => {
                (3, format!("\\frac{{{}}}{{{}}}", l.text(dialect, 0), r.text(dialect, 0)))
            }
            (Self::Power(base, n), _) => {
                let power = match dialect {
                    Dialect::Unicode => {
                        n.to_string().replace('-', "⁻").replace('1', "¹").replace('2', "²").replace('3', "³")
                    }
                    Dialect::Latex => format!("^{{{n}}}"),
                    Dialect::Sympy => format!("**{n}"),
                    _ => format!("^{n}"),
                };
                (3, base.text(dialect, 4) + &power)
            }
            (Self::Binary(op, left, right), _) => {
                let own = if "+-".contains(*op) { 1 } else { 2 };
                let symbol = match (op, dialect) {
                    ('*', Dialect::Unicode) => "·".into(),
                    ('-', Dialect::Unicode) => "−".into(),
                    ('*', Dialect::Latex) => " \\cdot ".into(),
                    ('*', Dialect::Mathematica) => " ".into(),
                    _ => op.to_string(),
                };
                (own, left.text(dialect, own) + &symbol + &right.text(dialect, own + 1))
            }
        };
        if own < level { format!("({text})") } else { text }
    }
}

/// The constraint, beside an equation that uses every name.
fn document(dialect: Dialect, left: &Tree, relation: &str, right: &Tree) -> String {
    let (left, right) = (left.text(dialect, 0), right.text(dialect, 0));
    let doubled = if relation == "=" { "==" } else { relation };
    match dialect {
        Dialect::Plain | Dialect::Unicode => format!("unknowns: x\nx^9 = a*b\n{left} {relation} {right}"),
        Dialect::Latex => {
            format!("\\begin{{align}} x^9 &= a b \\\\ {left} &{relation} {right} \\end{{align}}\nunknowns: x")
        }
        Dialect::Maple => format!("solve({{x^9 = a*b, {left} {relation} {right}}}, {{x}});"),
        Dialect::Mathematica => format!("Reduce[x^9 == a b && {left} {doubled} {right}, x, Reals]"),
        Dialect::Sympy => format!("solve([Eq(x**9, a*b), {left} {doubled} {right}], x)"),
        Dialect::Smtlib => format!(
            "(declare-const a Real) (declare-const b Real)\n\
             (assert (exists ((x Real)) (and (= (^ x 9) (* a b)) ({relation} {left} {right}))))"
        ),
    }
}

fn documents(seed: u64) -> (Tree, &'static str, Tree, [String; 7]) {
    use Dialect::{Latex, Maple, Mathematica, Plain, Smtlib, Sympy, Unicode};
    let mut random = Random::new(seed);
    let (left, right) = (Tree::random(&mut random, 3), Tree::random(&mut random, 2));
    let relation = RELATIONS[random.below(5)];
    let texts = [Plain, Unicode, Latex, Maple, Mathematica, Sympy, Smtlib]
        .map(|d| document(d, &left, relation, &right));
    (left, relation, right, texts)
}

fn compare(left: &BigRational, relation: &str, right: &BigRational) -> bool {
    match relation {
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        ">=" => left >= right,
        "=" => left == right,
        _ => left != right,
    }
}

/// Whether the constraints after the first hold, as the problem displays them.
fn holds(problem: &Problem, point: &[i64; 3]) -> bool {
    problem.to_string().lines().skip(3).all(|line| {
        let (polynomial, relation) = line.strip_suffix(" 0").unwrap().rsplit_once(' ').unwrap();
        let numbers = NAMES
            .iter()
            .zip(point)
            .fold(polynomial.to_owned(), |text, (name, v)| text.replace(name, &format!("({v})")));
        compare(&parse_rational(&numbers).unwrap(), relation, &integer(0))
    })
}

#[test]
fn every_dialect_gives_constraints_that_hold_exactly_where_the_written_one_does() {
    let mut outcomes = [0; 3];
    for seed in 0..400 {
        let (left, relation, right, texts) = documents(seed);
        let mut random = Random::new(seed + 1000);
        let points: Vec<[i64; 3]> = (0..8).map(|_| [(); 3].map(|()| random.below(5) as i64 - 2)).collect();
        let truth = |point| Some(compare(&left.value(point)?, relation, &right.value(point)?));
        if Problem::parse(&texts[0]).is_err_and(|error| error.message.contains("divides by zero")) {
            assert!(points.iter().all(|point| truth(point).is_none()), "{}", texts[0]);
            continue;
        }
        let problem = parse(&texts[0]);
        for text in texts.iter().chain([&problem.to_string()]) {
            assert_eq!(summary(&parse(text)), summary(&problem), "{text}");
        }
        for point in &points {
            assert_eq!(holds(&problem, point), truth(point) == Some(true), "{}\nat {point:?}", texts[0]);
            outcomes[truth(point).map_or(2, usize::from)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 200), "false, true and undefined: {outcomes:?}");
}

#[test]
fn damaged_text_is_refused_in_place_or_reads_back() {
    let debris: Vec<char> = "()[]{}^_/\\,.;:=<-*&$#'\"|\n 0eα²₁∈\0".chars().collect();
    for seed in 0..3000 {
        let mut random = Random::new(seed);
        let mut chars: Vec<char> = documents(seed).3[random.below(7)].chars().collect();
        for _ in 0..=random.below(3) {
            let (at, c) = (random.below(chars.len()), debris[random.below(debris.len())]);
            chars.splice(at..at + random.below(2), (random.below(3) > 0).then_some(c));
        }
        let text: String = chars.into_iter().collect();
        match Problem::parse(&text) {
            Ok(problem) => assert_eq!(summary(&parse(&problem.to_string())), summary(&problem), "{text}"),
            Err(error) => {
                assert_eq!(write_error(&error, "", &text).contains(" | "), error.range.is_some(), "{text}")
            }
        }
    }
}
