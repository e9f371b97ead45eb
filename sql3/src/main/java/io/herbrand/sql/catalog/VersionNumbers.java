package io.herbrand.sql.catalog;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives out the numbers of objects, of the states of tables and of the states of the catalog. No
 * number is given twice in one process, so two that are equal mean the same thing.
 */
public final class VersionNumbers {
  private static final AtomicLong LAST = new AtomicLong();

  private VersionNumbers() {}

  public static long next() {
    return LAST.incrementAndGet();
  }
}
