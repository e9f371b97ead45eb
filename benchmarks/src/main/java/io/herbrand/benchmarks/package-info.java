/**
 * The command {@code benchmarks/run}, which times Herbrand beside other systems and compares their
 * answers. Start at {@code Benchmark}.
 *
 * <p>A new problem is a {@code Workload}, a new system is a {@code Contender}, and a new table of
 * figures is a {@code Suite}, listed in {@code Suite.all}.
 */
@NullMarked
package io.herbrand.benchmarks;

import org.jspecify.annotations.NullMarked;
