package io.herbrand.jdbc.wire;

import java.util.List;

/** The failure of an execution, with the notices that the execution gave before it. */
public final class NoticedFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final RuntimeException failure;
  private final transient List<String> notices;

  public NoticedFailure(RuntimeException failure, List<String> notices) {
    super(failure);
    this.failure = failure;
    this.notices = List.copyOf(notices);
  }

  public RuntimeException failure() {
    return failure;
  }

  public List<String> notices() {
    return notices;
  }
}
