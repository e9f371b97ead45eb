/**
 * The one executor: a plan becomes a chain of operators that push batches of words. Each operator
 * belongs to one thread, and its arrays are fixed when the chain is built.
 */
@NullMarked
package io.herbrand.engine.eval.operator;

import org.jspecify.annotations.NullMarked;
