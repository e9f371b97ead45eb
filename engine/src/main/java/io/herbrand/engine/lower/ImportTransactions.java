package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Account;
import io.herbrand.storage.jdbc.DataSources;
import io.herbrand.storage.jdbc.Source;
import io.herbrand.storage.jdbc.SourceTransaction;
import java.util.HashMap;
import java.util.Map;

/** One transaction for each account that a program imports from, so that it sees one moment. */
final class ImportTransactions implements AutoCloseable {
  private final Map<Account, SourceTransaction> begun = new HashMap<>();

  SourceTransaction of(Account account) {
    SourceTransaction transaction = begun.get(account);
    if (transaction == null) {
      // A transaction outlives its closed source, and then closes its own connection.
      try (Source source = DataSources.open(account.source(), account.user(), account.password())) {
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
