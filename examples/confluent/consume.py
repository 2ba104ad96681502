"""Prints what some topics hold now, one JSON line a record, with Confluent's own client.

usage: consume.py KAFKA REGISTRY TOPIC...
"""

import json
import sys

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroDeserializer
from confluent_kafka.serialization import MessageField, SerializationContext


def main(kafka: str, registry_url: str, *topics: str) -> None:
    deserialize = AvroDeserializer(SchemaRegistryClient({"url": registry_url}))
    consumer = Consumer({
        "bootstrap.servers": kafka,
        "group.id": "example-consumer",
        "isolation.level": "read_committed",  # or it would see results that a crash took back
        "enable.auto.commit": False,
        "enable.partition.eof": True,
    })
    known = consumer.list_topics(timeout=30).topics
    unread = {(topic, partition) for topic in topics for partition in known[topic].partitions}
    consumer.assign([TopicPartition(topic, partition, OFFSET_BEGINNING) for topic, partition in unread])

    while unread:
        message = consumer.poll()
        if not message.error():
            value = deserialize(message.value(), SerializationContext(message.topic(), MessageField.VALUE))
            print(json.dumps({"topic": message.topic(), "key": message.key().decode(), "value": value}, default=str))
        elif message.error().code() == KafkaError._PARTITION_EOF:
            unread.discard((message.topic(), message.partition()))
        else:
            raise KafkaException(message.error())
    consumer.close()


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
