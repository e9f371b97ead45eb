package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.MemberSet;
import io.herbrand.storage.index.Membership;
import io.herbrand.storage.relation.Relation;
import java.util.List;

/**
 * Gives operators the relations that they read. Each call gives a structure that covers the rows of
 * now.
 */
public interface RelationLookup {
  Relation relation(Predicate predicate);

  Index index(Predicate predicate, List<Integer> keyColumns, List<Integer> columns);

  Membership members(Predicate predicate, List<Integer> columns);

  /** The set on two columns, which can be listed packed. */
  MemberSet pairs(Predicate predicate, List<Integer> columns);
}
