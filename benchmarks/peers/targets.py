"""The seeded inputs that every tool gets."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

TOLERANCE = 1e-10
FAMILIES = ("random complex", "real symmetric", "Hamiltonian simulation", "norm 1")


@dataclass(frozen=True)
class Target:
    """Powers of z on the circle where the coefficients are complex, and otherwise a Chebyshev series."""

    coefficients: NDArray[Any]

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def on_circle(self) -> bool:
        return bool(np.iscomplexobj(self.coefficients))

    def value(self, angle: float) -> complex:
        """The target at z = exp(i angle) or x = cos(angle), summed in extended precision."""
        terms = np.exp(1j * np.arange(self.degree + 1) * np.longdouble(angle))
        return complex((self.coefficients * (terms if self.on_circle else terms.real)).sum())

    def job(self, **fields: object) -> dict[str, object]:
        c = self.coefficients
        listed = np.column_stack([c.real, c.imag]) if self.on_circle else c
        kind = "polynomial" if self.on_circle else "chebyshev"
        return {"target": {"kind": kind, "coefficients": listed.tolist()}, "tolerance": TOLERANCE, **fields}


def sup_norm(target: Target) -> float:
    """The highest peaks of a fine grid, each refined by parabolas through ever closer points."""
    points = 1 << (16 * target.degree).bit_length()
    values = np.fft.ifft(target.coefficients, points) * points
    moduli = np.abs(values if target.on_circle else values.real)
    peaks = np.flatnonzero((moduli >= np.roll(moduli, 1)) & (moduli >= np.roll(moduli, -1)))
    best = 0.0
    for peak in peaks[moduli[peaks] > 0.97 * moduli.max()]:
        if not target.on_circle and peak > points // 4:
            continue
        angle, step = 2 * np.pi * float(peak) / points, 2 * np.pi / points
        for _ in range(3):
            left, middle, right = (abs(target.value(angle + k * step)) for k in (-1, 0, 1))
            angle += step * (right - left) / (2 * (2 * middle - left - right))
            step /= 30
        best = max(best, abs(target.value(angle)))
    return best


def half_cosine(degree: int) -> Target:
    """cos(t x) / 2, the peers' own benchmark, at a time whose series ends near rounding at this even degree."""
    time = degree - 10 * degree ** (1 / 3)
    points = 4 * degree
    series = np.fft.rfft(np.cos(time * np.cos(2 * np.pi * np.arange(points) / points))).real[: degree + 1] / points
    series[0] /= 2
    series[1::2] = 0
    return Target(series)


def make(family: str, degree: int, seed: int = 0, norm: float = 0.5) -> Target:
    """A target of an even degree."""
    if family == "Hamiltonian simulation":
        return half_cosine(degree)
    rng = np.random.default_rng([degree, seed])
    coefficients: NDArray[Any] = rng.normal(size=degree + 1)
    if family == "random complex":
        coefficients = coefficients + 1j * rng.normal(size=degree + 1)
    else:
        coefficients[1::2] = 0
    return Target(coefficients * ((1 if family == "norm 1" else norm) / sup_norm(Target(coefficients))))
