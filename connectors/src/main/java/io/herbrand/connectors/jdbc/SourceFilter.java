package io.herbrand.connectors.jdbc;

import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.List;

/**
 * A condition that the rows wanted from another database meet. A source may return other rows too,
 * so the reader must apply the condition again.
 *
 * @param values one for a comparison, any number for IN, and none for the tests of NULL
 */
public record SourceFilter(SourceColumn column, ColumnTest operator, List<Value> values)
    implements Serializable {
  public SourceFilter {
    values = List.copyOf(values);
  }
}
