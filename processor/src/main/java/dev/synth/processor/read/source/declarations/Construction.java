package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.names.Completion;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;

/** Finds what construction leaves in one shared field. */
final class Construction {
  /** The most elements that a shared array may have. */
  static final int MAX_LENGTH = 65_536;

  /** The value of an enum that is null. No ordinal is negative. */
  static final long NULL = -1;

  private final Subject subject;
  private final VariableElement field;
  private final VariableTree declaration;
  private final Type type;
  private final Completion completion;

  Construction(Subject subject, VariableElement field, VariableTree declaration, Type type) {
    this.subject = subject;
    this.field = field;
    this.declaration = declaration;
    this.type = type;
    this.completion = new Completion(subject.names());
  }

  /** Every expression that construction assigns to the field as a whole. */
  List<Tree> assignedValues() {
    List<Tree> values = new ArrayList<>();
    if (declaration.getInitializer() != null) {
      values.add(declaration.getInitializer());
    }
    for (Tree member : Stream.concat(initialisers(), constructors()).toList()) {
      for (Tree tree : Syntax.ownCode(member)) {
        if (tree instanceof AssignmentTree assignment && isField(assignment.getVariable())) {
          values.add(assignment.getExpression());
        }
      }
    }
    return values;
  }

  /** The length of a new array; negative unless that is what the tree is, and it is constant. */
  long length(Tree value) {
    if (!(Syntax.bare(value) instanceof NewArrayTree array)) {
      return -1;
    } else if (array.getInitializers() != null) {
      return array.getInitializers().size();
    }
    return constant(array.getDimensions().get(0)).orElse(-1);
  }

  /** The cells of the field on each way out of construction. An empty one is not a constant. */
  List<List<OptionalLong>> outcomes(int cells) {
    List<List<OptionalLong>> outcomes = new ArrayList<>();
    for (BlockTree body : constructors().toList()) {
      // Since Java 25 statements may precede super(...), and the initialisers run after those.
      List<Tree> code = new ArrayList<>(body.getStatements());
      code.addAll(Syntax.indexOfCall(body, "super") + 1, initialisers().toList());
      List<OptionalLong> end = runAll(code, defaults(cells), outcomes);
      if (completion.completes(body)) {
        outcomes.add(end);
      }
    }
    return outcomes.isEmpty()
        ? List.of(runAll(initialisers().toList(), defaults(cells), outcomes))
        : outcomes;
  }

  static List<OptionalLong> join(List<OptionalLong> one, List<OptionalLong> other) {
    return IntStream.range(0, one.size())
        .mapToObj(i -> one.get(i).equals(other.get(i)) ? one.get(i) : OptionalLong.empty())
        .toList();
  }

  private Stream<? extends Tree> initialisers() {
    return subject.tree().getMembers().stream()
        .filter(member -> member instanceof VariableTree || member instanceof BlockTree);
  }

  private Stream<BlockTree> constructors() {
    return subject.tree().getMembers().stream()
        .filter(MethodTree.class::isInstance)
        .map(MethodTree.class::cast)
        .filter(method -> method.getReturnType() == null && !Syntax.delegates(method))
        .flatMap(constructor -> Stream.ofNullable(constructor.getBody()));
  }

  private List<OptionalLong> runAll(
      List<? extends Tree> code, List<OptionalLong> before, List<List<OptionalLong>> returns) {
    List<OptionalLong> cells = before;
    for (Tree part : code) {
      cells = run(part, cells, returns);
    }
    return cells;
  }

  private List<OptionalLong> run(
      Tree tree, List<OptionalLong> before, List<List<OptionalLong>> returns) {
    if (tree instanceof BlockTree block) {
      return runAll(block.getStatements(), before, returns);
    } else if (tree instanceof IfTree choice) {
      List<OptionalLong> tested = run(choice.getCondition(), before, returns);
      Tree otherwise = choice.getElseStatement();
      List<OptionalLong> then = run(choice.getThenStatement(), tested, returns);
      List<OptionalLong> other = otherwise == null ? tested : run(otherwise, tested, returns);
      if (!completion.completes(choice.getThenStatement())) {
        return other;
      }
      return otherwise == null || completion.completes(otherwise) ? join(then, other) : then;
    } else if (tree.equals(declaration) && declaration.getInitializer() != null) {
      return whole(declaration.getInitializer(), before.size());
    } else if (tree instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof AssignmentTree assignment) {
      Tree value = assignment.getExpression();
      int index = index(assignment.getVariable(), before.size());
      if (isField(assignment.getVariable())) {
        return whole(value, before.size());
      } else if (index >= 0) {
        List<OptionalLong> cells = new ArrayList<>(run(value, before, returns));
        cells.set(index, constant(value));
        return cells;
      }
    }
    List<Tree> parts = Syntax.ownCode(tree);
    List<OptionalLong> after =
        parts.stream().anyMatch(this::writes) ? unknown(before.size()) : before;
    if (parts.stream().anyMatch(ReturnTree.class::isInstance)) {
      returns.add(after);
    }
    return after;
  }

  private List<OptionalLong> whole(Tree value, int cells) {
    if (!(Syntax.bare(value) instanceof NewArrayTree array)) {
      return Collections.nCopies(cells, constant(value));
    }
    return array.getInitializers() == null
        ? defaults(cells)
        : array.getInitializers().stream().map(this::constant).toList();
  }

  private int index(Tree target, int cells) {
    long index =
        Syntax.bare(target) instanceof ArrayAccessTree element && isField(element.getExpression())
            ? constant(element.getIndex()).orElse(-1)
            : -1;
    return index < cells ? (int) index : -1;
  }

  private boolean writes(Tree tree) {
    Tree target = Syntax.assigned(tree);
    return target != null
        && isField(target instanceof ArrayAccessTree element ? element.getExpression() : target);
  }

  private boolean isField(Tree name) {
    return field.equals(subject.sharedField(name));
  }

  private OptionalLong constant(Tree expression) {
    Tree tree = Syntax.bare(expression);
    if (Syntax.isNull(tree)) {
      return OptionalLong.of(NULL);
    } else if (tree instanceof AssignmentTree chained) {
      return constant(chained.getExpression());
    }
    return subject.names().literal(tree).stream().mapToLong(Expr.Constant::value).findFirst();
  }

  private List<OptionalLong> defaults(int cells) {
    return Collections.nCopies(cells, OptionalLong.of(type instanceof Type.Enumeration ? NULL : 0));
  }

  private static List<OptionalLong> unknown(int cells) {
    return Collections.nCopies(cells, OptionalLong.empty());
  }
}
