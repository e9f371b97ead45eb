package io.herbrand.sql.lower;

import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The program that a statement is being lowered to, and the names that are taken in it. */
final class RuleSet {
  private static final Pattern NO_WORD = Pattern.compile("\\W");

  private final Catalog catalog;
  private final List<Rule> rules = new ArrayList<>();
  private final List<Transform> transforms = new ArrayList<>();
  private final Set<String> cteNames = new HashSet<>();
  private final Set<Predicate> domains = new HashSet<>();
  private int helperCount;
  private int variableCount;

  RuleSet(Catalog catalog) {
    this.catalog = catalog;
  }

  /** The predicate of an entry. Its rows or rules are linked in later. */
  Predicate read(QualifiedName name) {
    return catalog.entry(name).forSql().predicate();
  }

  /** The predicate of a CTE. It has the user's name, where nothing else can have that. */
  Predicate named(String name, int arity, Semantics semantics) {
    boolean free =
        !NO_WORD.matcher(name).find()
            && catalog.find(QualifiedName.of(name)).isEmpty()
            && cteNames.add(name);
    return free ? new Predicate(name, arity, semantics) : helper(name, arity, semantics);
  }

  /** A new predicate, named for its purpose. */
  Predicate helper(String purpose, int arity, Semantics semantics) {
    return new Predicate(purpose + "#" + ++helperCount, arity, semantics);
  }

  /** A new set for the values that a correlated relation is needed for. */
  Predicate domain(int arity) {
    Predicate domain = helper("outer", arity, Semantics.SET);
    domains.add(domain);
    return domain;
  }

  boolean isDomain(Predicate predicate) {
    return domains.contains(predicate);
  }

  /** A new variable, named after a column. */
  Variable variable(String column) {
    boolean plain =
        !column.isEmpty()
            && Character.isLetter(column.charAt(0))
            && !NO_WORD.matcher(column).find();
    String stem = plain ? Character.toUpperCase(column.charAt(0)) + column.substring(1) : "V";
    return new Variable(stem + "_" + ++variableCount);
  }

  void add(Rule rule) {
    rules.add(rule);
  }

  void add(Transform transform) {
    transforms.add(transform);
  }

  Program program() {
    return new Program(rules, transforms);
  }

  Query toQuery(Program program, Predicate output) {
    return new Query(program, Map.of(), List.of(output));
  }
}
