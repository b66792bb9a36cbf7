"""examples/compiler-service, as a process beside the real instance."""

import json
import os
import subprocess
import sys
import time
import uuid
from contextlib import closing, contextmanager

import numpy as np
import pytest
import qiskit.qasm3
from confluent_kafka import Consumer
from confluent_kafka.admin import AdminClient, NewTopic
from instances import PATIENCE_SECONDS, ROOT
from qiskit.quantum_info import Operator
from reference import TOLERANCE, block_distance, coefficients, polynomial

from phaseline import read_results

DIAGONAL = {"kind": "diagonal", "values": coefficients(7)}


class Service:
    """The service under a name of its own, for its group and its topic, starting after other tests' results."""

    def __init__(self, servers):
        self.servers, self.name = servers, f"compiler-{uuid.uuid4()}"
        self.published = {}
        for _ in read_results(servers, group=self.name, follow=False):
            pass

    @contextmanager
    def running(self):
        flags = ["--bootstrap-servers", self.servers, "--group", self.name, "--topic", self.name]
        environment = os.environ | {"PYTHONPATH": str(ROOT / "clients/python/src")}
        command = [sys.executable, ROOT / "examples/compiler-service/compiler_service.py", *flags]
        with subprocess.Popen(command, env=environment) as process:
            try:
                yield process
            finally:
                process.kill()

    def await_records(self, process, ids, count=None):
        """Waits for the records of all the ids, or of so many of them."""
        settings = {"group.id": str(uuid.uuid4()), "auto.offset.reset": "earliest"}
        settings |= {"bootstrap.servers": self.servers, "topic.metadata.refresh.interval.ms": 200}
        deadline = time.monotonic() + PATIENCE_SECONDS
        with closing(Consumer(settings)) as consumer:
            consumer.subscribe([self.name])
            while len(self.published.keys() & ids) < (count or len(ids)):
                assert process.poll() is None and time.monotonic() < deadline
                message = consumer.poll(0.2)
                if message is not None and message.error() is None:
                    self.published[message.key().decode()] = json.loads(message.value())
        return [self.published[id] for id in ids if id in self.published]


@pytest.fixture
def service(instance):
    return Service(instance.bootstrap_servers)


def test_every_result_gets_a_record_and_a_circuit_keeps_its_matrix(client, service):
    ids = [
        client.submit({"kind": "polynomial", "coefficients": [1, 1]}),
        client.submit(polynomial(3)),
        client.submit(DIAGONAL, circuit={"countsOnly": True}),
        client.submit(polynomial(3), circuit={"format": "qasm3"}),
        client.submit(DIAGONAL, circuit={"format": "qasm2"}),
        client.submit(DIAGONAL),
    ]
    with service.running() as process:
        records = service.await_records(process, ids)
        process.terminate()
        assert process.wait(PATIENCE_SECONDS) == 0
    for record, reason in zip(records[:4], ["norm-exceeded", "no circuit", "no circuit", "template"], strict=True):
        assert record["status"] == "skipped"
        assert reason in record["reason"]
    for record in records[4:]:
        circuit = qiskit.qasm3.loads(record["qasm"])
        assert dict(circuit.count_ops()) == record["gates"]
        assert record["gates"].keys() <= {"rz", "sx", "x", "cz"}
        unitary = np.exp(1j * record["globalPhase"]) * Operator(circuit).data
        assert block_distance(unitary, record["scale"] * np.diag(DIAGONAL["values"])) <= TOLERANCE


def test_a_circuit_too_large_for_the_topic_is_reported(client, service):
    admin = AdminClient({"bootstrap.servers": service.servers})
    admin.create_topics([NewTopic(service.name, 1, config={"max.message.bytes": "1000"})])[service.name].result()
    id = client.submit(polynomial(40) | {"kind": "diagonal", "qubits": 6})
    with service.running() as process:
        (record,) = service.await_records(process, [id])
    assert record["status"] == "failed"
    assert "too large" in record["reason"]


def test_a_killed_service_loses_nothing(client, service):
    slow = polynomial(100) | {"kind": "diagonal", "qubits": 8}
    ids = [client.solve(slow).id for _ in range(6)]
    with service.running() as process:
        service.await_records(process, ids, count=1)
    ids.append(client.submit(DIAGONAL))
    with service.running() as process:
        assert {record["status"] for record in service.await_records(process, ids)} == {"compiled"}
