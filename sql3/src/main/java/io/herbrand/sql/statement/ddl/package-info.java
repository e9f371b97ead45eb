/**
 * The statements that change definitions: CREATE, DROP, ATTACH and DETACH. Each resolves the names
 * and options that the user wrote, and has {@code CatalogEditor} make the next catalog. New tables
 * come from {@code TableKinds}. Start with {@link TableCommands}.
 *
 * <p>They all run under the write lock. All but CREATE TABLE AS are checked only when they run, as
 * a script may prepare one before it has what it names.
 */
@NullMarked
package io.herbrand.sql.statement.ddl;

import org.jspecify.annotations.NullMarked;
