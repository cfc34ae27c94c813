package nook.syntax;

/** The operators that stand between two operands. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  MODULO("%"),
  POWER("**"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  IN("in"),
  NOT_IN("not in"),
  AND("and"),
  OR("or"),
  IF_NULL("??");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** Whether this is one of the operators that give a boolean and do not chain. */
  public boolean compares() {
    return compareTo(EQUAL) >= 0 && compareTo(NOT_IN) <= 0;
  }
}
