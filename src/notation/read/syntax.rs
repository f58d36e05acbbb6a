//! Expressions: the trees that parsers build, and the values that evaluation gives back.

use num_rational::Rational64;
use num_traits::{CheckedAdd, CheckedMul, ToPrimitive, Zero};

use super::dynamics::Model;
use super::source::{Fault, Read, Span};
use crate::real::Relation;

/// A name or number counts as one more symbol for this many bytes, since copying it costs as much.
const BYTES_PER_SYMBOL: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Expr {
    pub node: Node,
    pub span: Span,
    /// The number of symbols in the tree, which is what a copy costs.
    pub size: u32,
    /// The number of levels of the tree, which is how far a walk over it recurses.
    pub depth: u32,
}

/// Sums and products are flat, so that only nesting makes a tree deep.
#[derive(Clone, Debug)]
pub(super) enum Node {
    Number(Box<str>),
    Name(Box<str>),
    /// A quoted string, without its quotes.
    Text(Box<str>),
    Sum(Box<[Expr]>),
    Product(Box<[Expr]>),
    Negative(Box<Expr>),
    Reciprocal(Box<Expr>),
    /// The base and the exponent. A root is a power with a fraction for its exponent.
    Power(Box<[Expr; 2]>),
    Real(Function, Box<[Expr]>),
    /// A chain such as `0 < x <= 1`.
    Comparison(Box<Comparison>),
    /// A quantifier's parts are the list of its names, and its body.
    Logic(Connective, Box<[Expr]>),
    /// Constraints that hold together, a vector, the rows of a matrix, or one expression in brackets.
    List(Bracket, Box<[Expr]>),
    /// A construct of a programming language. Only the parts of a model are left in a [`Draft`].
    Form(Form, Box<[Expr]>),
}

#[derive(Clone, Debug)]
pub(super) struct Comparison {
    pub sides: Vec<Expr>,
    /// One fewer than the sides.
    pub relations: Vec<Relation>,
}

/// The real functions that auxiliary unknowns can stand for. All have one argument, but `Min` and `Max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Abs,
    Min,
    Max,
    Sin,
    Cos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connective {
    And,
    Or,
    Not,
    Implies,
    Exists,
    ForAll,
}

/// What a list was written with. Each language has its own idea of what that means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    /// Items with only commas between, which merge into a list around them.
    Bare,
    Round,
    Square,
    Curly,
    /// Made by a function such as `Matrix`, so it has arithmetic in every language.
    Matrix,
}

/// Each is described by its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// What is called, and the arguments. As a value it is a symbol such as `x[t]` or `Subscript[a, 1]`.
    Call,
    /// What is indexed, and the indices. As a value it is a symbol such as `a[1]`.
    Index,
    /// An object, and the name after its dot.
    Member,
    /// A target and a value.
    Assign,
    /// A target, and an expression to evaluate at each use.
    Delay,
    /// What to replace, and its replacement.
    Rule,
    /// The name of an argument, and its value.
    Keyword,
    /// A list of parameters, and a body.
    Lambda,
    /// Statements whose assignments are local, the last of which gives the value.
    Block,
    /// A list of rules that give local names their values, and a body.
    Let,
    /// A body, a target, and the list that the target runs through.
    Comprehension,
    /// The two ends, and perhaps a step between them.
    Range,
    /// An expression that is not to be evaluated.
    Quote,
    /// A variable of a model, whose derivative by time this is. In a program, the name of time follows as a text.
    Derivative,
    /// An expression, whose value at the start this is.
    Initial,
    /// The reactants, the products and the rate. A side is a list of products, each of a multiple and a species.
    Reaction,
    /// A value: the function with this number in the evaluator's table.
    Closure(u32),
    /// A value: a function of the library, by name, whatever the program has done with that name.
    Builtin,
    /// A value: a module whose members are the library's.
    Module,
    /// A value: a set of real numbers, given by the constraints on the name `#`.
    Set,
    /// A value: a polynomial ring or its field of fractions, given by its variables.
    Ring,
    /// A value: that of a command which has none.
    Nothing,
    /// A value: the solver's result, or something made from it.
    Answer,
}

