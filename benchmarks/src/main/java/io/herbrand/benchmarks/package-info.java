/**
 * The command that times Herbrand beside other systems. A new problem is a {@code Workload}, a new
 * system a {@code Contender}, and a new question about them a {@code Suite}.
 */
@NullMarked
package io.herbrand.benchmarks;

import org.jspecify.annotations.NullMarked;
