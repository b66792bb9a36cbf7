"""The large arrays and texts that events point to."""

import hashlib
import json
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from confluent_kafka import Consumer, KafkaError, KafkaException, TopicPartition

# Python handles Ctrl-C between two polls.
POLL_SECONDS = 0.2

# A broker that owes records and sends none for this long is away.
SILENCE_SECONDS = 60

_DECODERS: dict[str, Callable[[bytearray], Any]] = {
    "float64": lambda content: np.frombuffer(content, "<f8"),
    "complex128": lambda content: np.frombuffer(content, "<c16"),
    "utf8": bytearray.decode,
    "json": json.loads,
}


class UnreadableBlobError(Exception):
    """A blob is missing or corrupt, so that trying again cannot help."""


class BlobReader:
    """Fetches blobs with a consumer of its own, which connects when the first one is wanted."""

    def __init__(self, settings: Mapping[str, Any], topic: str) -> None:
        # The next blob's fetch queues behind the open one, so that must not linger at the end of a partition.
        self._settings = {**settings, "auto.offset.reset": "earliest", "fetch.wait.max.ms": 10}
        self._topic = topic
        self._consumer: Consumer | None = None

    def close(self) -> None:
        if self._consumer is not None:
            self._consumer.close()

    def resolve(self, value: Any) -> Any:
        """Returns a JSON value with each pointer replaced by its content."""
        if not isinstance(value, dict):
            return value
        if "$blob" in value:
            return _DECODERS[value["encoding"]](self._fetch(value["$blob"]))
        return {name: self.resolve(member) for name, member in value.items()}

    def _fetch(self, blob: Mapping[str, Any]) -> bytearray:
        name = f"the blob at {blob['topic']} partition {blob['partition']} offset {blob['firstOffset']}"
        if blob["topic"] != self._topic:
            raise UnreadableBlobError(f"{name} is not on {self._topic}, the only topic from which blobs are read")
        content = bytearray()
        for chunk in self._chunks(blob["partition"], blob["firstOffset"], blob["lastOffset"], blob["key"].encode()):
            content += chunk
        if len(content) < blob["length"]:
            raise UnreadableBlobError(
                f"{name} is missing: {len(content)} of its {blob['length']} bytes are there, so it may have expired"
            )
        if len(content) > blob["length"] or hashlib.sha256(content).hexdigest() != blob["sha256"].lower():
            raise UnreadableBlobError(f"{name} is corrupt: its length or SHA-256 is not the one stated")
        return content

    def _chunks(self, partition: int, first: int, last: int, key: bytes) -> Iterator[bytes]:
        if self._consumer is None:
            self._consumer = Consumer(self._settings)
        consumer = self._consumer
        topic = consumer.list_topics(self._topic, timeout=SILENCE_SECONDS).topics[self._topic]
        if topic.error is not None:
            raise KafkaException(topic.error)
        if partition not in topic.partitions or first < 0:
            return
        consumer.assign([TopicPartition(self._topic, partition, first)])
        try:
            heard = time.monotonic()
            while time.monotonic() - heard < SILENCE_SECONDS:
                message = consumer.poll(POLL_SECONDS)
                if message is None:
                    continue
                if (error := message.error()) is not None:
                    if error.code() == KafkaError._PARTITION_EOF:
                        return
                    raise KafkaException(error)
                if message.key() == key:
                    yield message.value() or b""
                if (message.offset() or 0) >= last:
                    return
                heard = time.monotonic()
            raise KafkaException(KafkaError(KafkaError._TIMED_OUT))
        finally:
            consumer.unassign()
