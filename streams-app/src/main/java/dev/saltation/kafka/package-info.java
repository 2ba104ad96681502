/**
 * Kafka outside the topologies: client settings, creating and checking topics, publishing, bounded
 * reads, and how far consumers have come.
 */
@NullMarked
package dev.saltation.kafka;

import org.jspecify.annotations.NullMarked;
