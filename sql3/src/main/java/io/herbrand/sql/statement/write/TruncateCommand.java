package io.herbrand.sql.statement.write;

import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs TRUNCATE, which empties tables without reading their rows. */
public record TruncateCommand(NameResolver names) {
  /** The tables are looked up when the statement runs, as a script may prepare it before that. */
  public WriteOutcome empty(Statement.Truncate truncate, StatementRun run) {
    Draft draft = run.draft();
    for (SqlIdentifier name : truncate.tables()) {
      TableSource table = names.table(name, TableOperation.TRUNCATE, draft.catalog());
      TableWriter writer = table.writer(List.of(), run.access());
      writer.truncate();
      draft = draft.with(writer.finish());
    }
    return new WriteOutcome(draft, 0);
  }
}
