package dev.synth.processor.model.logic;

/** Java's binary operators on modelled values. */
public enum Operator {
  OR("||", 1),
  AND("&&", 2),
  BIT_OR("|", 3),
  XOR("^", 4),
  BIT_AND("&", 5),
  EQUAL("==", 6),
  NOT_EQUAL("!=", 6),
  LESS("<", 7),
  AT_MOST("<=", 7),
  GREATER(">", 7),
  AT_LEAST(">=", 7),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  UNSIGNED_SHIFT_RIGHT(">>>", 8),
  PLUS("+", 9),
  MINUS("-", 9),
  TIMES("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  /** Higher binds tighter. */
  public int precedence() {
    return precedence;
  }

  public boolean isComparison() {
    return precedence == EQUAL.precedence || precedence == LESS.precedence;
  }

  public boolean isShift() {
    return precedence == SHIFT_LEFT.precedence;
  }

  public boolean isDivision() {
    return this == DIVIDE || this == REMAINDER;
  }

  /** The type of the result for well-typed operands, by Java's promotion rules. */
  public Type resultType(Type left, Type right) {
    if (isComparison() || left == Type.BOOLEAN) {
      return Type.BOOLEAN;
    }
    return left == Type.LONG || (right == Type.LONG && !isShift()) ? Type.LONG : Type.INT;
  }

  /** Java's result, except that dividing by zero gives 0: steps and specs rule that out first. */
  public long apply(long left, long right, Type result) {
    boolean wide = result == Type.LONG;
    long value =
        switch (this) {
          case OR, BIT_OR -> left | right;
          case AND, BIT_AND -> left & right;
          case XOR -> left ^ right;
          case EQUAL -> left == right ? 1 : 0;
          case NOT_EQUAL -> left != right ? 1 : 0;
          case LESS -> left < right ? 1 : 0;
          case AT_MOST -> left <= right ? 1 : 0;
          case GREATER -> left > right ? 1 : 0;
          case AT_LEAST -> left >= right ? 1 : 0;
          case SHIFT_LEFT -> wide ? left << right : (int) left << (int) right;
          case SHIFT_RIGHT -> wide ? left >> right : (int) left >> (int) right;
          case UNSIGNED_SHIFT_RIGHT -> wide ? left >>> right : (int) left >>> (int) right;
          case PLUS -> left + right;
          case MINUS -> left - right;
          case TIMES -> left * right;
          case DIVIDE -> right == 0 ? 0 : left / right;
          case REMAINDER -> right == 0 ? 0 : left % right;
        };
    return wide ? value : (int) value;
  }

  /** The comparison that holds exactly when this one does not. */
  Operator negated() {
    return switch (this) {
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
      default -> throw new IllegalStateException(symbol + " is no comparison");
    };
  }

  /** The comparison that says the same with its operands swapped. */
  public Operator mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
      default -> this;
    };
  }
}
