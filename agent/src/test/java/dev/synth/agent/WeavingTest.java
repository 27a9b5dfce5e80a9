package dev.synth.agent;

import static dev.synth.agent.MarkedAccount.call;
import static dev.synth.agent.MarkedAccount.construct;
import static dev.synth.agent.MarkedAccount.marked;
import static dev.synth.fixture.AccountMonitor.CALLS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.Granularity;
import dev.synth.agent.weave.Weaver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

class WeavingTest {
  private final byte[] woven = Weaver.weave(marked(), null);
  private Object account;

  @BeforeEach
  void constructAccount() throws Throwable {
    account = construct(woven, "");
    CALLS.clear();
  }

  @Test
  void constructionRunsWithoutHooksAndThenCreatesTheMonitor() throws Throwable {
    construct(Weaver.weave(marked(), Granularity.FINE), "");
    assertThat(CALLS).containsExactly("early 10", "create FINE 5 2");
  }

  @Test
  void aStepReportsItsWrites() throws Throwable {
    call(account, "deposit", 4);
    assertThat(CALLS).containsExactly("arrive", "begin 7", "balance = 8", "end 7");
  }

  @Test
  void anExceptionThatLeavesTheMethodEndsTheStep() {
    assertThatThrownBy(() -> call(account, "deposit", 0)).isInstanceOf(ArithmeticException.class);
    assertThat(CALLS).containsExactly("arrive", "begin 7", "escape 7 ArithmeticException");
  }

  @Test
  void aLandingComesBeforeTheHandlersCode() throws Throwable {
    call(account, "retry", 0);
    assertThat(CALLS).containsExactly("arrive", "begin 7", "land ArithmeticException", "caught");
  }

  @Test
  void readsAreReleasedOnceHoweverTheyEnd() throws Throwable {
    assertThat(call(account, "shareOrZero", 5)).isEqualTo(6);
    assertThatThrownBy(() -> call(account, "share", 0)).isInstanceOf(ArithmeticException.class);
    call(account, "shareOrZero", 0);
    assertThat(CALLS)
        .containsExactly("read", "release", "read", "release", "read", "release", "caught");
  }

  @Test
  void lockedCallsAreReleasedHoweverTheyEnd() throws Throwable {
    assertThat(call(account, "past", 1)).isEqualTo(0L);
    assertThatThrownBy(() -> call(account, "past", 2))
        .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    assertThat(CALLS).containsExactly("read", "release", "read", "release");
  }

  @Test
  void aValueOutOfRangeIsNamed() {
    assertThatThrownBy(() -> call(account, "past", 6))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("index is 6, outside its @Range 0..5");
    assertThat(CALLS).isEmpty();
  }

  @Test
  void onlyAStepMayCallARestrictedHelper() throws Throwable {
    assertThatThrownBy(() -> call(account, "archive", 0)).hasMessage("not permitted");
    call(account, "close");
    assertThat(CALLS).containsExactly("arrive", "begin 7", "history[1] = 5", "end 7");
  }

  @Test
  void aDeserializedObjectCanOnlyBeRead() throws Throwable {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(account);
    }
    Object copy =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, account.getClass().getClassLoader());
          }
        }.readObject();
    assertThat(call(copy, "share", 1)).isEqualTo(10);
    for (String method : new String[] {"deposit", "archive"}) {
      assertThatThrownBy(() -> call(copy, method, 1))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContainingAll("Account." + method, "no monitor");
    }
    assertThat(CALLS).isEmpty();
  }

  @Test
  void aSubclassMayOverloadAModelledHelperButNotOverrideIt() throws Throwable {
    assertThat(call(construct(woven, "$Extended"), "fee", 3)).isEqualTo(3);
    assertThatThrownBy(() -> construct(woven, "$Discounted"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("Discounted overrides fee");
  }

  @Test
  void weavingTwiceChangesNothing() {
    assertThat(Weaver.weave(woven, null)).isSameAs(woven);
  }

  @Test
  void aClassWovenAtBuildTimeStillTakesTheAgentsGranularity() throws Throwable {
    construct(Weaver.weave(Weaver.weaveMarked(marked()), Granularity.COARSE), "");
    assertThat(CALLS).containsExactly("early 10", "create COARSE 5 2");
  }

  @Test
  void theMonitorsNameFollowsRelocation() throws Throwable {
    ClassWriter relocated = new ClassWriter(0);
    SimpleRemapper remapper =
        new SimpleRemapper(Opcodes.ASM9, "before/Monitor", MarkedAccount.NAME + "Monitor");
    new ClassReader(marked("before/Monitor", "first"))
        .accept(new ClassRemapper(relocated, remapper), 0);
    construct(Weaver.weave(relocated.toByteArray(), null), "");
    assertThat(CALLS).contains("create null 5 2");
  }
}
