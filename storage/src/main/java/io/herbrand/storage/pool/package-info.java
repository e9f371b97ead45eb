/**
 * Pools of distinct byte strings, in which a dictionary keeps the values that do not fit in a word.
 * A pool numbers its entries from zero, and does not know what their bytes mean.
 *
 * <p>Start at {@link io.herbrand.storage.pool.StringPool}. {@code BytePool} is the pool in memory,
 * and {@code storage.file} has the one in files. An entry never changes, so readers take no lock.
 */
@NullMarked
package io.herbrand.storage.pool;

import org.jspecify.annotations.NullMarked;
