package dev.synth.processor.read.source.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.Printed;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.read.source.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlowBuilderTest {
  private static void assertFlow(String statements, String expected) {
    assertThat(Printed.flow(Workers.read(statements))).isEqualTo(expected);
  }

  @Test
  void dropsDeadBranches() {
    assertFlow(
        """
        if (DEBUG) a(); else if (flag) b();
        if (p() && DEBUG) a();
        final int k = 1;
        do c(); while (k > 1);
        """,
        """
        0 CONDITION this.flag -> [1, 2]
        1 STATEMENT CALL:b
        2 CONDITION (CALL:p && DEBUG:0) -> [3, 3]
        3 CONSTANT_DECLARATION k = 1
        4 NO_CODE
        5 STATEMENT CALL:c
        6 RETURN
        """);
  }

  @Test
  void continuesForwardToTheUpdate() {
    assertFlow(
        "for (int i = 0; i < 3; i++) { if (p()) continue; a(); }",
        """
        0 DECLARATION i = 0
        1 loop to 7
        2 CONDITION (i < 3) -> [3, 8]
        3 CONDITION CALL:p -> [4, 5]
        4 JUMP -> [6]
        5 STATEMENT CALL:a
        6 STATEMENT i += 1 old
        7 LATCH -> [1]
        8 RETURN
        """);
  }

  @Test
  void anEndlessLoopHasNoReturn() {
    assertFlow(
        "do a(); while (flag); while (true) b();",
        """
        0 loop to 3
        1 STATEMENT CALL:a
        2 CONDITION this.flag -> [3, 4]
        3 LATCH -> [0]
        4 loop to 6
        5 STATEMENT CALL:b
        6 LATCH -> [4]
        """);
  }

  @Test
  void countsThroughASharedArray() {
    assertFlow(
        "for (int cell : cells) a(); for (String item : list) b();",
        """
        0 FOREACH_START cell$index = 0
        1 loop to 6
        2 FOREACH_TEST (cell$index < 3) -> [3, 7]
        3 FOREACH_ELEMENT cell = cells[cell$index]
        4 STATEMENT CALL:a
        5 FOREACH_STEP cell$index += 1
        6 LATCH -> [1]
        7 FOREACH_START CALL:iterator(?)
        8 loop to 13
        9 FOREACH_TEST CALL:hasNext -> [10, 14]
        10 FOREACH_ELEMENT ?(CALL:next)
        11 STATEMENT CALL:b
        12 FOREACH_STEP ?
        13 LATCH -> [8]
        14 RETURN
        """);
  }

  @Test
  void eachJumpLeavesItsLabelsItself() {
    assertFlow(
        "outer: while (p()) inner: { if (flag) continue outer; if (p()) break outer; }",
        """
        0 enter outer
        1 loop to 12 in [outer]
        2 CONDITION CALL:p -> [3, 13] in [outer]
        3 enter inner in [outer]
        4 CONDITION this.flag -> [5, 7] in [outer, inner]
        5 leave inner in [outer, inner]
        6 JUMP -> [12] in [outer]
        7 CONDITION CALL:p -> [8, 11] in [outer, inner]
        8 leave inner in [outer, inner]
        9 leave outer in [outer]
        10 JUMP -> [14]
        11 leave inner in [outer, inner]
        12 LATCH -> [1] in [outer]
        13 leave outer in [outer]
        14 RETURN
        """);
  }

  @Test
  void switchesFallThroughUnlessTheyHaveArrows() {
    assertFlow(
        """
        switch (x) { case 1, SHELF: a(); default: b(); break; case 2: c(); }
        switch (phase) { case NEW -> a(); case SHUT -> b(); }
        switch (s) { case "a" -> a(); default -> b(); }
        """,
        """
        0 SELECTOR this.x [1/SHELF:3, 2] -> [1, 4, 2]
        1 STATEMENT CALL:a
        2 STATEMENT CALL:b
        3 JUMP -> [5]
        4 STATEMENT CALL:c
        5 SELECTOR this.phase [NEW, SHUT] -> [6, 7, 8]
        6 STATEMENT CALL:a -> [8]
        7 STATEMENT CALL:b
        8 STRING_SELECTOR ACCESS:hashCode(?) -> [9, 10]
        9 STATEMENT CALL:a -> [11]
        10 STATEMENT CALL:b
        11 RETURN
        """);
  }

  @Test
  void aPatternSwitchIsOneNode() {
    assertFlow(
        "switch (o) { case Integer x: n = x; break; default: a(); }",
        """
        0 LOOSE CALL:switch(?)[n]
        1 RETURN
        """);
  }

  @Test
  void copiesAFinallyBlockForEachExit() {
    assertFlow(
        "try { in: if (p()) return; } catch (RuntimeException e) { b(); } finally { x++; }",
        """
        0 enter in under [7, 10]
        1 CONDITION CALL:p -> [2, 5] in [in] under [7, 10]
        2 leave in in [in] under [7, 10]
        3 STATEMENT this.x += 1 old
        4 RETURN
        5 leave in in [in] under [7, 10]
        6 STATEMENT this.x += 1 old -> [13]
        7 catch under [10]
        8 STATEMENT CALL:b under [10]
        9 STATEMENT this.x += 1 old -> [13]
        10 catch all
        11 STATEMENT this.x += 1 old
        12 RETHROW to [] or out
        13 RETURN
        """);
  }

  @Test
  void aResultComesBeforeLeaving() {
    UserClass read =
        Sources.read("@Synthesize class A { @ThreadMethod int f(int n) { in: return n; } }");

    assertThat(Printed.flow(read.method("f")))
        .isEqualTo(
            """
            0 enter in
            1 RESULT n in [in]
            2 leave in in [in]
            3 RETURN
            """);
  }

  @Test
  void aTryBodyWithoutCodeHasNoHandlers() {
    assertFlow(
        "try { if (DEBUG) a(); } catch (Error e) { b(); } finally { c(); }",
        """
        0 STATEMENT CALL:c
        1 RETURN
        """);
  }

  @Test
  void closesAResourceOnBothWaysOut() {
    assertFlow(
        "try (var reader = open()) { a(); }",
        """
        0 DECLARATION ?(CALL:open)
        1 STATEMENT CALL:a under [4]
        2 RESOURCE_NULL_CHECK ? -> [3, 10]
        3 RESOURCE_CLOSE CALL:close -> [10]
        4 catch all
        5 RESOURCE_NULL_CHECK ? -> [6, 9]
        6 RESOURCE_CLOSE CALL:close -> [9] under [7]
        7 catch all
        8 SUPPRESS CALL:addSuppressed
        9 RETHROW to [] or out
        10 RETURN
        """);
  }

  @Test
  void aLabelInsideSynchronizedIsNoPlace() {
    assertFlow(
        "synchronized (o) { in: a(); }",
        """
        0 MONITOR_ENTER ACCESS:(?)
        1 STATEMENT CALL:a under [3]
        2 MONITOR_EXIT ? -> [6]
        3 catch all
        4 MONITOR_EXIT ?
        5 RETHROW to [] or out
        6 RETURN
        """);
  }

  @Test
  void aNewExceptionGoesToItsOwnHandler() {
    assertFlow(
        """
        try {
          if (p()) throw new IllegalStateException();
          if (p()) throw new Exception();
          throw (Exception) o;
        } catch (Error e) {
        } catch (java.io.IOException | RuntimeException e) {
        }
        """,
        """
        0 CONDITION CALL:p -> [1, 2] under [5, 6]
        1 THROW to [6] under [5, 6]
        2 CONDITION CALL:p -> [3, 4] under [5, 6]
        3 THROW to [] or out under [5, 6]
        4 THROW to [5, 6] or out under [5, 6]
        5 catch -> [7]
        6 catch
        7 RETURN
        """);
  }

  @Test
  void nodesKnowTheirLinesAndText() {
    List<Node> nodes = Workers.read("in: {\n x =\n\t1 +  n;\n}").nodes();
    int first = nodes.get(0).position().line();

    assertThat(nodes)
        .map(it -> (it.position().line() - first) + "-" + (it.lastLine() - first) + " " + it.text())
        .containsExactly("0-3 in:", "1-2 x = 1 + n", "3-3 end of in", "4-4 }");
  }
}
