package io.herbrand.sql.statement;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Runs EXPLAIN, which gives a row for each line of a query's plan. With ANALYZE it runs the query,
 * and gives the plan of that run.
 */
public record ExplainCommand(SelectCommand query, boolean analyze) implements Command.Read {
  /** It gives no row of a table, so it fixes no snapshot. */
  @Override
  public Command.Inputs inputs() {
    Command.Inputs inputs = query.inputs();
    return new Command.Inputs(inputs.parameters(), inputs.zoneCrossings(), Set.of());
  }

  @Override
  public List<Column> columns() {
    return List.of(new Column("plan", CalciteTypes.TEXT, false));
  }

  @Override
  public Iterator<List<Value>> run(StatementRun run, long maxRows) {
    List<String> lines = analyze ? query.analyze(run) : query.explain(run);
    return lines.stream()
        .limit(maxRows)
        .map(line -> List.<Value>of(new Value.Text(line)))
        .iterator();
  }
}
