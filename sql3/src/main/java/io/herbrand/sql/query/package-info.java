/**
 * Joins the rules of a query with those of the views and programs that it reads, and evaluates
 * them. Answer sets and the reuse of results belong here; SQL's syntax does not.
 */
@NullMarked
package io.herbrand.sql.query;

import org.jspecify.annotations.NullMarked;
