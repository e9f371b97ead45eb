/**
 * The first stage: it turns the text of a rule program into a syntax tree, for DLV's language with
 * our additions and for the planning language K. Start at {@code ProgramParser}. Named constants
 * are replaced here, while safety, types and the meaning of dialects belong to {@code lower}.
 */
@NullMarked
package io.herbrand.engine.syntax;

import org.jspecify.annotations.NullMarked;
