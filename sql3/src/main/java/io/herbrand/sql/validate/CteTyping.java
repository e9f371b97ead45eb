package io.herbrand.sql.validate;

import static io.herbrand.sql.type.CalciteTypes.nameOf;

import io.herbrand.engine.analysis.StronglyConnected;
import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.parse.TraversalClauses;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.validate.calcite.CalciteSession;
import io.herbrand.sql.validate.desugar.ColumnNaming;
import io.herbrand.sql.validate.typing.TermCoercions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row type of each CTE, and converts it. Recursive CTEs get their types by a fixpoint: a
 * branch is typed once all that it reads is, and widens the type of its CTE.
 */
final class CteTyping {
  private final Map<String, HoistedCte> hoisted;
  private final CalciteSession calcite;
  private final StatementText source;

  private final Map<String, RelDataType> types = new HashMap<>();
  private final Map<String, Cte> converted = new LinkedHashMap<>();

  /** A branch needs typing again only when the type of something that it reads has changed. */
  private final Map<SqlNode, List<@Nullable RelDataType>> typedWith = new IdentityHashMap<>();

  private CteTyping(Map<String, HoistedCte> hoisted, CalciteSession calcite, StatementText source) {
    this.hoisted = hoisted;
    this.calcite = calcite;
    this.source = source;
  }

  /** The CTEs by id. Calcite knows them as tables afterwards. */
  static Map<String, Cte> convert(
      Map<String, HoistedCte> hoisted, CalciteSession calcite, StatementText source) {
    CteTyping typing = new CteTyping(hoisted, calcite, source);
    typing.components().forEach(typing::resolve);
    return typing.converted;
  }

  /** The CTEs whose types depend on each other, each group after those that it reads. */
  private Collection<List<HoistedCte>> components() {
    List<HoistedCte> ctes = List.copyOf(hoisted.values());
    Map<String, Integer> numbers = new HashMap<>();
    ctes.forEach(cte -> numbers.put(cte.id(), numbers.size()));
    int[][] successors = new int[ctes.size()][];
    for (int i = 0; i < successors.length; i++) {
      Stream<String> needs = ctes.get(i).needs(ctes.get(i).query()).stream();
      successors[i] = needs.filter(numbers::containsKey).mapToInt(numbers::get).sorted().toArray();
    }
    int[] component = StronglyConnected.components(successors);
    Map<Integer, List<HoistedCte>> members = new TreeMap<>();
    for (int i = 0; i < component.length; i++) {
      members.computeIfAbsent(component[i], first -> new ArrayList<>()).add(ctes.get(i));
    }
    return members.values();
  }

  private void resolve(List<HoistedCte> cycle) {
    HoistedCte cte = cycle.get(0);
    if (cycle.size() == 1 && !cte.needs(cte.query()).contains(cte.id())) {
      refuseTraversal(cte);
      RelRoot root = calcite.convert(cte.query(), cte.outerScopes());
      declare(cte, named(cte, root.validatedRowType));
      finish(cte, root, false);
      return;
    }
    cycle.replaceAll(this::withTraversal);
    findTypes(cycle);
    for (HoistedCte member : cycle) {
      finish(member, calcite.convert(member.query(), member.outerScopes()), readsItself(member));
    }
  }

  /** Expands SEARCH and CYCLE, for which the first start gives the names of the columns. */
  private HoistedCte withTraversal(HoistedCte cte) {
    TraversalClauses clauses = cte.traversal();
    if (clauses == null) {
      return cte;
    }
    if (!Cte.referencesIn(cte.query()).contains(cte.id())) {
      refuseTraversal(cte);
    }
    SqlNode start = null;
    for (SqlNode branch : branches(cte.query())) {
      if (types.keySet().containsAll(cte.needs(branch))) {
        start = start == null ? branch : start;
      } else if (!Cte.referencesIn(branch).contains(cte.id())) {
        throw source.notSupported(branch, "SEARCH or CYCLE in a recursion through another CTE");
      }
    }
    if (start == null) {
      throw noStart(cte);
    }
    List<String> columns = named(cte, calcite.typeOf(start, cte.outerScopes())).getFieldNames();
    SqlNode query =
        new SearchAndCycle(cte, clauses.search(), clauses.cycle(), columns, source).expand();
    return new HoistedCte(cte.id(), cte.item(), query, cte.outerScopes());
  }

