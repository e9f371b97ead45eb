/**
 * From text to syntax trees: the parser that the build generates from Calcite's grammar, and the
 * nodes of our own statements. Nothing here knows the catalog.
 */
@NullMarked
package io.herbrand.sql.parse;

import org.jspecify.annotations.NullMarked;
