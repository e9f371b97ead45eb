package io.herbrand.storage.limit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link RunContext} of the work that a thread is doing, for the code that computes with single
 * values. Any cast, comparison or function may meet a huge value, and none of them is handed the
 * statement that it runs for. On a thread without such work, polling does nothing.
 */
public final class Polling {
  private static final int STEPS_PER_POLL = 1 << 12;
  private static final ThreadLocal<@Nullable RunContext> CURRENT = new ThreadLocal<>();

  private Polling() {}

  /** Does some work on this thread, which its context may stop. */
  public static <T> T under(RunContext context, Supplier<T> work) {
    RunContext outer = CURRENT.get();
    CURRENT.set(context);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** A part of this thread's work, in a form that another thread can do. */
  public static Runnable handedOver(Runnable part) {
    RunContext context = CURRENT.get();
    return context == null
        ? part
        : () ->
            under(
                context,
                () -> {
                  part.run();
                  return part;
                });
  }

  /** Fails if this thread's work must stop. */
  public static void check() {
    RunContext context = CURRENT.get();
    if (context != null) {
      context.check();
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
