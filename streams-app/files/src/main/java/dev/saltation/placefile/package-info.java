/** Reads the features of KML, KMZ and GeoJSON files, and writes them into a site file. */
@NullMarked
package dev.saltation.placefile;

import org.jspecify.annotations.NullMarked;
