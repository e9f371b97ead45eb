package io.herbrand.storage.limit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Cancellation} of the work that a thread is doing, for the code that computes with
 * single values. Any cast, comparison or function may meet a huge value, and none of them is handed
 * the statement that it runs for. On a thread without such work, polling does nothing.
 */
public final class Polling {
  private static final int STEPS_PER_POLL = 1 << 12;
  private static final ThreadLocal<@Nullable Cancellation> CURRENT = new ThreadLocal<>();

  private Polling() {}

  /** Does some work on this thread, which the cancellation may stop. */
  public static <T> T under(Cancellation cancellation, Supplier<T> work) {
    Cancellation outer = CURRENT.get();
    CURRENT.set(cancellation);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** A part of this thread's work, in a form that another thread can do. */
  public static Runnable handedOver(Runnable part) {
    Cancellation cancellation = CURRENT.get();
    return cancellation == null
        ? part
        : () ->
            under(
                cancellation,
                () -> {
                  part.run();
                  return part;
                });
  }

  /** Fails if this thread's work must stop. */
  public static void check() {
    Cancellation cancellation = CURRENT.get();
    if (cancellation != null) {
      cancellation.check();
    }
  }

  /** For a loop of cheap steps that counts them one by one. */
  public static void atStep(long step) {
    if ((step & (STEPS_PER_POLL - 1)) == STEPS_PER_POLL - 1) {
      check();
    }
  }

  /** Before so many cheap steps are taken at once, as in a copy. */
  public static void beforeSteps(long steps) {
    if (steps >= STEPS_PER_POLL) {
      check();
    }
  }
}
