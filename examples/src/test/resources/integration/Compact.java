import module dev.synth;

@Synthesize
@Spec("AG stock >= 0")
static class Store {
  @Shared private int stock;
  private final List<Object> sold = new ArrayList<>();

  record Pair(Object first, int second) {}

  Store() {
    stock = 0;
    super();
  }

  @Operation
  void sell(Object order, @Timeout Duration patience) throws TimeoutException {
    stock--;
    switch (order) {
      case String name when !name.isEmpty() -> sold.add(name);
      case Pair(_, int count) -> sold.add(count);
      default -> {}
    }
  }

  @Operation
  @Atomic
  void deliver() {
    stock++;
  }
}

void main() throws TimeoutException {
  var store = new Store();
  try {
    store.sell("air", Duration.ZERO);
  } catch (TimeoutException _) {
    IO.println("held");
  }
  for (var order : List.of("tea", new Store.Pair("", 2))) {
    store.deliver();
    store.sell(order, Duration.ZERO);
  }
  IO.println(store.sold);
}
