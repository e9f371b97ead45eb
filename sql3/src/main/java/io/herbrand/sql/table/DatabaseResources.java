package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The {@link DatabaseResource}s of one database. Each is made at its first use. */
public final class DatabaseResources {
  private final Map<Class<?>, DatabaseResource> byClass = new ConcurrentHashMap<>();

  public <T extends DatabaseResource> T get(Class<T> key, Supplier<T> create) {
    return key.cast(byClass.computeIfAbsent(key, absent -> create.get()));
  }

  /** See {@link DatabaseResource#keepFor}. */
  public void keepFor(Catalog committed) {
    byClass.values().forEach(resource -> resource.keepFor(committed));
  }

  public void closeAll() {
    byClass.values().forEach(DatabaseResource::closeAll);
  }
}
