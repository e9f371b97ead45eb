package io.herbrand.sql.statement;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** EXPLAIN: a row for each line of the plan. With ANALYZE, that of a run of the query. */
public record Explain(Select query, boolean analyze) implements Command.Read {
  @Override
  public Map<Integer, Type> parameters() {
    return query.parameters();
  }

  @Override
  public List<ZoneCrossing> zoneCrossings() {
    return query.zoneCrossings();
  }

  @Override
  public List<Column> columns() {
    return List.of(new Column("plan", CalciteTypes.TEXT, false));
  }

  @Override
  public Iterator<List<Value>> run(StatementRun execution, long maxRows) {
    List<String> lines =
        Polling.under(
            execution.context(),
            () -> analyze ? query.analyze(execution) : query.explain(execution));
    return lines.stream()
        .limit(maxRows)
        .map(line -> List.<Value>of(new Value.Text(line)))
        .iterator();
  }
}
