package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import java.util.List;

/** Which rows an aggregate sees: see {@link io.herbrand.engine.ir.AggregateCall}. */
record AggregateFilter(List<Term> distinctOn, Term filter) {}
