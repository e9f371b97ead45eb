/**
 * The adapters of Calcite's validator and of its converter to algebra, which are the last step of
 * validation. Each class overrides or prepares for one way in which Calcite differs from
 * PostgreSQL, and says which. Start at {@link CalciteSession}. Calcite simplifies nothing, since
 * the engine optimises the rules.
 */
@NullMarked
package io.herbrand.sql.validate.calcite;

import org.jspecify.annotations.NullMarked;
