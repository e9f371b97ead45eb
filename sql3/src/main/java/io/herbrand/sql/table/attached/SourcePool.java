package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.DatabaseResources;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The other databases that one of ours has used, each of which keeps a connection open. */
final class SourcePool implements DatabaseResources.Resource {
  private final Map<Attachment.Account, SourceDatabase> open = new HashMap<>();

  synchronized SourceDatabase of(Attachment attachment) {
    return open.computeIfAbsent(attachment.account(), absent -> attachment.open());
  }

  @Override
  public synchronized void keepFor(Catalog committed) {
    Set<Attachment.Account> unused = new HashSet<>(open.keySet());
    Attachment.allIn(committed).forEach(attachment -> unused.remove(attachment.account()));
    unused.forEach(account -> open.remove(account).close());
  }
}
