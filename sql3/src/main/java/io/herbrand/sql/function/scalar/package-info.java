/**
 * The scalar functions and operators that the engine has no built-in for, which follow PostgreSQL.
 * They come in families, such as {@link TextFunctions} and {@link MathFunctions}, and {@link
 * FunctionLibrary} finds them by name.
 *
 * <p>To add a function, edit the head of its family: add a case with its signature and code to
 * {@code overloads}, and its name to {@code NAMES} just above. Resolution, the types of parameters,
 * error messages, constant folding and {@code information_schema} all follow from that. A family is
 * a switch and not a table, so that the JVM links only the functions that a query names. Add to the
 * case each {@code FunctionTrait} that holds, above all if the function is volatile, orders its
 * arguments or compares them by their words.
 */
@NullMarked
package io.herbrand.sql.function.scalar;

import org.jspecify.annotations.NullMarked;