impl Expr {
    pub fn new(node: Node, span: Span) -> Self {
        let length = match &node {
            Node::Number(text) | Node::Name(text) | Node::Text(text) => text.len(),
            _ => 0,
        };
        let mut expr = Self { node, span, size: 1 + (length / BYTES_PER_SYMBOL) as u32, depth: 1 };
        expr.size = expr.children().iter().fold(expr.size, |size, child| size.saturating_add(child.size));
        expr.depth += expr.children().iter().map(|child| child.depth).max().unwrap_or(0);
        expr
    }

    pub fn named(name: &str, span: Span) -> Self {
        Self::new(Node::Name(name.into()), span)
    }

    pub fn integer(value: i64, span: Span) -> Self {
        let size = Self::new(Node::Number(value.unsigned_abs().to_string().into()), span);
        if value < 0 { size.negative(span) } else { size }
    }

    pub fn list(bracket: Bracket, items: Vec<Self>, span: Span) -> Self {
        Self::new(Node::List(bracket, items.into()), span)
    }

    pub fn form(form: Form, parts: Vec<Self>, span: Span) -> Self {
        Self::new(Node::Form(form, parts.into()), span)
    }

    pub fn logic(connective: Connective, parts: Vec<Self>, span: Span) -> Self {
        Self::new(Node::Logic(connective, parts.into()), span)
    }

    pub fn real(function: Function, arguments: Vec<Self>, span: Span) -> Self {
        Self::new(Node::Real(function, arguments.into()), span)
    }

    /// A call of the library's function with this name, which may be an operator.
    pub fn library_call(name: &str, arguments: Vec<Self>, span: Span) -> Self {
        let function = Self::form(Form::Builtin, vec![Self::named(name, span)], span);
        Self::form(Form::Call, std::iter::once(function).chain(arguments).collect(), span)
    }

    pub fn sum(terms: Vec<Self>, span: Span) -> Self {
        if terms.is_empty() { Self::integer(0, span) } else { Self::new(Node::Sum(terms.into()), span) }
    }

    pub fn product(factors: Vec<Self>, span: Span) -> Self {
        if factors.is_empty() {
            Self::integer(1, span)
        } else {
            Self::new(Node::Product(factors.into()), span)
        }
    }

    pub fn power(self, exponent: Self, span: Span) -> Self {
        Self::new(Node::Power(Box::new([self, exponent])), span)
    }

    pub fn root(self, index: Self, span: Span) -> Self {
        self.power(index.reciprocal(), span)
    }

    pub fn negative(self, span: Span) -> Self {
        Self::new(Node::Negative(Box::new(self)), span)
    }

    pub fn reciprocal(self) -> Self {
        let span = self.span;
        Self::new(Node::Reciprocal(Box::new(self)), span)
    }

    pub fn comparison(sides: Vec<Self>, relations: Vec<Relation>, span: Span) -> Self {
        Self::new(Node::Comparison(Box::new(Comparison { sides, relations })), span)
    }

    pub fn compared_with_zero(self, relation: Relation) -> Self {
        let span = self.span;
        Self::comparison(vec![self, Self::integer(0, span)], vec![relation], span)
    }

    pub fn name(&self) -> Option<&str> {
        match &self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.node {
            Node::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The parts, if it has this form.
    pub fn parts(&self, wanted: Form) -> Option<&[Self]> {
        match &self.node {
            Node::Form(form, parts) if *form == wanted => Some(parts),
            _ => None,
        }
    }

    pub fn is(&self, form: Form) -> bool {
        self.parts(form).is_some()
    }

    /// Whether it is a construct of a programming language, and no part of a model.
    pub fn is_construct(&self) -> bool {
        matches!(self.node, Node::Form(form, _) if !matches!(form, Form::Derivative | Form::Initial | Form::Reaction))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.node, Node::List(..))
    }

    /// Whether it is true or false, rather than a number.
    pub fn is_condition(&self) -> bool {
        matches!(self.node, Node::Comparison(_) | Node::Logic(..))
    }

    /// The two sides, if it is one equation.
    pub fn equation(&self) -> Option<[&Self; 2]> {
        match (&self.node, self.children()) {
            (Node::Comparison(chain), [left, right]) if chain.relations == [Relation::Equal] => {
                Some([left, right])
            }
            _ => None,
        }
    }

    /// The items of a list; anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        if self.is_list() { self.children() } else { std::slice::from_ref(self) }
    }

