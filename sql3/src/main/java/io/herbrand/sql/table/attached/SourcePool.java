package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.DatabaseResource;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The other databases that one of ours has used, each of which keeps a connection open. */
final class SourcePool implements DatabaseResource {
  private final Map<Attachment.Account, SourceDatabase> open = new HashMap<>();

  synchronized SourceDatabase of(Attachment attachment) {
    return open.computeIfAbsent(attachment.account(), absent -> attachment.open());
  }

  @Override
  public void keepFor(Catalog committed) {
    keepOnly(Attachment.allIn(committed));
  }

  private synchronized void keepOnly(Collection<Attachment> attached) {
    List<Attachment.Account> kept = attached.stream().map(Attachment::account).toList();
    open.forEach(
        (account, source) -> {
          if (!kept.contains(account)) {
            source.close();
          }
        });
    open.keySet().retainAll(kept);
  }

  @Override
  public void closeAll() {
    keepOnly(List.of());
  }
}
