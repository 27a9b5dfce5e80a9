package dev.synth.processor.read.source.declarations;

import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Lookup;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Scope;
import dev.synth.processor.read.source.names.Symbol;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** The constants that a spec can name: those in scope in the class's body. */
public final class VisibleConstants implements UserClass.Constants {
  private final TypeElement type;
  private final Lookup lookup;
  private final Members members;
  private final JavaTypes types;

  public VisibleConstants(TypeElement type, Names names) {
    this.type = type;
    this.lookup = names.lookup();
    this.members = names.members();
    this.types = names.types();
  }

  @Override
  public Optional<Expr.Constant> find(String name) {
    return field(name).flatMap(types::valueOf);
  }

  @Override
  public boolean isField(String name) {
    return field(name).isPresent();
  }

  private Optional<VariableElement> field(String name) {
    if (!SourceVersion.isName(name)) {
      return Optional.empty();
    }
    List<String> words = List.of(name.split("\\."));
    Symbol symbol = lookup.simple(Scope.bodyOf(type), words.get(0), false);
    for (String word : words.subList(1, words.size())) {
      symbol = lookup.qualified(symbol, word, false);
    }
    return symbol instanceof Symbol.Field field ? Optional.of(field.element()) : Optional.empty();
  }

  @Override
  public List<String> names() {
    Set<String> near = new LinkedHashSet<>();
    for (Element around = type;
        around instanceof TypeElement;
        around = around.getEnclosingElement()) {
      for (Element member : around.getEnclosedElements()) {
        near.add(member.getSimpleName().toString());
        TypeElement owner = JavaTypes.element(member.asType());
        if (owner != null && types.model(owner.asType()) instanceof Type.Enumeration choices) {
          choices.constants().forEach(constant -> near.add(choices.simpleName() + "." + constant));
        }
      }
    }
    return near.stream().filter(name -> find(name).isPresent()).toList();
  }

  @Override
  public boolean isUnsharedField(String name) {
    return lookup.field(type, name, true).orElse(null) instanceof Symbol.Field field
        && field.onThis()
        && !Mark.SHARED.isOn(field.element());
  }

  @Override
  public List<String> holders() {
    return members.constantHolders().stream().map(types::binaryName).toList();
  }
}
