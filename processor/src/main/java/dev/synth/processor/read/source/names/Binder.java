package dev.synth.processor.read.source.names;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Walks a class and notes the scope of every simple name in it. */
final class Binder {
  /** Later stages recurse over terms, and this keeps them well within a thread's stack. */
  private static final int MAX_DEPTH = 400;

  private final Names names;
  private final SourceFile file;
  private final Completion completion;
  private int depth;

  Binder(Names names, SourceFile file) {
    this.names = names;
    this.file = file;
    this.completion = new Completion(names);
  }

  void bindClass(ClassTree tree, TypeElement type, Scope outer) {
    Scope header = bindHeader(tree, outer);
    for (Tree member : tree.getMembers()) {
      Scope body = header.inside(type).with(tree.getTypeParameters());
      TypeElement nested =
          member instanceof ClassTree inner ? Members.memberType(type, inner) : null;
      if (nested == null) {
        bindMember(member, body);
      } else {
        bindClass((ClassTree) member, nested, body);
      }
    }
  }

  private Scope bindHeader(ClassTree tree, Scope outer) {
    bind(tree.getModifiers(), outer);
    Scope header = outer.with(tree.getTypeParameters());
    bindAll(Lookup.supertypes(tree), header);
    return header;
  }

  private void bindLocalClass(ClassTree tree, List<? extends Tree> supertypes, Scope outer) {
    Scope body = bindHeader(tree, outer).inside(tree, supertypes);
    for (Tree member : tree.getMembers()) {
      bindMember(member, body);
    }
  }

  private void bindMember(Tree member, Scope body) {
    if (member instanceof VariableTree) {
      bindAll(Syntax.children(member), body);
    } else {
      bind(member, body);
    }
  }

  private void bindAll(List<? extends Tree> trees, Scope scope) {
    for (Tree tree : trees) {
      bind(tree, scope);
    }
  }

  private Scope bindInTurn(List<? extends Tree> statements, Scope start) {
    Scope scope = start;
    for (Tree statement : statements) {
      scope = bind(statement, scope);
    }
    return scope;
  }

  /** Returns the scope of the statements that follow. */
  Scope bind(@Nullable Tree tree, Scope scope) {
    if (tree == null) {
      return scope;
    } else if (++depth > MAX_DEPTH) {
      throw new Refusal(
          Tag.LIMIT,
          file.position(tree),
          "this code nests more than "
              + MAX_DEPTH
              + " levels deep; split it into several statements or methods");
    }
    Scope after = tree instanceof StatementTree ? statement(tree, scope) : other(tree, scope);
    depth--;
    return after;
  }

  private Scope statement(Tree tree, Scope scope) {
    if (tree instanceof VariableTree variable) {
      bindAll(Syntax.children(variable), scope.with(variable));
      // Asking in source order keeps a long chain of locals from being followed recursively.
      names.typing().of(variable);
      names.constantOf(variable);
      return scope.with(variable);
    } else if (tree instanceof ClassTree local) {
      bindLocalClass(local, Lookup.supertypes(local), scope.with(local));
      return scope.with(local);
    } else if (tree instanceof LabeledStatementTree labelled) {
      return bind(labelled.getStatement(), scope);
    } else if (tree instanceof IfTree choice) {
      return bindIf(choice, scope);
    } else if (Syntax.isLoop(tree)) {
      return bindLoop(tree, scope);
    } else if (tree instanceof BlockTree block) {
      bindInTurn(block.getStatements(), scope);
    } else if (tree instanceof SwitchTree choice) {
      bindSwitch(choice.getExpression(), choice.getCases(), scope);
    } else if (tree instanceof TryTree attempt) {
      bind(attempt.getBlock(), bindInTurn(attempt.getResources(), scope));
      bindAll(attempt.getCatches(), scope);
      bind(attempt.getFinallyBlock(), scope);
    } else {
      bindAll(Syntax.children(tree), scope);
    }
    return scope;
  }

