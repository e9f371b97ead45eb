/**
 * From a query's syntax tree to relational algebra. Each CTE is hoisted out and typed first, so
 * Calcite sees it as a table and never meets recursion.
 */
@NullMarked
package io.herbrand.sql.validate;

import org.jspecify.annotations.NullMarked;
