package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogStorage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What the kinds of table keep open between the transactions of one database, such as files or
 * connections. Any thread may use them.
 */
public final class DatabaseResources {
  private final Map<Class<?>, Resource> byClass = new ConcurrentHashMap<>();

  /** What one kind keeps. It opens again what it has closed. */
  public interface Resource {
    /** Closes what no table of the newest commit needs. A statement that still uses it goes on. */
    void keepFor(Catalog committed);
  }

  /** The resource of this class, which is made at its first use. */
  public <T extends Resource> T get(Class<T> key, Supplier<T> create) {
    return key.cast(byClass.computeIfAbsent(key, absent -> create.get()));
  }

  /** See {@link Resource#keepFor}. */
  public void keepFor(Catalog committed) {
    byClass.values().forEach(resource -> resource.keepFor(committed));
  }

  public void closeAll() {
    if (!byClass.isEmpty()) {
      keepFor(Catalog.of(List.of(), List.of(), List.of(), CatalogStorage.inMemory()));
    }
  }
}
