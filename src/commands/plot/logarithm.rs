//! The binary logarithm and its inverse, one bit at a time.
//!
//! The standard library's have other last bits on other platforms. Products and square roots do not, so these
//! keep a picture's bytes the same everywhere.

/// The bits of a double below its leading one.
pub(super) const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// What a double adds to its exponent to store it. Its largest exponent is the same number.
const BIAS: f64 = 1023.0;

/// For a positive value.
pub(super) fn log2(value: f64) -> f64 {
    let mut result = (value.to_bits() >> FRACTION_BITS) as f64 - BIAS;
    let (mut mantissa, mut bit) = (value / exp2(result), 1.0);
    for _ in 0..FRACTION_BITS {
        (mantissa, bit) = (mantissa * mantissa, bit / 2.0);
        if mantissa >= 2.0 {
            (mantissa, result) = (mantissa / 2.0, result + bit);
        }
    }
    result
}

/// The result stays positive and finite.
pub(super) fn exp2(exponent: f64) -> f64 {
    let exponent = exponent.clamp(1.0 - BIAS, BIAS);
    let mut result = f64::from_bits(((exponent.floor() + BIAS) as u64) << FRACTION_BITS);
    let (mut rest, mut root) = (exponent - exponent.floor(), 2f64);
    for _ in 0..FRACTION_BITS {
        (rest, root) = (2.0 * rest, root.sqrt());
        if rest >= 1.0 {
            (rest, result) = (rest - 1.0, result * root);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_agree_with_the_standard_library() {
        for exponent in (-400..400).map(|k| f64::from(k) * 0.37) {
            assert!((exp2(exponent) / exponent.exp2() - 1.0).abs() < 1e-13, "{exponent}");
            assert!((log2(exponent.exp2()) - exponent).abs() < 1e-12, "{exponent}");
        }
    }
}
