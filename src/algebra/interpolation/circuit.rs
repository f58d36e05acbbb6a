//! Straight-line programs: linear algebra is written down once, then replayed at every point and prime.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::Program;
use crate::algebra::polynomial::Poly;
use crate::arithmetic::{Field, Rows};
use crate::base::{Error, ErrorKind, Result};

/// A circuit of more products than this would take over a gigabyte to build.
const MOST_PRODUCTS: usize = 60_000_000;

/// A value in a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Wire(u32);

impl Wire {
    /// Products with this wire are left out, which is how circuits profit from sparsity.
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
}

#[derive(Clone)]
enum Gate {
    Input(usize),
    Products(Vec<(u32, u32)>),
    Inverse(u32),
}

/// Records operations on wires.
#[derive(Clone)]
pub(crate) struct CircuitBuilder {
    variables: usize,
    inputs: Vec<Poly>,
    known_inputs: FxHashMap<Poly, Wire>,
    gates: Vec<Gate>,
    products: usize,
}

impl CircuitBuilder {
    pub fn new(variables: usize) -> Self {
        let mut builder = Self {
            variables,
            inputs: Vec::new(),
            known_inputs: FxHashMap::default(),
            gates: Vec::new(),
            products: 0,
        };
        assert_eq!([builder.constant(0), builder.constant(1)], [Wire::ZERO, Wire::ONE]);
        builder
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    fn push(&mut self, gate: Gate) -> Wire {
        self.gates.push(gate);
        Wire(self.gates.len() as u32 - 1)
    }

    pub fn input(&mut self, poly: &Poly) -> Wire {
        if let Some(&wire) = self.known_inputs.get(poly) {
            return wire;
        }
        let wire = self.push(Gate::Input(self.inputs.len()));
        self.inputs.push(poly.clone());
        self.known_inputs.insert(poly.clone(), wire);
        wire
    }

    pub fn constant(&mut self, value: impl Into<BigInt>) -> Wire {
        self.input(&Poly::constant(self.variables, value))
    }

    /// The sum of the products of pairs.
    pub fn sum(&mut self, pairs: impl IntoIterator<Item = (Wire, Wire)>) -> Wire {
        let nonzero = pairs.into_iter().filter(|&(a, b)| a != Wire::ZERO && b != Wire::ZERO);
        let pairs: Vec<(u32, u32)> = nonzero.map(|(a, b)| (a.0, b.0)).collect();
        self.products += pairs.len();
        match pairs[..] {
            [] => Wire::ZERO,
            [(1, other) | (other, 1)] => Wire(other),
            // Past the limit nothing more is stored, and `finish` fails.
            _ if self.products > MOST_PRODUCTS => Wire::ZERO,
            _ => self.push(Gate::Products(pairs)),
        }
    }

    pub fn dot(&mut self, a: &[Wire], b: &[Wire]) -> Wire {
        self.sum(a.iter().copied().zip(b.iter().copied()))
    }

    pub fn mul(&mut self, a: Wire, b: Wire) -> Wire {
        self.sum([(a, b)])
    }

    pub fn neg(&mut self, a: Wire) -> Wire {
        let minus_one = self.constant(-1);
        self.mul(minus_one, a)
    }

    pub fn inverse(&mut self, a: Wire) -> Wire {
        if a == Wire::ONE { a } else { self.push(Gate::Inverse(a.0)) }
    }

    /// Fails once the circuit has outgrown its limit.
    pub fn check_size(&self) -> Result<()> {
        if self.products > MOST_PRODUCTS {
            let message = format!(
                "the system has too many complex solutions: its linear algebra takes over {MOST_PRODUCTS} steps"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }

    /// The circuit of just those gates that the outputs depend on.
    pub fn finish(&self, outputs: &[Wire]) -> Result<Circuit> {
        self.check_size()?;
        let mut needed = vec![false; self.gates.len()];
        outputs.iter().for_each(|wire| needed[wire.0 as usize] = true);
        for (i, gate) in self.gates.iter().enumerate().rev() {
            match gate {
                Gate::Products(pairs) if needed[i] => {
                    pairs.iter().flat_map(|&(a, b)| [a, b]).for_each(|wire| needed[wire as usize] = true);
                }
                Gate::Inverse(a) if needed[i] => needed[*a as usize] = true,
                _ => {}
            }
        }
        let mut circuit =
            Circuit { variables: self.variables, inputs: Vec::new(), gates: Vec::new(), outputs: Vec::new() };
        let mut moved = vec![0; self.gates.len()];
        for (i, gate) in self.gates.iter().enumerate().filter(|(i, _)| needed[*i]) {
            moved[i] = circuit.gates.len() as u32;
            circuit.gates.push(match gate {
                Gate::Input(input) => {
                    circuit.inputs.push(self.inputs[*input].clone());
                    Gate::Input(circuit.inputs.len() - 1)
                }
                Gate::Products(pairs) => Gate::Products(
                    pairs.iter().map(|&(a, b)| (moved[a as usize], moved[b as usize])).collect(),
                ),
                Gate::Inverse(a) => Gate::Inverse(moved[*a as usize]),
            });
        }
        circuit.outputs = outputs.iter().map(|wire| moved[wire.0 as usize] as usize).collect();
        Ok(circuit)
    }
}

/// A finished straight-line program.
pub(crate) struct Circuit {
    variables: usize,
    inputs: Vec<Poly>,
    gates: Vec<Gate>,
    outputs: Vec<usize>,
}

impl Program for Circuit {
    fn variables(&self) -> usize {
        self.variables
    }

    fn inputs(&self) -> &[Poly] {
        &self.inputs
    }

    fn outputs(&self) -> usize {
        self.outputs.len()
    }

    fn lanes(&self) -> usize {
        // About half a megabyte of values.
        ((1 << 17) / self.gates.len().max(1)).clamp(16, 256)
    }

    fn run(&self, field: Field, inputs: Rows) -> Option<Rows> {
        let mut values = Rows::zeros(self.gates.len(), inputs.width());
        for (i, gate) in self.gates.iter().enumerate() {
            match gate {
                Gate::Input(input) => values[i].copy_from_slice(&inputs[*input]),
                Gate::Products(pairs) => field.set_gathered(&mut values, i, pairs),
                Gate::Inverse(a) => {
                    let inverses = field.inverse_row(&values[*a as usize])?;
                    values[i].copy_from_slice(&inverses);
                }
            }
        }
        Some(Rows::from_fn(self.outputs.len(), inputs.width(), |i, lane| values[self.outputs[i]][lane]))
    }
}
