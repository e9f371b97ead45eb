package io.herbrand.engine.syntax;

import io.herbrand.engine.ir.Builtin;

/** The comparisons of the rule language. */
public enum ComparisonOperator {
  EQUAL(Builtin.EQUAL),
  NOT_EQUAL(Builtin.NOT_EQUAL),
  LESS(Builtin.LESS),
  LESS_OR_EQUAL(Builtin.LESS_OR_EQUAL),
  GREATER(Builtin.GREATER),
  GREATER_OR_EQUAL(Builtin.GREATER_OR_EQUAL);

  private final Builtin builtin;

  ComparisonOperator(Builtin builtin) {
    this.builtin = builtin;
  }

  static ComparisonOperator of(String sign) {
    return switch (sign) {
      case "=", "==" -> EQUAL;
      case "!=", "<>" -> NOT_EQUAL;
      case "<" -> LESS;
      case "<=" -> LESS_OR_EQUAL;
      case ">" -> GREATER;
      case ">=" -> GREATER_OR_EQUAL;
      default -> throw new IllegalArgumentException(sign);
    };
  }

  /** The operator of the IR that makes this comparison. */
  public Builtin builtin() {
    return builtin;
  }

  String sign() {
    return this == EQUAL ? "=" : builtin.symbol();
  }

  /** The comparison that says the same with its sides swapped. */
  ComparisonOperator mirrored() {
    return switch (this) {
      case EQUAL, NOT_EQUAL -> this;
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER -> LESS;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
    };
  }
}
