/**
 * Finds facts about programs in the IR for the later stages. Nothing here changes a program or
 * reads a row. Start at {@code DependencyGraph}, whose components are the units of evaluation.
 */
@NullMarked
package io.herbrand.engine.analysis;

import org.jspecify.annotations.NullMarked;
