/**
 * Times Herbrand beside other systems. A new problem is an entry in {@code Workloads}, and a new
 * peer is a {@code Contender}.
 */
@NullMarked
package io.herbrand.benchmarks;

import org.jspecify.annotations.NullMarked;
