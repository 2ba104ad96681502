/**
 * Feeds that a server pulls readings from by itself: growing logger files, MQTT and forecast
 * services.
 */
@NullMarked
package dev.saltation.ingest;

import org.jspecify.annotations.NullMarked;
