package dev.synth.agent;

import static dev.synth.agent.MarkedAccount.NAME;
import static dev.synth.agent.MarkedAccount.changed;
import static dev.synth.agent.MarkedAccount.compiled;
import static dev.synth.agent.MarkedAccount.construct;
import static dev.synth.agent.MarkedAccount.marked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.agent.format.Mark;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class FailingClosedTest {
  @Test
  void otherClassesAreLeftAlone() {
    assertThat(transform(compiled(NAME + "Monitor"))).isNull();
    assertThat(transform(compiled("dev/synth/agent/weave/Weaver"))).isNull();
  }

  @Test
  void withoutTheAgentConstructionAsksForIt() {
    assertThatThrownBy(() -> construct(marked(), ""))
        .isInstanceOf(LinkageError.class)
        .hasMessageContainingAll("fixture.Account", "-javaagent");
  }

  @Test
  void marksFailEvenWithoutTheTripwire() {
    assertThatThrownBy(() -> construct(changed(marked(), Tripwire::remove), ""))
        .isInstanceOf(LinkageError.class)
        .hasMessageContaining("-javaagent");
  }

  @Test
  void aClassCompiledWithoutTheProcessorSaysSo() {
    assertFails(compiled(NAME), "compiled without the Synth processor");
  }

  @Test
  void aNewerFormatAsksForANewerAgent() {
    assertFails(
        changed(
            marked(), type -> StoredPlan.annotation(type, StoredPlan.ANNOTATION).values.set(1, 2)),
        "format 2, which is newer");
  }

  @Test
  void aMissingMonitorIsNamed() {
    assertFails(marked("gone/Monitor", "first"), "is missing", "gone/Monitor");
  }

  @Test
  void aStaleMonitorIsNoticed() {
    assertFails(marked(NAME + "Monitor", "second"), "is stale");
  }

  @Test
  void aRenamedFieldIsNoticed() {
    assertFails(
        changed(marked(), type -> type.fields.get(1).name = "a"), "history has been renamed");
  }

  @Test
  void anUnreadableClassCannotBeLoaded() {
    byte[] truncated = Arrays.copyOf(marked(), marked().length - 40);
    assertThatThrownBy(() -> construct(transform(truncated), ""))
        .isInstanceOf(ClassFormatError.class);
  }

  @ParameterizedTest
  @CsvSource({
    "<init>, create, returns before the monitor exists",
    "deposit, arrive, mark comes outside",
    "deposit, begin, balance reads shared state between steps",
    "deposit, end, mark comes within a step",
    "deposit, finished, returns between steps",
    "retry, land, after an exception has cut a step short",
    "close, begin, archive changes shared state between steps",
    "share, read, balance reads shared state outside",
    "share, release, returns within a read",
    "past, locked, history reads shared state outside",
    "archive, restricted, mark comes outside",
    "reset, helper, balance changes shared state outside"
  })
  void aLostMarkIsNoticed(String method, String kind, String message) {
    assertFails(
        corrupted(
            method,
            kind,
            (code, mark) -> {
              if (mark.desc.equals("()V")) {
                code.remove(mark);
              } else {
                code.set(mark, new InsnNode(Opcodes.POP));
              }
            }),
        message,
        method);
  }

  @ParameterizedTest
  @CsvSource({"<init>, create", "deposit, arrive", "deposit, begin", "deposit, end", "share, read"})
  void aRepeatedMarkIsNoticed(String method, String kind) {
    assertFails(
        corrupted(method, kind, (code, mark) -> code.insert(mark, Mark.read(mark).toInstruction())),
        "the '" + kind + "' mark comes");
  }

  @Test
  void aStepEndedByAnotherStepsHookIsNoticed() {
    assertFails(
        corrupted("deposit", "end", (code, mark) -> mark.bsmArgs = new Object[] {"other"}),
        "the 'end' mark comes");
  }

  @Test
  void anUnknownOrMalformedMarkIsNoticed() {
    assertFails(corrupted("deposit", "end", (code, mark) -> mark.name = "ending"), "unknown mark");
    assertFails(
        corrupted("deposit", "end", (code, mark) -> mark.bsmArgs = new Object[0]),
        "has the constants");
  }

  private static byte[] corrupted(
      String name, String kind, BiConsumer<InsnList, InvokeDynamicInsnNode> change) {
    return changed(
        marked(),
        type -> {
          MethodNode method =
              type.methods.stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
          for (var node : method.instructions.toArray()) {
            if (node instanceof InvokeDynamicInsnNode mark && mark.name.equals(kind)) {
              change.accept(method.instructions, mark);
            }
          }
        });
  }

  private static void assertFails(byte[] classFile, String... words) {
    assertThatThrownBy(() -> construct(transform(classFile), ""))
        .isInstanceOf(LinkageError.class)
        .hasMessageContainingAll(words);
  }

  private static byte[] transform(byte[] classFile) {
    return new SynthTransformer(null).transform(null, NAME, null, null, classFile);
  }
}
