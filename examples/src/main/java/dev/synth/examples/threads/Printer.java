package dev.synth.examples.threads;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.List;
import java.util.function.Consumer;

/** Mutual exclusion without starvation: one clerk prints at a time, and each gets a turn. */
@Synthesize
@Spec("AG count(clerk@printing) <= 1")
@Spec("forall i in clerk: AG (wants(clerk[i]@printing) -> AF clerk[i]@printing)")
public final class Printer {
  @ThreadMethod(count = 2)
  public void clerk(Iterable<String> pages, Consumer<String> device) {
    for (String page : pages) {
      printing:
      device.accept(page);
    }
  }

  public static void main(String[] args) {
    Printer printer = new Printer();
    new Thread(() -> printer.clerk(List.of("invoice", "receipt"), Printer::type)).start();
    new Thread(() -> printer.clerk(List.of("AGENDA", "MINUTES"), Printer::type)).start();
  }

  private static void type(String page) {
    page.chars().forEach(letter -> System.out.print((char) letter));
    System.out.println();
  }
}
