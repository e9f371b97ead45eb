package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the kinds of table keep open between the transactions of one database, such as files or
 * connections. Any thread may use it. What has been closed is opened again when it is asked for.
 */
public final class DatabaseResources {
  private final Map<Sort<?, ?>, Pool<?, ?>> pools = new ConcurrentHashMap<>();

  /**
   * One sort of resource, which a kind declares as a constant.
   *
   * @param needed the keys of those that the tables of a catalog use
   * @param close must let a statement that still uses the resource go on
   */
  public record Sort<K, V>(Function<Catalog, List<K>> needed, Consumer<V> close) {}

  private record Pool<K, V>(Sort<K, V> sort, Map<K, V> open) {
    synchronized V get(K key, Supplier<V> opener) {
      return open.computeIfAbsent(key, absent -> opener.get());
    }

    synchronized void keepFor(@Nullable Catalog committed) {
      Set<K> unused = new HashSet<>(open.keySet());
      if (committed != null) {
        sort.needed().apply(committed).forEach(unused::remove);
      }
      unused.forEach(key -> sort.close().accept(open.remove(key)));
    }
  }

  /**
   * The resource of this sort and key. It stays the database's, so the caller does not close it.
   */
  @SuppressWarnings("unchecked") // Each pool is kept under its own sort.
  public <K, V> V get(Sort<K, V> sort, K key, Supplier<V> opener) {
    Pool<?, ?> pool = pools.computeIfAbsent(sort, absent -> new Pool<>(sort, new HashMap<>()));
    return ((Pool<K, V>) pool).get(key, opener);
  }

  /** Closes what no table of the newest commit needs. */
  public void keepFor(Catalog committed) {
    pools.values().forEach(pool -> pool.keepFor(committed));
  }

  public void closeAll() {
    pools.values().forEach(pool -> pool.keepFor(null));
  }
}
