/** The report of a shift, or of any other span: its dust, its alerts and what people did. */
@NullMarked
package dev.saltation.shiftreport;

import org.jspecify.annotations.NullMarked;
