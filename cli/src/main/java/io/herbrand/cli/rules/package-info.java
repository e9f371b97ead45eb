/**
 * The rules command, with DLV's options and output. It sits on the engine alone. Start at {@code
 * RulesCommand}, which hands the {@code RulesArguments} to {@code RulesRun} or to the run of a
 * front end.
 *
 * <p>Only {@code FactQueryRun} may load a class of SQL, so that a rule program does not wait for
 * Calcite. A result is written under the lock of the output stream, so that a signal ends the
 * output between two results.
 */
@NullMarked
package io.herbrand.cli.rules;

import org.jspecify.annotations.NullMarked;
