use super::*;
use crate::base::Random;
use crate::testing::poly;

#[test]
fn counts_read_off_the_sides_agree_with_solving() {
    let (mut random, context, mut compared) = (Random::new(24), Context::default(), 0);
    let options = Options { endpoints: Endpoints::All, ..Options::default() };
    for round in 0..24 {
        let mut text = |degree: u32| poly(&mut random, 2, degree, 6).to_text(&["a".into(), "x".into()]);
        // Even equations have folds of order two.
        let equation = if round % 4 == 0 {
            format!("x^4 + {}", text(1).replace('x', "x^2"))
        } else {
            format!("x^3 + {}", text(2))
        };
        let relation = [">", ">=", "!="][round % 3];
        let text = format!("parameters: a\nunknowns: x\n{equation} = 0\nx^2 + {} {relation} 0", text(1));
        let problem = Problem::parse(&text).unwrap();
        let counter = crate::counting::counter_for(&problem, &options, &context).unwrap();
        let cuts = Cuts::new(&problem, &*counter, &context).unwrap();
        let [mut implied, mut solved] = [(); 2].map(|()| vec![Outcome::Undecided; cuts.roots.len()]);
        cuts.decide_by_sides(&mut implied, 0).unwrap();
        cuts.decide_by_solving(&mut solved, &options).unwrap();
        for (implied, solved) in implied.iter().zip(&solved).filter(|pair| *pair.0 != Outcome::Undecided) {
            assert_eq!(implied, solved, "{text}");
            compared += 1;
        }
    }
    assert!(compared > 30, "{compared}");
}
