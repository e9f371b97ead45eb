package io.herbrand.sql.statement.prepare;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A statement, checked against one version of the definitions for each list of types that has been
 * bound to its parameters. It keeps no catalog, which would keep old rows and their files.
 */
public final class CheckedForms {
  private static final int MAX_TYPED_FORMS = 32;

  /** The failures that no type of a parameter can mend. */
  private static final Set<ErrorCode> FINAL =
      Set.of(
          ErrorCode.SYNTAX,
          ErrorCode.UNKNOWN_TABLE,
          ErrorCode.UNKNOWN_COLUMN,
          ErrorCode.DUPLICATE_NAME,
          ErrorCode.INVALID_DEFINITION,
          ErrorCode.INVALID_RECURSION,
          ErrorCode.LIMIT_EXCEEDED,
          ErrorCode.CANCELLED,
          ErrorCode.TIMEOUT);

  private final Statement statement;
  private final StatementText source;
  private final long definitionVersion;
  private final List<Type> noTypes;
  private final int[] operands;
  private final BitSet compared;

  /** The form in which each parameter has the type of its place, if that is valid. */
  private final @Nullable Command untyped;

  /** From the least to the most recently used. */
  private final Map<List<Type>, Command> typed = new LinkedHashMap<>(4, 0.75f, true);

  public CheckedForms(StatementParser.Parsed parsed, StatementText source, Catalog catalog) {
    this.statement = parsed.statement();
    this.source = source;
    this.definitionVersion = catalog.definitionVersion();
    this.noTypes = Collections.nCopies(parsed.parameterCount(), BoundValue.UNTYPED);
    ParameterCasts survey = new ParameterCasts(noTypes);
    if (!noTypes.isEmpty()) {
      survey.rewrite(statement);
    }
    this.operands = survey.operands().stream().toArray();
    this.compared = survey.compared();
    this.untyped = checkUntyped(catalog);
  }

  private @Nullable Command checkUntyped(Catalog catalog) {
    try {
      return StatementChecker.check(statement, source, catalog);
    } catch (HerbrandException e) {
      if (operands.length == 0 || FINAL.contains(e.code())) {
        throw e;
      }
      return null;
    }
  }

  public boolean isGoodFor(Catalog catalog) {
    return definitionVersion == catalog.definitionVersion();
  }

  /** The form for these types of the parameters, by their index. */
  public Command commandFor(IntFunction<Type> types, Catalog catalog) {
    if (untyped != null && agreeWith(types, untyped.inputs().parameters())) {
      return untyped;
    }
    return formWithCasts(types, catalog);
  }

  /** For types that make the statement valid. */
  public InstantParameters instantsAmong(List<Type> types, Catalog catalog) {
    return InstantParameters.find(
        castsFor(types::get), casts -> formWithCasts(casts::get, catalog));
  }

  private List<Type> castsFor(IntFunction<Type> types) {
    List<Type> casts = new ArrayList<>(noTypes);
    for (int index : operands) {
      casts.set(index, types.apply(index));
    }
    return casts;
  }

  private Command formWithCasts(IntFunction<Type> types, Catalog catalog) {
    List<Type> casts = castsFor(types);
    Command command = find(casts);
    if (command == null) {
      command =
          StatementChecker.check(new ParameterCasts(casts).rewrite(statement), source, catalog);
      keep(casts, command);
    }
    return command;
  }

  /** As {@link #commandFor}, but none where it fails and a type may still come to mend that. */
  public @Nullable Command commandIfDecided(List<Type> types, Catalog catalog) {
    if (types.equals(noTypes)) {
      return untyped;
    }
    try {
      return commandFor(types::get, catalog);
    } catch (HerbrandException e) {
      if (!types.contains(BoundValue.UNTYPED) || FINAL.contains(e.code())) {
        throw e;
      }
      return null;
    }
  }

  /** Whether casts would change nothing: each type is its place's, or a comparison widens it so. */
  private boolean agreeWith(IntFunction<Type> types, Map<Integer, Type> places) {
    for (int index : operands) {
      Type type = types.apply(index);
      Type place = places.get(index);
      boolean agrees =
          type.equals(BoundValue.UNTYPED)
              || type.equals(place)
              || (place != null
                  && compared.get(index)
                  && (type.unbounded().equals(place)
                      || CommonType.widens(type.kind(), place.kind())));
      if (!agrees) {
        return false;
      }
    }
    return true;
  }

  private synchronized @Nullable Command find(List<Type> casts) {
    return typed.get(casts);
  }

  private synchronized void keep(List<Type> casts, Command command) {
    if (typed.size() == MAX_TYPED_FORMS) {
      typed.remove(typed.keySet().iterator().next());
    }
    typed.put(casts, command);
  }
}
