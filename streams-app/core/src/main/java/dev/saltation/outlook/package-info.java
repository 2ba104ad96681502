/**
 * The hours ahead: future wind, run through a copy of the ledger. {@code SiteFork} takes the copy,
 * and {@code Outlook} is what comes of it. Nothing here is a fact.
 */
@NullMarked
package dev.saltation.outlook;

import org.jspecify.annotations.NullMarked;
