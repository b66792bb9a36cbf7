"""PennyLane, Qualtran and pyqsp each get the wanted polynomial from the phases."""

import numpy as np
import pennylane as qml
import pytest
from pyqsp.response import ComputeQSPResponse
from pyqsp.sym_qsp_opt import SymmetricQSPProtocol
from qualtran.bloqs.basic_gates import SU2RotationGate, ZPowGate
from qualtran.bloqs.for_testing.matrix_gate import MatrixGate
from qualtran.bloqs.qsp.generalized_qsp import GeneralizedQSP
from qualtran.resource_counting import QECGatesCost, get_cost_value
from qualtran.testing import assert_valid_bloq_decomposition
from reference import (
    TOLERANCE,
    block_distance,
    chebyshev,
    coefficients,
    function_of,
    of_hermitian,
    of_singular_values,
    of_unitary,
    polynomial,
)
from scipy.stats import unitary_group

# Every residue mod 4, both with and without phases between the two at the ends.
DEGREES = [0, 1, 2, 3, 4, 5, 18, 19]
UNITARY = unitary_group.rvs(4, random_state=1)
POINTS = np.linspace(-1, 1, 41)


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("degree", DEGREES)
def test_pennylane_gqsp_applies_the_polynomial(client, degree, real):
    target = polynomial(degree, -(degree // 2)) | {"coefficients": coefficients(degree, real=real)}
    result = client.solve(target)
    unitary = qml.QubitUnitary(UNITARY, wires=[1, 2])
    steps = [qml.GQSP(unitary, result.to_pennylane(), control=0), qml.pow(unitary, result.lowest_power)]
    matrix = qml.matrix(qml.tape.QuantumScript(steps), wire_order=[0, 1, 2])
    assert result.degree == degree
    assert block_distance(matrix, of_unitary(target, UNITARY)) <= TOLERANCE


def pennylane_qsvt(angles, matrix):
    projectors = [qml.PCPhase(angle, dim=len(matrix), wires=[0, 1]) for angle in angles]
    return qml.matrix(qml.QSVT(qml.BlockEncode(matrix, wires=[0, 1]), projectors), wire_order=[0, 1])


@pytest.mark.parametrize("degree", DEGREES)
def test_pennylane_qsvt_transforms_the_singular_values(client, degree):
    target, matrix = chebyshev(degree), 0.7 * UNITARY[:2, :2]
    angles = client.solve(target, convention="qsvt").to_pennylane()
    # Negated angles conjugate the polynomial, so the mean is its real part.
    real_part = (pennylane_qsvt(angles, matrix) + pennylane_qsvt(-angles, matrix)) / 2
    assert len(angles) == degree + 1
    assert block_distance(real_part, of_singular_values(target, matrix)) <= TOLERANCE


@pytest.mark.parametrize("degree", DEGREES[1:])
def test_pennylane_takes_wx_as_its_qsp_angles(client, degree):
    target, matrix = chebyshev(degree), np.array([[0.3, 0.4], [0.4, -0.2]])
    angles = qml.transform_angles(client.solve(target, convention="wx").phases.phi, "QSP", "QSVT")
    assert block_distance(pennylane_qsvt(angles, matrix).real, of_hermitian(function_of(target), matrix)) <= TOLERANCE


@pytest.mark.parametrize("degree", DEGREES[1:])
def test_qualtran_generalized_qsp_applies_the_polynomial_with_our_phases(client, degree):
    target = polynomial(degree, -(degree // 2))
    result = client.solve(target)

    class WithOurPhases(GeneralizedQSP):
        _qsp_phases = (result.phases.theta, result.phases.phi, result.phases.lambda_)

    unused = (0,) * (degree + 1)
    bloq = WithOurPhases(MatrixGate(2, UNITARY), unused, unused, negative_power=-result.lowest_power)
    assert block_distance(bloq.tensor_contract(), of_unitary(target, UNITARY)) <= TOLERANCE


@pytest.mark.parametrize(("degree", "lowest_power"), [(d, -(d // 2)) for d in DEGREES] + [(3, 0), (2, 2), (1, -3)])
def test_the_bloq_applies_the_polynomial(client, degree, lowest_power):
    target = polynomial(degree, lowest_power)
    bloq = client.solve(target).to_qualtran(MatrixGate(2, UNITARY))
    assert_valid_bloq_decomposition(bloq)
    assert block_distance(bloq.tensor_contract(), of_unitary(target, UNITARY)) <= TOLERANCE


def test_the_bloq_takes_a_unitary_with_several_registers(client):
    inner = client.solve(polynomial(1)).to_qualtran(SU2RotationGate(0.3, 0.5, 0.7, 0.2))
    target = polynomial(3, -1)
    with pytest.raises(ValueError, match="register named"):
        client.solve(target).to_qualtran(inner)
    unitary = SU2RotationGate(0.3, 0.5, 0.7, 0.2).controlled()
    bloq = client.solve(target).to_qualtran(unitary)
    assert [register.name for register in bloq.signature] == ["signal", "ctrl", "q"]
    assert block_distance(bloq.tensor_contract(), of_unitary(target, unitary.tensor_contract())) <= TOLERANCE


def test_qualtran_counts_the_bloqs_calls_and_gates(client):
    unitary = ZPowGate(exponent=0.3)
    bloq = client.solve(polynomial(5)).to_qualtran(unitary)
    rotations = sum(count for callee, count in bloq.bloq_counts().items() if isinstance(callee, SU2RotationGate))
    assert rotations == 6
    assert get_cost_value(bloq, QECGatesCost()).rotation >= 6 + 5


@pytest.mark.parametrize(("convention", "signal"), [("wx", "Wx"), ("wz", "Wz")])
@pytest.mark.parametrize("degree", DEGREES)
def test_pyqsp_responds_with_the_polynomial(client, degree, convention, signal):
    target = chebyshev(degree)
    phi = client.solve(target, convention=convention).phases.phi
    response = ComputeQSPResponse(POINTS, phi, signal_operator=signal)["pdat"]
    assert np.abs(response.real - function_of(target)(POINTS)).max() <= TOLERANCE


@pytest.mark.parametrize("degree", DEGREES)
def test_pyqsp_rebuilds_the_polynomial_from_half_of_the_symmetric_phases(client, degree):
    target = chebyshev(degree)
    reduced = client.solve(target, convention="wx-symmetric").phases.phi[(degree + 1) // 2 :]
    if degree % 2 == 0:
        reduced[0] /= 2
    response = SymmetricQSPProtocol(reduced, degree % 2).gen_response_im(POINTS)
    assert np.abs(response - function_of(target)(POINTS)).max() <= TOLERANCE


def test_phases_that_a_library_would_misread_are_refused(client):
    result = client.solve(chebyshev(3))
    with pytest.raises(ValueError, match='misread wx phases.*convention="qsvt"'):
        result.to_pennylane()
    with pytest.raises(ValueError, match='misread wx phases.*convention="gqsp"'):
        result.to_qualtran(ZPowGate())
