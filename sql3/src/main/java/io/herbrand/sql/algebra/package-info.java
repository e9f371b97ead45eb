/**
 * A valid query as Calcite's relational algebra, which validation gives and lowering reads. Start
 * at {@link ValidQuery}. It holds no rows, and differs from Calcite's own algebra in three ways:
 *
 * <ul>
 *   <li>A common table expression is a {@link Cte} beside the tree, which the tree scans as a
 *       table.
 *   <li>A column of an enclosing query is an {@link OuterColumn}, which names a {@link FromItem}.
 *       There are no correlation variables.
 *   <li>Each written call of a function such as {@code random()} is a {@link VolatileCall} of its
 *       own.
 * </ul>
 */
@NullMarked
package io.herbrand.sql.algebra;

import org.jspecify.annotations.NullMarked;
