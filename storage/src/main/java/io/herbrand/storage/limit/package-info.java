/**
 * What stops a runaway statement: its memory budget, its deadline and its cancellation. Start at
 * {@link io.herbrand.storage.limit.RunContext}, which every stage is handed.
 *
 * <p>A context is given its {@code RunLimits} once, where a statement or a run of a program starts.
 * The statements of a script or a batch each get their own, and share one cancellation and one
 * deadline.
 *
 * <p>Derived rows, new values, indexes, sets and copies of outside tables are charged to the
 * context's {@code MemoryBudget} before they are allocated. Budgets form one tree. A part of a
 * statement has an account of the statement's budget, so the limit holds for the sum of all parts.
 * A step that repeats, such as an entry of a batch, runs in a <i>scope</i>, which is an account
 * that is given back whole. In a server, the statement's budget is in turn an account of a {@code
 * MemoryPool}. Only the statement's own thread opens and closes scopes. One that a failure leaves
 * open ends with the scope around it, or with the run.
 *
 * <p>Every loop that can run long checks the context once per batch. Code that works on one large
 * value is not handed the context, and finds it through its thread ({@code Polling}).
 */
@NullMarked
package io.herbrand.storage.limit;

import org.jspecify.annotations.NullMarked;
