package shop;

import dev.synth.*;
import java.util.ArrayDeque;

@Synthesize
@Spec("AG (0 <= size && size <= capacity)")
public class Shelf {
  @Shared @Range(min = 1) private final int capacity;
  @Shared private int size;
  private final ArrayDeque<String> items = new ArrayDeque<>();

  public Shelf(int capacity) {
    this.capacity = capacity;
  }

  @Operation
  @Atomic
  public void put(String item) {
    items.add(item);
    size++;
  }

  @Operation
  @Atomic
  @When("!items.isEmpty()")
  public String take() throws InterruptedException {
    size--;
    return items.poll();
  }

  public int size() {
    return size;
  }
}
