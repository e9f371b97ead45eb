package io.herbrand.sql.function;

import io.herbrand.engine.ir.ScalarOperator;

/**
 * What a scalar function declares about itself where it is defined, for the stages that treat some
 * functions specially. Most functions have none of these.
 */
public enum FunctionTrait {
  /** It is called anew for each row, as {@code random()} is. */
  VOLATILE,
  /** It compares its arguments by their order, which the enum of an attached table lacks. */
  ORDERS,
  /**
   * Its result may be an argument, hold one or be a part of one. An {@link Overload} whose result
   * is {@code T} or {@code T[]} has this without saying so.
   */
  GIVES_BACK,
  /** It only looks for equal words, and so is given keys, in which equal intervals are one word. */
  COMPARES_KEYS,
  /** Its first argument names the least field of a time that it looks at. */
  READS_UNIT,
  /** It gives an interval that has months only if one of its arguments has. */
  ADDS_INTERVALS,
  /** It multiplies or divides an interval by a number, which gives it no months that it lacked. */
  SCALES_INTERVAL,
  /** It never moves against an argument, so that a MIN or a MAX may move through it. */
  RISING,
  /** It moves by the same amount as any argument. */
  SUM,
  /** It moves by the same amount as its first argument, and against the second. */
  DIFFERENCE,
  /**
   * It is a timestamp moved by an interval. Months can swap two timestamps: a month after noon on
   * 30 January is later than a month after dawn on the 31st, as both fall on the last of February.
   */
  MOVES_MOMENT;

  /** Whether an operator of the lowered rules is a function of SQL that has this trait. */
  public boolean isOf(ScalarOperator operator) {
    return operator instanceof DeclaredFunction function && function.traits().contains(this);
  }
}
