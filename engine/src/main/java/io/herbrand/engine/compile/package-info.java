/**
 * Compiles a stratified program once, for any number of runs. It stands between rewriting and
 * evaluation, and reads no row. Start with {@link io.herbrand.engine.compile.CompiledProgram}.
 *
 * <p>A compiled program says which columns and rows it needs of each input, so that a caller can
 * fetch less from a source that is costly to read. The answer comes from the very rules that will
 * run. Those still apply every condition, so a source may always give more than was asked for. What
 * {@code DeadReads} cuts is not asked for at all.
 */
@NullMarked
package io.herbrand.engine.compile;

import org.jspecify.annotations.NullMarked;
