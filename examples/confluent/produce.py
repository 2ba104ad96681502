"""Sends one wind reading with Confluent's own client.

usage: produce.py KAFKA REGISTRY SITE STATION TIME GUST_M_S
"""

import sys
from datetime import datetime

from confluent_kafka import Producer
from confluent_kafka.schema_registry import SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroSerializer
from confluent_kafka.serialization import MessageField, SerializationContext

TOPIC = "saltation.wind"


def main(kafka: str, registry_url: str, site: str, station: str, time: str, gust_m_s: str) -> None:
    registry = SchemaRegistryClient({"url": registry_url})
    # The server has registered the schema, so a producer needs no copy of it.
    serialize = AvroSerializer(registry, conf={"auto.register.schemas": False, "use.latest.version": True})
    reading = {
        "site": site,
        "station": station,
        "time": datetime.fromisoformat(time),  # the end of the interval, with an offset
        "interval_s": 600,
        "gust_m_s": float(gust_m_s),
        "sent_by": "example-producer",
    }

    failures = []
    producer = Producer({"bootstrap.servers": kafka, "enable.idempotence": True})
    value = serialize(reading, SerializationContext(TOPIC, MessageField.VALUE))
    producer.produce(TOPIC, value, on_delivery=lambda error, _: error and failures.append(error))
    if producer.flush(30) or failures:
        sys.exit(f"not delivered: {failures or 'timed out'}")


if __name__ == "__main__":
    if len(sys.argv) != 7:
        sys.exit(__doc__)
    main(*sys.argv[1:])
