package dev.synth.processor.read.spec;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Parses by recursive descent, with no backtracking. No word is reserved: one that the class
 * declares is an operator only where a name could not stand.
 */
final class Parser {
  private static final Pattern PREFIXES = Pattern.compile("(?:[AE][GFX])++");
  private static final Set<String> CAST_TYPES =
      Set.of("boolean", "byte", "short", "char", "int", "long");

  private final Cursor in;
  private final Predicate<String> declaredByClass;
  private final List<String> quantified = new ArrayList<>();
  private int depth;

  private Parser(List<Token> tokens, Predicate<String> declaredByClass) {
    this.in = new Cursor(tokens);
    this.declaredByClass = declaredByClass;
  }

  static Syntax parse(List<Token> tokens, Predicate<String> declaredByClass) {
    Parser parser = new Parser(tokens, declaredByClass);
    Syntax root = parser.formula();
    if (parser.in.peek().kind() != Token.Kind.END) {
      throw parser.in.expected("an operator or the end of the spec");
    }
    return root;
  }

  private Syntax formula() {
    Syntax left = implication();
    while (in.peek().is("<->")) {
      Token operator = in.take();
      left = Syntax.infix(Form.IFF, operator, List.of(left, implication()));
    }
    return left;
  }

  private Syntax implication() {
    Syntax left = conditional();
    if (!in.peek().is("->")) {
      return left;
    }
    Token operator = in.take();
    return Syntax.infix(Form.IMPLIES, operator, List.of(left, nested(this::implication)));
  }

  private Syntax conditional() {
    Syntax condition = binary(Operator.OR.precedence());
    if (!in.peek().is("?")) {
      return condition;
    }
    Token operator = in.take();
    Syntax then = nested(this::formula);
    in.expect(":");
    Syntax otherwise = nested(this::conditional);
    return Syntax.infix(Form.CONDITIONAL, operator, List.of(condition, then, otherwise));
  }

  /** Operands joined by operators that bind at least this tightly. */
  private Syntax binary(int least) {
    Syntax left = nested(this::unary);
    while (true) {
      Token token = in.peek();
      Operator operator = Arithmetic.operator(token.text());
      if (operator == null || operator.precedence() < least) {
        return left;
      }
      boolean chains = operator == Operator.AND || operator == Operator.OR;
      List<Syntax> parts = new ArrayList<>(List.of(left));
      do {
        in.take();
        parts.add(nested(() -> binary(operator.precedence() + 1)));
      } while (chains && in.peek().is(token.text()));
      left =
          chains
              ? chain(operator == Operator.AND ? Form.AND : Form.OR, token, parts)
              : Syntax.infix(Form.BINARY, token, parts);
    }
  }

  /** Neighbouring conditions on one state stay together, so that they short-circuit as in Java. */
  private static Syntax chain(Form form, Token token, List<Syntax> operands) {
    List<Syntax> parts = new ArrayList<>();
    int from = 0;
    while (from < operands.size()) {
      int to = from + 1;
      while (to < operands.size()
          && !operands.get(from).temporal()
          && !operands.get(to).temporal()) {
        to++;
      }
      List<Syntax> run = operands.subList(from, to);
      parts.add(run.size() == 1 ? run.get(0) : Syntax.infix(form, token, run));
      from = to;
    }
    return parts.size() == 1 ? parts.get(0) : Syntax.infix(form, token, parts);
  }

  private Syntax unary() {
    Token token = in.peek();
    if (token.is("-") && in.peek(1).kind() == Token.Kind.MAGNITUDE) {
      in.take();
      return finish(Form.LITERAL, in.take(), token.start());
    }
    if (token.is("!") || token.is("-") || token.is("+") || token.is("~")) {
      in.take();
      return finish(
          token.is("!") ? Form.NOT : Form.UNARY, token, token.start(), nested(this::unary));
    }
    if (token.is("(") && CAST_TYPES.contains(in.peek(1).text())) {
      in.take();
      Token type = in.take();
      in.close(token);
      return finish(Form.CAST, type, token.start(), nested(this::unary));
    }
    if (isQuantifier(token)) {
      return quantifier();
    }
    return isPrefix(token) ? prefix() : postfix(primary());
  }

  private boolean isQuantifier(Token word) {
    return (word.is("forall") || word.is("exists"))
        && (!isDeclared(word) || (in.peek(1).isName() && in.peek(2).is("in")));
  }

  private Syntax quantifier() {
    Token word = in.take();
    Token variable = in.name("a variable, as in '" + word.text() + " i in worker: ...'");
    in.expect("in");
    List<Syntax> parts = new ArrayList<>(List.of(conditional()));
    if (in.accept("..")) {
      parts.add(conditional());
    }
    in.expect(":");
    quantified.add(variable.text());
    parts.add(formula());
    quantified.remove(quantified.size() - 1);
    Form form = word.is("forall") ? Form.FORALL : Form.EXISTS;
    return Syntax.of(form, variable, parts, word.start(), in.end());
  }

