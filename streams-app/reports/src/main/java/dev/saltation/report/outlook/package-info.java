/**
 * Prints an outlook and its backtest. Both are given as JSON, so files and a server print the same.
 */
@NullMarked
package dev.saltation.report.outlook;

import org.jspecify.annotations.NullMarked;
