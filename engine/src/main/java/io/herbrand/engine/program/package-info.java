/**
 * The entrances for rule programs, which take a text through parsing, lowering and the checks.
 * There is one for each place that a program can come from: {@code FileProgram} for the command
 * line and the Java API, {@code DatabaseProgram} for SQL's {@code CREATE PROGRAM}, and {@code
 * ExternalProgram} for Spark. {@code ProgramReader} visits the statements of the first, and {@code
 * DatabaseStatements} those of the other two.
 *
 * <p>Only a {@code FileProgram} brings rows along. Its ground facts become rows as they are parsed,
 * so that millions of them never exist as syntax or as rules. Its {@code #load} and {@code #import}
 * go through {@link io.herbrand.storage.external.ExternalRows}, the engine's only way to the
 * connectors.
 */
@NullMarked
package io.herbrand.engine.program;

import org.jspecify.annotations.NullMarked;
