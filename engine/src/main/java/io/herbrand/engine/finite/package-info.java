/**
 * Refuses a recursion of the classic dialect that may build ever larger terms or numbers. It runs
 * on lowered rules, before anything is evaluated, and {@code -nofinitecheck} skips it. Start at
 * {@code FiniteDomainCheck}.
 */
@NullMarked
package io.herbrand.engine.finite;

import org.jspecify.annotations.NullMarked;
