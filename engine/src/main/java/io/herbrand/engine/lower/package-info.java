/**
 * Turns the syntax tree of a rule program into the IR, and on the way infers the types of columns
 * and refuses unsafe rules. Start at {@code ProgramLowering}, which visits the statements and goes
 * down through {@code StatementLowering} and {@code BodyLowering} to {@code TermLowering}. Nothing
 * after this stage knows a dialect: each becomes a choice of operators and of tests for NULL.
 */
@NullMarked
package io.herbrand.engine.lower;

import org.jspecify.annotations.NullMarked;
