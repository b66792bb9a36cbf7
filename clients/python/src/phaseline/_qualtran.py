"""The bloq behind ``Result.to_qualtran``.

Qualtran's own ``GeneralizedQSP`` takes polynomials and finds phases itself, so it cannot carry checked ones.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from qualtran import Bloq, BloqBuilder, CtrlSpec, QBit, Register, Signature
from qualtran.bloqs.basic_gates import SU2RotationGate

from ._result import Phases

SIGNAL = "signal"


@dataclass(frozen=True)
class PhaselineGQSP(Bloq):  # type: ignore[misc]  # Qualtran is untyped.
    """Rotations of a signal qubit, with a controlled call of the unitary between each two."""

    unitary: Bloq
    rotations: tuple[SU2RotationGate, ...] = field(repr=False)
    lowest_power: int

    @classmethod
    def around(cls, unitary: Bloq, phases: Phases, lowest_power: int, precision: float) -> PhaselineGQSP:
        if any(register.name == SIGNAL for register in unitary.signature):
            raise ValueError(f'the unitary has a register named "{SIGNAL}", which is the name of the added qubit')
        share = precision / len(phases.phi)
        rotations = tuple(
            SU2RotationGate(theta, phi, phases.lambda_ if k == 0 else 0.0, eps=share)
            for k, (theta, phi) in enumerate(zip(phases.theta.tolist(), phases.phi.tolist(), strict=True))
        )
        return cls(unitary, rotations, lowest_power)

    @property
    def signature(self) -> Signature:
        return Signature([Register(SIGNAL, QBit()), *self.unitary.signature])

    def build_composite_bloq(self, bb: BloqBuilder, signal: Any, **system: Any) -> dict[str, Any]:
        # diag(1, U†) is diag(U, 1) times U†, so each such call lowers every power by one at no cost.
        lowering = min(len(self.rotations) - 1, max(0, -self.lowest_power))
        signal = bb.add(self.rotations[0], q=signal)
        for k, rotation in enumerate(self.rotations[1:]):
            call, control = (self.unitary.adjoint(), 1) if k < lowering else (self.unitary, 0)
            _, add_controlled = call.get_ctrl_system(CtrlSpec(cvs=control))
            (signal,), outputs = add_controlled(bb, [signal], system)
            system = dict(zip((register.name for register in call.signature.rights()), outputs, strict=True))
            signal = bb.add(rotation, q=signal)
        rest = self.lowest_power + lowering
        for _ in range(abs(rest)):
            system = bb.add_d(self.unitary if rest > 0 else self.unitary.adjoint(), **system)
        return {SIGNAL: signal, **system}
