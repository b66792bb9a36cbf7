"""Targets, and what they should give, from NumPy alone."""

import numpy as np

# Jobs have the default tolerance, so this is the product's promise.
TOLERANCE = 1e-10


def coefficients(degree, *, real=False):
    """Random coefficients whose moduli add up to 0.9, which bounds the polynomial in any of our bases."""
    re, im = np.random.default_rng(degree).normal(size=(2, degree + 1))
    values = re if real else re + 1j * im
    return 0.9 * values / np.abs(values).sum()


def parity_coefficients(degree):
    """Chebyshev coefficients of a real even or odd polynomial."""
    values = coefficients(degree, real=True)
    values[(degree + 1) % 2 :: 2] = 0
    return 0.9 * values / np.abs(values).sum()


def polynomial(degree, lowest_power=0):
    return {"kind": "polynomial", "coefficients": coefficients(degree), "lowestPower": lowest_power}


def chebyshev(degree):
    return {"kind": "chebyshev", "coefficients": parity_coefficients(degree)}


def of_unitary(target, unitary):
    powers = enumerate(target["coefficients"], target["lowestPower"])
    return sum(c * np.linalg.matrix_power(unitary, power) for power, c in powers)


def of_hermitian(function, matrix):
    values, vectors = np.linalg.eigh(matrix)
    return vectors * function(values) @ vectors.conj().T


def of_singular_values(target, matrix):
    left, values, right = np.linalg.svd(matrix)
    is_odd = len(target["coefficients"]) % 2 == 0
    return (left if is_odd else right.conj().T) * function_of(target)(values) @ right


def function_of(target):
    return np.polynomial.Chebyshev(target["coefficients"])


def block_distance(unitary, wanted):
    """The distance in operator norm from the top-left block, with no freedom of phase."""
    return np.linalg.norm(unitary[: len(wanted), : len(wanted)] - wanted, 2)