  private void refuseTraversal(HoistedCte cte) {
    if (cte.traversal() != null) {
      throw source
          .error(cte.item().name, ErrorCode.INVALID_RECURSION, cte.name() + " does not read itself")
          .withHint("SEARCH and CYCLE belong to a recursive CTE");
    }
  }

  private HerbrandException noStart(HoistedCte cte) {
    String problem = "the recursion of " + cte.name() + " has no start";
    return source
        .error(cte.item().name, ErrorCode.INVALID_RECURSION, problem)
        .withHint("add a branch that does not read " + cte.name() + ", joined by UNION");
  }

  /** A CTE can also be on a cycle of types only because of the queries around it. */
  private boolean readsItself(HoistedCte cte) {
    Set<String> reached = new HashSet<>();
    Deque<HoistedCte> pending = new ArrayDeque<>(List.of(cte));
    while (!pending.isEmpty()) {
      for (String next : Cte.referencesIn(pending.remove().query())) {
        if (reached.add(next)) {
          pending.add(Objects.requireNonNull(hoisted.get(next)));
        }
      }
    }
    return reached.contains(cte.id());
  }

  /**
   * A CTE gets its names from the branch that is typed first. That is its first branch, unless that
   * one waits for the CTE itself.
   */
  private void findTypes(List<HoistedCte> cycle) {
    while (true) {
      boolean changed = false;
      for (HoistedCte cte : cycle) {
        List<SqlNode> branches = branches(cte.query());
        for (SqlNode branch : branches) {
          if (types.containsKey(cte.id()) || branch == branches.get(0)) {
            changed |= type(cte, branch);
          }
        }
      }
      if (changed) {
        continue;
      }
      List<HoistedCte> waiting = cycle.stream().filter(c -> !types.containsKey(c.id())).toList();
      if (waiting.isEmpty()) {
        return;
      }
      if (waiting.stream()
          .noneMatch(cte -> branches(cte.query()).stream().anyMatch(branch -> type(cte, branch)))) {
        declare(waiting.get(0), typeWithoutStart(waiting.get(0)));
      }
    }
  }

  /** Types a branch if all that it reads has a type, and says whether its CTE's type changed. */
  private boolean type(HoistedCte cte, SqlNode branch) {
    List<@Nullable RelDataType> inputs = new ArrayList<>();
    cte.needs(branch).forEach(id -> inputs.add(types.get(id)));
    return !inputs.contains(null)
        && !inputs.equals(typedWith.put(branch, inputs))
        && merge(cte, branch, calcite.typeOf(branch, cte.outerScopes()));
  }

  /** Over facts such a recursion is empty, as its rules would be, and its columns take any term. */
  private RelDataType typeWithoutStart(HoistedCte cte) {
    if (!source.isOverFacts()
        || !(branches(cte.query()).get(0) instanceof SqlSelect first)
        || first.getSelectList().stream().anyMatch(SyntaxNodes::isStar)) {
      throw noStart(cte);
    }
    RelDataTypeFactory.Builder row = CalciteTypes.FACTORY.builder();
    for (SqlNode item : first.getSelectList()) {
      row.add(
          SqlValidatorUtil.alias(item, row.getFieldCount()),
          CalciteTypes.toCalcite(CalciteTypes.TEXT, true));
    }
    return named(cte, row.build());
  }

  private static List<SqlNode> branches(SqlNode query) {
    if (query instanceof SqlOrderBy order && order.query.getKind() == SqlKind.UNION) {
      return branches(order.query);
    }
    if (query.getKind() != SqlKind.UNION) {
      return List.of(query);
    }
    List<SqlNode> branches = new ArrayList<>();
    ((SqlCall) query).getOperandList().forEach(operand -> branches.addAll(branches(operand)));
    return branches;
  }

