package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import java.util.Set;

/**
 * The place in a pipeline for which an operator is built.
 *
 * @param input the frame that it reads
 * @param live the variables that later operators read. It changes once the operator is built.
 */
record OperatorSite(BatchFrame input, Set<Variable> live, PipelineEnvironment environment) {}
