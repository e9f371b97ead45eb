package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.backend.Signatures;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireDescriptions;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;

/**
 * Forwards every metadata call to the server, so that an old driver shows what a newer server has
 * to list.
 */
abstract class RemoteCatalog extends MetaImpl {
  final ServerLink link;

  RemoteCatalog(AvaticaConnection connection, ServerLink link) {
    super(connection);
    this.link = link;
  }

  @Override
  public MetaResultSet getCatalogs(ConnectionHandle handle) {
    return list("getCatalogs");
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, @Nullable String catalog, Pat schema) {
    return list("getSchemas", text(catalog), text(schema.s));
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return list("getTableTypes");
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle,
      @Nullable String catalog,
      Pat schema,
      Pat table,
      @Nullable List<String> types) {
    return list("getTables", text(catalog), text(schema.s), text(table.s), texts(types));
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat table, Pat column) {
    return list("getColumns", text(catalog), text(schema.s), text(table.s), text(column.s));
  }

  @Override
  public MetaResultSet getPseudoColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat table, Pat column) {
    return list("getPseudoColumns", text(catalog), text(schema.s), text(table.s), text(column.s));
  }

  @Override
  public MetaResultSet getVersionColumns(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table) {
    return list("getVersionColumns", text(catalog), text(schema), text(table));
  }

  @Override
  public MetaResultSet getBestRowIdentifier(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      int scope,
      boolean nullable) {
    return list(
        "getBestRowIdentifier",
        text(catalog),
        text(schema),
        text(table),
        new Value.Int(scope),
        new Value.Bool(nullable));
  }

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table) {
    return list("getPrimaryKeys", text(catalog), text(schema), text(table));
  }

  @Override
  public MetaResultSet getImportedKeys(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table) {
    return list("getImportedKeys", text(catalog), text(schema), text(table));
  }

  @Override
  public MetaResultSet getExportedKeys(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table) {
    return list("getExportedKeys", text(catalog), text(schema), text(table));
  }

  @Override
  public MetaResultSet getCrossReference(
      ConnectionHandle handle,
      @Nullable String parentCatalog,
      @Nullable String parentSchema,
      @Nullable String parentTable,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table) {
    return list(
        "getCrossReference",
        text(parentCatalog),
        text(parentSchema),
        text(parentTable),
        text(catalog),
        text(schema),
        text(table));
  }

  @Override
  public MetaResultSet getIndexInfo(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      boolean unique,
      boolean approximate) {
    return list(
        "getIndexInfo",
        text(catalog),
        text(schema),
        text(table),
        new Value.Bool(unique),
        new Value.Bool(approximate));
  }

  @Override
  public MetaResultSet getTablePrivileges(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat table) {
    return list("getTablePrivileges", text(catalog), text(schema.s), text(table.s));
  }

  @Override
  public MetaResultSet getColumnPrivileges(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      Pat column) {
    return list("getColumnPrivileges", text(catalog), text(schema), text(table), text(column.s));
  }

  @Override
  public MetaResultSet getProcedures(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name) {
    return list("getProcedures", text(catalog), text(schema.s), text(name.s));
  }

  @Override
  public MetaResultSet getProcedureColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name, Pat column) {
    return list("getProcedureColumns", text(catalog), text(schema.s), text(name.s), text(column.s));
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name) {
    return list("getFunctions", text(catalog), text(schema.s), text(name.s));
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name, Pat column) {
    return list("getFunctionColumns", text(catalog), text(schema.s), text(name.s), text(column.s));
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return list("getTypeInfo");
  }

  @Override
  public MetaResultSet getUDTs(
      ConnectionHandle handle,
      @Nullable String catalog,
      Pat schema,
      Pat name,
      int @Nullable [] types) {
    return list("getUDTs", text(catalog), text(schema.s), text(name.s), numbers(types));
  }

  @Override
  public MetaResultSet getSuperTypes(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name) {
    return list("getSuperTypes", text(catalog), text(schema.s), text(name.s));
  }

  @Override
  public MetaResultSet getSuperTables(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat table) {
    return list("getSuperTables", text(catalog), text(schema.s), text(table.s));
  }

  @Override
  public MetaResultSet getAttributes(
      ConnectionHandle handle, @Nullable String catalog, Pat schema, Pat name, Pat attribute) {
    return list("getAttributes", text(catalog), text(schema.s), text(name.s), text(attribute.s));
  }

  @Override
  public MetaResultSet getClientInfoProperties(ConnectionHandle handle) {
    return list("getClientInfoProperties");
  }

  private MetaResultSet list(String name, Value... arguments) {
    long execution = link.nextNumber();
    MessageWriter request = new MessageWriter().number(execution).text(name);
    WireValues.writeAll(request, List.of(arguments));
    try {
      MessageReader reply = link.call(WireCall.LIST, request);
      return createResultSet(
          Map.of(),
          Signatures.ofRows(reply.list(WireDescriptions::readColumn)).columns,
          CursorFactory.LIST,
          RemoteRows.startingWith(reply, link, execution, new RunContext()));
    } catch (HerbrandException e) {
      // Avatica throws the cause, if that is an SQLException.
      throw new SqlErrors.Unchecked(SqlErrors.translate(e));
    }
  }

  private static Value text(@Nullable String text) {
    return text == null ? Value.NULL : new Value.Text(text);
  }

  private static Value texts(@Nullable List<String> texts) {
    return texts == null
        ? Value.NULL
        : new Value.Sequence(texts.stream().map(RemoteCatalog::text).toList());
  }

  private static Value numbers(int @Nullable [] numbers) {
    return numbers == null
        ? Value.NULL
        : new Value.Sequence(Arrays.stream(numbers).<Value>mapToObj(Value.Int::new).toList());
  }
}
