package dev.saltation.site;

import dev.saltation.method.Coefficients;
import java.time.ZoneId;
import java.util.SortedMap;

/**
 * A site as its file defines it.
 *
 * @param pm10CapTPerYear the permitted net PM10, each from its year on
 * @param text the file's text, which is what is sent and stored
 */
public record Site(
    String id,
    String name,
    ZoneId zone,
    Coefficients coefficients,
    SortedMap<Integer, Double> pm10CapTPerYear,
    SortedMap<String, Station> stations,
    SortedMap<String, Source> sources,
    String text) {}
