/**
 * Where emissions go: a steady Gaussian plume over flat, rural ground, with ISC's algorithms for
 * area and volume sources. {@code SiteModel} is the entry point for a site, and {@code Screening}
 * for one source.
 */
@NullMarked
package dev.saltation.dispersion;

import org.jspecify.annotations.NullMarked;
