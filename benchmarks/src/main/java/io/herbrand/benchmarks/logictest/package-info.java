/** A runner for SQLite's sqllogictest files, over JDBC. */
@NullMarked
package io.herbrand.benchmarks.logictest;

import org.jspecify.annotations.NullMarked;
