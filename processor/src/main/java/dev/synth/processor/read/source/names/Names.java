package dev.synth.processor.read.source.names;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** What the names and calls in one file mean, once {@link Binder} has noted their scopes. */
public final class Names {
  private final Map<Tree, Scope> scopes = new HashMap<>();
  private final Map<Tree, Symbol> symbols = new HashMap<>();
  private final Map<Tree, Lookup.Methods> calls = new HashMap<>();
  private final SourceFile file;
  private final TypeElement anyClass;
  private final Members members;
  private final Lookup lookup;
  private final JavaTypes types;
  private final Folding folding;
  private final Typing typing;

  public Names(Elements elements, JavaTypes types, SourceFile file, TypeElement anyClass) {
    this.types = types;
    this.file = file;
    this.anyClass = anyClass;
    this.members = new Members(elements);
    Imports imports = new Imports(elements, members, file, anyClass);
    this.lookup = new Lookup(members, imports, elements.getPackageOf(anyClass), this::typeName);
    this.folding = new Folding(this);
    this.typing = new Typing(this, types);
  }

  /** Notes the scopes in a top-level class, which must come before any question on its code. */
  public void bind(ClassTree tree, TypeElement topLevel) {
    new Binder(this, file).bindClass(tree, topLevel, Scope.FILE);
  }

  /** Notes the scopes in an expression that stands apart from the file, such as a {@code @When}. */
  public void bind(Tree expression, Scope scope) {
    new Binder(this, file).bind(expression, scope);
  }

  public Lookup lookup() {
    return lookup;
  }

  public Members members() {
    return members;
  }

  public JavaTypes types() {
    return types;
  }

  public Typing typing() {
    return typing;
  }

  /** The value of a constant expression, boxed; null for any other expression. */
  public @Nullable Object constant(Tree expression) {
    return folding.value(expression);
  }

  public @Nullable Object constantOf(VariableTree local) {
    return folding.valueOf(local);
  }

  /** The model's value for a constant expression, an enum constant or {@code this.CONSTANT}. */
  public Optional<Expr.Constant> literal(Tree expression) {
    Tree tree = Syntax.bare(expression);
    boolean hasCode =
        tree instanceof MemberSelectTree select
            && !isStaticQualifier(select.getExpression())
            && !isThis(select.getExpression());
    if (symbol(tree) instanceof Symbol.Field field && !hasCode) {
      return types.valueOf(field.element());
    }
    return JavaTypes.model(
        constant(tree), tree instanceof IdentifierTree ? Syntax.name(tree) : null);
  }

  void note(IdentifierTree name, Scope scope) {
    scopes.put(name, scope);
  }

  /** The meaning of an expression that is a name or a field access. */
  public Symbol symbol(Tree tree) {
    Symbol symbol = symbols.get(tree);
    if (symbol == null) {
      symbol = resolve(Syntax.bare(tree));
      symbols.put(tree, symbol);
    }
    return symbol;
  }

  /** The meaning of a name in a place where only a type can stand. */
  public Symbol typeName(Tree tree) {
    if (tree instanceof ParameterizedTypeTree generic) {
      return typeName(generic.getType());
    } else if (tree instanceof AnnotatedTypeTree annotated) {
      return typeName(annotated.getUnderlyingType());
    } else if (tree instanceof MemberSelectTree select) {
      return lookup.qualified(typeName(select.getExpression()), Syntax.name(tree), true);
    }
    Scope scope = scopes.get(tree);
    return scope == null ? Symbol.UNKNOWN : lookup.simple(scope, Syntax.name(tree), true);
  }

  /** Whether a qualifier names a type or a package, and so has no code. */
  public boolean isStaticQualifier(Tree tree) {
    Symbol symbol = symbol(tree);
    return symbol instanceof Symbol.NamedType
        || symbol instanceof Symbol.LocalType
        || symbol instanceof Symbol.PackageName;
  }

