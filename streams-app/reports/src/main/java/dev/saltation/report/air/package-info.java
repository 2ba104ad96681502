/**
 * What is said of the air at receptors: the mine's impact, screening runs, and calibration by a
 * monitor.
 */
@NullMarked
package dev.saltation.report.air;

import org.jspecify.annotations.NullMarked;
