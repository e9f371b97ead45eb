package io.herbrand.sql.catalog;

import java.util.concurrent.atomic.AtomicLong;

/** Numbers the states of tables and the definitions. No number is given twice. */
public final class Version {
  private static final AtomicLong LAST = new AtomicLong();

  private Version() {}

  public static long next() {
    return LAST.incrementAndGet();
  }
}
