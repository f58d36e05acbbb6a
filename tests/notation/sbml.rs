//! SBML: what each construct means, and what is refused. `tests/python` compares random files with libRoadRunner.

use rootscape::notation::{Format, MAX_INPUT_BYTES, write_classification};
use rootscape::{BigRational, ErrorKind, Options, Problem, Reading, classify};

use crate::{assert_read, parse, refusal, summary};

const SCHLOEGL: &str = include_str!("../../examples/models/schloegl.xml");
const SCHLOEGL_READ: &str = "| X | X' = -X^3 + 6*X^2 - 11*X + 6 | X >= 0";
const TIME: &str = r#"<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol>"#;

/// A file with the compartment `V` of size 2.
fn file(level: u8, parts: &[String]) -> String {
    let compartments = list("Compartments", r#"<compartment id="V" size="2"/>"#);
    format!("<sbml level=\"{level}\">\n<model>\n{compartments}\n{}\n</model>\n</sbml>", parts.join("\n"))
}

fn list(name: &str, items: &str) -> String {
    format!("<listOf{name}>{items}</listOf{name}>")
}

/// MathML from a prefix form such as `(times k (power x 2))`. `@f` calls a function, and a tag stays as it is.
fn math(formula: &str) -> String {
    let spaced = formula.replace('(', " ( ").replace(')', " ) ");
    let (mut xml, mut is_operator) = (String::new(), false);
    for word in spaced.split_whitespace() {
        xml += &match word {
            "(" => "<apply>".into(),
            ")" => "</apply>".into(),
            "TIME" => TIME.into(),
            _ if word.starts_with('<') => word.replace('~', " "),
            _ if is_operator && !word.starts_with('@') => format!("<{word}/>"),
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => format!("<cn> {word} </cn>"),
            _ => format!("<ci> {} </ci>", word.trim_start_matches('@')),
        };
        is_operator = word == "(";
    }
    format!("<math>{xml}</math>")
}

fn rule(kind: &str, variable: &str, formula: &str) -> String {
    format!("<{kind}Rule variable=\"{variable}\">{}</{kind}Rule>", math(formula))
}

fn function(id: &str, arguments: &str, body: &str) -> String {
    let bound: String = arguments.split(' ').map(|name| format!("<bvar><ci>{name}</ci></bvar>")).collect();
    let lambda = math(&format!("<lambda>{bound} {body} </lambda>"));
    format!("<functionDefinition id=\"{id}\">{lambda}</functionDefinition>")
}

/// The model `x' = formula`, with the constant `k = 3`.
fn with_rate(formula: &str, more: &[String]) -> String {
    let parameters = list("Parameters", r#"<parameter id="x" value="1"/><parameter id="k" value="3"/>"#);
    file(3, &[&[parameters, list("Rules", &rule("rate", "x", formula))], more].concat())
}

/// The reaction `R` from `A` to `B` at the rate `k*A - B`, with `k = 3`. Each species has these attributes.
fn conversion(level: u8, a: &str, b: &str) -> String {
    let reaction = format!(
        "<reaction id=\"R\">{}{}<kineticLaw>{}</kineticLaw></reaction>",
        list("Reactants", r#"<speciesReference species="A" stoichiometry="1"/>"#),
        list("Products", r#"<speciesReference stoichiometry="1" species="B"/>"#),
        math("(minus (times k A) B)"),
    );
    let species = format!(r#"<species id="A" compartment="V" {a}/><species id="B" compartment="V" {b}/>"#);
    let parameters = list("Parameters", r#"<parameter id="k" value="3"/>"#);
    file(level, &[list("Species", &species), parameters, list("Reactions", &reaction)])
}

/// `A` starts at the concentration 5, and `B` at 0.
fn usual(level: u8) -> String {
    conversion(level, r#"initialConcentration="5""#, r#"initialAmount="0""#)
}

/// The text with one more part of the model.
fn adding(text: &str, part: &str) -> String {
    text.replace("</model>", &format!("{part}</model>"))
}

fn varying(text: &str, names: &[&str]) -> rootscape::Result<Problem> {
    Problem::parse_with(text, &names.iter().fold(Reading::default(), |reading, name| reading.vary(name)))
}

/// The differential equations and the totals, without the signs.
#[track_caller]
fn equations(text: &str) -> String {
    let shown = summary(&parse(text));
    shown.split(" | ").filter(|line| line.contains(" = ")).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_species_is_a_concentration_unless_it_has_only_substance_units() {
    let amount = r#"hasOnlySubstanceUnits="true" initialConcentration="5""#;
    for (text, expected) in [
        (usual(2), "A' = -3*A/2 + B/2 | B' = 3*A/2 - B/2 | A + B - 5 = 0"),
        (
            conversion(3, r#"initialAmount="5""#, r#"initialAmount="1""#),
            "A' = -3*A/2 + B/2 | B' = 3*A/2 - B/2 | A + B - 3 = 0",
        ),
        (
            conversion(3, amount, r#"initialAmount="0""#),
            "A' = -3*A + B | B' = 3*A/2 - B/2 | A + 2*B - 10 = 0",
        ),
        (
            usual(2).replace(r#"size="2""#, r#"spatialDimensions="0""#).replace("Concentration", "Amount"),
            "A' = -3*A + B | B' = 3*A - B | A + B - 5 = 0",
        ),
        (conversion(2, r#"boundaryCondition="true" initialAmount="4""#, ""), "B' = -B/2 + 3"),
    ] {
        assert_eq!(equations(&text), expected, "{text}");
    }
}

#[test]
fn stoichiometries_and_conversion_factors_multiply_the_rate() {
    let product = r#"stoichiometry="1" species="B"/>"#;
    let by_formula =
        format!("species=\"B\"><stoichiometryMath>{}</stoichiometryMath></speciesReference>", math("k"));
    let assignment = format!("<initialAssignment symbol=\"n\">{}</initialAssignment>", math("k"));
    for text in [
        usual(2).replace(product, r#"stoichiometry="3" species="B"/>"#),
        usual(2).replace(product, &by_formula),
        adding(
            &usual(3).replace(product, r#"id="n" species="B"/>"#),
            &list("InitialAssignments", &assignment),
        ),
        usual(3).replace(r#"id="B""#, r#"id="B" conversionFactor="k""#),
    ] {
        assert_eq!(equations(&text), "A' = -3*A/2 + B/2 | B' = 9*A/2 - 3*B/2 | 3*A + B - 15 = 0", "{text}");
    }
    let text = usual(3).replace("<model>", r#"<model conversionFactor="k">"#);
    assert_eq!(equations(&text), "A' = -9*A/2 + 3*B/2 | B' = 9*A/2 - 3*B/2 | A + B - 5 = 0");
}

#[test]
fn formulas_are_exact() {
    let functions = [list(
        "FunctionDefinitions",
        &(function("f", "x k", "(divide x k)") + &function("g", "y", "(@f (plus y 1) 2)")),
    )];
    for (formula, expected) in [
        ("(minus 0.1 x)", "-x + 1/10"),
        ("(minus 1.5E+2 x)", "-x + 150"),
        (r#"(minus <cn~type="e-notation">~2.5~<sep/>~-3~</cn> x)"#, "-x + 1/400"),
        (r#"(minus <cn~type="rational">-1<sep/>3</cn> x)"#, "-x - 1/3"),
        ("(plus (minus x) (plus) (times) (times k))", "-x + 4"),
        ("(minus (root <degree><cn>3</cn></degree> 8) (power x 2.0))", "-x^2 + 2"),
        ("(minus (root 9) <semantics><ci>x</ci><annotation>y</annotation></semantics>)", "-x + 3"),
        ("(times x (max 1 k 2) (min 2 k) (abs (minus 1)))", "6*x"),
        ("(@f k 2)", "3/2"),
        ("(@g (@g x))", "x/4 + 3/4"),
    ] {
        assert_eq!(equations(&with_rate(formula, &functions)), format!("x' = {expected}"), "{formula}");
    }
}

#[test]
fn rules_and_initial_assignments_follow_what_is_varied() {
    let more = r#"<parameter id="c" value="1"/><parameter id="q"/><parameter id="k"/></listOfParameters>"#;
    let assignment = format!("<initialAssignment symbol=\"q\">{}</initialAssignment>", math("(times c A)"));
    let parts =
        list("Rules", &rule("assignment", "k", "(times q B)")) + &list("InitialAssignments", &assignment);
    let text = adding(&usual(3).replace(r#"<parameter id="k" value="3"/></listOfParameters>"#, more), &parts);
    assert_eq!(equations(&text), "A' = -5*A*B/2 + B/2 | B' = 5*A*B/2 - B/2 | A + B - 5 = 0");
    assert_eq!(
        summary(&varying(&text, &["c", "A"]).unwrap()),
        "c, A | A_eq, B | A_eq' = -c*A*A_eq*B/2 + B/2 | B' = c*A*A_eq*B/2 - B/2 | A_eq + B - A = 0 \
         | A_eq >= 0 | B >= 0 | c > 0 | A > 0"
    );
    assert!(varying(&text, &["k"]).unwrap_err().message.contains("a rule gives its value"));
}

#[test]
fn a_local_parameter_hides_the_global_one_and_is_named_with_its_reaction() {
    let local = list("Parameters", r#"<parameter id="k" value="7"/>"#) + "</kineticLaw>";
    let text = usual(2).replace("</kineticLaw>", &local);
    assert_eq!(equations(&text), "A' = -7*A/2 + B/2 | B' = 7*A/2 - B/2 | A + B - 5 = 0");
    let problem = varying(&text, &["R.k"]).unwrap();
    assert_eq!(problem.parameters(), ["R.k"]);
    assert_eq!(problem.parse_point("R.k=2").unwrap(), [BigRational::from_integer(2.into())]);
    assert_read(&[(&problem.to_string(), &summary(&problem))]);
    assert!(varying(&text, &["k"]).unwrap().warnings()[0].message.contains("do not depend on it"));

    let result = classify(&problem, &Options::default()).unwrap();
    for format in [Format::Maple, Format::Mathematica, Format::Sympy] {
        let program = write_classification(None, &result, format).unwrap();
        let is_code = |line: &&str| !line.contains("stands for") && !line.contains("Symbol(");
        assert!(program.lines().filter(is_code).all(|line| !line.contains("R.k")), "{program}");
    }
}

#[test]
fn with_nothing_varied_the_constants_are_listed_but_not_exponents() {
    let listed = |text: &str| parse(text).warnings()[0].message.split_once("can free ").unwrap().1.to_owned();
    assert_eq!(listed(&usual(3)), "the constants k, V; and the initial values of A, B");
    assert_eq!(listed(SCHLOEGL), "the constants A, B, k1, k2, vessel, decay.k");
    assert_eq!(listed(&with_rate("(minus V (power x k))", &[])), "the constants V");
}

#[test]
fn an_instruction_in_the_file_varies_values_unless_the_caller_does() {
    let text = SCHLOEGL.replace("<sbml ", "<?rootscape vary=\"decay.k, A\"?>\n<sbml ");
    assert_eq!(parse(&text).parameters(), ["decay.k", "A"]);
    assert_eq!(varying(&text, &["B"]).unwrap().parameters(), ["B"]);
    assert!(refusal(&text.replace("vary=", "very=")).message.starts_with("expected <?rootscape"));
}

#[test]
fn ids_may_be_words_of_the_plain_notation() {
    let renamed = |a: &str, b: &str| {
        let text = usual(3).replace("\"A\"", &format!("\"{a}\"")).replace(" A ", &format!(" {a} "));
        parse(&text.replace("\"B\"", &format!("\"{b}\"")).replace(" B ", &format!(" {b} ")))
    };
    assert_eq!(renamed("OR", "Pi").unknowns(), ["OR_eq", "Pi"]);
    assert_eq!(renamed("t", "_1").unknowns(), ["t", "_1"]);
}

#[test]
fn any_encoding_line_end_or_prefix_gives_the_same_model() {
    let utf16: Vec<u8> = format!("\u{feff}{SCHLOEGL}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = SCHLOEGL.replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect();
    let prefixed = SCHLOEGL.replace("<ci>", "<m:ci xmlns:m=\"http://www.w3.org/1998/Math/MathML\">");
    let texts = [
        format!("\u{feff}\n  {SCHLOEGL}"),
        SCHLOEGL.replace('\n', "\r\n"),
        prefixed.replace("</ci>", "<!-- an id --></m:ci>"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, latin1]) {
        assert_eq!(summary(&Problem::from_bytes(&bytes).unwrap()), SCHLOEGL_READ);
    }
}

#[test]
fn what_is_not_a_system_of_algebraic_differential_equations_is_refused_by_name() {
    let delay = r#"<csymbol~definitionURL="http://www.sbml.org/sbml/symbols/delay">d</csymbol>"#;
    let package =
        r#"xmlns:c="http://www.sbml.org/sbml/level3/version1/comp/version1" c:required="true" level"#;
    let growth = list("Rules", &rule("rate", "V", "1"));
    for (text, expected) in [
        (adding(&usual(2), &list("Events", r#"<event id="division"/>"#)), "the event `division`"),
        (adding(&usual(2), &list("Rules", "<algebraicRule/>")), "<algebraicRule>"),
        (usual(2).replace(r#"id="R""#, r#"id="R" fast="true""#), "fast reaction"),
        (usual(3).replace("level", package), "the package `comp`"),
        (usual(1), "level 1"),
        (adding(&usual(3), &growth), "`V` is a compartment whose size changes"),
        (with_rate("(minus TIME x)", &[]), "depends on time"),
        (with_rate(&format!("({delay} x 1)"), &[]), "`delay`"),
        (with_rate("(exp x)", &[]), "`exp`"),
        (with_rate("(times <pi/> x)", &[]), "`pi`"),
        (with_rate("<piecewise/>", &[]), "`piecewise`"),
        (with_rate("(power k x)", &[]), "the exponent `x`"),
    ] {
        let error = refusal(&text);
        assert!(error.message.contains(expected), "{expected}: {error}");
        assert_eq!((error.kind, error.range.is_some()), (ErrorKind::Unsupported, true), "{error}");
    }
}

#[test]
fn a_malformed_file_is_refused_with_its_place() {
    let recursive = [list("FunctionDefinitions", &function("f", "y", "(@f y)"))];
    let leaking = [list("FunctionDefinitions", &function("f", "y", "k"))];
    for (text, expected) in [
        (usual(3).replace("</model>", "</modle>"), "not well-formed"),
        (usual(3).replace("</sbml>", ""), "ends too early"),
        ("<?xml version=\"1.0\"?><cellml/>".into(), "not SBML"),
        (usual(3).replace("listOfReactions", "listOfReaction"), "not understood in <model>"),
        (usual(3).replace("<listOfReactions", "<listOfReactions xmlns=\"other\""), "not in the namespace"),
        (adding(&usual(3), &list("Reactions", "")), "the second in <model>"),
        (usual(3).replace(r#"id="k""#, r#"id="A""#), "`A` is given twice"),
        (usual(3).replace(r#"id="k""#, r#"id="k 1""#), "must be an id"),
        (usual(3).replace(" k ", " K "), "no value with the id `K`"),
        (usual(3).replace(r#"species="A""#, r#"species="k""#), "`k` is not a species"),
        (usual(3).replace(r#"value="3""#, r#"value="1,5""#), "finite number, but is `1,5`"),
        (usual(3).replace(r#"value="3""#, r#"value="INF""#), "finite number"),
        (usual(3).replace(r#"value="3""#, ""), "the parameter `k` has no value"),
        (conversion(3, "", r#"initialAmount="0""#), "the species `A` has no value"),
        (conversion(3, r#"constant="true""#, ""), "a reaction cannot change it"),
        (conversion(3, r#"boundaryCondition="yes""#, ""), "true or false"),
        (usual(3).replace("kineticLaw", "annotation"), "no kinetic law"),
        (with_rate("(divide x)", &[]), "cannot be applied to 1"),
        (with_rate("(@f x)", &recursive), "in terms of itself"),
        (with_rate("(@f x k)", &leaking), "is given 2"),
        (with_rate("(@f x)", &leaking), "`k` is no argument"),
    ] {
        let error = refusal(&text);
        assert!(error.message.contains(expected), "{expected}: {error}");
        assert_eq!((error.kind, error.range.is_some()), (ErrorKind::Input, true), "{error}");
    }
    let error = refusal(&SCHLOEGL.replace('\n', "\r\n").replace("<ci>k2</ci>", "<!--ö--><ci> k3 </ci>"));
    let (number, line) = SCHLOEGL.lines().enumerate().find(|(_, line)| line.contains("<ci>k2")).unwrap();
    let start = error.range.unwrap().start;
    assert_eq!((start.line, start.column), (number + 1, line.find("<ci>k2").unwrap() + 14));
}

#[test]
fn what_is_assumed_or_left_out_gets_a_warning() {
    let unused = usual(3).replace("</listOfParameters>", r#"<parameter id="clock"/></listOfParameters>"#);
    let rest = conversion(3, r#"initialAmount="1""#, r#"boundaryCondition="true""#);
    for (text, expected) in [
        (usual(2).replace(r#" size="2""#, ""), "the compartment `V` has no size, so 1 is taken"),
        (usual(3).replace(r#"stoichiometry="1""#, ""), "has no stoichiometry, so 1 is taken"),
        (adding(&usual(3), &list("Constraints", "<constraint/>")), "constraints are not imposed"),
        (
            adding(&unused, &list("Rules", &rule("assignment", "clock", "TIME"))),
            "`clock` is given a value, but",
        ),
        (adding(&rest, &list("Rules", &rule("assignment", "B", "(minus 1 A)"))), "where it is negative"),
    ] {
        let problem = parse(&text);
        assert!(problem.warnings()[0].message.contains(expected), "{expected}: {:?}", problem.warnings());
    }
}

#[test]
fn entities_nesting_and_calls_are_bounded() {
    let entity =
        format!("<!DOCTYPE sbml [<!ENTITY three \"3\">]>\n{}", usual(3).replace("\"3\"/", "\"&three;\"/"));
    assert!(refusal(&entity).message.contains("a document type is not supported"));

    let nested =
        |depth: usize| with_rate(&format!("{} x {}", "(minus ".repeat(depth), ")".repeat(depth)), &[]);
    let doubling = |i: usize| function(&format!("f{i}"), "y", &format!("(@f{0} (@f{0} y))", i + 1));
    let functions: String = (0..40).map(doubling).chain([function("f40", "y", "(plus y y)")]).collect();
    let levels = MAX_INPUT_BYTES / 10;
    let check = move || {
        assert_eq!(equations(&nested(190)), "x' = x");
        for text in [
            nested(220),
            adding(&usual(3), &format!("<notes>{}{}</notes>", "<p>".repeat(levels), "</p>".repeat(levels))),
            with_rate("(@f0 x)", &[list("FunctionDefinitions", &functions)]),
            with_rate("(times x 1e99999)", &[]),
        ] {
            assert_eq!(refusal(&text).kind, ErrorKind::Limit, "{text:.400}");
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn no_cut_of_a_file_causes_a_panic_or_another_model() {
    let ends = SCHLOEGL.trim_end().char_indices().map(|(end, _)| end).skip(2).step_by(7);
    for end in ends {
        assert_eq!(refusal(&SCHLOEGL[..end]).kind, ErrorKind::Input);
    }
}
