package io.herbrand.engine.eval.operator;

/**
 * An operator of a pipeline that passes rows on. Chains are built front to back, so its successor
 * comes later.
 */
abstract class ForwardingOperator implements Operator {
  private static final Operator UNCONNECTED =
      count -> {
        throw new IllegalStateException("the pipeline has no end");
      };

  /** The frame that its successor reads. */
  final BatchFrame output;

  Operator next = UNCONNECTED;

  ForwardingOperator(BatchFrame output) {
    this.output = output;
  }
}
