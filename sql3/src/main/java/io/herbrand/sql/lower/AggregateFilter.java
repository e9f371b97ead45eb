package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import java.util.List;

/**
 * Which rows of its group a lowered aggregate sees: those that meet its FILTER, once for each value
 * that DISTINCT tells apart.
 */
record AggregateFilter(List<Term> distinctOn, Term filter) {}
