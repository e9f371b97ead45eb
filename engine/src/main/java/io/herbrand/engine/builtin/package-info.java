/**
 * The built-ins of the rule language as they run: arithmetic on natural numbers, lists, function
 * terms, ranges, casts and an application's plugins. Lowering puts them into rules as operators of
 * the IR, and the evaluator calls them on words, from several threads at once, without knowing
 * them.
 *
 * <p>A built-in that is undefined for its arguments gives NULL, and lowering adds the test that
 * makes the body fail. A new one needs a name in {@code syntax.BuiltinPredicate}, a function here,
 * and a case in {@code lower.BuiltinLowering}. It must be serializable for Spark to run it.
 */
@NullMarked
package io.herbrand.engine.builtin;

import org.jspecify.annotations.NullMarked;