  /** Widens the type of a CTE to hold a branch's rows, and says whether it changed. */
  private boolean merge(HoistedCte cte, SqlNode branch, RelDataType branchType) {
    RelDataType known = types.get(cte.id());
    if (known == null) {
      declare(cte, named(cte, branchType));
      return true;
    }
    if (known.getFieldCount() != branchType.getFieldCount()) {
      throw source.error(
          branch,
          ErrorCode.SYNTAX,
          "%s has %d columns, but this branch has %d"
              .formatted(cte.name(), known.getFieldCount(), branchType.getFieldCount()));
    }
    RelDataTypeFactory.Builder merged = CalciteTypes.FACTORY.builder();
    for (RelDataTypeField field : known.getFieldList()) {
      RelDataType other = branchType.getFieldList().get(field.getIndex()).getType();
      RelDataType wide = widen(field.getType(), other);
      if (wide == null) {
        String problem =
            "the column %s of %s is %s, but this branch gives %s"
                .formatted(field.getName(), cte.name(), nameOf(field.getType()), nameOf(other));
        throw source.error(branch, ErrorCode.TYPE_MISMATCH, problem).withHint("cast one of them");
      }
      merged.add(field.getName(), wide);
    }
    declare(cte, merged.build());
    return !known.equals(types.get(cte.id()));
  }

  /** A length or scale that grows at all jumps to its end, or the fixpoint would creep. */
  private @Nullable RelDataType widen(RelDataType known, RelDataType other) {
    if (source.isOverFacts() && TermCoercions.meetAsTerms(known, other)) {
      return TermCoercions.termType(known, other);
    }
    if (known.equals(other)) {
      return known;
    }
    boolean bothTyped = !CalciteTypes.isUntyped(known) && !CalciteTypes.isUntyped(other);
    RelDataType common = CalciteTypes.FACTORY.leastRestrictive(List.of(known, other));
    if (common == null) {
      return null;
    }
    if (bothTyped && !SqlTypeUtil.equalSansNullability(CalciteTypes.FACTORY, known, common)) {
      if (SqlTypeUtil.isCharacter(common)) {
        common = CalciteTypes.toCalcite(CalciteTypes.TEXT, false);
      } else if (SqlTypeUtil.isDecimal(common)) {
        boolean scaleGrows = SqlTypeUtil.isDecimal(known) && common.getScale() > known.getScale();
        common = CalciteTypes.decimal(scaleGrows ? Integer.MAX_VALUE : common.getScale());
      }
    }
    return CalciteTypes.nullable(common, known.isNullable() || other.isNullable());
  }

  private RelDataType named(HoistedCte cte, RelDataType type) {
    SqlNodeList names = Objects.requireNonNullElse(cte.item().columnList, SqlNodeList.EMPTY);
    if (names.size() > type.getFieldCount()) {
      throw source.error(
          cte.item().name,
          ErrorCode.SYNTAX,
          "%s names %d columns, but its query has %d"
              .formatted(cte.name(), names.size(), type.getFieldCount()));
    }
    List<String> all = new ArrayList<>(SqlIdentifier.simpleNames(names));
    all.addAll(type.getFieldNames().subList(all.size(), type.getFieldCount()));
    return ColumnNaming.renamed(type, all);
  }

  private void declare(HoistedCte cte, RelDataType type) {
    types.put(cte.id(), type);
    List<String> shown = type.getFieldNames().stream().map(ColumnNaming::shown).toList();
    calcite.declare(Cte.SCHEMA, cte.id(), type, shown);
  }

  private void finish(HoistedCte cte, RelRoot root, boolean recursive) {
    RelDataType type = Objects.requireNonNull(types.get(cte.id()));
    Location place = source.locate(cte.item().name);
    List<Location> branches = branches(cte.query()).stream().map(source::locate).toList();
    RelNode definition = root.project();
    calcite.define(cte.id(), definition);
    converted.put(cte.id(), new Cte(cte.name(), type, definition, recursive, place, branches));
  }
}