  private boolean isPrefix(Token word) {
    Token next = in.peek(1);
    if (!PREFIXES.matcher(word.text()).matches() || next.is(".")) {
      return false;
    }
    if (!isDeclared(word)) {
      return true;
    }
    return switch (next.kind()) {
      case NAME -> !isUntil(next) || isDeclared(next);
      case SYMBOL ->
          next.is("!")
              || next.is("~")
              || next.is("{")
              || (next.is("(") && word.text().length() == 2);
      case LITERAL, MAGNITUDE -> true;
      case END -> false;
    };
  }

  /** One temporal operator, or several glued together as in {@code AGEF}. */
  private Syntax prefix() {
    Token word = in.take();
    List<Syntax> parts = new ArrayList<>();
    if (in.peek().is("{")) {
      if (!word.text().endsWith("X")) {
        throw new SpecError(in.peek().start(), "only AX and EX can name threads in braces");
      }
      parts.add(group().first());
    }
    parts.add(in.peek().is("[") ? group() : binary(Operator.EQUAL.precedence()));
    for (int end = word.text().length(); end > 0; end -= 2) {
      int start = word.start() + end - 2;
      Token operator =
          new Token(word.kind(), word.text().substring(end - 2, end), start, start + 2, null);
      parts = List.of(Syntax.of(Form.PREFIX, operator, parts, start, in.end()));
    }
    return parts.get(0);
  }

  private Syntax primary() {
    Token token = in.peek();
    if (token.is("(")) {
      return group();
    }
    Expr literal = token.literal();
    if (literal != null) {
      if (token.kind() == Token.Kind.MAGNITUDE) {
        throw Literals.tooLarge(token.start(), literal.type());
      }
      return finish(Form.LITERAL, in.take(), token.start());
    }
    Syntax name = finish(Form.NAME, in.name("a condition or a value"), token.start());
    if (token.is("initially") && in.peek().is("(")) {
      return finish(Form.INITIALLY, token, token.start(), group().first());
    }
    boolean opens = in.peek().is("[") || in.peek().is("(");
    return (token.is("A") || token.is("E")) && opens ? untilOrSuffix(name) : name;
  }

  private Syntax group() {
    Token open = in.take();
    Syntax inner = formula();
    in.close(open);
    return finish(Form.GROUP, open, open.start(), inner);
  }

  /** Only what follows {@code A[p} tells an until from an element of an array named A. */
  private Syntax untilOrSuffix(Syntax name) {
    Token open = in.take();
    if (isDeclared(name.token()) && open.is("(") && in.peek().is(")")) {
      return call(name, open, List.of());
    }
    Syntax hold = formula();
    if (isUntil(in.peek())) {
      Form form = in.take().is("U") ? Form.UNTIL : Form.WEAK_UNTIL;
      Syntax goal = formula();
      in.close(open);
      return finish(form, name.token(), name.start(), hold, goal);
    }
    if (!isDeclared(name.token())) {
      throw in.expected("'U' or 'W'");
    }
    return open.is("(") ? call(name, open, List.of(hold)) : index(name, open, hold);
  }

  private Syntax postfix(Syntax primary) {
    Syntax target = primary;
    while (true) {
      Token token = in.peek();
      if (in.accept(".")) {
        target = finish(Form.MEMBER, in.name("a name"), target.start(), target);
      } else if (in.accept("@")) {
        target = finish(Form.LABEL, in.name("a label"), target.start(), target);
      } else if (in.accept("[")) {
        target = index(target, token, formula());
      } else if (!target.is(Form.GROUP) && in.accept("(")) {
        target = call(target, token, in.peek().is(")") ? List.of() : List.of(formula()));
      } else {
        return target;
      }
    }
  }

  private Syntax index(Syntax target, Token open, Syntax index) {
    in.close(open);
    return finish(Form.INDEX, open, target.start(), target, index);
  }

  private Syntax call(Syntax target, Token open, List<Syntax> argumentsSoFar) {
    List<Syntax> parts = new ArrayList<>(List.of(target));
    parts.addAll(argumentsSoFar);
    while (in.accept(",")) {
      parts.add(formula());
    }
    in.close(open);
    return Syntax.of(Form.CALL, target.token(), parts, target.start(), in.end());
  }

  /** A form that ends with the last token taken. */
  private Syntax finish(Form form, Token token, int start, Syntax... parts) {
    return Syntax.of(form, token, List.of(parts), start, in.end());
  }

  /** Every cycle of the grammar passes through here, which bounds the stack. */
  private Syntax nested(Supplier<Syntax> rule) {
    Limits.checkDepth(++depth, in.peek().start());
    Syntax parsed = rule.get();
    depth--;
    return parsed;
  }

  private boolean isDeclared(Token word) {
    return quantified.contains(word.text()) || declaredByClass.test(word.text());
  }

  private static boolean isUntil(Token token) {
    return token.is("U") || token.is("W");
  }
}
