/** Reads a forecast: a table in any form that a station's file may have, or Open-Meteo's answer. */
@NullMarked
package dev.saltation.forecastfile;

import org.jspecify.annotations.NullMarked;
