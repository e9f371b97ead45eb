package io.herbrand.engine.ir;

/** How the result of an operator follows one argument while the others stand still. */
public enum Slope {
  /** In the same direction and by the same amount, as a sum does. */
  SHIFT,
  /** Never in the opposite direction. */
  RISING,
  /** Never in the same direction. */
  FALLING,
  /** Rising, if the other argument is not negative. */
  SCALED,
  UNKNOWN
}
