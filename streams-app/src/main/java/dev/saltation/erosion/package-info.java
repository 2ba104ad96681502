/**
 * Takes one source through its readings in stamp order: disturbances, rain, controls, and the dust
 * that each gust lifts.
 */
@NullMarked
package dev.saltation.erosion;

import org.jspecify.annotations.NullMarked;
