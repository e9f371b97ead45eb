package io.herbrand.jdbc.client;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.jspecify.annotations.Nullable;

/** The driver's JDBC result set, which reads through a {@link RowCursor}. */
final class HerbrandResultSet extends AvaticaResultSet {
  private boolean hadRow;

  HerbrandResultSet(
      AvaticaStatement statement,
      QueryState state,
      Meta.Signature signature,
      ResultSetMetaData metaData,
      TimeZone zone,
      Meta.Frame firstFrame)
      throws SQLException {
    super(statement, state, signature, metaData, zone, firstFrame);
  }

  @Override
  protected AvaticaResultSet execute() {
    HerbrandConnection owner = (HerbrandConnection) statement.connection;
    Iterable<Object> rows =
        owner.backend().createIterable(statement.handle, state, signature, List.of(), firstFrame);
    return execute2(new RowCursor(rows.iterator(), owner::listElements), columnMetaDataList);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    return getObject(column, Object.class);
  }

  @Override
  public boolean next() throws SQLException {
    boolean found = super.next();
    hadRow |= found;
    return found;
  }

  /** A result without rows has no place before or after them. */
  @Override
  public boolean isBeforeFirst() throws SQLException {
    return super.isBeforeFirst() && hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    return super.isAfterLast() && hadRow;
  }

  @Override
  public boolean isLast() throws SQLException {
    return getRow() > 0 && !hasNext();
  }

  private boolean hasNext() throws SQLException {
    return ((RowCursor) cursor).hasNext();
  }
}
