package io.herbrand.sql.catalog;

import io.herbrand.storage.jdbc.Source;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The other databases that one of ours has used, each of which keeps a connection open. */
public final class Sources {
  private final Map<Attachment, Source> open = new HashMap<>();

  /** It stays the database's, so the caller does not close it. */
  public synchronized Source of(Attachment attachment) {
    return open.computeIfAbsent(attachment, Attachment::open);
  }

  /** A statement that still reads one of the others goes on. */
  synchronized void keepOnly(Collection<Attachment> attached) {
    for (Map.Entry<Attachment, Source> each : open.entrySet()) {
      if (!attached.contains(each.getKey())) {
        each.getValue().close();
      }
    }
    open.keySet().retainAll(attached);
  }

  public void closeAll() {
    keepOnly(List.of());
  }
}
