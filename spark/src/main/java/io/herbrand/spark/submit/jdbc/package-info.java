/**
 * What tasks do with other databases. They use the engine's own JDBC code, because Spark's rounds
 * decimals, moves times between zones and calendars, and takes MySQL's TINYINT(1) for a truth.
 */
@NullMarked
package io.herbrand.spark.submit.jdbc;

import org.jspecify.annotations.NullMarked;
