/**
 * The Kafka Streams topologies: intake, from the inputs to the journal; the ledger, from the
 * journal to the results; and the dispersion, from those to concentrations.
 */
@NullMarked
package dev.saltation.topology;

import org.jspecify.annotations.NullMarked;
