/**
 * The problems: seeded generators of their tables, and their texts in each language. Nothing here
 * runs one.
 */
@NullMarked
package io.herbrand.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
