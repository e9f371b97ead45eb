package io.herbrand.storage.limit;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Lets any thread, or a deadline, stop a piece of work. Long loops poll it once per batch. */
public final class Cancellation {
  private final @Nullable Duration timeout;
  private final long startNanos = System.nanoTime();
  private volatile boolean cancelled;

  /** With no deadline. */
  public Cancellation() {
    this.timeout = null;
  }

  /** With a deadline that counts from now. */
  public Cancellation(Duration timeout) {
    this.timeout = timeout;
  }

  public void cancel() {
    cancelled = true;
  }

  /** Fails with {@link ErrorCode#CANCELLED} or {@link ErrorCode#TIMEOUT} if the work must stop. */
  public void check() {
    if (cancelled) {
      throw new HerbrandException(ErrorCode.CANCELLED, "the evaluation was cancelled");
    }
    if (timeout != null && System.nanoTime() - startNanos > timeout.toNanos()) {
      throw new HerbrandException(
          ErrorCode.TIMEOUT, "the time limit of " + timeout.toMillis() + " ms has passed");
    }
  }
}
