/** JMH benchmarks of the structures that every row passes through, for {@code benchmarks/jmh}. */
@NullMarked
package io.herbrand.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
