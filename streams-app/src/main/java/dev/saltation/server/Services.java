package dev.saltation.server;

import dev.saltation.kafka.Cluster;
import dev.saltation.kafka.Publisher;
import dev.saltation.view.Database;
import dev.saltation.wire.SchemaRegistry;
import dev.saltation.wire.Wire;

/** What an instance runs on, embedded or not. None of them has been asked anything yet. */
public record Services(
    DataFolder folder,
    Cluster cluster,
    SchemaRegistry registry,
    Wire wire,
    Database database,
    Publisher publisher) {}
