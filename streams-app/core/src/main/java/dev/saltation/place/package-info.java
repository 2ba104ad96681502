/** Positions on the Earth, the shapes of sources, and their sizes. */
@NullMarked
package dev.saltation.place;

import org.jspecify.annotations.NullMarked;
