"""Transpiles the circuit of each Phaseline result with Qiskit, and publishes it to a topic of its own."""

import argparse
import json
import logging
import signal
import sys
from contextlib import closing, suppress
from typing import Any

import qiskit.qasm3
from confluent_kafka import KafkaError, KafkaException, Producer
from confluent_kafka.admin import AdminClient, NewTopic  # type: ignore[attr-defined]

import phaseline

BASIS = ["rz", "sx", "x", "cz"]
TEMPLATE_GATES = {"signal", "signal_dg", "c_signal", "c_signal_dg", "block", "block_dg"}
LARGEST_RECORD_BYTES = 32 << 20

# Kafka gives a reader's results to another if one takes longer than this.
LONGEST_COMPILATION_MS = 3_600_000

log = logging.getLogger("compiler")


def compile_result(result: phaseline.Result | phaseline.Failure) -> dict[str, Any]:
    if isinstance(result, phaseline.Failure):
        return {"status": "skipped", "reason": f"{result.code}: {result.message}"}
    if result.circuit is None or result.circuit.text is None:
        return {"status": "skipped", "reason": "the result has no circuit"}
    if TEMPLATE_GATES & result.circuit.gates.keys():
        return {"status": "skipped", "reason": "the circuit is a template, whose gates are yet to be defined"}
    try:
        # The system qubits hold an input. Higher levels drop small rotations and permute qubits.
        circuit = qiskit.transpile(
            result.to_qiskit(), basis_gates=BASIS, optimization_level=1, qubits_initially_zero=False
        )
        return {
            "status": "compiled",
            "scale": result.scale,
            "systemQubits": result.circuit.system_qubits,
            "gates": dict(circuit.count_ops()),
            "depth": circuit.depth(),
            "globalPhase": float(circuit.global_phase),
            "qasm": qiskit.qasm3.dumps(circuit),
        }
    except qiskit.QiskitError as error:
        return {"status": "failed", "reason": f"Qiskit: {error}"}


def create_topic(servers: str, topic: str) -> None:
    admin = AdminClient({"bootstrap.servers": servers})
    wanted = NewTopic(topic, config={"max.message.bytes": str(LARGEST_RECORD_BYTES)})
    try:
        admin.create_topics([wanted], request_timeout=10)[topic].result()
    except KafkaException as error:
        if error.args[0].code() != KafkaError.TOPIC_ALREADY_EXISTS:
            raise


def publish(producer: Producer, topic: str, event: phaseline.Event, outcome: dict[str, Any]) -> None:
    """Returns once the broker has the record, and raises KafkaException otherwise."""
    record = {"formatVersion": 1, "id": event.result.id, "submission": event.submission, **outcome}
    reports: list[KafkaError | None] = []
    producer.produce(topic, json.dumps(record), event.result.id, on_delivery=lambda error, _: reports.append(error))
    while not reports:
        producer.poll(0.2)
    if reports[0] is not None:
        raise KafkaException(reports[0])
    log.info("%r %s", event.result.id, outcome["status"])


def serve(servers: str, prefix: str, group: str, topic: str) -> None:
    create_topic(servers, topic)
    producer = Producer(
        {"bootstrap.servers": servers, "enable.idempotence": True, "message.max.bytes": LARGEST_RECORD_BYTES}
    )
    config = {"max.poll.interval.ms": LONGEST_COMPILATION_MS}
    # The group's offset moves when the next event is asked for, which is after this one's record is safe.
    with closing(phaseline.read_results(servers, group=group, prefix=prefix, config=config)) as events:
        for event in events:
            try:
                publish(producer, topic, event, compile_result(event.result))
            except KafkaException as error:
                if error.args[0].code() != KafkaError.MSG_SIZE_TOO_LARGE:
                    raise
                publish(producer, topic, event, {"status": "failed", "reason": "too large for the topic"})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--bootstrap-servers", default="127.0.0.1:9092", help="the broker")
    parser.add_argument("--topic-prefix", default="phaseline", help="the prefix of Phaseline's topics")
    parser.add_argument("--group", default="compiler", help="copies of the service in one group share the work")
    parser.add_argument("--topic", default="compiler.circuits", help="where to publish")
    flags = parser.parse_args()
    logging.basicConfig(format="%(asctime)s %(message)s")
    log.setLevel(logging.INFO)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            serve(flags.bootstrap_servers, flags.topic_prefix, flags.group, flags.topic)
    except (phaseline.PhaselineError, KafkaException) as error:
        sys.exit(f"compiler service, with the broker at {flags.bootstrap_servers}: {error}")


if __name__ == "__main__":
    main()
