package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinesTest {
  @Test
  void aContenderYieldsOnlyToOlderTicketsInItsOwnLines() {
    Lines lines = new Lines(2, new int[][] {{0}, {}});
    long elsewhere = lines.join(1);
    assertThat(lines.yields(0, Lines.NO_TICKET)).isFalse();

    long ticket = lines.join(0);
    assertThat(lines.yields(0, elsewhere)).isFalse();
    assertThat(lines.yields(0, ticket)).isFalse();
    assertThat(lines.yields(0, lines.join(1))).isTrue();
    assertThat(lines.yields(0, Lines.NO_TICKET)).isTrue();
    assertThat(lines.yields(1, Lines.NO_TICKET)).isFalse();
  }

  @Test
  void theOldestTicketIsFirstWhoeverJoinsAndLeaves() {
    Random random = new Random(1);
    Lines lines = new Lines(1, new int[][] {{0}});
    List<Long> tickets = new ArrayList<>();
    for (int move = 0; move < 5_000; move++) {
      if (tickets.isEmpty() || random.nextInt(100) < 52) {
        tickets.add(lines.join(0));
      } else {
        lines.leave(0, tickets.remove(random.nextBoolean() ? 0 : random.nextInt(tickets.size())));
      }
      assertThat(tickets.stream().filter(ticket -> !lines.yields(0, ticket)).toList())
          .isEqualTo(tickets.stream().limit(1).toList());
      assertThat(lines.yields(0, Lines.NO_TICKET)).isEqualTo(!tickets.isEmpty());
    }
  }
}
