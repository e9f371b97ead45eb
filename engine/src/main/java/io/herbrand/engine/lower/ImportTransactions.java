package io.herbrand.engine.lower;

import io.herbrand.connectors.jdbc.DataSources;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTransaction;
import io.herbrand.engine.syntax.SourceAccount;
import java.util.HashMap;
import java.util.Map;

/** One transaction for each account that a program imports from, so that it sees one moment. */
final class ImportTransactions implements AutoCloseable {
  private final Map<SourceAccount, SourceTransaction> begun = new HashMap<>();

  SourceTransaction of(SourceAccount account) {
    SourceTransaction transaction = begun.get(account);
    if (transaction == null) {
      // A transaction outlives its closed source, and then closes its own connection.
      try (SourceDatabase source =
          DataSources.open(account.source(), account.user(), account.password())) {
        transaction = source.begin();
      }
      begun.put(account, transaction);
    }
    return transaction;
  }

  @Override
  public void close() {
    for (SourceTransaction transaction : begun.values()) {
      transaction.close();
    }
  }
}
