package io.herbrand.connectors.jdbc;

/**
 * A table or view of another database, spelled as that does.
 *
 * @param schema for MySQL the database, and empty where the source has no schemas
 */
public record SourceTable(String schema, String name, boolean isView) implements SourceRelation {}