  /** The class whose instance {@code this} or {@code Outer.this} is, if the tree is one. */
  @Nullable TypeElement classOfThis(Tree expression) {
    Tree tree = Syntax.bare(expression);
    if (!Syntax.name(tree).equals("this")) {
      return null;
    } else if (tree instanceof MemberSelectTree select) {
      return typeName(select.getExpression()) instanceof Symbol.NamedType type
          ? type.element()
          : null;
    }
    return enclosingClass(tree);
  }

  /** Whether an expression is the object whose code it stands in. */
  public boolean isThis(Tree expression) {
    TypeElement type = classOfThis(expression);
    return type != null && type.equals(enclosingClass(Syntax.bare(expression)));
  }

  /** The class around a simple or qualified name, unless that class is local. */
  @Nullable TypeElement enclosingClass(Tree name) {
    if (name instanceof MemberSelectTree select) {
      return enclosingClass(select.getExpression());
    }
    Scope scope = scopes.get(name);
    return scope == null ? null : scope.enclosingClass();
  }

  /** The methods that a call could invoke: exactly one where its meaning is certain. */
  public Lookup.Methods callees(MethodInvocationTree call) {
    Lookup.Methods found = calls.get(call);
    if (found == null) {
      Tree select = call.getMethodSelect();
      Lookup.Methods named =
          select instanceof MemberSelectTree member
              ? methodsOf(member.getExpression(), Syntax.name(select))
              : lookup.methods(scopes.getOrDefault(select, Scope.FILE), Syntax.name(select));
      List<TypeMirror> arguments = new ArrayList<>();
      for (Tree argument : call.getArguments()) {
        arguments.add(typing.of(argument));
      }
      List<ExecutableElement> chosen = new Overloads(types, arguments).choose(named.candidates());
      found = new Lookup.Methods(chosen, named.onThis());
      calls.put(call, found);
    }
    return found;
  }

  /** All methods of this name in the type that a qualifier names or has. */
  public Lookup.Methods methodsOf(Tree qualifier, String name) {
    TypeElement owner =
        symbol(qualifier) instanceof Symbol.NamedType type
            ? type.element()
            : JavaTypes.element(typing.of(qualifier));
    return new Lookup.Methods(
        owner == null
            ? List.of()
            : members.find(owner, name, ExecutableElement.class).stream()
                .filter(method -> members.isAccessible(method, anyClass))
                .toList(),
        isThis(qualifier));
  }

  /** The method that a call certainly invokes, as {@code java.lang.Math.min}; else empty. */
  public String calleeName(MethodInvocationTree call) {
    List<ExecutableElement> candidates = callees(call).candidates();
    Set<Element> owners = new HashSet<>();
    candidates.forEach(method -> owners.add(method.getEnclosingElement()));
    return owners.size() == 1
            && candidates.get(0).getEnclosingElement() instanceof TypeElement owner
        ? owner.getQualifiedName() + "." + Syntax.name(call.getMethodSelect())
        : "";
  }

  private Symbol resolve(Tree tree) {
    String name = Syntax.name(tree);
    if (name.equals("this") || name.equals("super") || name.equals("class")) {
      return Symbol.UNKNOWN;
    } else if (tree instanceof MemberSelectTree select) {
      Tree qualifier = select.getExpression();
      if (isStaticQualifier(qualifier)) {
        return lookup.qualified(symbol(qualifier), name, false);
      }
      TypeElement owner = JavaTypes.element(typing.of(qualifier));
      boolean onThis =
          isThis(qualifier)
              || (qualifier instanceof IdentifierTree && Syntax.name(qualifier).equals("super"));
      return owner == null
          ? Symbol.UNKNOWN
          : lookup.field(owner, name, onThis).orElse(Symbol.UNKNOWN);
    }
    Scope scope = scopes.get(tree);
    return scope == null ? Symbol.UNKNOWN : lookup.simple(scope, name, false);
  }
}
