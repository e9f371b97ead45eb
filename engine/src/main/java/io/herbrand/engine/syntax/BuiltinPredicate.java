package io.herbrand.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The built-in predicates of the rule language, apart from the comparisons. */
public enum BuiltinPredicate implements Callee {
  ADD("+", 3),
  SUBTRACT("-", 3),
  MULTIPLY("*", 3),
  DIVIDE("/", 3),
  MOD("#mod", 3),
  ABSDIFF("#absdiff", 3),
  SUCC("#succ", 2),
  PREC("#prec", 2),
  INT("#int", 1),
  INT_BETWEEN("#int", 3),
  RAND("#rand", 1),
  RAND_BETWEEN("#rand", 3),
  APPEND("#append", 3),
  DELNTH("#delnth", 3),
  FLATTEN("#flatten", 2),
  GETNTH("#getnth", 3),
  HEAD("#head", 2),
  INSLAST("#insLast", 3),
  INSNTH("#insnth", 4),
  LAST("#last", 2),
  LENGTH("#length", 2),
  MEMBER("#member", 2),
  REVERSE("#reverse", 2),
  SUBLIST("#subList", 2),
  TAIL("#tail", 2),
  NULL("#null", 1);

  private final String spelling;
  private final int arity;

  BuiltinPredicate(String spelling, int arity) {
    this.spelling = spelling;
    this.arity = arity;
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public String spelling() {
    return spelling;
  }

  @Override
  public boolean hasOutput() {
    return this != MEMBER && this != SUBLIST && this != NULL;
  }

  static Callee of(RuleToken name, int arity, List<? extends Callee> plugins) {
    List<Callee> callees = new ArrayList<>(List.of(values()));
    callees.addAll(plugins);
    StringJoiner arities = new StringJoiner(" or ");
    for (Callee callee : callees) {
      if (callee.spelling().equals(name.text())) {
        if (callee.arity() == arity) {
          return callee;
        }
        arities.add(Integer.toString(callee.arity()));
      }
    }
    if (arities.length() == 0) {
      Set<String> spellings = new TreeSet<>();
      callees.forEach(callee -> spellings.add(callee.spelling()));
      throw TokenStream.error("there is no built-in " + name.text(), name.location())
          .withHint("the built-ins are " + String.join(" ", spellings));
    }
    throw TokenStream.error(name.text() + " cannot have " + arity + " arguments", name.location())
        .withHint("it takes " + arities + ", and a result comes last");
  }
}
