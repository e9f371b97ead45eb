package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.ScalarFunction;
import java.io.Serializable;

/** A built-in that raises no error for any arguments, so the planner may call it at any point. */
interface TotalFunction extends ScalarFunction, Serializable {
  @Override
  default boolean canFail() {
    return false;
  }
}