  private Scope other(Tree tree, Scope scope) {
    if (tree instanceof IdentifierTree name) {
      names.note(name, scope);
    } else if (tree instanceof MethodTree method) {
      Scope header = scope.with(method.getTypeParameters());
      bind(method.getModifiers(), scope);
      bind(method.getBody(), bindInTurn(method.getParameters(), header));
    } else if (tree instanceof LambdaExpressionTree lambda) {
      bind(lambda.getBody(), bindInTurn(lambda.getParameters(), scope));
    } else if (tree instanceof CatchTree clause) {
      bind(clause.getBlock(), bind(clause.getParameter(), scope));
    } else if (tree instanceof SwitchExpressionTree choice) {
      bindSwitch(choice.getExpression(), choice.getCases(), scope);
    } else if (tree instanceof ConditionalExpressionTree choice) {
      bindBranches(
          choice.getCondition(), choice.getTrueExpression(), choice.getFalseExpression(), scope);
    } else if (tree instanceof BinaryTree binary && shortCircuits(binary)) {
      Tree left = binary.getLeftOperand();
      bind(left, scope);
      boolean goesOn = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
      bind(binary.getRightOperand(), scope.with(bindings(left, goesOn)));
    } else if (tree instanceof NewClassTree creation && creation.getClassBody() != null) {
      bind(creation.getEnclosingExpression(), scope);
      bind(creation.getIdentifier(), scope);
      bindAll(creation.getArguments(), scope);
      bindLocalClass(creation.getClassBody(), List.of(creation.getIdentifier()), scope);
    } else {
      bindAll(Syntax.children(tree), scope);
    }
    return scope;
  }

  private void bindBranches(Tree condition, Tree then, @Nullable Tree otherwise, Scope scope) {
    bind(condition, scope);
    bind(then, scope.with(bindings(condition, true)));
    bind(otherwise, scope.with(bindings(condition, false)));
  }

  private Scope bindIf(IfTree choice, Scope scope) {
    Tree condition = choice.getCondition();
    Tree otherwise = choice.getElseStatement();
    bindBranches(condition, choice.getThenStatement(), otherwise, scope);
    if (bindings(condition, true).isEmpty() && bindings(condition, false).isEmpty()) {
      return scope;
    }
    boolean thenCompletes = completion.completes(choice.getThenStatement());
    boolean elseCompletes = otherwise == null || completion.completes(otherwise);
    return thenCompletes == elseCompletes ? scope : scope.with(bindings(condition, thenCompletes));
  }

  private Scope bindLoop(Tree tree, Scope scope) {
    Tree condition = null;
    if (tree instanceof EnhancedForLoopTree loop) {
      names.typing().note(loop);
      bind(loop.getExpression(), scope);
      bind(loop.getStatement(), bind(loop.getVariable(), scope));
    } else if (tree instanceof WhileLoopTree loop) {
      condition = loop.getCondition();
      bindBranches(condition, loop.getStatement(), null, scope);
    } else if (tree instanceof DoWhileLoopTree loop) {
      condition = loop.getCondition();
      bindAll(Syntax.children(loop), scope);
    } else if (tree instanceof ForLoopTree loop) {
      condition = loop.getCondition();
      Scope head = bindInTurn(loop.getInitializer(), scope);
      bind(condition, head);
      Scope body = head.with(bindings(condition, true));
      bind(loop.getStatement(), body);
      bindAll(loop.getUpdate(), body);
    }
    List<Tree> afterwards = bindings(condition, false);
    return afterwards.isEmpty() || completion.isBroken(tree) ? scope : scope.with(afterwards);
  }

  private void bindSwitch(Tree selector, List<? extends CaseTree> arms, Scope outer) {
    bind(selector, outer);
    Scope shared = outer;
    for (CaseTree arm : arms) {
      Scope scope = shared;
      for (Tree label : Syntax.head(arm)) {
        bind(label, scope);
        boolean isGuard = label instanceof ExpressionTree;
        scope = scope.with(isGuard ? bindings(label, true) : declaredBy(label));
      }
      bindInTurn(Syntax.body(arm), scope);
      // A local of one case is in scope in the later ones, and a pattern's binding is not.
      shared =
          shared.with(Syntax.body(arm).stream().filter(VariableTree.class::isInstance).toList());
    }
  }

  /** The pattern variables that are in scope where a condition has this outcome. */
  private static List<Tree> bindings(@Nullable Tree condition, boolean outcome) {
    Tree tree = condition == null ? null : Syntax.bare(condition);
    if (tree instanceof InstanceOfTree test && outcome && test.getPattern() != null) {
      return declaredBy(test.getPattern());
    } else if (tree instanceof UnaryTree not && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return bindings(not.getExpression(), !outcome);
    } else if (tree instanceof BinaryTree binary
        && tree.getKind() == (outcome ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
      List<Tree> both = new ArrayList<>(bindings(binary.getLeftOperand(), outcome));
      both.addAll(bindings(binary.getRightOperand(), outcome));
      return both;
    }
    return List.of();
  }

  private static List<Tree> declaredBy(Tree pattern) {
    return Syntax.ownCode(pattern).stream().filter(VariableTree.class::isInstance).toList();
  }

  private static boolean shortCircuits(BinaryTree binary) {
    return binary.getKind() == Tree.Kind.CONDITIONAL_AND
        || binary.getKind() == Tree.Kind.CONDITIONAL_OR;
  }
}