    pub fn children(&self) -> &[Self] {
        match &self.node {
            Node::Number(_) | Node::Name(_) | Node::Text(_) => &[],
            Node::Sum(parts) | Node::Product(parts) => parts,
            Node::List(_, parts) | Node::Real(_, parts) | Node::Logic(_, parts) | Node::Form(_, parts) => {
                parts
            }
            Node::Negative(part) | Node::Reciprocal(part) => std::slice::from_ref(part),
            Node::Power(parts) => &parts[..],
            Node::Comparison(comparison) => &comparison.sides,
        }
    }

    /// The same node over other children: as many, unless the node can have any number.
    #[inline(never)]
    pub fn with_children(&self, mut parts: Vec<Self>) -> Self {
        let node = match &self.node {
            Node::Number(_) | Node::Name(_) | Node::Text(_) => self.node.clone(),
            Node::Sum(_) => Node::Sum(parts.into()),
            Node::Product(_) => Node::Product(parts.into()),
            Node::Negative(_) => Node::Negative(Box::new(parts.remove(0))),
            Node::Reciprocal(_) => Node::Reciprocal(Box::new(parts.remove(0))),
            Node::Power(_) => Node::Power(Box::new([parts.remove(0), parts.remove(0)])),
            Node::Real(function, _) => Node::Real(*function, parts.into()),
            Node::Comparison(chain) => return Self::comparison(parts, chain.relations.clone(), self.span),
            Node::Logic(connective, _) => Node::Logic(*connective, parts.into()),
            Node::List(bracket, _) => Node::List(*bracket, parts.into()),
            Node::Form(form, _) => Node::Form(*form, parts.into()),
        };
        Self::new(node, self.span)
    }

    /// The same node over the images of its children.
    pub fn mapped(&self, image: &mut dyn FnMut(&Self) -> Read<Self>) -> Read<Self> {
        let mut parts = Vec::with_capacity(self.children().len());
        for child in self.children() {
            parts.push(image(child)?);
        }
        Ok(self.with_children(parts))
    }

    /// This expression and all within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        self.walk(|_| true)
    }

    /// Like [`Self::descendants`], but it looks inside only the parts that `enter` accepts.
    pub fn walk(&self, enter: impl Fn(&Self) -> bool) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().iter().rev().take_while(|_| enter(next)));
            Some(next)
        })
    }

    pub fn has_names(&self) -> bool {
        self.descendants().any(|part| part.name().is_some())
    }

    /// The names in a list of names.
    pub fn names(&self) -> Read<Vec<Name>> {
        let name = |item: &Self| match item.name() {
            Some(text) => Ok(Name { text: text.into(), span: item.span }),
            None => Err(Fault::input("expected a name", item.span)),
        };
        self.items().iter().map(name).collect()
    }

    /// The value of a sum, product or quotient of short whole numbers, such as an index.
    pub fn small_rational(&self) -> Option<Rational64> {
        let mut values = self.children().iter().map(Self::small_rational);
        let value = match &self.node {
            Node::Number(digits) => Rational64::from(digits.parse::<i64>().ok()?),
            Node::Negative(_) => -values.next()??,
            Node::Reciprocal(_) => values.next()?.filter(|value| !value.is_zero())?.recip(),
            Node::Sum(_) => values.try_fold(Rational64::ZERO, |sum, term| sum.checked_add(&term?))?,
            Node::Product(_) => values.try_fold(Rational64::ONE, |all, factor| all.checked_mul(&factor?))?,
            _ => return None,
        };
        value.numer().to_i32().and(value.denom().to_i32()).map(|_| value)
    }

    pub fn small_integer(&self) -> Option<i64> {
        self.small_rational().filter(Rational64::is_integer).map(|value| value.to_integer())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

/// A problem before its names are sorted out and its expressions expanded.
#[derive(Clone, Default)]
pub(super) struct Draft {
    pub parameters: Option<Vec<Name>>,
    pub unknowns: Option<Vec<Name>>,
    /// Names that were declared with no role.
    pub symbols: Vec<Name>,
    /// Conditions, bare expressions, and lists of either.
    pub constraints: Vec<Expr>,
    /// The model whose equilibria are wanted, once it has been taken out of the constraints.
    pub model: Option<Model>,
    /// The model's constants that are to be parameters.
    pub varied: Vec<Name>,
    /// Whether the model is from an SBML file, which often has values that nothing uses.
    pub is_sbml: bool,
}

impl Draft {
    /// The constraints, and the expressions of the model.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.model.iter().flat_map(Model::expressions).chain(&self.constraints)
    }
}
