package io.herbrand.engine.syntax;

import org.jspecify.annotations.Nullable;

/** What an aggregate computes from its set. */
public enum AggregateFunction {
  COUNT,
  SUM,
  TIMES,
  MIN,
  MAX;

  static @Nullable AggregateFunction find(String keyword) {
    return switch (keyword) {
      case "#count" -> COUNT;
      case "#sum" -> SUM;
      case "#times" -> TIMES;
      case "#min" -> MIN;
      case "#max" -> MAX;
      default -> null;
    };
  }
}
